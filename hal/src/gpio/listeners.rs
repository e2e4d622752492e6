//! Who waits for each pin's interrupt, and the handler that tells them.

use core::cell::Cell;
use core::task::{Poll, Waker};

use critical_section::{CriticalSection, Mutex};
use embedded_hal::digital::PinState;

use super::PinId;
use super::registers::Line;
use super::trigger::{Sense, Trigger};
use crate::cpu::{self, chip_static};
use crate::interrupt::{BindError, Gic};
use crate::pac::Interrupt;

const BANKS: usize = 4;
const PINS_PER_BANK: u8 = 32;

#[derive(Default)]
enum Listener {
    #[default]
    Nobody,
    Task(Option<Waker>),
    /// What a task waited for has happened.
    Done,
    Handler {
        handler: fn(PinState),
        trigger: Trigger,
        /// The level that the pin is armed for.
        next: PinState,
    },
}

type Listeners = [[Cell<Listener>; PINS_PER_BANK as usize]; BANKS];

chip_static!(fn listeners() -> &'static Mutex<Listeners> =
    Mutex::new([const { [const { Cell::new(Listener::Nobody) }; _] }; _]));

fn place(cs: CriticalSection<'_>, bank: u8, index: u8) -> &Cell<Listener> {
    &listeners().borrow(cs)[usize::from(bank)][usize::from(index)]
}

/// Binds the handler of the pin's bank.
pub(super) fn bind(pin: PinId, gic: &mut Gic) -> Result<(), BindError> {
    match pin.bank() {
        0 => gic.bind(Interrupt::GPIO0, || serve(0)),
        1 => gic.bind(Interrupt::GPIO1, || serve(1)),
        2 => gic.bind(Interrupt::GPIO2, || serve(2)),
        _ => gic.bind(Interrupt::GPIO3, || serve(3)),
    }
}

/// A waker is foreign code, so the old listener is dropped outside the lock.
fn replace(pin: PinId, new: impl FnOnce(CriticalSection<'_>, Line) -> Listener) {
    cpu::critical(|cs| place(cs, pin.bank(), pin.index()).replace(new(cs, Line::of(pin))));
}

pub(super) fn remove(pin: PinId) {
    replace(pin, |cs, line| {
        line.disarm(cs);
        Listener::Nobody
    });
}

/// Starts a wait, which [`poll`] then follows.
pub(super) fn expect(pin: PinId, trigger: Trigger) {
    replace(pin, |cs, line| {
        let level = trigger.level().unwrap_or_else(|| !line.state());
        // Even for a level: only an edge is latched, so only it outlasts a short pulse.
        line.arm(cs, Sense::Edge, level);
        let needs_edge = matches!(trigger, Trigger::RisingEdge | Trigger::FallingEdge);
        if !needs_edge && line.state() == level {
            line.disarm(cs);
            return Listener::Done;
        }
        Listener::Task(None)
    });
}

pub(super) fn poll(pin: PinId, waker: &Waker) -> Poll<()> {
    let waiting = Listener::Task(Some(waker.clone()));
    let (outcome, _dropped_outside) = cpu::critical(|cs| {
        let place = place(cs, pin.bank(), pin.index());
        match place.take() {
            // With IRQs masked, the handler has not seen the edge.
            old @ Listener::Task(_) if !Line::of(pin).is_pending() => {
                place.set(waiting);
                (Poll::Pending, [old, Listener::Nobody])
            }
            old => (Poll::Ready(()), [old, waiting]),
        }
    });
    outcome
}

pub(super) fn set_handler(pin: PinId, trigger: Trigger, handler: fn(PinState)) {
    replace(pin, |cs, line| {
        let next = trigger.level().unwrap_or_else(|| !line.state());
        match trigger {
            Trigger::AnyEdge => arm_for_change(cs, &line, next),
            _ => line.arm(cs, trigger.sense(), next),
        }
        Listener::Handler {
            handler,
            trigger,
            next,
        }
    });
}

fn arm_for_change(cs: CriticalSection<'_>, line: &Line, next: PinState) {
    line.arm(cs, Sense::Edge, next);
    if line.state() == next {
        // The edge came too early to be latched. Its level interrupts in its place.
        line.arm(cs, Sense::Level, next);
    }
}

fn serve(bank: u8) {
    let mut pending = Line::at(bank, 0).bank.int_status().read().bits();
    while pending != 0 {
        let index = pending.trailing_zeros() as u8;
        pending &= pending - 1;
        match cpu::critical(|cs| acknowledge(cs, bank, index)) {
            Listener::Task(Some(waker)) => waker.wake(),
            Listener::Handler { handler, next, .. } => handler(next),
            Listener::Nobody | Listener::Task(None) | Listener::Done => {}
        }
    }
}

/// Deals with the hardware, and returns who is to be told.
fn acknowledge(cs: CriticalSection<'_>, bank: u8, index: u8) -> Listener {
    let (line, place) = (Line::at(bank, index), place(cs, bank, index));
    // An earlier pin's handler, or another core, may have armed this one anew.
    if !line.is_pending() {
        return Listener::Nobody;
    }
    let listener = place.take();
    match listener {
        Listener::Handler {
            handler,
            trigger,
            mut next,
        } => {
            if trigger == Trigger::AnyEdge {
                next = !next;
                arm_for_change(cs, &line, next);
            } else {
                line.forget_edge();
            }
            place.set(Listener::Handler {
                handler,
                trigger,
                next,
            });
        }
        Listener::Task(_) | Listener::Done => {
            line.disarm(cs);
            place.set(Listener::Done);
        }
        // A boot loader left it enabled, and nothing else would clear it.
        Listener::Nobody => line.disarm(cs),
    }
    listener
}
