//! Frames on the pins.

use rk3128_sim::{DataBits, Flow, Level, Line, LineError, Parity, Port, Probe, StopBits};

use crate::bench::*;

/// The times of a pin's edges in nanoseconds, from the first.
fn edge_times(probe: &Probe) -> Vec<u128> {
    let edges = probe.take_edges();
    edges
        .iter()
        .map(|edge| (edge.time - edges[0].time).as_nanos())
        .collect()
}

#[test]
fn a_frame_is_start_bit_data_from_the_lowest_bit_parity_and_stop_bits() {
    let (chip, _far) = console();
    let tx = chip.probe(Port::Uart2.tx());
    // 7E2 of 0x13: start 0, data 1100100, parity 1, stop 11; then a second start bit.
    chip.write(LCR, 0x1e);
    fill(&chip, &[0x13, 0xff]);
    chip.advance_until_idle();
    let bits = [0, 1, 3, 5, 6, 8, 11, 12];
    assert_eq!(edge_times(&tx), bits.map(|bit| bit * 10_000));
}

#[test]
fn five_data_bits_get_one_and_a_half_stop_bits() {
    let (chip, _far) = console();
    let tx = chip.probe(Port::Uart2.tx());
    chip.write(LCR, 0x04);
    fill(&chip, &[0x1f, 0x1f]);
    chip.advance_until_idle();
    assert_eq!(edge_times(&tx), [0, 10_000, 75_000, 85_000]);
}

#[test]
fn every_format_carries_every_byte_both_ways() {
    let sizes = [
        DataBits::Five,
        DataBits::Six,
        DataBits::Seven,
        DataBits::Eight,
    ];
    for (size, data_bits) in (0..).zip(sizes) {
        for (parity_bits, parity) in [(0, Parity::None), (0x08, Parity::Odd), (0x18, Parity::Even)]
        {
            let long = if size == 0 {
                StopBits::OneAndAHalf
            } else {
                StopBits::Two
            };
            for (stop_bit, stop_bits, infrared) in [
                (0, StopBits::One, false),
                (4, long, false),
                (0, StopBits::One, true),
            ] {
                let (chip, far) = console();
                let line = Line::new(BAUD)
                    .with_data_bits(data_bits)
                    .with_parity(parity);
                let line = line.with_stop_bits(stop_bits).with_infrared(infrared);
                far.set_line(line);
                chip.write(LCR, size | stop_bit | parity_bits);
                chip.write(MCR, u32::from(infrared) << 6);
                assert_eq!(chip.uart(Port::Uart2).line(), Some(line));
                for chunk in Vec::from_iter(0..=255).chunks(32) {
                    let expected: Vec<u8> = chunk
                        .iter()
                        .map(|byte| byte & (0xff >> (3 - size)))
                        .collect();
                    far.send(chunk);
                    fill(&chip, chunk);
                    chip.advance_until_idle();
                    assert_eq!(chip.read(LSR), 0x61, "{line:?}");
                    assert_eq!(drain(&chip), expected, "{line:?}");
                    let heard: Vec<_> = far
                        .take_received()
                        .iter()
                        .map(|r| (r.byte, r.error))
                        .collect();
                    assert_eq!(
                        heard,
                        Vec::from_iter(expected.iter().map(|&byte| (byte, None))),
                        "{line:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_small_rate_error_passes_and_a_large_one_garbles() {
    for (baud, intact) in [
        (96_000, true),
        (104_000, true),
        (92_000, false),
        (108_000, false),
    ] {
        let (chip, far) = console();
        far.set_line(Line::new(baud)).send(b"UUUU");
        fill(&chip, b"UUUU");
        chip.advance_until_idle();
        let clean_here = chip.read(LSR) & 0x80 == 0 && drain(&chip) == b"UUUU";
        let heard: Vec<_> = far
            .take_received()
            .iter()
            .map(|r| (r.byte, r.error))
            .collect();
        assert_eq!(
            (clean_here, heard == [(b'U', None); 4]),
            (intact, intact),
            "{baud}"
        );
    }
}

#[test]
fn a_sender_at_twice_the_rate_is_sampled_at_every_other_bit() {
    let (chip, far) = console();
    // Just under twice, so that no sample meets an edge: half bits 0, 2, 4, 6, 8, then the idle line.
    far.set_line(Line::new(199_000)).send(&[0b1000_1000]);
    chip.advance_until_idle();
    assert_eq!(drain(&chip), [0b1111_1010]);
}

#[test]
fn a_pulse_shorter_than_half_a_bit_is_no_start_bit() {
    let (chip, far) = console();
    far.send_break(micros(4));
    chip.advance_until_idle();
    assert_eq!(chip.read(LSR), 0x60);
    far.send_break(micros(6));
    chip.advance_until_idle();
    assert_eq!(drain(&chip), [0xff]);
}

#[test]
fn the_transmitter_is_empty_only_after_the_last_stop_bit() {
    let (chip, _far) = console();
    let tx = chip.probe(Port::Uart2.tx());
    chip.write(THR, 0);
    assert_eq!(chip.read(LSR), 0x00);
    chip.advance(micros(1));
    assert_eq!(chip.read(LSR), 0x20);
    while chip.read(LSR) & 0x40 == 0 {}
    let took = chip.now() - tx.edges()[0].time;
    assert!((100_000..=100_100).contains(&took.as_nanos()), "{took:?}");
}

#[test]
fn the_break_bit_holds_the_line_low() {
    let (chip, far) = console();
    for (register, on, off) in [(LCR, 0x43, 0x03), (SBCR, 1, 0)] {
        chip.write(register, on);
        assert_eq!(
            (chip.read(LCR), chip.level(Port::Uart2.tx())),
            (0x43, Level::Low)
        );
        chip.advance(micros(500));
        chip.write(register, off);
        assert_eq!(chip.level(Port::Uart2.tx()), Level::High);
        let errors: Vec<_> = far.take_received().iter().map(|r| r.error).collect();
        assert_eq!(errors, [Some(LineError::Break)]);
    }
}

#[test]
fn the_far_end_sees_a_wrong_parity() {
    let (chip, far) = console_with_parity();
    chip.write(LCR, 0x0b);
    chip.write(THR, 7);
    chip.advance_until_idle();
    let frame = far.take_received()[0];
    assert_eq!((frame.byte, frame.error), (7, Some(LineError::Parity)));
}

#[test]
fn infrared_sends_three_sixteenths_of_a_bit_for_each_zero() {
    let (chip, _far) = console();
    chip.write(MCR, 0x40);
    assert_eq!(chip.level(Port::Uart2.tx()), Level::Low);
    let tx = chip.probe(Port::Uart2.tx());
    chip.write(THR, 0xfd);
    chip.advance_until_idle();
    assert_eq!(edge_times(&tx), [0, 1_875, 20_000, 21_875]);

    chip.write(SBCR, 1);
    chip.advance(micros(30));
    assert_eq!(edge_times(&tx), [0, 1_875, 10_000, 11_875, 20_000, 21_875]);
}

#[test]
fn an_infrared_break_arrives_as_one_break() {
    let (chip, far) = console();
    far.set_line(Line::new(BAUD).with_infrared(true));
    chip.write(MCR, 0x40);
    far.send_break(micros(300)).send(b"a");
    chip.advance_until_idle();
    assert_eq!(chip.read(LSR) & 0x10, 0x10);
    assert_eq!(drain(&chip), b"\0a");
}

#[test]
fn loopback_keeps_bytes_and_breaks_off_the_pins() {
    for (mcr, idle) in [(0x10, Level::High), (0x50, Level::Low)] {
        let (chip, far) = console();
        chip.write(MCR, mcr);
        let tx = chip.probe(Port::Uart2.tx());
        far.send(b"noise");
        fill(&chip, b"ok");
        chip.advance_until_idle();
        assert_eq!(drain(&chip), b"ok");
        chip.write(SBCR, 1);
        chip.advance(micros(200));
        assert_eq!(chip.read(LSR) & 0x10, 0x10);
        assert_eq!((tx.edges().len(), chip.level(Port::Uart2.tx())), (0, idle));
    }
}

#[test]
fn a_following_far_end_tracks_rate_and_format() {
    let (chip, far) = console();
    far.follow_port();
    for (divisor, lcr, mcr) in [
        (1, 0x03, 0),
        (300, 0x1e, 0),
        (13, 0x03, 0x40),
        (13, 0x03, 0),
    ] {
        chip.write(LCR, 0x80);
        chip.write(DLL, divisor & 0xff);
        chip.write(DLH, divisor >> 8);
        chip.write(LCR, lcr);
        chip.write(MCR, mcr);
        chip.advance(micros(1));
        fill(&chip, b"out");
        far.send(b"in");
        chip.advance_until_idle();
        assert_eq!(
            (far.take_bytes(), drain(&chip)),
            (b"out".to_vec(), b"in".to_vec())
        );
    }
}

#[test]
fn a_lossless_far_end_waits_for_room() {
    let (chip, far) = console();
    far.set_flow(Flow::Lossless).send(&counting(40));
    chip.advance_until_idle();
    assert_eq!((far.queued(), chip.peek(LSR) & 2), (8, 0));
    let mut bytes = drain(&chip);
    chip.advance_until_idle();
    bytes.extend(drain(&chip));
    assert_eq!(bytes, counting(40));
}

#[test]
fn a_pause_delays_the_next_frame_by_its_length() {
    let (chip, far) = console();
    let rx = chip.probe(Port::Uart2.rx());
    far.send(&[0xff]).pause(micros(33)).send(&[0xff]);
    chip.advance_until_idle();
    assert_eq!(edge_times(&rx), [0, 10_000, 133_000, 143_000]);
}

#[test]
fn two_ports_can_be_wired_together() {
    let (chip, _far) = console();
    let other = chip.uart(Port::Uart0);
    other.start_console(BAUD);
    chip.connect(Port::Uart0, Port::Uart2);
    other.preload_tx(b"ping");
    fill(&chip, b"pong");
    chip.advance_until_idle();
    assert_eq!(
        (drain(&chip), other.rx_fifo()),
        (b"ping".to_vec(), b"pong".to_vec())
    );

    chip.connect(Port::Uart2, Port::Uart2);
    fill(&chip, b"me");
    chip.advance_until_idle();
    assert_eq!(
        (drain(&chip), other.rx_fifo()),
        (b"me".to_vec(), b"pong".to_vec())
    );
}
