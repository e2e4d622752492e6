//! Counting the cycles of a clock whose rate may change.

use crate::time::{NEVER, Picos, SECOND};

/// How many cycles a clock has had.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cycles {
    /// Zero while it is stopped.
    hertz: f64,
    /// The time of the last change of rate, and the count then.
    since: Picos,
    before: u64,
}

impl Cycles {
    pub fn set_rate(&mut self, now: Picos, hertz: f64) {
        if hertz != self.hertz {
            *self = Self {
                hertz,
                since: now,
                before: self.at(now),
            };
        }
    }

    /// The count at `now`: the last cycle whose [time](Self::time_of) has come.
    pub fn at(&self, now: Picos) -> u64 {
        let estimate = ((now - self.since) as f64 * self.hertz / SECOND as f64) as u64;
        let mut count = self.before + estimate.saturating_sub(1);
        while self.time_of(count + 1) <= now {
            count += 1;
        }
        count
    }

    /// When the count reaches `cycle`, if the rate stays.
    pub fn time_of(&self, cycle: u64) -> Picos {
        match cycle.saturating_sub(self.before) {
            0 => self.since,
            _ if self.hertz == 0.0 => NEVER,
            cycles => {
                let span = (cycles as f64 * SECOND as f64 / self.hertz).ceil();
                self.since.saturating_add(span as Picos)
            }
        }
    }
}
