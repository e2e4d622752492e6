//! Breaks that last until they are cleared, and the mark after any break.

use rk3128_hal::uart::{Error, FlowControl};
use rk3128_sim::{Level, ModemLine, Port};

use crate::modes::in_every_way;
use crate::rig::*;

#[test]
fn a_break_follows_the_queued_bytes_and_lasts_until_it_is_cleared() {
    for config in [FAST, FAST.with_fifo(false)] {
        in_every_way(config, 64, |rig, mut uart| {
            uart.write_all(&pattern(40)).unwrap();
            uart.set_break(true).unwrap();
            let probe = rig.chip.probe(Port::Uart1.tx());
            rig.work(us(1_000));
            uart.set_break(true).unwrap();
            uart.apply_config(&mut rig.clocks, config).unwrap();
            assert_eq!(uart.write(b"unseen"), Err(Error::TxHalted));
            assert!(!uart.write_ready());
            assert_eq!(uart.flush(), Ok(()));
            let line = rig.chip.level(Port::Uart1.tx());
            assert_eq!((line, probe.edges()), (Level::Low, vec![]));

            uart.set_break(false).unwrap();
            uart.write_all(b"!").unwrap();
            uart.flush().unwrap();
            assert_eq!(rig.far.take_bytes(), [&pattern(40)[..], b"\0!"].concat());
        });
    }
}

#[test]
fn the_mark_after_a_break_is_as_long_as_asked_and_never_under_two_bits() {
    for (asked, least) in [
        (us(0), 2 * LINE.bit_time()),
        (us(12), us(12)),
        (us(900), us(900)),
    ] {
        for is_timed in [false, true] {
            in_every_way(FAST.with_mark_after_break(asked), 8, |rig, mut uart| {
                let probe = rig.chip.probe(Port::Uart1.tx());
                if is_timed {
                    uart.send_break(13).unwrap();
                } else {
                    uart.set_break(true).and(uart.set_break(false)).unwrap();
                }
                uart.write_all(&[0]).and(uart.flush()).unwrap();
                let edges = probe.edges();
                let mark = edges[2].time - edges[1].time;
                assert!((least..least + us(6)).contains(&mark), "{mark:?}");
            });
        }
    }
}

#[test]
fn a_break_ends_with_its_port() {
    in_every_way(FAST, 8, |rig, mut uart| {
        uart.set_break(true).unwrap();
        drop(uart);
        assert_eq!(rig.chip.level(Port::Uart1.tx()), Level::High);
    });
}

#[test]
fn a_break_does_not_begin_over_bytes_that_cannot_leave() {
    in_every_way(
        FAST.with_flow_control(FlowControl::Cts),
        8,
        |rig, mut uart| {
            rig.far.set_modem_line(ModemLine::Cts, false);
            uart.write_all(b"kept").unwrap();
            assert_eq!(uart.set_break(true), Err(Error::TimedOut));
            uart.halt_tx(true);
            assert_eq!(uart.set_break(true), Err(Error::TxHalted));
            uart.halt_tx(false);
            rig.far.set_modem_line(ModemLine::Cts, true);
            uart.flush().unwrap();
            assert_eq!(rig.heard(), b"kept");
        },
    );
}
