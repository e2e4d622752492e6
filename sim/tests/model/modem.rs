//! Modem lines and automatic flow control.

use rk3128_sim::{Flow, Level, ModemLine, Port};

use crate::bench::*;

#[test]
fn modem_status_shows_levels_and_changes_once() {
    let (chip, far) = console();
    route_flow_pins(&chip);
    assert_eq!([0; 2].map(|_| chip.read(MSR)), [0x11, 0x10]);
    let steps = [
        (ModemLine::Cts, false, 0x01),
        (ModemLine::Dsr, true, 0x22),
        (ModemLine::Dcd, true, 0xa8),
        (ModemLine::Ri, true, 0xe0),
        (ModemLine::Ri, false, 0xa4),
    ];
    for (line, asserted, status) in steps {
        far.set_modem_line(line, asserted);
        assert_eq!(
            [0; 2].map(|_| chip.read(MSR)),
            [status, status & 0xf0],
            "{line:?}"
        );
    }
}

#[test]
fn outputs_are_active_low_and_in_loopback_become_inputs() {
    let (chip, far) = console();
    route_flow_pins(&chip);
    chip.write(MCR, 0x02);
    assert_eq!(
        (chip.level(Port::Uart2.rts()), far.rts(), far.dtr()),
        (Level::Low, true, false)
    );
    chip.write(MCR, 0x01);
    assert_eq!((far.rts(), far.dtr()), (false, true));
    for (output, input) in [(0x01, 0x20), (0x02, 0x10), (0x04, 0x40), (0x08, 0x80)] {
        chip.write(MCR, 0x10 | output);
        assert_eq!(
            (chip.read(MSR) & 0xf0, far.rts(), far.dtr()),
            (input, false, false)
        );
    }
}

#[test]
fn automatic_rts_drops_at_the_trigger_and_returns_when_empty() {
    let (chip, far) = console();
    route_flow_pins(&chip);
    chip.write(FCR, 0x41);
    chip.write(MCR, 0x22);
    far.set_flow(Flow::Rts).send(&counting(12));
    chip.advance_until_idle();
    assert_eq!((chip.read(RFL), far.rts()), (8, false));
    let rts = [0; 8].map(|_| (chip.read(RBR), far.rts()).1);
    assert_eq!(rts, [false, false, false, false, false, false, false, true]);
    chip.advance_until_idle();
    assert_eq!(drain(&chip), [9, 10, 11, 12]);
}

#[test]
fn automatic_cts_finishes_the_frame_and_raises_no_interrupt() {
    let (chip, far) = console();
    route_flow_pins(&chip);
    chip.write(MCR, 0x20);
    chip.write(IER, 0x08);
    fill(&chip, b"abcd");
    chip.after(micros(150), |chip| {
        chip.far_end(Port::Uart2)
            .set_modem_line(ModemLine::Cts, false);
    });
    chip.advance_until_idle();
    assert_eq!((far.take_bytes(), chip.read(IIR)), (b"ab".to_vec(), 0xc1));
    far.set_modem_line(ModemLine::Cts, true);
    chip.advance_until_idle();
    assert_eq!(far.take_bytes(), b"cd");
}

#[test]
fn automatic_flow_control_needs_fifos_and_no_infrared() {
    for (fcr, mcr, sent) in [(1, 0x20, false), (0, 0x20, true), (1, 0x60, true)] {
        let (chip, far) = console();
        route_flow_pins(&chip);
        far.set_modem_line(ModemLine::Cts, false);
        chip.write(FCR, fcr);
        chip.write(MCR, mcr);
        chip.write(THR, 0);
        chip.advance_until_idle();
        assert_eq!(chip.read(LSR) == 0x60, sent);
    }
}

#[test]
fn a_connected_port_obeys_the_others_rts() {
    let (chip, _far) = console();
    let sender = chip.uart(Port::Uart0);
    sender.start_console(BAUD);
    route_flow_pins(&chip);
    chip.write(GRF + 0xd4, 0x0c00_0800);
    chip.connect(Port::Uart0, Port::Uart2);
    chip.write(0x2006_0010, 0x20);
    chip.write(FCR, 0x81);
    chip.write(MCR, 0x22);
    sender.preload_tx(&counting(64));
    let mut bytes = Vec::new();
    for _ in 0..4 {
        chip.advance_until_idle();
        assert_eq!(chip.read(RFL), 16);
        bytes.extend(drain(&chip));
    }
    assert_eq!(bytes, counting(64));
}
