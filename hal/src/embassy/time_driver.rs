//! `embassy-time` on the architected counter.

use core::cell::{Cell, RefCell};
use core::task::Waker;

use critical_section::{CriticalSection, Mutex};
use embassy_time_driver::{Driver, TICK_HZ, time_driver_impl};
use embassy_time_queue_utils::Queue;

use crate::cpu::{self, chip_static};
use crate::time::alarm::{self, Client};
use crate::time::{Instant, TICKS_PER_SECOND};

const _: () = assert!(TICK_HZ == TICKS_PER_SECOND as u64);

// A loader may leave the counter above 2^63, where embassy's conversions would overflow.
chip_static!(fn origin() -> &'static Mutex<Cell<Option<Instant>>> = Mutex::new(Cell::new(None)));
chip_static!(fn queue() -> &'static Mutex<RefCell<Queue>> = Mutex::new(RefCell::new(Queue::new())));

struct Counter;

time_driver_impl!(static DRIVER: Counter = Counter);

impl Driver for Counter {
    fn now(&self) -> u64 {
        cpu::critical(now)
    }

    fn schedule_wake(&self, at: u64, waker: &Waker) {
        let has_alarm = cpu::critical(|cs| {
            queue().borrow_ref_mut(cs).schedule_wake(at, waker);
            wake_due(cs)
        });
        if !has_alarm {
            waker.wake_by_ref();
        }
    }
}

fn zero(cs: CriticalSection<'_>) -> Instant {
    let zero = origin().borrow(cs).get().unwrap_or_else(Instant::now);
    origin().borrow(cs).set(Some(zero));
    zero
}

fn now(cs: CriticalSection<'_>) -> u64 {
    let zero = zero(cs);
    Instant::now().ticks() - zero.ticks()
}

/// Wakes the tasks whose time has come. Returns false if no alarm will wake the others.
fn wake_due(cs: CriticalSection<'_>) -> bool {
    let next = queue().borrow_ref_mut(cs).next_expiration(now(cs));
    if next == u64::MAX {
        alarm::cancel(Client::Embassy);
        return true;
    }
    alarm::set(Client::Embassy, zero(cs).add_ticks(next), || {
        cpu::critical(wake_due);
    })
}
