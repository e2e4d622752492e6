//! Letting time pass, and acting at a chosen moment.

use std::cell::RefMut;
use std::time::Duration;

use super::handle::Chip;
use crate::soc::Soc;
use crate::time::{self, NEVER, Picos};

/// Why [`Chip::advance_until_interrupt`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wake {
    /// The IRQ line is high.
    Interrupt,
    /// The time given has passed, and more is scheduled.
    Limit,
    /// Nothing more can happen without a bus access or new input. Time stops at the last event.
    Idle,
}

impl Chip {
    /// The simulated time.
    pub fn now(&self) -> Duration {
        let mut soc = self.soc();
        // Whoever looks at the clock is timing something, which an earlier wait must not stretch.
        soc.fabric.activity.restart_wait();
        time::duration(soc.now())
    }

    /// When the next thing happens by itself, if anything does: an edge, a time-out, a closure.
    pub fn next_event(&self) -> Option<Duration> {
        let next = self.soc().next_event();
        (next != NEVER).then(|| time::duration(next))
    }

    /// Lets time pass, as if the processor were stalled: it takes no interrupt meanwhile.
    pub fn advance(&self, span: Duration) {
        self.pass(|_| time::picos(span))
            .fabric
            .activity
            .restart_wait();
    }

    /// Lets time pass until everything queued has been sent, received and timed out.
    ///
    /// Endless traffic is left running once it changes nothing any more.
    pub fn advance_until_idle(&self) {
        self.run_while(|_| true);
    }

    /// Lets time pass until the IRQ line is high, for at most `limit`.
    pub fn advance_until_interrupt(&self, limit: Duration) -> Wake {
        let end = time::later(self.soc().now(), time::picos(limit));
        loop {
            if self.soc().cluster.irq_lines & 1 == 1 {
                return Wake::Interrupt;
            }
            let next = self.soc().next_event();
            if next == NEVER {
                return Wake::Idle;
            }
            self.run_to(next.min(end));
            if next > end {
                return Wake::Limit;
            }
        }
    }

    /// Calls `action` once, `delay` from now.
    pub fn after(&self, delay: Duration, action: impl FnOnce(&Chip) + 'static) {
        let mut soc = self.soc();
        let mut timed = self.0.timed.borrow_mut();
        timed.add(time::later(soc.now(), time::picos(delay)), Box::new(action));
        soc.alarm = timed.next();
    }

    /// Calls `action` once, after `accesses` more bus accesses and just before the next.
    ///
    /// The action may send, drive a pin, or stall the processor with [`Chip::advance`]. Trying
    /// every count in turn puts an event at each possible point of a driver's code.
    pub fn after_accesses(&self, accesses: u64, action: impl FnOnce(&Chip) + 'static) {
        let due = self.0.accesses.get().saturating_add(accesses);
        self.0.counted.borrow_mut().add(due, Box::new(action));
    }

    #[inline]
    pub(super) fn run_access_hooks(&self) {
        loop {
            let hook = self.0.counted.borrow_mut().take_due(self.0.accesses.get());
            let Some(hook) = hook else { break };
            hook(self);
        }
        self.0.accesses.update(|count| count + 1);
    }

    /// Lets a span pass, and returns the chip at its end.
    #[inline]
    pub(super) fn pass(&self, span: impl FnOnce(&Soc) -> Picos) -> RefMut<'_, Soc> {
        let mut soc = self.soc();
        let end = time::later(soc.now(), span(&soc));
        if soc.alarm > end {
            soc.run_to(end);
            return soc;
        }
        drop(soc);
        self.run_to(end);
        self.soc()
    }

    pub(super) fn run_to(&self, end: Picos) {
        loop {
            let mut soc = self.soc();
            let alarm = soc.alarm;
            soc.run_to(end.min(alarm));
            if alarm > end {
                return;
            }
            let mut timed = self.0.timed.borrow_mut();
            let hook = timed.take_due(alarm);
            soc.alarm = timed.next();
            soc.fabric.activity.stir();
            drop((soc, timed));
            if let Some(hook) = hook {
                hook(self);
            }
        }
    }

    /// Runs from event to event. Returns false if `waiting` would hold for ever.
    pub(super) fn run_while(&self, waiting: impl Fn(&Soc) -> bool) -> bool {
        /// More events than endless traffic needs to fill a FIFO and overrun it.
        const PATIENCE: u32 = 10_000;
        let mut fruitless = 0;
        self.soc().fabric.activity.restart_wait();
        loop {
            let soc = self.soc();
            if !waiting(&soc) {
                return true;
            }
            let next = soc.next_event();
            fruitless = if soc.has_finite_events() {
                0
            } else {
                fruitless + 1
            };
            if next == NEVER || fruitless > PATIENCE {
                return false;
            }
            drop(soc);
            self.run_to(next);
        }
    }
}
