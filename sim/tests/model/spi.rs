//! The SPI controller on its pins, and the flash.

use std::time::Duration;

use rk3128_sim::board::{Flash, SpiDevice, SpiModes, SpiPins, SpiTarget};
use rk3128_sim::{Attached, Chip, Level, Mistake, Probe, Start, Width};

use crate::bench::{CRU, GRF, enable_interrupt, micros, only_diagnostic};

const SPI: u32 = 0x2007_4000;
const CTRLR0: u32 = SPI;
const CTRLR1: u32 = SPI + 0x04;
const ENR: u32 = SPI + 0x08;
const SER: u32 = SPI + 0x0c;
const BAUDR: u32 = SPI + 0x10;
const RXFTLR: u32 = SPI + 0x18;
const TXFLR: u32 = SPI + 0x1c;
const RXFLR: u32 = SPI + 0x20;
const SR: u32 = SPI + 0x24;
const IMR: u32 = SPI + 0x2c;
const RISR: u32 = SPI + 0x34;
const ICR: u32 = SPI + 0x38;
const TXDR: u32 = SPI + 0x400;
const RXDR: u32 = SPI + 0x800;
/// Frames of 8 bits, one in each entry.
const BYTES: u32 = 1 << 13 | 1;
const RECEIVE_ONLY: u32 = 2 << 18;
const PINS: SpiPins = SpiPins::Set2;

/// Notes what it gets, and answers with a count from 0xa0.
#[derive(Default)]
struct Counter(Vec<u8>);

impl SpiDevice for Counter {
    fn select(&mut self, _: Duration) -> Option<u8> {
        Some(0xa0 + self.0.len() as u8)
    }

    fn exchange(&mut self, byte: u8, now: Duration) -> Option<u8> {
        self.0.push(byte);
        self.select(now)
    }
}

/// Tables 31-1, 31-3 and 31-5.
fn route(chip: &Chip, set: u32) {
    let muxes: [&[(u32, u32)]; 3] = [
        &[(0xbc, 0x00ff_0055)],
        &[(0xc8, 0x0003_0002), (0xc4, 0x3f00_3f00)],
        &[(0xac, 0x3ccc_2888)],
    ];
    chip.write(GRF + 0x144, 0x0018_0000 | set << 3);
    muxes[set as usize]
        .iter()
        .for_each(|&(offset, value)| chip.write(GRF + offset, value));
}

/// The third set of pins at 1 MHz from the crystal, enabled with nothing selected.
fn controller(format: u32) -> Chip {
    let chip = Chip::new(Start::Reset);
    chip.write(CRU + 0xa8, 0x007f_0000);
    for (address, value) in [(CTRLR0, format), (BAUDR, 24), (ENR, 1)] {
        chip.write(address, value);
    }
    route(&chip, 2);
    chip
}

fn counter(chip: &Chip, modes: SpiModes) -> Attached<SpiTarget<Counter>> {
    chip.attach_part(SpiTarget::new(PINS, PINS.csn0(), Counter::default()).with_modes(modes))
}

fn message(chip: &Chip, entries: &[u32]) -> Vec<u32> {
    entries.iter().for_each(|&entry| chip.write(TXDR, entry));
    chip.write(SER, 1);
    chip.advance_until_idle();
    chip.write(SER, 0);
    (0..chip.read(RXFLR)).map(|_| chip.read(RXDR)).collect()
}

fn spans(probe: &Probe) -> Vec<u128> {
    let edges = probe.edges();
    edges
        .windows(2)
        .map(|pair| (pair[1].time - pair[0].time).as_nanos())
        .collect()
}

#[test]
fn each_mode_has_its_idle_level_and_an_unbroken_clock() {
    for mode in 0..4 {
        let chip = controller(BYTES | mode << 6);
        let device = counter(
            &chip,
            [SpiModes::ZeroAndThree, SpiModes::OneAndTwo][usize::from(matches!(mode, 1 | 2))],
        );
        let clock = chip.probe(PINS.clk());
        assert_eq!(message(&chip, &[0x96, 0x01, 0x80]), [0xa0, 0xa1, 0xa2]);
        assert_eq!(device.look(|device| device.0.clone()), [0x96, 0x01, 0x80]);
        assert_eq!(spans(&clock), [500; 47]);
        assert_eq!(chip.level(PINS.clk()), Level::from(mode >= 2));
    }
}

#[test]
fn a_device_in_another_mode_says_so() {
    for mode in [1, 2] {
        let chip = controller(BYTES | mode << 6);
        counter(&chip, SpiModes::ZeroAndThree);
        message(&chip, &[0x55]);
        assert_eq!(chip.take_diagnostics()[0].remedy, "use SPI mode 0 or 3");
    }
}

#[test]
fn size_packing_byte_order_and_bit_order_lay_an_entry_out() {
    type Entries = &'static [u32];
    let cases: [(u32, Entries, &[u8], Entries); 6] = [
        // U-Boot reads a flash in 16-bit frames, and takes the low byte first.
        (2, &[0x1234], &[0x34, 0x12], &[0xa1a0]),
        (2 | 1 << 11, &[0x1234], &[0x12, 0x34], &[0xa0a1]),
        (1, &[0x1234], &[0x34, 0x12], &[0xa1a0]),
        (BYTES, &[0x1234], &[0x34], &[0xa0]),
        (BYTES | 1 << 12, &[0x34], &[0x2c], &[0x05]),
        (0, &[0x13, 0x4], &[0x34], &[0xa, 0x0]),
    ];
    for (format, sent, on_the_wire, received) in cases {
        let chip = controller(format);
        let device = counter(&chip, SpiModes::ZeroAndThree);
        assert_eq!(message(&chip, sent), received, "{format:#x}");
        assert_eq!(
            device.look(|device| device.0.clone()),
            on_the_wire,
            "{format:#x}"
        );
    }
}

#[test]
fn each_set_of_pins_works_once_the_grf_selects_it() {
    for (set, pins) in (0..).zip([SpiPins::Set0, SpiPins::Set1, SpiPins::Set2]) {
        let chip = controller(BYTES);
        chip.write(GRF + 0xac, 0xffff_0000);
        route(&chip, set);
        chip.attach_part(SpiTarget::new(pins, pins.csn0(), Counter::default()));
        assert_eq!(message(&chip, &[0]), [0xa0]);

        chip.write(GRF + 0x144, 0x0018_0000 | ((set + 1) % 3) << 3);
        assert_eq!(message(&chip, &[0]), [0xff]);
        let remedy = format!(
            "by writing {:#010x} to GRF.SOC_CON1",
            0x0018_0000 | set << 3
        );
        let diagnostics = chip.take_diagnostics();
        assert!(diagnostics[0].remedy.ends_with(&remedy), "{diagnostics:?}");
    }
}

#[test]
fn chip_select_follows_ser_and_can_rise_between_frames() {
    let chip = controller(BYTES);
    chip.write(SER, 1);
    chip.write(ENR, 0);
    assert_eq!(chip.level(PINS.csn0()), Level::Low);
    for (csm, gap) in [(1, 500), (2, 1000)] {
        let chip = controller(BYTES | csm << 8 | 1 << 10);
        let select = chip.probe(PINS.csn0());
        message(&chip, &[1, 2]);
        // Half a bit more before the first edge, eight bits, and half a bit after the last.
        assert_eq!(spans(&select)[1..4], [gap, 9000, gap]);
    }
}

#[test]
fn busy_comes_late_and_outlasts_the_empty_fifo() {
    let chip = controller(BYTES | 1 << 18);
    chip.write(SER, 1);
    chip.write(TXDR, 0);
    assert_eq!(chip.peek(SR), 0b01000);
    chip.advance(micros(8));
    assert_eq!(chip.peek(SR), 0b01101);
    chip.advance(micros(1));
    assert_eq!(
        chip.peek(SR),
        0b01100,
        "it only transmits, so the RX FIFO stays empty"
    );
}

#[test]
fn receiving_alone_takes_its_count_and_waits_for_room() {
    let chip = controller(BYTES);
    let device = counter(&chip, SpiModes::ZeroAndThree);
    for (address, value) in [
        (ENR, 0),
        (CTRLR0, BYTES | RECEIVE_ONLY),
        (CTRLR1, 39),
        (SER, 1),
        (ENR, 1),
    ] {
        chip.write(address, value);
    }
    chip.advance_until_idle();
    assert_eq!((chip.read(RXFLR), chip.read(SR)), (32, 0b10100));
    assert_eq!(
        chip.obstacles(),
        ["SPI cannot go on because its RX FIFO is full"]
    );
    for expected in 0xa0..0xa0 + 40 {
        assert_eq!(chip.read(RXDR + expected % 256 * 4), expected);
        chip.advance_until_idle();
    }
    assert_eq!(
        (chip.read(RXFLR), device.look(|device| device.0.len())),
        (0, 40)
    );
}

#[test]
fn the_rx_level_interrupts_above_its_threshold_but_not_at_a_whole_fifo() {
    for (threshold, entries, interrupts) in
        [(3, 3, false), (3, 4, true), (30, 31, true), (31, 32, false)]
    {
        let chip = controller(BYTES);
        enable_interrupt(&chip, 55);
        for (address, value) in [
            (ENR, 0),
            (RXFTLR, threshold),
            (IMR, 1 << 4),
            (ENR, 1),
            (SER, 1),
        ] {
            chip.write(address, value);
        }
        (0..entries).for_each(|_| chip.write_u8(TXDR, 0));
        chip.advance_until_idle();
        assert_eq!(chip.irq_pending(), interrupts, "{threshold}");
        chip.write(ENR, 0);
        assert_eq!((chip.irq_pending(), chip.read(RXFLR)), (false, 0));
    }
}

#[test]
fn overflow_and_underflow_latch_until_cleared() {
    for clears in [[1, 0], [0b1000, 0b0010]] {
        let chip = controller(BYTES);
        (0..33).for_each(|_| chip.write(TXDR, 0));
        only_diagnostic(&chip, Mistake::FifoFull, "SPI.TXDR");
        chip.read(RXDR);
        only_diagnostic(&chip, Mistake::BrokenRule, "SPI.RXDR");
        assert_eq!((chip.read(TXFLR), chip.read(RISR)), (32, 0b110));
        assert!(chip.obstacles()[0].contains("SER is zero"));
        clears.iter().for_each(|&bits| chip.write(ICR, bits));
        assert_eq!(chip.read(RISR), 0);
    }
}

#[test]
fn each_usual_mistake_is_explained() {
    type Writes = &'static [(u32, u32)];
    let cases: [(Writes, Mistake, &str); 9] = [
        (&[(BAUDR, 2)], Mistake::IgnoredAccess, "SPI.BAUDR"),
        (&[(RXFTLR, 1)], Mistake::IgnoredAccess, "SPI.RXFTLR"),
        (&[(ENR, 0), (TXDR, 0)], Mistake::IgnoredAccess, "SPI.TXDR"),
        (&[(ENR, 0), (BAUDR, 5)], Mistake::BrokenRule, "SPI.BAUDR"),
        (
            &[(SER, 1), (TXDR, 0), (ENR, 0)],
            Mistake::BrokenRule,
            "SPI.ENR",
        ),
        (
            &[(SER, 1), (TXDR, 0), (SER, 0)],
            Mistake::BrokenRule,
            "SPI.SER",
        ),
        (
            &[(ENR, 0), (CTRLR0, 3), (ENR, 1)],
            Mistake::BrokenRule,
            "SPI.CTRLR0",
        ),
        (
            &[(ENR, 0), (CTRLR0, RECEIVE_ONLY), (CTRLR1, 0xffff), (ENR, 1)],
            Mistake::BrokenRule,
            "SPI.CTRLR1",
        ),
        // GPLL leaves reset at 297 MHz.
        (
            &[
                (ENR, 0),
                (CRU + 0x40, 0x1000_1000),
                (BAUDR, 4),
                (ENR, 1),
                (SER, 1),
                (TXDR, 0),
            ],
            Mistake::ClockOutOfRange,
            "SPI.BAUDR",
        ),
    ];
    for (writes, mistake, register) in cases {
        let chip = controller(BYTES);
        writes
            .iter()
            .for_each(|&(address, value)| chip.write(address, value));
        chip.advance_until_idle();
        only_diagnostic(&chip, mistake, register);
    }
    let chip = Chip::new(Start::Reset);
    chip.write(CTRLR0, 1 << 20);
    assert_eq!(
        chip.try_write(ENR, Width::Word, 1).unwrap_err().mistake,
        Mistake::NotModelled
    );
}

#[test]
fn the_flash_programs_and_erases_as_the_25_series_does() {
    let chip = controller(BYTES);
    let flash = chip.attach_part(SpiTarget::new(PINS, PINS.csn0(), Flash::new()));
    let send = |bytes: &[u32]| message(&chip, bytes);
    let stored = |address: usize| flash.look(|flash| flash.bytes()[address]);
    assert_eq!(send(&[0x9f, 0, 0, 0])[1..], [0xef, 0x40, 0x14]);

    let program = [0x02, 0x01, 0x20, 0xff, 0x3c, 0x55];
    send(&program);
    assert_eq!(stored(0x1_20ff), 0xff, "it needs a write enable");
    send(&[0x06]);
    assert_eq!(send(&[0x05, 0])[1], 0b10);
    send(&program);
    assert_eq!(
        [0x1_20ff, 0x1_2000, 0x1_2100].map(stored),
        [0x3c, 0x55, 0xff]
    );
    send(&[0x06]);
    assert_eq!(send(&[0x05, 0])[1], 0b11);
    chip.advance(micros(700));
    assert_eq!(
        send(&[0x05, 0])[1],
        0,
        "a write enable while busy is ignored"
    );

    send(&[0x06]);
    send(&[0x02, 0x01, 0x20, 0xff, 0x0f]);
    chip.advance(micros(700));
    assert_eq!(send(&[0x03, 0x01, 0x20, 0xff, 0, 0])[4..], [0x0c, 0xff]);
    assert_eq!(send(&[0x0b, 0x01, 0x20, 0x00, 0, 0])[5..], [0x55]);

    flash.change(|flash| flash.bytes_mut().fill(0));
    send(&[0x06]);
    send(&[0x20, 0x01, 0x2a, 0xbc]);
    assert_eq!(
        [0x1_1fff, 0x1_2000, 0x1_2fff, 0x1_3000].map(stored),
        [0, 0xff, 0xff, 0]
    );
}

#[test]
fn the_flash_ignores_a_command_that_ends_within_a_byte() {
    let chip = controller(0);
    chip.attach_part(SpiTarget::new(PINS, PINS.csn0(), Flash::new()));
    for (write_enable, status) in [(&[0, 6, 0][..], 0), (&[0, 6], 0b10)] {
        message(&chip, write_enable);
        assert_eq!(message(&chip, &[0, 5, 0, 0])[3], status);
    }
}
