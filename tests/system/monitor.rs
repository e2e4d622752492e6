//! The `monitor` example, used as someone at a terminal would.

use std::time::Duration;

use rk3128_emulator::{Cpu, Stop};
use rk3128_sim::board::{Eeprom, EepromKind, I2cAddress, I2cBus, I2cTarget};
use rk3128_sim::{AnalogInput, Chip, Line, Pin, Port, Start};

use crate::fixture::{Emulator, STARTS, board};

const PATIENCE: Duration = Duration::from_secs(10);
const OS_REG0: u32 = 0x2000_81C8;

struct Session {
    cpu: Cpu,
    chip: Chip,
}

impl Session {
    fn new(start: Start) -> Self {
        let (chip, cpu) = board("monitor", start);
        let mut session = Self { cpu, chip };
        assert!(
            session
                .screen()
                .ends_with("Type help for the commands.\n> ")
        );
        session
    }

    /// What appears until the program sleeps.
    fn screen(&mut self) -> String {
        assert_eq!(
            self.cpu.run_until(self.chip.now() + PATIENCE),
            Stop::Idle { polled: vec![] }
        );
        String::from_utf8_lossy(&self.chip.far_end(Port::Uart2).take_bytes()).replace("\r\n", "\n")
    }

    /// The answer to a line, without its echo and the next prompt.
    fn ask(&mut self, line: &str) -> String {
        self.chip
            .far_end(Port::Uart2)
            .send(line.as_bytes())
            .send(b"\r");
        let screen = self.screen();
        let answer = screen
            .split_once('\n')
            .and_then(|(_, rest)| rest.strip_suffix("> "));
        answer.expect(&screen).trim_end().to_owned()
    }
}

#[test]
fn a_piped_script_runs_to_its_end_from_every_start() {
    let script = "help\npin\nclocks\npoke 200081c8 c0ffee\r\npeek 0x200081C8\nexit\n";
    for start in STARTS {
        let text = Emulator::new("monitor")
            .flags(start)
            .input(script)
            .run()
            .expect_success()
            .text();
        for part in [
            "Read 32-bit words",
            "GPIO3_D7: gpio",
            "0x200081c8: 0x00c0ffee\n",
        ] {
            assert!(text.contains(part), "{part:?} is missing from:\n{text}");
        }
    }
}

#[test]
fn peek_and_poke_reach_registers_and_memory() {
    let mut session = Session::new(Start::Reset);
    // CHIP_TAG and MMC_DET_CNT, with the manual's reset values.
    assert_eq!(
        session.ask("peek 20008300 2"),
        "0x20008300: 0x0000293c\n0x20008304: 0x0000fdb9"
    );
    assert_eq!(session.ask("poke 0x200081c8 0xdeadbeef"), "");
    assert_eq!(session.chip.peek(OS_REG0), 0xDEAD_BEEF);
    session.ask("poke 60000000 12345678");
    assert_eq!(session.ask("peek 60000000"), "0x60000000: 0x12345678");
}

#[test]
fn the_clock_tree_shows_what_the_registers_say() {
    let mut session = Session::new(Start::Reset);
    let row = |tree: &str, name: &str| {
        let mut rows = tree
            .lines()
            .map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
        rows.find(|row| row.starts_with(name)).expect(tree)
    };
    let tree = session.ask("clocks");
    assert_eq!(row(&tree, "CPLL"), "CPLL 24000000 Hz slow");
    assert_eq!(row(&tree, "uart2"), "uart2 24000000 Hz crystal");

    // CPLL to 24 MHz * 32 / 2 in integer mode, and after it has locked out of slow mode.
    session.ask("poke 20000020 ffff2020");
    session.ask("poke 20000024 ffff1041");
    session.ask("poke 20000040 01000100");
    assert_eq!(
        row(&session.ask("clocks"), "CPLL"),
        "CPLL 384000000 Hz integer"
    );
}

#[test]
fn every_clock_is_shown_on_a_line_of_its_own_as_the_model_has_it() {
    let mut session = Session::new(Start::BootLoader);
    // Closes the gate of the SPI's clock.
    session.ask("poke 200000d8 02000200");
    let tree = session.ask("clocks all");
    for clock in session.chip.clocks() {
        let hertz = if clock.running { clock.hertz } else { 0.0 };
        let line = format!("{} {} Hz", clock.name, hertz.round());
        let count = tree.lines().filter(|other| other.trim() == line).count();
        assert_eq!(count, 1, "{line}\n{tree}");
    }
    assert_eq!(
        session.ask("clocks sclk_spi0"),
        "sclk_spi0 0 Hz\n  its gate is closed\ngpll 594000000 Hz\nxin24m 24000000 Hz"
    );
    assert!(
        session
            .ask("clocks spi")
            .starts_with("error: no clock is named spi")
    );
}

#[test]
fn an_i2c_bus_is_scanned_written_read_and_freed() {
    let mut session = Session::new(Start::BootLoader);
    for (bus, address) in [
        (I2cBus::I2c0, 0x1c),
        (I2cBus::I2c0, 0x50),
        (I2cBus::I2c2, 0x51),
    ] {
        let (address, eeprom) = (I2cAddress::SevenBit(address), Eeprom::new(EepromKind::C256));
        session
            .chip
            .attach_part(I2cTarget::new(bus, address, eeprom));
    }
    for (line, answer) in [
        ("i2c scan 0", "1c 50"),
        ("i2c scan 1", "no device answers"),
        ("i2c scan 2", "51"),
        ("i2c write 0 50 0140c0ffee42", ""),
        ("i2c scan 3", "no device answers"),
        ("i2c read 0 0x50 3 0140", "c0 ff ee"),
        ("i2c read 0 50 2", "42 ff"),
        ("i2c recover 0", ""),
    ] {
        assert_eq!(session.ask(line), answer, "{line}");
    }
    for (line, cause) in [
        ("i2c read 0 51 1", "no device acknowledged"),
        ("i2c scan 4", "0 to 3"),
        ("i2c read 0 a0 1", "0 to 7f"),
        ("i2c read 0 50 0", "1 to 256"),
        ("i2c read 0 50 257", "1 to 256"),
        ("i2c write 0 50 01404", "two hex digits"),
        ("i2c write 0 50 0140zz", "two hex digits"),
        ("i2c write 0 50 0140 11", "unexpected argument"),
    ] {
        let answer = session.ask(line);
        assert!(
            answer.starts_with("error") && answer.contains(cause),
            "{answer}"
        );
    }
    assert_eq!(session.ask("i2c read 0 50 1 0140"), "c0");
    session
        .chip
        .drive(I2cBus::I2c0.sda(), Some(rk3128_sim::Level::Low));
    assert!(session.ask("i2c scan 0").contains("SDA is low"));
    assert!(session.ask("i2c recover 0").contains("SDA is low"));
}

#[test]
fn the_adc_is_read_by_input_or_whole() {
    let mut session = Session::new(Start::Reset);
    session.chip.set_voltage(AnalogInput::Adc1, 1.8);
    assert_eq!(session.ask("adc 1"), "ADCIN1: 558, 1798 mV");
    assert_eq!(
        session.ask("adc"),
        "ADCIN0: 0, 0 mV\nADCIN1: 558, 1798 mV\nADCIN2: 0, 0 mV"
    );
    assert_eq!(
        session.ask("adc 3"),
        "error: the inputs are 0, 1 and 2, not 3"
    );
}

#[test]
fn the_console_starts_on_the_crystal_even_where_plls_run() {
    let tree = Session::new(Start::BootLoader).ask("clocks");
    let uart2 = tree.lines().find(|line| line.contains("uart2")).unwrap();
    assert!(uart2.ends_with("crystal"), "{tree}");
}

#[test]
fn a_pins_mux_is_shown_and_set_by_name_or_number() {
    let mut session = Session::new(Start::Reset);
    let functions = "pull up (0 gpio, 1 spi_txd, 2 uart1_tx)";
    for (line, signal, number) in [
        ("pin gpio1_b1", "gpio", 0),
        ("pin GPIO1_B1 uart1_tx", "uart1_tx", 2),
        ("pin 1b1 1", "spi_txd", 1),
    ] {
        assert_eq!(
            session.ask(line),
            format!("GPIO1_B1: {signal}, {functions}")
        );
        assert_eq!(session.chip.function(Pin::new(1, 'B', 1)), number);
    }
}

#[test]
fn a_new_baud_rate_is_announced_at_the_old_one_and_then_holds() {
    for start in [Start::Reset, Start::BootLoader] {
        let mut session = Session::new(start);
        let far_end = session.chip.far_end(Port::Uart2);
        far_end.send(b"baud 1500000\r");
        assert!(
            session
                .screen()
                .contains("switching to 1500000 baud from crystal\n")
        );
        // The prompt came at the new rate, while the terminal was still at the old.
        session.chip.take_diagnostics();
        far_end.set_line(Line::new(1_500_000));
        assert_eq!(session.ask("peek 20008300"), "0x20008300: 0x0000293c");
    }
}

/// At these rates a flush is about as long as the emulator takes to recognise a polling loop, so the
/// last stop bit ends at every point of that loop's last lap.
#[test]
fn a_wait_that_ends_just_as_it_is_recognised_is_not_taken_for_idleness() {
    for rate in [750_000, 1_500_000] {
        let mut session = Session::new(Start::Reset);
        session.chip.far_end(Port::Uart2).follow_port();
        session.ask(&format!("baud {rate}"));
        for nanos in (5..600).step_by(5) {
            session.chip.set_bus_cost(Duration::from_nanos(nanos));
            assert_eq!(session.ask("peek 20008300"), "0x20008300: 0x0000293c");
        }
    }
}

#[test]
fn bad_input_is_explained_and_the_console_lives_on() {
    let mut session = Session::new(Start::Reset);
    let too_long = format!("poke 200081c8{}123456", " ".repeat(240));
    for (line, cause) in [
        ("frobnicate", "unknown command"),
        ("poke 200081c8", "missing required argument"),
        ("peek xyz", "a 32-bit number in hex"),
        ("poke 200081c8 100000000", "a 32-bit number in hex"),
        ("poke 200081c9 1", "multiple of 4"),
        ("peek 0", "are mapped"),
        ("peek fffffffc 2", "are mapped"),
        ("peek dffffffc 2", "are mapped"),
        ("pin gpio9_a0", "as in GPIO1_C2"),
        ("pin gpio3_a0", "no ball"),
        ("pin gpio1_b1 3", "GPIO1_B1 has no function 3"),
        ("pin gpio1_c2 gpio", "carries this console"),
        ("baud 0", "baud"),
        ("baud 4000000", "1500000"),
        (&too_long, "too long"),
    ] {
        let answer = session.ask(line);
        assert!(
            answer.starts_with("error: ") && answer.contains(cause),
            "{line}: {answer}"
        );
    }
    assert_eq!(session.ask("peek 200081c8"), "0x200081c8: 0x00000000");
}

#[test]
fn a_line_that_lost_a_byte_is_not_run() {
    let mut session = Session::new(Start::Reset);
    session
        .chip
        .far_end(Port::Uart2)
        .send(b"poke 200081c8 12")
        .send_framing_error(b'3');
    assert!(session.ask("4").starts_with("error: line ignored"));
    assert_eq!(session.chip.peek(OS_REG0), 0);
    session.ask("poke 200081c8 1234");
    assert_eq!(session.chip.peek(OS_REG0), 0x1234);
}
