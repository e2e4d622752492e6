//! Simulated time, and who must act next.

use std::collections::VecDeque;

use crate::time::{END, NEVER, Picos};

/// Something that acts at a time of its own, or when its inputs change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Actor {
    /// By its slot on the bus.
    Device(u16),
    /// By its place on the board.
    Part(u32),
    /// The comparators of the architected timers.
    CoreTimers,
    /// The delay between the GIC and the cores.
    InterruptLatency,
}

struct Entry {
    actor: Actor,
    time: Picos,
    /// Whether it is one of a series that goes on until someone stops it.
    is_endless: bool,
}

pub(crate) struct Scheduler {
    pub now: Picos,
    next: Picos,
    /// Only the few actors that have an event, so a search beats a heap.
    entries: Vec<Entry>,
    /// Who must act before time goes on.
    woken: VecDeque<Actor>,
    has_endless_traffic: bool,
}

impl Scheduler {
    pub fn new() -> Self {
        Self {
            now: 0,
            next: NEVER,
            entries: Vec::new(),
            woken: VecDeque::new(),
            has_endless_traffic: false,
        }
    }

    /// The time of the earliest event.
    pub fn next(&self) -> Picos {
        self.next
    }

    /// Replaces the actor's event.
    pub fn schedule(&mut self, actor: Actor, time: Picos, is_endless: bool) {
        let found = self.entries.iter().position(|entry| entry.actor == actor);
        let entry = Entry {
            actor,
            time,
            is_endless,
        };
        match (found, time <= END) {
            (Some(index), true) => {
                let old = &self.entries[index];
                if (old.time, old.is_endless) == (time, is_endless) && time > self.now {
                    return;
                }
                self.entries[index] = entry;
            }
            (Some(index), false) => drop(self.entries.swap_remove(index)),
            (None, true) => self.entries.push(entry),
            (None, false) => return,
        }
        if time <= self.now {
            self.wake(actor);
        }
        self.take_stock();
    }

    pub fn wake(&mut self, actor: Actor) {
        if !self.woken.contains(&actor) {
            self.woken.push_back(actor);
        }
    }

    pub fn take_woken(&mut self) -> Option<Actor> {
        self.woken.pop_front()
    }

    /// Moves to the earliest event, wakes who is due, and says whether any of them will come to rest.
    pub fn step(&mut self) -> bool {
        self.now = self.next;
        let mut is_finite = false;
        for entry in self.entries.iter().filter(|entry| entry.time <= self.now) {
            is_finite |= !entry.is_endless;
            self.woken.push_back(entry.actor);
        }
        is_finite
    }

    /// Gives up on everything that is due, so that time can go on.
    pub fn abandon_instant(&mut self) {
        self.woken.clear();
        self.entries.retain(|entry| entry.time > self.now);
        self.take_stock();
    }

    /// Whether anything is scheduled apart from what never ends.
    pub fn has_finite_event(&self) -> bool {
        self.entries.iter().any(|entry| !entry.is_endless)
    }

    /// Whether a part of the board goes on for ever.
    pub fn has_endless_traffic(&self) -> bool {
        self.has_endless_traffic
    }

    fn take_stock(&mut self) {
        (self.next, self.has_endless_traffic) = (NEVER, false);
        for entry in &self.entries {
            self.next = self.next.min(entry.time);
            self.has_endless_traffic |= entry.is_endless && matches!(entry.actor, Actor::Part(_));
        }
    }
}
