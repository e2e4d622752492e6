//! What a bus is asked to be, and the dividers that make it so.

use core::time::Duration;

use super::ConfigError;
use crate::time::{self, NANOS_PER_SECOND};

const STANDARD_MODE_HZ: u32 = 100_000;
const FAST_MODE_HZ: u32 = 400_000;
/// One step of either divider is this many cycles of the bus clock.
const CYCLES_PER_STEP: u64 = 8;

/// The settings of a bus. The default is 100 kHz, with a time limit of 100 ms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    frequency: u32,
    timeout: Duration,
    edge_time: Duration,
}

impl Config {
    /// The default settings.
    pub const fn new() -> Self {
        Self {
            frequency: STANDARD_MODE_HZ,
            timeout: Duration::from_millis(100),
            edge_time: Duration::ZERO,
        }
    }

    /// Sets SCL's frequency, up to 400,000 Hz. The bus is never faster than asked, and keeps the
    /// timing of standard mode up to 100 kHz and of fast mode above.
    pub const fn with_frequency(mut self, hz: u32) -> Self {
        self.frequency = hz;
        self
    }

    /// Sets how long a device may hold up each 32 bytes by stretching the clock. The time that the
    /// bytes take by themselves does not count. `Duration::MAX` means no limit.
    pub const fn with_timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// Sets how long the board's lines take to rise or fall. It is added to the least time for which
    /// SCL must be low and high, which may slow the bus.
    pub const fn with_edge_time(mut self, time: Duration) -> Self {
        self.edge_time = time;
        self
    }

    /// The frequency that was asked, in hertz.
    pub const fn frequency(&self) -> u32 {
        self.frequency
    }

    /// The limit on clock stretching.
    pub const fn timeout(&self) -> Duration {
        self.timeout
    }

    /// The time of an edge.
    pub const fn edge_time(&self) -> Duration {
        self.edge_time
    }

    pub(super) fn resolve(&self, bus_clock: u32) -> Result<Timing, ConfigError> {
        // The I2C specification's tLOW and tSU;STA, in nanoseconds.
        let (low, set_up) = match self.frequency {
            0 => return Err(ConfigError::TooSlow),
            hz if hz <= STANDARD_MODE_HZ => (4_700_u64, 4_700),
            hz if hz <= FAST_MODE_HZ => (1_300, 600),
            _ => return Err(ConfigError::TooFast),
        };
        if bus_clock == 0 {
            return Err(ConfigError::NoClock);
        } else if self.edge_time.as_secs() > 0 {
            return Err(ConfigError::TooSlow);
        }
        let (clock, edge) = (u64::from(bus_clock), self.edge_time.subsec_nanos());
        let steps = |nanos: u64| (nanos * clock).div_ceil(CYCLES_PER_STEP * NANOS_PER_SECOND);
        let low = steps(low + u64::from(edge));
        // A START comes after 7/8 of the high time. That is stricter than tHIGH in both modes.
        let high = steps(((set_up + u64::from(edge)) * 8).div_ceil(7));
        let spare = clock
            .div_ceil(CYCLES_PER_STEP * u64::from(self.frequency))
            .saturating_sub(low + high);
        let (low, high) = (low + spare.div_ceil(2), high + spare / 2);

        let divider = |steps: u64| u16::try_from(steps - 1).map_err(|_| ConfigError::TooSlow);
        let time = |steps: u64| time::of_cycles(steps * CYCLES_PER_STEP, bus_clock);
        Ok(Timing {
            low_divider: divider(low)?,
            high_divider: divider(high)?,
            frequency: (clock / (CYCLES_PER_STEP * (low + high))) as u32,
            low: time(low),
            high: time(high),
            timeout: self.timeout,
        })
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

/// A [`Config`] as the dividers make it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Timing {
    pub low_divider: u16,
    pub high_divider: u16,
    pub frequency: u32,
    pub low: Duration,
    pub high: Duration,
    pub timeout: Duration,
}

impl Timing {
    pub fn bit(&self) -> Duration {
        self.low + self.high
    }

    /// With their acknowledgements.
    pub fn bytes(&self, count: usize) -> Duration {
        self.bit() * (9 * count as u32)
    }

    pub fn start(&self) -> Duration {
        self.high * 2
    }
}
