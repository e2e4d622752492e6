//! Shares the architected timer's interrupt among all that must wake at a given time.
//!
//! It uses the virtual timer, whose interrupt has the same number in the secure and the non-secure
//! state, and binds it on first use. There is no alarm before `Gic::take`, or if the program has
//! bound that interrupt itself; each caller then falls back to polling.

use core::cell::Cell;
use core::task::Waker;

use critical_section::{CriticalSection, Mutex};
use rk3128_pac::Interrupt;

use super::Instant;
use crate::cpu::{self, chip_static};
use crate::interrupt;

/// An owner of one alarm.
#[derive(Clone, Copy)]
pub(crate) enum Client {
    /// The pause that ends a burst on UART0.
    Uart0,
    Uart1,
    Uart2,
    /// Text that handlers have left for the console.
    Console,
    /// The earliest of `embassy-time`'s timers.
    #[cfg(feature = "embassy-time")]
    Embassy,
    /// The earliest of the tasks in [`wake_at`].
    Tasks,
    /// A call that sleeps in `wfi`. Each core has its own, so this comes last.
    Sleeper,
}

impl Client {
    fn index(self) -> usize {
        match self {
            Self::Sleeper => self as usize + cpu::core_index(),
            _ => self as usize,
        }
    }
}

const CLIENTS: usize = Client::Sleeper as usize + cpu::CORES;

/// Tasks that can sleep at once. Further ones yield instead.
const TASKS: usize = 16;

type Alarms = [Cell<Option<(Instant, fn())>>; CLIENTS];
type Tasks = [Cell<Option<(Instant, Waker)>>; TASKS];

chip_static!(fn alarms() -> &'static Mutex<Alarms> = Mutex::new([const { Cell::new(None) }; CLIENTS]));
chip_static!(fn tasks() -> &'static Mutex<Tasks> = Mutex::new([const { Cell::new(None) }; TASKS]));

/// Has `ring` called from the timer's interrupt at `time`, in place of the client's earlier alarm.
/// Returns false if there is no alarm to be had.
#[must_use]
pub(crate) fn set(client: Client, time: Instant, ring: fn()) -> bool {
    cpu::critical(|cs| {
        let has_timer = interrupt::claim(Interrupt::VIRTUAL_TIMER, on_interrupt);
        if has_timer {
            alarms().borrow(cs)[client.index()].set(Some((time, ring)));
            program(cs);
        }
        has_timer
    })
}

/// Withdraws the client's alarm, if it has one.
pub(crate) fn cancel(client: Client) {
    cpu::critical(|cs| {
        if alarms().borrow(cs)[client.index()].take().is_some()
            && interrupt::claim(Interrupt::VIRTUAL_TIMER, on_interrupt)
        {
            program(cs);
        }
    });
}

fn program(cs: CriticalSection<'_>) {
    let alarms = alarms().borrow(cs).iter().filter_map(Cell::get);
    match alarms.map(|(time, _)| time).min() {
        // A time beyond the timer's reach takes several interrupts.
        Some(time) => {
            let ticks = time.ticks().saturating_sub(Instant::now().ticks());
            cpu::start_timer(ticks.try_into().unwrap_or(i32::MAX));
        }
        None => cpu::stop_timer(),
    }
}

/// Not inlined, so that it has one address for `claim` to know it by.
#[inline(never)]
fn on_interrupt() {
    let now = Instant::now();
    for client in 0..CLIENTS {
        let due = cpu::critical(|cs| {
            let alarm = &alarms().borrow(cs)[client];
            let (_, ring) = alarm.get().filter(|&(time, _)| time <= now)?;
            alarm.set(None);
            Some(ring)
        });
        if let Some(ring) = due {
            ring();
        }
    }
    cpu::critical(program);
}

/// Wakes a task at `time`, or earlier: at once if it cannot be given an alarm.
pub(crate) fn wake_at(time: Instant, waker: &Waker) {
    // A waker is foreign code, so it is cloned, woken and dropped outside the lock.
    let mut spare = Some(waker.clone());
    let is_set = cpu::critical(|cs| {
        let tasks = tasks().borrow(cs);
        let is_known = |(_, known): &(Instant, Waker)| known.will_wake(waker);
        let mut places = tasks
            .iter()
            .filter(|place| inspect(place, is_known) == Some(true));
        let mut free = tasks.iter().filter(|place| time_of(place).is_none());
        let Some(place) = places.next().or_else(|| free.next()) else {
            return false;
        };
        place.set(match place.take() {
            Some((earlier, known)) => Some((time.min(earlier), known)),
            None => spare.take().map(|waker| (time, waker)),
        });
        set_for_tasks(cs)
    });
    if !is_set {
        waker.wake_by_ref();
    }
}

fn inspect<T, R>(place: &Cell<Option<T>>, look: impl FnOnce(&T) -> R) -> Option<R> {
    let entry = place.take();
    let seen = entry.as_ref().map(look);
    place.set(entry);
    seen
}

fn time_of(place: &Cell<Option<(Instant, Waker)>>) -> Option<Instant> {
    inspect(place, |&(time, _)| time)
}

fn set_for_tasks(cs: CriticalSection<'_>) -> bool {
    let earliest = tasks().borrow(cs).iter().filter_map(time_of).min();
    earliest.is_none_or(|time| set(Client::Tasks, time, wake_tasks))
}

fn wake_tasks() {
    let now = Instant::now();
    while let Some((_, waker)) = cpu::critical(|cs| {
        let mut places = tasks().borrow(cs).iter();
        let due = places.find(|place| time_of(place).is_some_and(|time| time <= now));
        due.and_then(Cell::take)
    }) {
        waker.wake();
    }
    cpu::critical(set_for_tasks);
}
