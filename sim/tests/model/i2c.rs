//! The I2C masters by the flow charts of chapter 33, and the board's EEPROM.

use rk3128_sim::board::{Eeprom, EepromKind, I2cAddress, I2cBus, I2cTarget};
use rk3128_sim::{Attached, Chip, Level, Mistake, Pin, Start};

use crate::bench::{CRU, GRF, enable_interrupt, micros, only_diagnostic};

const CON: u32 = 0x2007_2000;
const CLKDIV: u32 = CON + 0x04;
const MRXADDR: u32 = CON + 0x08;
const MRXRADDR: u32 = CON + 0x0c;
const MTXCNT: u32 = CON + 0x10;
const MRXCNT: u32 = CON + 0x14;
const IEN: u32 = CON + 0x18;
const IPD: u32 = CON + 0x1c;
const FCNT: u32 = CON + 0x20;
const TXDATA: u32 = CON + 0x100;
const RXDATA: u32 = CON + 0x200;
const GPIO0A_IOMUX: u32 = GRF + 0xa8;
const SCL: Pin = Pin::new(0, 'A', 0);
const SDA: Pin = Pin::new(0, 'A', 1);

const ON: u32 = 0x01;
const MIXED: u32 = 0x02;
const RECEIVE: u32 = 0x04;
const START: u32 = 0x08;
const STOP: u32 = 0x10;
const LAST_NACK: u32 = 0x20;
const HALT: u32 = 0x40;

/// I2C0 on its pins with dividers of 60 and 40, and a 24C02 at 0x50 whose bytes are their addresses.
fn bus() -> (Chip, Attached<I2cTarget<Eeprom>>) {
    let chip = Chip::new(Start::BootLoader);
    chip.write(GPIO0A_IOMUX, 0x000f_0005);
    chip.write(CLKDIV, 39 << 16 | 59);
    let mut eeprom = Eeprom::new(EepromKind::C02);
    eeprom.bytes_mut().copy_from_slice(&Vec::from_iter(0..=255));
    let address = I2cAddress::SevenBit(0x50);
    let eeprom = chip.attach_part(I2cTarget::new(I2cBus::I2c0, address, eeprom));
    (chip, eeprom)
}

/// Makes the writes, lets the bus come to rest, and takes the flags.
fn run(chip: &Chip, writes: &[(u32, u32)]) -> u32 {
    for &(register, value) in writes {
        chip.write(register, value);
    }
    chip.advance_until_idle();
    let flags = chip.read(IPD);
    chip.write(IPD, flags);
    flags
}

const ADDRESS_ONLY: [(u32, u32); 3] = [(CON, ON | START | HALT), (TXDATA, 0xa0), (MTXCNT, 1)];

#[test]
fn a_write_wraps_in_its_page_and_is_stored_at_the_stop() {
    let (chip, eeprom) = bus();
    let data = [(TXDATA, 0x2211_06a0), (TXDATA + 4, 0x33), (MTXCNT, 5)];
    assert_eq!(run(&chip, &[(CON, ON | START)]), 0x10);
    assert_eq!(chip.read(CON), ON, "START clears itself");
    assert_eq!(run(&chip, &data), 0x05);
    assert_eq!(chip.read(FCNT), 5);
    assert_eq!(eeprom.look(|eeprom| eeprom.write_cycles()), 0);
    assert_eq!(run(&chip, &[(CON, ON | STOP)]), 0x20);
    eeprom.look(|eeprom| assert_eq!(eeprom.bytes()[..9], [0x33, 1, 2, 3, 4, 5, 0x11, 0x22, 8]));

    assert_eq!(run(&chip, &ADDRESS_ONLY), 0x51, "busy: a NACK, and no end");
    run(&chip, &[(CON, ON | STOP)]);
    chip.advance(micros(5000));
    assert_eq!(run(&chip, &ADDRESS_ONLY), 0x15);
}

#[test]
fn a_nack_is_passed_over_unless_it_is_to_halt() {
    let (chip, _) = bus();
    let writes = [(CON, ON | START), (TXDATA, 0xa2), (MTXCNT, 3)];
    assert_eq!(run(&chip, &writes), 0x55);
    assert_eq!(chip.read(FCNT), 3);
}

#[test]
fn mixed_mode_reads_from_a_register_and_receive_mode_goes_on() {
    let (chip, _) = bus();
    let first = [
        (CON, ON | MIXED | START),
        (MRXADDR, 0x0100_00a0),
        (MRXRADDR, 0x0100_00f0),
        (MRXCNT, 32),
    ];
    assert_eq!(run(&chip, &first) & 0x48, 0x08);
    assert_eq!(chip.read(RXDATA), 0xf3f2_f1f0);
    assert_eq!(chip.read(RXDATA + 28), 0x0f0e_0d0c);
    run(&chip, &[(CON, ON | RECEIVE | LAST_NACK), (MRXCNT, 2)]);
    assert_eq!(chip.read(RXDATA) & 0xffff, 0x1110);
    run(&chip, &[(CON, ON | STOP)]);
    assert_eq!([SCL, SDA].map(|pin| chip.level(pin)), [Level::High; 2]);
}

#[test]
fn each_half_of_the_clock_lasts_eight_times_its_divider() {
    let (chip, _) = bus();
    let scl = chip.probe(SCL);
    run(&chip, &ADDRESS_ONLY);
    let pclk = chip.clock("pclk_i2c0").unwrap().hertz;
    let edges = scl.edges();
    assert_eq!(edges.len(), 1 + 2 * 9);
    for pair in edges.windows(2) {
        let cycles = (pair[1].time - pair[0].time).as_secs_f64() * pclk;
        let expected = if pair[0].level == Level::Low {
            480
        } else {
            320
        };
        assert_eq!(cycles.round() as u32, expected);
    }
}

#[test]
fn the_master_waits_for_a_stretched_clock_and_for_its_own() {
    let (chip, _) = bus();
    run(&chip, &[(CON, ON | START)]);
    chip.drive(SCL, Some(Level::Low));
    assert_eq!(run(&chip, &[(TXDATA, 0xa0), (MTXCNT, 1)]), 0);
    assert!(
        chip.find_obstacles()[0]
            .to_string()
            .contains("waits for SCL")
    );
    chip.drive(SCL, None);

    let gate = CRU + 0xf0;
    chip.write(gate, 0x0010_0010);
    chip.advance(micros(1000));
    chip.write(gate, 0x0010_0000);
    assert_eq!(chip.read(IPD), 0);
    assert_eq!(run(&chip, &[]), 0x05);
}

#[test]
fn only_an_enabled_flag_interrupts() {
    let (chip, _) = bus();
    enable_interrupt(&chip, 56);
    chip.write(CON, ON | START);
    chip.advance_until_idle();
    assert!(!chip.irq_pending());
    chip.write(IEN, 0x10);
    chip.advance_until_idle();
    assert!(chip.irq_pending());
    chip.write(IPD, 0x10);
    chip.advance_until_idle();
    assert!(!chip.irq_pending());
}

#[test]
fn the_usual_mistakes_are_named() {
    use Mistake::{BrokenRule, IgnoredAccess, UnroutedPin};
    let (start, address) = ((CON, ON | START), (MRXADDR, 0x0100_00a0));
    let read = [(CON, ON | MIXED | START), address, (MRXCNT, 1)];
    type Writes<'a> = &'a [(u32, u32)];
    #[rustfmt::skip]
    let cases: [(Writes, Writes, _, _, _); 16] = [
        (&[], &[(CON, START)], IgnoredAccess, "I2C0.CON", "is off"),
        (&[], &[(MTXCNT, 1)], IgnoredAccess, "I2C0.MTXCNT", "is off"),
        (&[start], &[(MRXCNT, 1)], IgnoredAccess, "I2C0.MRXCNT", "i2c_mode"),
        (&[start], &[(MTXCNT, 33)], IgnoredAccess, "I2C0.MTXCNT", "33 bytes"),
        (&[start], &[(MTXCNT, 1), (MTXCNT, 1)], IgnoredAccess, "I2C0.MTXCNT", "on their way"),
        (&[start], &[(MTXCNT, 1), (TXDATA, 1)], IgnoredAccess, "I2C0.TXDATA", "on their way"),
        (&[(CON, ON)], &[(MTXCNT, 1)], BrokenRule, "I2C0.MTXCNT", "without a START"),
        (&[(CON, ON | RECEIVE | START)], &[(MRXCNT, 1)], BrokenRule, "I2C0.MRXCNT", "no address"),
        (&read, &[(MRXCNT, 1)], BrokenRule, "I2C0.MRXCNT", "mode 2"),
        (&[(CON, ON | 6 | START), address], &[(MRXCNT, 1)], BrokenRule, "I2C0.MRXCNT", "mode 3"),
        (&ADDRESS_ONLY, &[start], BrokenRule, "I2C0.CON", "none came out"),
        (&[], &[(CON, ON | STOP)], BrokenRule, "I2C0.CON", "stray START"),
        (&read, &[(CON, ON | STOP)], BrokenRule, "I2C0.CON", "ended with an ACK"),
        (&[], &[start, (CON, 0)], BrokenRule, "I2C0.CON", "in the middle"),
        (&[(CLKDIV, 0x0006_0006)], &[start], BrokenRule, "I2C0.CLKDIV", "400 kHz"),
        (&[(GPIO0A_IOMUX, 0x000c_0000)], &[start], UnroutedPin, "GRF.GPIO0A_IOMUX", "GPIO0_A1"),
    ];
    for (before, wrong, mistake, register, words) in cases {
        let (chip, _) = bus();
        run(&chip, before);
        assert_eq!(chip.take_diagnostics(), []);
        run(&chip, wrong);
        let text = only_diagnostic(&chip, mistake, register);
        assert!(text.contains(words), "{text}");
    }

    let (chip, _) = bus();
    chip.drive(SDA, Some(Level::Low));
    assert_eq!(run(&chip, &[start, (TXDATA, 0xa2), (MTXCNT, 1)]), 0x15);
    assert!(only_diagnostic(&chip, BrokenRule, "I2C0.CON").contains("already low"));

    let (chip, _) = bus();
    read.iter().for_each(|&(at, value)| chip.write(at, value));
    chip.read(RXDATA);
    assert!(only_diagnostic(&chip, BrokenRule, "I2C0.RXDATA").contains("had arrived"));
}
