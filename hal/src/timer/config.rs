//! How long a timer runs, and how often.

use core::fmt;
use core::time::Duration;

use crate::time::NANOS_PER_SECOND;

/// When a [`Timer`](super::Timer) expires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Config {
    /// Once, after this time.
    OneShot(Duration),
    /// Again and again, with this period. The hardware reloads the count, so it does not drift.
    Periodic(Duration),
}

impl Config {
    /// The cycles of a clock of `rate` hertz that last at least as long as asked.
    pub(super) fn cycles(self, rate: u32) -> Result<u64, ConfigError> {
        let (Self::OneShot(time) | Self::Periodic(time)) = self;
        if rate == 0 {
            return Err(ConfigError::NoClock);
        }
        if self == Self::Periodic(Duration::ZERO) {
            return Err(ConfigError::ZeroPeriod);
        }
        let cycles = (time.as_nanos() * u128::from(rate)).div_ceil(NANOS_PER_SECOND.into());
        // The manual does not say what a count of 0 does, and a period is the count plus one.
        u64::try_from(cycles.max(2)).map_err(|_| ConfigError::TooLong)
    }
}

/// Why a timer cannot be started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The period is zero.
    ZeroPeriod,
    /// The time needs more than the counter's 64 bits, which last 24,000 years at 24 MHz.
    TooLong,
    /// The timer's clock does not run.
    NoClock,
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ZeroPeriod => "a timer's period cannot be zero",
            Self::TooLong => "the time does not fit the timer's 64 bits",
            Self::NoClock => "the timer's clock does not run",
        })
    }
}

impl core::error::Error for ConfigError {}
