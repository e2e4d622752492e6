//! What the driver costs, counted in bus accesses and interrupts on the model.

use rk3128_hal::pac::{Uart0, Uart1};
use rk3128_hal::uart::{RxTrigger, TxTrigger};
use rk3128_sim::{LevelWidth, Options};

use crate::modes::Way;
use crate::rig::*;

#[test]
fn a_fifo_of_bytes_is_sent_for_one_status_read() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    for waiting in [false, true] {
        rig.chip.advance_until_idle();
        rig.chip.reset_counts();
        uart.write_all(&pattern(if waiting { 96 } else { 32 }))
            .unwrap();
        let counts = rig.chip.counts();
        assert_eq!(
            counts.accesses("UART1"),
            counts.reads("UART1.USR") + counts.writes("UART1.THR")
        );
        assert!(waiting || counts.accesses("UART1") == 33);
    }
    rig.chip.advance(us(20));
    rig.chip.reset_counts();
    assert!(uart.write(&pattern(32)).unwrap() < 8);
    assert_eq!(rig.chip.counts().reads("UART1"), 2);
}

#[test]
fn a_short_write_does_not_wait_for_an_empty_fifo() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    uart.write_all(&pattern(10)).unwrap();
    uart.write_all(&pattern(10)).unwrap();
    assert!(rig.model.tx_fifo().len() > 15);
}

#[test]
fn received_bytes_cost_two_status_reads_together() {
    fn check<U: TestPort>(width: LevelWidth, level: usize, extra: u64) {
        let mut rig = Rig::<U>::from_reset();
        rig.chip
            .set_options(Options::default().with_level_width(width));
        let mut uart = rig.open(FAST);
        rig.model.preload_rx(&pattern(level));
        rig.chip.reset_counts();
        assert_eq!(uart.read(&mut [0; 100]), Ok(level));
        assert_eq!(rig.chip.counts().accesses(U::NAME), level as u64 + extra);
    }
    check::<Uart1>(LevelWidth::FiveBits, 16, 2);
    check::<Uart1>(LevelWidth::Full, 30, 2);
    check::<Uart0>(LevelWidth::Full, 32, 2);
    check::<Uart0>(LevelWidth::Full, 62, 2);
    // A level of 8 may be 40 in five bits, so it takes a second look.
    check::<Uart0>(LevelWidth::FiveBits, 8, 4);
    // A level of 32 reads as 0, as do an empty FIFO and a full one.
    check::<Uart0>(LevelWidth::FiveBits, 32, 4);
    check::<Uart0>(LevelWidth::FiveBits, 62, 6);
}

#[test]
fn the_line_never_pauses_while_there_is_something_to_send() {
    let early = FAST.with_tx_trigger(TxTrigger::Quarter);
    for (way, config, latency) in [
        (Way::Blocking, FAST, 0),
        (Way::Buffered, FAST, 2),
        (Way::Async, early, 40),
    ] {
        let mut rig = Rig::<Uart1>::from_reset();
        rig.chip.set_interrupt_latency(us(latency));
        let mut uart = rig.drive(way, config, 100);
        uart.write_all(&pattern(301)).unwrap();
        uart.flush().unwrap();
        let frames = rig.far.take_received();
        assert!(
            frames[300].time - frames[0].time <= 300 * LINE.frame_time(),
            "{way:?}"
        );
    }
}

#[test]
fn a_kibibyte_takes_no_more_than_forty_interrupts_each_way() {
    for way in [Way::Buffered, Way::Async] {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.drive(way, FAST.with_rx_trigger(RxTrigger::AlmostFull), 1024);
        rig.chip.reset_counts();
        pattern(1024)
            .chunks(8)
            .for_each(|piece| uart.write_all(piece).unwrap());
        rig.work(us(8_000));
        assert!(
            (30..=33).contains(&rig.interrupts()),
            "{}",
            rig.interrupts()
        );
        assert!(
            rig.chip.counts().accesses("UART1") < 1024 + 4 * 40,
            "{}",
            rig.chip.counts()
        );

        rig.chip.reset_counts();
        rig.far.send(&pattern(1024));
        rig.work_until_quiet();
        assert!(
            (33..=36).contains(&rig.interrupts()),
            "{}",
            rig.interrupts()
        );
        assert!(
            rig.chip.counts().accesses("UART1") < 1024 + 4 * 40,
            "{}",
            rig.chip.counts()
        );
        assert_eq!(uart.take_stream(1024), good(&pattern(1024)));
    }
}

#[test]
fn an_interrupt_refills_the_fifo_after_one_status_read() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.buffered(FAST, 1024);
    uart.write_all(&pattern(1024)).unwrap();
    rig.chip.reset_counts();
    rig.work(us(8_000));
    assert_eq!(rig.chip.counts().reads("UART1.USR"), rig.interrupts());
}

#[test]
fn a_flush_takes_no_interrupts_through_the_last_frame() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.buffered(FAST, 8);
    uart.write_all(b"x").unwrap();
    uart.flush().unwrap();
    assert!(rig.interrupts() <= 1, "{}", rig.interrupts());
}
