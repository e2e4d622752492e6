//! Waking, cancelling, and reading up to a pause.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use rk3128_hal::pac::{Uart0, Uart1};
use rk3128_hal::uart::{Async, Config, Error, FlowControl, RxTrigger, Uart};
use rk3128_sim::Flow;

use crate::modes::{block_on, run_counting};
use crate::rig::*;

/// Polls `future` up to `polls` times, a few microseconds apart, and then drops it.
pub fn cancel_after<T>(
    rig: &Rig<Uart1>,
    polls: usize,
    future: impl Future<Output = T>,
) -> Option<T> {
    let mut future = pin!(future);
    for _ in 0..polls {
        if let Poll::Ready(output) = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return Some(output);
        }
        rig.work(us(17));
    }
    None
}

#[test]
fn a_read_cancelled_at_any_point_loses_and_repeats_nothing() {
    for until_idle in [false, true] {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.asynchronous(FAST, 64);
        for bytes in pattern(200).chunks(40) {
            rig.far.send(bytes).pause(us(100));
        }
        let (mut received, mut cancelled) = (Vec::new(), 0);
        for polls in (0..8).cycle().take(400) {
            let mut buffer = [0; 50];
            let outcome = match until_idle {
                true => cancel_after(&rig, polls, uart.read_until_idle(&mut buffer)),
                false => cancel_after(&rig, polls, uart.read(&mut buffer)),
            };
            match outcome {
                Some(count) => received.extend_from_slice(&buffer[..count.unwrap()]),
                None => cancelled += usize::from(polls > 0 && received.len() < 200),
            }
        }
        assert_eq!(received, pattern(200));
        assert!(cancelled > 5);
    }
}

#[test]
fn a_write_or_flush_cancelled_at_any_point_loses_and_repeats_nothing() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.asynchronous(FAST, 10);
    let (bytes, mut sent, mut cancelled) = (pattern(300), 0, 0);
    for polls in (0..5).cycle().take(300) {
        match cancel_after(&rig, polls, uart.write(&bytes[sent..])) {
            Some(count) => sent += count.unwrap(),
            None => cancelled += usize::from(polls > 0),
        }
        cancel_after(&rig, polls % 2, uart.flush());
    }
    block_on(uart.flush()).unwrap();
    assert_eq!(rig.heard(), bytes);
    assert!(cancelled > 5);
}

#[test]
fn a_task_wakes_wherever_the_interrupt_falls() {
    type Task = fn(&mut Uart<Uart1, Async>) -> usize;
    let read: Task = |uart| block_on(uart.read(&mut [0; 8])).unwrap();
    let burst: Task = |uart| block_on(uart.read_until_idle(&mut [0; 8])).unwrap();
    let write: Task = |uart| {
        block_on(uart.write_all(&pattern(40)))
            .and(block_on(uart.flush()))
            .map_or(0, |()| 3)
    };
    for task in [read, burst, write] {
        for point in 0..70 {
            let mut rig = Rig::<Uart1>::from_reset();
            let mut uart = rig.asynchronous(FAST, 8);
            rig.far.send(b"abc");
            // The processor stalls at this access until the interrupt is pending.
            rig.chip
                .after_accesses(point, |chip| _ = chip.advance_until_interrupt(us(500)));
            assert_eq!(task(&mut uart), 3);
        }
    }
}

#[test]
fn a_task_wakes_when_the_interrupt_comes_while_its_waker_is_stored() {
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::task::{RawWaker, RawWakerVTable};

    // Between its check and its sleep, a read makes no bus access; it only clones the waker.
    static WOKEN: AtomicBool = AtomicBool::new(false);
    static VTABLE: RawWakerVTable = RawWakerVTable::new(
        |data| {
            rk3128_hal::interrupt::wait();
            RawWaker::new(data, &VTABLE)
        },
        |_| WOKEN.store(true, Ordering::Relaxed),
        |_| WOKEN.store(true, Ordering::Relaxed),
        |_| {},
    );
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.asynchronous(FAST, 8);
    rig.far.send(b"abc");
    // SAFETY: no function of the table touches the data pointer.
    let waker = unsafe { Waker::new(std::ptr::null(), &VTABLE) };
    let outcome = pin!(uart.read(&mut [0; 8])).poll(&mut Context::from_waker(&waker));
    assert_eq!(rig.interrupts(), 1);
    assert!(outcome == Poll::Ready(Ok(3)) || WOKEN.load(Ordering::Relaxed));
}

fn bursts_are_read_one_by_one<U: TestPort>(config: Config, sleeps: bool) {
    let mut rig = Rig::<U>::from_reset();
    let mut uart = rig.asynchronous(config, 100);
    rig.far
        .set_flow(if config.flow_control() == FlowControl::None {
            Flow::None
        } else {
            Flow::Rts
        });
    // Lengths at and around every trigger level, where the FIFO could be left empty.
    for len in [1, 7, 8, 9, 15, 16, 17, 30, 31, 32, 48, 62, 64, 90] {
        let bytes = pattern(len);
        let (head, tail) = bytes.split_at(len / 2);
        rig.far.send(head).pause(2 * LINE.frame_time()).send(tail);
        let mut buffer = [0; 100];
        let (count, polls) = run_counting(uart.read_until_idle(&mut buffer));
        assert_eq!(&buffer[..count.unwrap()], bytes, "{config:?}");
        assert!(
            !sleeps || polls <= 2 + len / 7,
            "{polls} polls for {len} bytes"
        );
    }
}

#[test]
fn read_until_idle_returns_each_burst_whole() {
    for trigger in [RxTrigger::Quarter, RxTrigger::Half, RxTrigger::AlmostFull] {
        bursts_are_read_one_by_one::<Uart0>(FAST.with_rx_trigger(trigger), true);
        bursts_are_read_one_by_one::<Uart1>(FAST.with_rx_trigger(trigger), true);
    }
    for config in [
        FAST.with_rx_trigger(RxTrigger::One),
        FAST.with_fifo(false),
        FAST.with_flow_control(FlowControl::RtsCts),
    ] {
        bursts_are_read_one_by_one::<Uart1>(config, false);
    }
}

#[test]
fn a_pause_timed_without_the_hardware_ends_promptly() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.asynchronous(FAST.with_fifo(false), 8);
    rig.far.send(b"x");
    let start = rig.chip.now();
    assert_eq!(block_on(uart.read_until_idle(&mut [0; 8])), Ok(1));
    assert!((5 * LINE.frame_time()..7 * LINE.frame_time()).contains(&(rig.chip.now() - start)));
}

#[test]
fn bursts_that_wait_unread_stay_apart() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.asynchronous(FAST, 200);
    let lengths = [3, 16, 1, 20, 32, 5, 2, 9];
    lengths
        .iter()
        .for_each(|&len| _ = rig.far.send(&pattern(len)).pause(us(60)));
    rig.far.send(b"run").pause(us(60)).send(b"together");
    rig.work_until_quiet();
    assert_eq!(block_on(uart.read_until_idle(&mut [])), Ok(0));
    assert_eq!(block_on(uart.read_until_idle(&mut [0; 2])), Ok(2));
    for len in [1, 16, 1, 20, 32, 5, 2, 9, 11] {
        assert_eq!(block_on(uart.read_until_idle(&mut [0; 64])), Ok(len));
    }
}

#[test]
fn a_burst_ends_early_at_an_error_or_when_a_buffer_is_full() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.asynchronous(FAST_EVEN, 40);
    rig.far
        .set_line(LINE_EVEN)
        .send(b"ab")
        .send_parity_error(0)
        .send_forever(b"z");
    let mut read = |capacity| block_on(uart.read_until_idle(&mut vec![0; capacity]));
    assert_eq!([read(64), read(64)], [Ok(2), Err(Error::Parity)]);
    assert!(rig.chip.now() < 18 * LINE_EVEN.frame_time() + us(60));
    assert_eq!(read(20), Ok(20));
    assert!(rig.chip.now() < 33 * LINE_EVEN.frame_time() + us(60));
    assert_eq!(read(64), Ok(40));
}

#[test]
fn both_halves_wait_side_by_side() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.asynchronous(FAST.with_loopback(true), 16);
    let (tx, rx) = uart.split_mut();
    let (bytes, mut echo) = (pattern(300), vec![0; 300]);
    {
        let mut write = pin!(tx.write_all(&bytes));
        let mut read = pin!(embedded_io_async::Read::read_exact(rx, &mut echo));
        let mut written = false;
        block_on(std::future::poll_fn(|context| {
            written = written || write.as_mut().poll(context).is_ready();
            read.as_mut().poll(context)
        }))
        .unwrap();
    }
    assert_eq!((echo, rig.heard()), (bytes, vec![]));
}

#[test]
fn a_time_out_over_nothing_is_no_pause_and_a_manual_rts_hides_none() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.asynchronous(FAST, 64);
    uart.set_rts(true);
    rig.model.provoke_timeout();
    rig.work(us(10));
    // Exactly the trigger level, after which an emptied FIFO would raise no time-out.
    rig.far.send(&pattern(16)).pause(us(60)).send(b"next");
    rig.work_until_quiet();
    for len in [16, 4] {
        assert_eq!(block_on(uart.read_until_idle(&mut [0; 64])), Ok(len));
    }
}
