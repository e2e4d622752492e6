//! Registers, FIFOs and the errors that travel through them.

use rk3128_sim::{Chip, DmaRequests, ErrorClearing, LevelWidth, Mistake, Options, Port, Start};

use crate::bench::*;

#[test]
fn every_register_has_the_reset_value_of_the_summary() {
    let chip = Chip::new(Start::Reset);
    for base in [0x2006_0000, 0x2006_4000, 0x2006_8000] {
        for offset in (0..0x20).chain(0x30..0xac).chain(0xf4..0x100).step_by(4) {
            let expected = match offset {
                0x08 => 0x01,
                0x14 => 0x60,
                0x7c => 0x06,
                // Real boards differ from the manual here, which the test of CPR covers.
                0xf4 if base == 0x2006_0000 => continue,
                0xf8 => 0x3330_382a,
                0xfc => 0x4457_0110,
                _ => 0,
            };
            assert_eq!(chip.read(base + offset), expected, "offset {offset:#x}");
        }
    }
}

#[test]
fn reserved_bits_read_as_zero() {
    for (offset, bits) in [
        (0x04, 0x8f),
        (0x0c, 0xdf),
        (0x10, 0x7f),
        (0x1c, 0xff),
        (0x70, 1),
        (0x9c, 3),
        (0xa4, 1),
    ] {
        let chip = Chip::new(Start::Reset);
        chip.write(UART2 + offset, u32::MAX);
        assert_eq!(chip.read(UART2 + offset), bits, "offset {offset:#x}");
    }
}

#[test]
fn the_divisor_latch_hides_data_and_interrupt_enables() {
    let (chip, _far) = console();
    chip.write(IER, 0x05);
    chip.write(LCR, 0x83);
    assert_eq!((chip.read(DLL), chip.read(DLH)), (15, 0));
    chip.write_u8(DLL, 0x34);
    chip.write_u16(DLH, 0x12);
    chip.write(LCR, 0x03);
    assert_eq!(
        (chip.read_u8(IER), chip.uart(Port::Uart2).divisor()),
        (0x05, 0x1234)
    );
}

#[test]
fn shadow_registers_are_fields_of_others() {
    let chip = Chip::new(Start::Reset);
    let uart = chip.uart(Port::Uart2);
    let shadows = [
        (0x94, 1, 0x08),
        (0x98, 1, 0x09),
        (0x9c, 2, 0x89),
        (0xa0, 1, 0x99),
    ];
    for (offset, value, fcr) in shadows {
        chip.write(UART2 + offset, value);
        assert_eq!((uart.fcr(), chip.read(UART2 + offset)), (fcr, value));
    }
    chip.write(FCR, 0x60);
    assert_eq!(
        shadows.map(|(offset, ..)| chip.read(UART2 + offset)),
        [0, 0, 1, 2]
    );
    chip.write(UART2 + 0x8c, 1);
    assert_eq!(chip.read(MCR), 0x02);
}

#[test]
fn all_sixteen_shadow_words_reach_the_fifos() {
    let (chip, far) = console();
    far.send(&counting(16));
    (0..16).for_each(|n| chip.write(SHADOW + 4 * n, n + 1));
    chip.advance_until_idle();
    assert_eq!(far.take_bytes(), counting(16));
    assert_eq!(
        Vec::from_iter((0..16).map(|n| chip.read(SHADOW + 4 * n) as u8)),
        counting(16)
    );
}

#[test]
fn an_overrun_with_fifos_drops_the_new_byte() {
    for (port, depth) in [(Port::Uart0, 64), (Port::Uart1, 32), (Port::Uart2, 32)] {
        let chip = Chip::new(Start::Reset);
        chip.uart(port).start_console(BAUD);
        chip.far_end(port).send(&counting(depth));
        chip.advance_until_idle();
        assert_eq!(
            (chip.read(port.base() + 0x14), chip.read(port.base() + 0x7c)),
            (0x61, 0x1f)
        );
        chip.far_end(port).send(b"x");
        chip.advance_until_idle();
        assert_eq!([0; 2].map(|_| chip.read(port.base() + 0x14)), [0x63, 0x61]);
        assert_eq!(chip.uart(port).rx_fifo(), counting(depth));
    }
}

#[test]
fn an_overrun_without_fifos_overwrites_the_old_byte() {
    let (chip, far) = console();
    chip.write(FCR, 0);
    far.send(b"ab");
    chip.advance_until_idle();
    assert_eq!((chip.read(LSR), drain(&chip)), (0x63, b"b".to_vec()));
}

#[test]
fn levels_are_five_bits_wide_or_full() {
    for (width, full) in [(LevelWidth::FiveBits, 0), (LevelWidth::Full, 32)] {
        let (chip, _far) = console();
        chip.set_options(Options::default().with_level_width(width));
        chip.write(HTX, 1);
        chip.uart(Port::Uart2)
            .preload_rx(&counting(31))
            .preload_tx(&counting(31));
        assert_eq!((chip.read(TFL), chip.read(RFL)), (31, 31));
        chip.uart(Port::Uart2).preload_rx(b"x").preload_tx(b"x");
        assert_eq!(
            (chip.read(TFL), chip.read(RFL), chip.read(USR)),
            (full, full, 0x19)
        );
    }
}

#[test]
fn encoded_parameters_give_the_fifo_depth_in_sixteens() {
    let chip = Chip::new(Start::Reset);
    let depths = || Port::ALL.map(|port| chip.read(port.base() + 0xf4) >> 16);
    assert_eq!(depths(), [4, 0, 0], "as OpenBSD finds on a Pomera DM250");
    chip.set_options(Options::default().with_encoded_parameters(true));
    assert_eq!(depths(), [4, 2, 2]);
}

#[test]
fn errors_show_when_their_byte_reaches_the_head() {
    let (chip, far) = console_with_parity();
    far.send(b"a")
        .send_parity_error(b'p')
        .send_framing_error(0)
        .send_break(micros(500))
        .send(b"z");
    chip.advance_until_idle();
    let seen = [0; 5].map(|_| (chip.read(LSR), chip.read(LSR), chip.read(RBR) as u8));
    let expected = [
        (0xe1, 0xe1, b'a'),
        (0xe5, 0xe1, b'p'),
        (0xe9, 0xe1, 0),
        (0xf9, 0x61, 0),
        (0x61, 0x61, b'z'),
    ];
    assert_eq!(seen, expected);
    assert_eq!(chip.read(LSR), 0x60);
}

#[test]
fn a_break_has_a_parity_error_only_with_odd_parity() {
    let (chip, far) = console();
    chip.write(LCR, 0x0b);
    far.send_break(micros(110));
    chip.advance_until_idle();
    assert_eq!(chip.read(LSR), 0xfd);
}

#[test]
fn a_break_that_begins_inside_a_frame_is_still_seen() {
    let (chip, far) = console();
    far.send(&[0xff]);
    chip.advance(micros(50));
    far.hold_low(true);
    chip.advance_until_idle();
    assert_eq!(
        [0; 2].map(|_| (chip.read(LSR) & 0x1e, chip.read(RBR))),
        [(0x08, 0x0f), (0x18, 0)]
    );
}

#[test]
fn reading_data_clears_errors_only_in_that_variant() {
    for (clearing, after) in [
        (ErrorClearing::LsrRead, 0xe5),
        (ErrorClearing::LsrOrRbrRead, 0x61),
    ] {
        let (chip, far) = console_with_parity();
        chip.set_options(Options::default().with_error_clearing(clearing));
        far.send_parity_error(1).send(b"b");
        chip.advance_until_idle();
        assert_eq!(
            (chip.read(RBR), chip.read(LSR), chip.read(LSR)),
            (1, after, 0x61)
        );
    }
}

#[test]
fn each_reset_empties_its_fifo_and_no_other() {
    let resets = [
        (FCR, 0x03, 2, 0),
        (FCR, 0x05, 0, 3),
        (SRR, 2, 2, 0),
        (SRR, 4, 0, 3),
        (FCR, 0x00, 0, 0),
        (FCR, 0xc1, 2, 3),
    ];
    for (register, value, tx, rx) in resets {
        let (chip, _far) = console();
        chip.write(HTX, 1);
        chip.uart(Port::Uart2).preload_tx(b"ab").preload_rx(b"abc");
        chip.write(register, value);
        assert_eq!(
            (chip.read(TFL), chip.read(RFL)),
            (tx, rx),
            "{register:#x} = {value:#x}"
        );
    }
}

#[test]
fn a_soft_reset_works_while_busy_and_clears_everything() {
    let (chip, far) = console();
    far.hold_low(true);
    chip.write(IER, 0x0f);
    fill(&chip, b"abc");
    chip.advance(micros(150));
    chip.write(SRR, 1);
    assert_eq!(
        [IER, IIR, LCR, MCR, LSR, USR].map(|r| chip.read(r)),
        [0, 1, 0, 0, 0x60, 6]
    );
    assert_eq!(chip.uart(Port::Uart2).divisor(), 0);
}

#[test]
fn halt_and_the_divisor_latch_each_hold_the_fifo_back() {
    for (register, hold, release) in [(HTX, 1, 0), (LCR, 0x83, 0x03)] {
        let (chip, far) = console();
        chip.write(register, hold);
        chip.uart(Port::Uart2).preload_tx(b"held");
        chip.advance_until_idle();
        assert_eq!(far.take_bytes(), b"");
        chip.write(register, release);
        chip.advance_until_idle();
        assert_eq!(far.take_bytes(), b"held");
    }
}

#[test]
fn fifo_access_mode_gives_the_bus_the_other_ends() {
    let (chip, far) = console();
    chip.write(FAR, 1);
    fill(&chip, b"ab");
    [0x41, 0x142, 0x243]
        .into_iter()
        .for_each(|entry| chip.write(RFW, entry));
    chip.advance_until_idle();
    assert_eq!((chip.read(USR) & 1, far.take_bytes()), (0, vec![]));
    assert_eq!([0; 2].map(|_| chip.read(TFR)), [0x61, 0x62]);
    let entries = [0; 3].map(|_| (chip.read(LSR) & 0x1e, chip.read(RBR)));
    assert_eq!(entries, [(0, 0x41), (0x04, 0x42), (0x08, 0x43)]);
}

#[test]
fn busy_lasts_from_the_middle_of_a_start_bit_until_the_byte_is_read() {
    let (chip, far) = console();
    far.send(b"a");
    chip.advance(micros(4));
    assert_eq!(chip.read(USR) & 1, 0);
    chip.advance(micros(1));
    assert_eq!(chip.read(USR) & 1, 1);
    chip.advance_until_idle();
    assert_eq!(
        (chip.read(USR) & 1, chip.read(RBR), chip.read(USR) & 1),
        (1, 0x61, 0)
    );
}

#[test]
fn a_line_held_low_keeps_the_port_busy_until_loopback() {
    let (chip, far) = console();
    far.hold_low(true);
    chip.advance_until_idle();
    assert_eq!((drain(&chip), chip.read(USR) & 1), (vec![0], 1));
    chip.write(MCR, 0x10);
    assert_eq!(chip.read(USR) & 1, 0);
}

#[test]
fn a_busy_port_keeps_its_format_and_divisor_but_takes_a_break() {
    let (chip, _far) = console();
    chip.write(LCR, 0x83);
    chip.uart(Port::Uart2).preload_rx(b"a");
    chip.write(DLL, 1);
    chip.write(LCR, 0x40);
    assert_eq!(
        (
            chip.read(LCR),
            chip.uart(Port::Uart2).divisor(),
            chip.read(IIR)
        ),
        (0xc3, 15, 0xc7)
    );
    only_diagnostic(&chip, Mistake::WrittenWhileBusy, "UART2.DLL");
}

#[test]
fn dma_requests_follow_the_triggers() {
    let (chip, _far) = console();
    let uart = chip.uart(Port::Uart2);
    let requests = |tx, rx| DmaRequests { tx, rx };
    chip.write(HTX, 1);
    chip.write(FCR, 0x51);
    assert_eq!(uart.dma_requests(), requests(true, false));
    uart.preload_tx(b"ab").preload_rx(&counting(7));
    assert_eq!(uart.dma_requests(), requests(false, false));
    chip.write(IER, 0x80);
    uart.preload_rx(b"x");
    assert_eq!(uart.dma_requests(), requests(true, true));
    chip.write(THR, 0);
    chip.read(RBR);
    assert_eq!(uart.dma_requests(), requests(false, false));
}

#[test]
fn in_dma_mode_1_a_request_lasts_until_done_or_acknowledged() {
    let (chip, _far) = console();
    let uart = chip.uart(Port::Uart2);
    chip.write(HTX, 1);
    chip.write(FCR, 0x49);
    uart.preload_rx(&counting(8));
    chip.write(THR, 0);
    chip.read(RBR);
    assert_eq!(uart.dma_requests(), DmaRequests { tx: true, rx: true });
    chip.write(DMASA, 1);
    assert_eq!(uart.dma_requests(), DmaRequests::default());
    chip.advance_until_idle();
    assert!(uart.dma_requests().rx, "the time-out asks for the rest");
}
