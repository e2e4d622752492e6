//! The causes of the interrupt, for a program's own handler and for the driver's.

use rk3128_hal::pac::{Uart1, host};
use rk3128_hal::uart::{Error, Event};
use rk3128_sim::ModemLine;

use crate::modes::Driver;
use crate::rig::*;

#[test]
fn each_event_has_its_bit_in_ier() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    for (event, bit) in [
        (Event::RxData, 1),
        (Event::RxTimeout, 1),
        (Event::TxEmpty, 2),
        (Event::LineStatus, 4),
        (Event::ModemStatus, 8),
        (Event::BusyDetect, 0),
    ] {
        uart.listen(event);
        uart.apply_config(&mut rig.clocks, FAST).unwrap();
        uart.self_test().unwrap();
        assert_eq!(rig.model.ier(), bit);
        uart.unlisten(event);
        assert_eq!(rig.model.ier(), 0);
    }
}

#[test]
fn each_event_is_named_and_cleared_without_losing_what_it_stood_for() {
    type Cause = fn(&Rig<Uart1>);
    let cases: [(Event, Cause, _); 6] = [
        (
            Event::LineStatus,
            |rig| _ = rig.far.send_break(us(20)),
            vec![Err(Error::Break)],
        ),
        (
            Event::RxData,
            |rig| _ = rig.far.send(&pattern(32)),
            good(&pattern(32)),
        ),
        (
            Event::RxTimeout,
            |rig| _ = rig.far.send(b"ab").pause(us(50)),
            good(b"ab"),
        ),
        (
            Event::RxTimeout,
            |rig| _ = rig.model.provoke_timeout(),
            vec![],
        ),
        (
            Event::ModemStatus,
            |rig| _ = rig.far.set_modem_line(ModemLine::Dcd, true),
            vec![],
        ),
        (
            Event::BusyDetect,
            |rig| _ = rig.model.provoke_busy_detect(),
            vec![],
        ),
    ];
    for (event, cause, stream) in cases {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.open(FAST);
        uart.listen(event);
        assert_eq!(uart.pending_event(), None);
        cause(&rig);
        while rig.far.queued() > 0 {
            rig.chip.advance(us(1));
        }
        assert_eq!(uart.pending_event(), Some(event));
        uart.clear(event);
        assert!(!rig.model.interrupt_pending(), "{event:?}");
        assert_eq!(uart.take_stream(64), stream);
        assert_eq!(uart.modem_status().dcd_changed, event == Event::ModemStatus);
    }
}

#[test]
fn the_tx_event_is_cleared_by_naming_it_or_by_clear() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    uart.listen(Event::TxEmpty);
    assert_eq!(
        [uart.pending_event(), uart.pending_event()],
        [Some(Event::TxEmpty), None]
    );
    uart.write_all(b"ab").unwrap();
    uart.flush().unwrap();
    assert!(rig.model.interrupt_pending());
    uart.clear(Event::TxEmpty);
    assert!(!rig.model.interrupt_pending());
}

#[test]
fn busy_detect_and_an_empty_time_out_cause_no_storm() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.buffered(FAST, 8);
    rig.model.provoke_busy_detect();
    rig.work(us(100));
    rig.model.provoke_timeout();
    rig.work(us(100));
    assert_eq!(
        (rig.interrupts(), rig.model.interrupt_pending()),
        (2, false)
    );
    rig.far.send(b"ok");
    rig.work_until_quiet();
    assert_eq!(uart.take_stream(8), good(b"ok"));
}

#[test]
fn a_cause_that_has_no_ring_is_turned_off_instead_of_storming() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    uart.listen(Event::RxData);
    uart.listen(Event::TxEmpty);
    uart.bind(rig.gic()).unwrap();
    rig.far.send(&pattern(20));
    rig.work_until_quiet();
    assert_eq!(rig.model.ier(), 0);
    assert_eq!(uart.take_stream(64), good(&pattern(20)));
}

#[test]
fn a_buffered_port_works_with_interrupts_masked() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.buffered(FAST, 8);
    host::set_irq_masked(true);
    uart.write_all(&pattern(100)).unwrap();
    uart.flush().unwrap();
    rig.far.send(b"one");
    assert_eq!(uart.read(&mut [0; 8]), Ok(3));
    rig.far.send(b"two");
    rig.chip.advance_until_idle();
    assert_eq!(uart.try_read(&mut [0; 8]), Ok(3));
    assert_eq!((rig.heard(), rig.interrupts()), (pattern(100), 0));
    assert!(host::set_irq_masked(false));
}

#[test]
fn a_buffered_port_sleeps_while_it_waits() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.buffered(FAST, 64);
    rig.chip.set_spin_limit(Some(200));
    rig.chip.reset_counts();
    rig.far.pause(us(10_000)).send(b"x");
    assert_eq!(uart.read(&mut [0; 8]), Ok(1));
    uart.write_all(&pattern(64)).unwrap();
    uart.flush().unwrap();
    assert!(
        rig.chip.counts().accesses("UART1") < 200,
        "{}",
        rig.chip.counts()
    );
}

#[test]
fn a_tx_interrupt_that_the_program_took_does_not_stall_the_ring() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    uart.listen(Event::TxEmpty);
    assert_eq!(uart.pending_event(), Some(Event::TxEmpty));
    let binding = uart.bind(rig.gic()).unwrap();
    let mut uart = uart.into_buffered(binding, buffer(8), buffer(8));
    uart.write_all(b"sent").unwrap();
    rig.work(us(100));
    assert_eq!(rig.heard(), b"sent");
}
