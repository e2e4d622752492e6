//! The chip's side of the four cores: their timers, their interrupt lines and their resets.

use crate::cores::{Comparators, Core, CoreTimer};
use crate::devices::gic::state::Gic;
use crate::devices::timer::Timer;
use crate::event::{Event, Events};
use crate::time::{self, NEVER, Picos};

/// Sets of cores are masks.
pub(crate) struct Cluster {
    pub comparators: [Comparators; 4],
    pub interrupt_latency: Picos,
    /// Since when the GIC has been signalling each core.
    signalled_since: [Picos; 4],
    pub irq_lines: u8,
    pub fiq_lines: u8,
    pub held: u8,
}

impl Cluster {
    pub fn new() -> Self {
        Self {
            comparators: Default::default(),
            interrupt_latency: 0,
            signalled_since: [NEVER; 4],
            irq_lines: 0,
            fiq_lines: 0,
            held: 0,
        }
    }

    /// Sets the timers' interrupts, and returns when they next change.
    pub(super) fn follow_counter(&self, now: Picos, source: &Timer, gic: &mut Gic) -> Picos {
        let counter = source.count(now);
        for (core, comparators) in Core::ALL.into_iter().zip(&self.comparators) {
            for timer in CoreTimer::ALL {
                gic.set_input(
                    core,
                    timer.interrupt(),
                    comparators.is_interrupting(timer, counter),
                );
            }
        }
        let ticks = self
            .comparators
            .iter()
            .filter_map(|core| core.ticks_to_next(counter));
        let soonest = ticks.min().filter(|_| source.is_running());
        soonest.map_or(NEVER, |ticks| {
            time::crystal_span((time::crystal_cycles(now) + ticks).into())
        })
    }

    /// Sets the lines into the cores, and returns when one that is on its way arrives.
    pub(super) fn follow_gic(&mut self, now: Picos, gic: &Gic) -> Picos {
        let [irqs, fiqs] = gic.requests();
        let (mut arrived, mut next) = (0, NEVER);
        for (core, since) in self.signalled_since.iter_mut().enumerate() {
            *since = if (irqs | fiqs) >> core & 1 == 1 {
                now.min(*since)
            } else {
                NEVER
            };
            let arrival = since.saturating_add(self.interrupt_latency);
            if arrival <= now {
                arrived |= 1 << core;
            } else {
                next = next.min(arrival);
            }
        }
        (self.irq_lines, self.fiq_lines) = (irqs & arrived, fiqs & arrived);
        next
    }

    /// Says whether any core went into reset, which stops its timers.
    pub(super) fn hold(&mut self, held: u8, events: &mut Events) -> bool {
        let before = std::mem::replace(&mut self.held, held);
        for core in Core::ALL {
            match [before, held].map(|cores| cores >> core.index() & 1 == 1) {
                [false, true] => {
                    self.comparators[core.index()] = Comparators::default();
                    events.push(Event::CoreHeld(core));
                }
                [true, false] => events.push(Event::CoreReleased(core)),
                _ => {}
            }
        }
        held & !before != 0
    }
}
