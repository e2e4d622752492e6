//! The speed of a serial line.

use crate::line::{Format, TICKS_PER_BIT};
use crate::time::{NEVER, Picos};

/// A format, and the length of a bit: `None` while the baud clock is stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Timing {
    pub format: Format,
    pub bit: Option<Picos>,
}

impl Timing {
    pub const STOPPED: Self = Self {
        format: Format::PLAIN,
        bit: None,
    };
}

/// Maps the ticks of a frame to time, across changes of the clock.
#[derive(Clone, Copy, Default)]
pub(super) struct Pace {
    origin: Picos,
    origin_tick: u32,
    bit: Option<Picos>,
}

impl Pace {
    pub fn starting(now: Picos, bit: Option<Picos>) -> Self {
        Self {
            origin: now,
            origin_tick: 0,
            bit,
        }
    }

    pub fn time_of(&self, tick: u32) -> Picos {
        let Some(bit) = self.bit else { return NEVER };
        let ticks = u128::from(tick.saturating_sub(self.origin_tick));
        let span = ticks * u128::from(bit) / u128::from(TICKS_PER_BIT);
        self.origin.saturating_add(span.try_into().unwrap_or(NEVER))
    }

    /// Goes on from the present tick at another speed.
    pub fn retime(&mut self, now: Picos, bit: Option<Picos>) {
        if let Some(old) = self.bit {
            let ticks = u128::from(now - self.origin) * u128::from(TICKS_PER_BIT) / u128::from(old);
            self.origin_tick = self
                .origin_tick
                .saturating_add(ticks.try_into().unwrap_or(u32::MAX));
        }
        self.origin = now;
        self.bit = bit;
    }
}
