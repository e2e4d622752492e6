//! Writing, flushing and breaks.

use std::fmt::Write as _;
use std::time::Duration;

use embedded_hal_nb::{nb, serial};
use rk3128_hal::pac::{Uart0, Uart1};
use rk3128_hal::uart::{Error, FlowControl, TxTrigger};
use rk3128_sim::{Level, LineError, ModemLine, Options, Port};

use crate::modes::{WAYS, Way, in_every_way};
use crate::rig::*;

const TRIGGERS: [TxTrigger; 4] = [
    TxTrigger::Empty,
    TxTrigger::Two,
    TxTrigger::Quarter,
    TxTrigger::Half,
];

#[test]
fn flush_returns_only_after_the_last_stop_bit_and_soon_after_it() {
    fn check<U: TestPort>() {
        let configs = TRIGGERS.map(|trigger| FAST.with_tx_trigger(trigger));
        for config in [FAST, FAST.with_fifo(false)].into_iter().chain(configs) {
            for way in WAYS {
                let mut rig = Rig::<U>::from_reset();
                let mut uart = rig.drive(way, config, 50);
                uart.write_all(&pattern(140)).unwrap();
                assert!(!uart.is_flushed());
                uart.flush().unwrap();
                let frames = rig.far.take_received();
                assert_eq!(
                    frames.iter().map(|frame| frame.byte).collect::<Vec<_>>(),
                    pattern(140)
                );
                let since_start_bit = rig.chip.now() - frames[139].time;
                assert!(since_start_bit + Duration::from_nanos(2) >= LINE.frame_time());
                assert!(since_start_bit < LINE.frame_time() + us(2));
                assert!(uart.is_flushed());
            }
        }
    }
    on_every_port!(check);
}

#[test]
fn reconfiguring_or_dropping_lets_every_byte_leave_first() {
    in_every_way(FAST, 64, |rig, mut uart| {
        uart.write_all(&pattern(60)).unwrap();
        uart.apply_config(&mut rig.clocks, FAST.with_baudrate(750_000))
            .unwrap();
        assert_eq!(rig.heard(), pattern(60));

        rig.far.set_line(rk3128_sim::Line::new(750_000));
        uart.write_all(&pattern(60)).unwrap();
        drop(uart);
        assert_eq!(rig.heard(), pattern(60));
    });
}

#[test]
fn the_clock_can_be_gated_straight_after_a_flush() {
    let mut rig = Rig::<Uart1>::new(rk3128_sim::Start::BootLoader);
    let mut uart = rig.open(rk3128_hal::uart::Config::new());
    rig.far.set_line(rk3128_sim::Line::new(115_200));
    uart.write_all(&pattern(40)).unwrap();
    uart.flush().unwrap();
    // CLKGATE1 bits 10 and 11. The model reports a clock that stops inside a frame.
    rig.chip.write(0x2000_00D4, 0x0C00_0C00);
    assert_eq!(rig.model.clock_rate(), 0.0);
    assert_eq!(rig.heard(), pattern(40));
}

#[test]
fn write_takes_exactly_what_fits_and_returns_at_once() {
    fn check<U: TestPort>() {
        let depth = U::MODEL.fifo_depth();
        for options in Options::variants().step_by(3) {
            for queued in [0, 1, 5, 31, depth - 1, depth.min(33) - 1, depth.min(34) - 1] {
                let mut rig = Rig::<U>::from_reset();
                rig.chip.set_options(options);
                let mut uart = rig.open(FAST);
                uart.halt_tx(true);
                rig.model.preload_tx(&pattern(queued));
                assert!(uart.write_ready());
                assert_eq!(uart.write(&pattern(100)), Ok(depth - queued));
                assert_eq!(
                    rig.model.tx_fifo(),
                    [pattern(queued), pattern(depth - queued)].concat()
                );
                assert!(!uart.write_ready());
                assert_eq!(uart.try_write(b"x"), 0);
                uart.reset_tx_fifo();
            }
        }
    }
    on_every_port!(check);
}

#[test]
fn an_empty_slice_returns_zero_even_when_nothing_could_move() {
    in_every_way(FAST, 4, |_, mut uart| {
        uart.halt_tx(true);
        while uart.try_write(b"full") > 0 {}
        assert!(!uart.write_ready());
        assert_eq!(uart.write(&[]), Ok(0));
        assert_eq!(uart.read(&mut []), Ok(0));
        uart.reset_tx_fifo();
        assert!(uart.write_ready());
    });
}

#[test]
fn waiting_for_a_halted_transmitter_is_an_error() {
    in_every_way(FAST, 8, |rig, mut uart| {
        uart.halt_tx(true);
        assert_eq!(uart.write_all(b"held"), Ok(()));
        rig.work(us(100));
        assert_eq!(rig.heard(), b"");
        assert_eq!(uart.flush(), Err(Error::TxHalted));
        assert_eq!(uart.send_break(13), Err(Error::TxHalted));
        assert!(!uart.is_flushed());
        uart.halt_tx(false);
        uart.flush().unwrap();
        assert_eq!(rig.heard(), b"held");

        uart.halt_tx(true);
        assert_eq!(uart.write_all(&pattern(100)), Err(Error::TxHalted));
        uart.reset_tx_fifo();
        uart.halt_tx(false);
        uart.flush().unwrap();
        assert_eq!(rig.heard(), b"");
    });
}

#[test]
fn a_break_follows_the_queued_bytes_and_lasts_as_long_as_asked() {
    for (asked, least, most) in [(13, 13, 16), (40, 40, 44), (1, 11, 15)] {
        in_every_way(FAST, 64, |rig, mut uart| {
            let probe = rig.chip.probe(Port::Uart1.tx());
            uart.write_all(b"queued").unwrap();
            uart.send_break(asked).unwrap();
            let edges = probe.edges();
            let [.., fall, rise] = edges[..] else {
                panic!("no edges")
            };
            assert_eq!((fall.level, rise.level), (Level::Low, Level::High));
            let bits = (rise.time - fall.time).as_secs_f64() * f64::from(BAUD);
            assert!(
                (f64::from(least)..f64::from(most + most / 8)).contains(&bits),
                "{bits} bits"
            );
            assert!(rig.chip.now() - rise.time >= 2 * LINE.bit_time());

            uart.write_all(b"!").unwrap();
            uart.flush().unwrap();
            let frames: Vec<_> = rig
                .far
                .take_received()
                .iter()
                .map(|f| (f.byte, f.error))
                .collect();
            let mut expected: Vec<_> = b"queued\0!".iter().map(|&byte| (byte, None)).collect();
            expected[6].1 = Some(LineError::Break);
            assert_eq!(frames, expected);
        });
    }
}

#[test]
fn a_break_can_be_sent_while_bytes_arrive() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    rig.far.send(&pattern(8));
    rig.work(us(10));
    uart.send_break(13).unwrap();
    assert_eq!(rig.far.take_received()[0].error, Some(LineError::Break));
}

#[test]
fn cts_holds_bytes_back_and_time_limits_end_the_wait() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST.with_flow_control(FlowControl::Cts));
    rig.far.set_modem_line(ModemLine::Cts, false);
    assert_eq!(uart.write_timeout(&pattern(40), us(50)), Ok(32));
    let start = rig.chip.now();
    assert_eq!(uart.write_timeout(b"x", us(50)), Err(Error::TimedOut));
    assert_eq!(uart.flush_timeout(us(70)), Err(Error::TimedOut));
    assert!((us(120)..us(124)).contains(&(rig.chip.now() - start)));
    assert_eq!(rig.heard(), b"");

    rig.far.set_modem_line(ModemLine::Cts, true);
    assert_eq!(uart.flush_timeout(Duration::MAX), Ok(()));
    assert_eq!(rig.heard(), pattern(32));
}

#[test]
fn text_and_single_bytes_go_through_their_traits() {
    let mut rig = Rig::<Uart0>::from_reset();
    let mut uart = rig.open(FAST.with_fifo(false));
    write!(uart, "{} baud\n{}", BAUD, 1).unwrap();
    embedded_io::Write::write_all(&mut uart, b"2").unwrap();
    assert_eq!(
        serial::Write::write(&mut uart, b'3'),
        Err(nb::Error::WouldBlock)
    );
    nb::block!(serial::Write::write(&mut uart, b'3')).unwrap();
    assert_eq!(serial::Write::flush(&mut uart), Err(nb::Error::WouldBlock));
    nb::block!(serial::Write::flush(&mut uart)).unwrap();
    assert_eq!(rig.heard(), b"1500000 baud\n123");
}

#[test]
fn without_fifos_a_halt_holds_nothing_back() {
    in_every_way(FAST.with_fifo(false), 8, |rig, mut uart| {
        uart.halt_tx(true);
        assert_eq!((uart.write_all(b"sent"), uart.flush()), (Ok(()), Ok(())));
        assert_eq!(rig.heard(), b"sent");
    });
}

#[test]
fn a_break_is_long_enough_where_a_bit_is_many_ticks() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST.with_baudrate(60_000));
    let probe = rig.chip.probe(Port::Uart1.tx());
    uart.send_break(13).unwrap();
    let [fall, rise] = probe.edges()[..] else {
        panic!("{:?}", probe.edges())
    };
    assert!(rise.time - fall.time >= Duration::from_secs(13) / 60_000);
}

#[test]
fn a_flush_sleeps_until_its_last_two_frames_at_every_trigger() {
    fn check<U: TestPort>(trigger: TxTrigger, len: usize) {
        for is_async in [true, false] {
            let mut rig = Rig::<U>::from_reset();
            let config = FAST.with_tx_trigger(trigger);
            let way = if is_async { Way::Async } else { Way::Buffered };
            let mut uart = rig.drive(way, config, 100);
            uart.write_all(&pattern(len)).unwrap();
            rig.chip.reset_counts();
            uart.flush().unwrap();
            // Awake, the core makes an access every 100 ns.
            let awake = Duration::from_nanos(100) * rig.chip.counts().total() as u32;
            assert!(awake < 3 * LINE.frame_time(), "{trigger:?}: {awake:?}");
            assert_eq!(rig.heard(), pattern(len));
        }
    }
    for trigger in TRIGGERS {
        on_every_port!(check, trigger, 32);
        check::<Uart0>(trigger, 60);
    }
}
