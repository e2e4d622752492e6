//! U-Boot reaches its prompt, and starts our examples in each of its three ways.

use std::fs;

use anyhow::Result;
use libtest_mimic::Trial;
use rk3128_emulator::{Ending, Handover, Program};
use rk3128_sim::board::{
    Eeprom, EepromKind, Flash, I2cAddress, I2cBus, I2cTarget, SpiPins, SpiTarget,
};
use rk3128_sim::{Line, Port, ResetCause, Start};
use xtask_boot::u_boot::{self, ADDRESS, PROMPT};

use crate::fixture::{Running, cargo, elf, noise, run};
use crate::go::after_boot_loader_is_the_state_that_go_leaves;
use crate::machine::Machine;
use crate::trial;

/// Where the examples are linked.
pub const PROGRAM: u32 = 0x6080_0000;
/// Clear of that, for files that U-Boot unpacks.
const STAGING: u32 = 0x6200_0000;

/// U-Boot's own mistakes, which docs/boot.md explains, and the blocks that the model lacks.
pub const KNOWN: &[&str] = &["PLL was put in normal mode before", "lacks EMMC"];

type Test = fn() -> Result<()>;

const TESTS: &[(&str, Test)] = tests![
    the_command_boots_it_and_every_piped_line_reaches_the_prompt,
    a_program_that_it_starts_gets_the_rest_of_the_piped_input,
    reset_resets_the_chip,
    after_boot_loader_is_the_state_that_go_leaves,
];

pub fn trials() -> Vec<Trial> {
    let named = |&(name, test): &(&str, Test)| trial(format!("u_boot::{name}"), test);
    let mut trials: Vec<Trial> = TESTS.iter().map(named).collect();
    for way in [Way::Go, Way::Bootelf, Way::Bootm] {
        for &(example, check) in EXAMPLES {
            let name = format!("u_boot::{way:?}_runs_{example}").to_lowercase();
            trials.push(trial(name, move || way.runs(example, check)));
        }
    }
    trials
}

/// U-Boot at its prompt, with `file` in memory at `address`.
pub fn at_prompt(file: &[u8], address: u32) -> Result<Machine> {
    let program = Program::raw(&fs::read(u_boot::image()?)?, ADDRESS)?.with_data(file, address)?;
    let mut machine = Machine::new(program, Start::FirstStage, Handover::FirstStage);
    machine.expect("Hit any key to stop autoboot");
    machine.send(" ");
    machine.expect(PROMPT);
    Ok(machine)
}

fn command(flags: &[&str], input: impl AsRef<[u8]>) -> Result<crate::fixture::Run> {
    u_boot::image()?;
    let mut command = cargo("xtask");
    command.args(["boot", "u-boot", "--time-limit=60s"]);
    Ok(Running::start(command.args(flags)).finish_with(input.as_ref()))
}

fn the_command_boots_it_and_every_piped_line_reaches_the_prompt() -> Result<()> {
    // `sleep` and `md` look for Ctrl-C and drop any other key; the first `echo` mimics the prompt;
    // the last line lacks its end.
    let long = "x".repeat(200);
    let script = format!("sleep 2\necho \"=> \"\nmd 2006800c 2\nmd 200680fc 1\necho {long}");
    let run = command(&[], &script)?.expect_status(0);
    let text = run.text();
    assert!(text.contains("\nDRAM:  1 GiB\n"), "{text}");
    // LCR is 8N1 and MCR has DTR and RTS, as `ns16550_init` sets them. The manual gives CTR.
    for shown in [
        "=> sleep 2\n=> echo \"=> \"\n=> \n",
        "\n2006800c: 00000003 00000003 ",
        "\n200680fc: 44570110 ",
    ] {
        assert!(text.contains(shown), "no `{shown}` in: {text}");
    }
    assert!(text.ends_with(&format!("\n{long}\n{PROMPT}")), "{text}");
    assert_eq!(run.stderr.matches("EMMC").count(), 1, "{}", run.stderr);
    Ok(())
}

fn a_program_that_it_starts_gets_the_rest_of_the_piped_input() -> Result<()> {
    u_boot::image()?;
    let load = format!(
        "--load={}@{PROGRAM:x}",
        elf("echo").with_extension("bin").display()
    );
    let input = [format!("go {PROGRAM:x}\n").into_bytes(), noise(1_000)];
    let run = command(&[&load], input.concat())?.expect_status(0);
    assert!(run.stdout.ends_with(&input[1]), "{}", run.text());
    Ok(())
}

fn reset_resets_the_chip() -> Result<()> {
    let mut machine = at_prompt(&[], PROGRAM)?;
    machine.send("reset\n");
    assert!(matches!(machine.run_to_end().0, Ending::Reset(_)));
    machine.expect_only_diagnostics(KNOWN)
}

#[derive(Debug, Clone, Copy)]
enum Way {
    Go,
    Bootelf,
    Bootm,
}

impl Way {
    /// With the commands of docs/board.md.
    fn runs(self, example: &str, check: Check) -> Result<()> {
        u_boot::image()?;
        let (extension, address, line) = match self {
            Self::Go => ("bin", PROGRAM, format!("go {PROGRAM:#x}\n")),
            Self::Bootelf => {
                let line = format!("setenv autostart yes; bootelf {STAGING:#x}\n");
                ("elf", STAGING, line)
            }
            Self::Bootm => {
                run(cargo("xtask").args(["build", example, "--image"])).expect_status(0);
                let line = format!("bootm {STAGING:#x} - ${{fdtcontroladdr}}\n");
                ("img", STAGING, line)
            }
        };
        let file = fs::read(elf(example).with_extension(extension))?;
        let mut machine = at_prompt(&file, address)?;
        machine.send(line);
        machine.run_to(match self {
            // `e_entry` in the ELF header.
            Self::Bootelf => u32::from_le_bytes(*file[24..].first_chunk().unwrap()),
            Self::Go | Self::Bootm => PROGRAM,
        });
        machine.expect_only_diagnostics(KNOWN)?;
        check(&mut machine);
        machine.expect_only_diagnostics(&[])
    }
}

type Check = fn(&mut Machine);

const EXAMPLES: &[(&str, Check)] = tests![
    hello, cores, echo, echo_async, echo_dma, eeprom, fast, modbus, monitor, pwm_adc, self_test,
    spi_flash, survey, tasks, watchdog
];

fn ends_well_with(machine: &mut Machine, last_words: &str) {
    let (ending, text) = machine.run_to_end();
    assert_eq!(ending, Ending::Success, "{text}");
    assert!(text.contains(last_words), "{text}");
}

fn hello(machine: &mut Machine) {
    ends_well_with(machine, "\nHello from RK3128\n");
}

fn echo(machine: &mut Machine) {
    machine.run_to_rest();
    machine.send(noise(500));
    machine.expect(noise(500));
}

fn echo_async(machine: &mut Machine) {
    echo(machine);
}

fn echo_dma(machine: &mut Machine) {
    echo(machine);
}

fn cores(machine: &mut Machine) {
    ends_well_with(machine, "\nPASS\n");
}

fn spi_flash(machine: &mut Machine) {
    let pins = SpiPins::Set0;
    machine
        .chip
        .attach_part(SpiTarget::new(pins, pins.csn0(), Flash::new()));
    ends_well_with(machine, "\nPASS\n");
}

fn eeprom(machine: &mut Machine) {
    let (address, eeprom) = (I2cAddress::SevenBit(0x50), Eeprom::new(EepromKind::C256));
    let eeprom = I2cTarget::new(I2cBus::I2c0, address, eeprom);
    machine.chip.attach_part(eeprom);
    ends_well_with(machine, "\nPASS\n");
}

fn tasks(machine: &mut Machine) {
    eeprom(machine);
}

fn fast(machine: &mut Machine) {
    let far_end = machine.chip.far_end(Port::Uart1);
    far_end.set_line(Line::new(4_000_000));
    ends_well_with(machine, "\ndone\n");
    let expected: Vec<u8> = (0..16).flat_map(|_| 0..=255).collect();
    assert!(far_end.take_bytes() == expected);
}

fn self_test(machine: &mut Machine) {
    ends_well_with(machine, "\nPASS\n");
}

fn monitor(machine: &mut Machine) {
    machine.expect("Type help for the commands.");
    machine.send("poke 200081c8 c0ffee\r");
    machine.wait_for("OS_REG0 to change", |chip| {
        chip.peek(0x2000_81C8) == 0xC0_FFEE
    });
    machine.send("exit\r");
    ends_well_with(machine, "exit");
}

fn modbus(machine: &mut Machine) {
    machine.run_to_rest();
    // Input register 0 of server 1, which holds 3128.
    machine.send([0x01, 0x04, 0x00, 0x00, 0x00, 0x01, 0x31, 0xCA]);
    machine.expect([0x01, 0x04, 0x02, 0x0C, 0x38]);
}

fn pwm_adc(machine: &mut Machine) {
    ends_well_with(machine, "\nPASS\n");
}

fn survey(machine: &mut Machine) {
    ends_well_with(machine, "UART2");
}

fn watchdog(machine: &mut Machine) {
    machine.expect("last reset: power-on");
    assert_eq!(machine.run_to_end().0, Ending::Reset(ResetCause::Watchdog));
}
