//! The UART's interrupt causes.

use rk3128_sim::{Chip, ModemLine, Port, Start};

use crate::bench::*;

#[test]
fn causes_come_in_order_of_priority_and_each_has_its_own_cure() {
    let (chip, far) = console_with_parity();
    far.send_parity_error(0)
        .send(&counting(7))
        .set_modem_line(ModemLine::Dsr, true);
    chip.write(FCR, 0x41);
    chip.advance_until_idle();
    chip.write(LCR, 0x1b);
    chip.write(IER, 0x0f);

    assert_eq!(chip.read(IIR), 0xc6);
    chip.read(LSR);
    assert_eq!(chip.read(IIR), 0xc4);
    chip.read(RBR);
    chip.advance_until_idle();
    assert_eq!(chip.read(IIR), 0xcc);
    chip.read(RBR);
    assert_eq!([0; 3].map(|_| chip.read(IIR)), [0xc2, 0xc0, 0xc0]);
    chip.read(MSR);
    chip.write(IER, 0);
    assert_eq!([0; 2].map(|_| chip.read(IIR)), [0xc7, 0xc7]);
    assert!(chip.uart(Port::Uart2).interrupt_pending());
    chip.read(USR);
    assert_eq!(chip.read(IIR), 0xc1);
    assert!(!chip.uart(Port::Uart2).interrupt_pending());
}

#[test]
fn data_interrupts_at_each_trigger_level() {
    for (port, levels) in [
        (Port::Uart0, [1, 16, 32, 62]),
        (Port::Uart1, [1, 8, 16, 30]),
    ] {
        for (trigger, level) in (0..).zip(levels) {
            let chip = Chip::new(Start::Reset);
            let uart = chip.uart(port);
            uart.start_console(BAUD);
            chip.write(port.base() + 8, trigger << 6 | 1);
            chip.write(port.base() + 4, 1);
            assert!(!uart.preload_rx(&counting(level - 1)).interrupt_pending());
            assert!(uart.preload_rx(b"x").interrupt_pending());
        }
    }
}

#[test]
fn programmable_thre_interrupts_at_each_threshold_and_lsr_shows_full() {
    for (trigger, level) in (0..).zip([0, 2, 8, 16]) {
        let (chip, _far) = console();
        enable_interrupt(&chip, 54);
        chip.write(FCR, trigger << 4 | 1);
        chip.write(IER, 0x82);
        chip.write(HTX, 1);
        fill(&chip, &counting(31));
        assert_eq!(chip.read(LSR), 0x00);
        chip.write(THR, 0);
        assert_eq!((chip.read(LSR), chip.irq_pending()), (0x20, false));
        chip.write(HTX, 0);
        chip.wait_for_interrupt();
        assert_eq!(
            (chip.read(IIR), chip.read(TFL), chip.read(IIR)),
            (0xc2, level, 0xc1)
        );
    }
}

#[test]
fn transmitter_empty_returns_after_each_byte_and_each_enabling() {
    let (chip, _far) = console();
    chip.write(FCR, 0);
    chip.write(IER, 2);
    chip.write(THR, 0);
    assert_eq!(chip.read(IIR), 1);
    chip.advance(micros(1));
    assert_eq!([0; 2].map(|_| chip.read(IIR)), [2, 1]);
    chip.write(IER, 0);
    chip.write(IER, 2);
    assert_eq!(chip.read(IIR), 2);
}

#[test]
fn the_timeout_takes_four_frames_from_the_last_byte_in_or_out() {
    let (chip, far) = console();
    chip.write(FCR, 0x81);
    chip.write(IER, 1);
    far.send(b"ab");
    // The second byte is complete in the middle of its stop bit, at 195 µs.
    chip.advance(micros(594));
    assert_eq!(chip.read(IIR), 0xc1);
    chip.advance(micros(1));
    assert_eq!(chip.read(IIR), 0xcc);
    chip.read(RBR);
    chip.advance(micros(399));
    assert_eq!(chip.read(IIR), 0xc1);
    chip.advance(micros(1));
    assert_eq!(chip.read(IIR), 0xcc);
    chip.read(RBR);
    chip.advance_until_idle();
    assert_eq!(chip.read(IIR), 0xc1);
}

#[test]
fn only_reading_data_ends_a_timeout_with_an_empty_fifo() {
    let (chip, _far) = console();
    chip.write(IER, 1);
    chip.uart(Port::Uart2).provoke_timeout();
    chip.write(FCR, 0x07);
    assert_eq!(
        (chip.read(LSR), chip.read(IIR), chip.read(IIR)),
        (0x60, 0xcc, 0xcc)
    );
    chip.read(RBR);
    assert_eq!(chip.read(IIR), 0xc1);
}
