//! What a channel's output looks like.

use core::{error::Error, fmt};

/// The level of the pulse. The other level is the idle one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High for the duty cycle, and low for the rest and while disabled.
    #[default]
    ActiveHigh,
    /// Low for the duty cycle, and high for the rest and while disabled.
    ActiveLow,
}

/// A channel's settings. The default is 1 kHz, active high, with a duty cycle of zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config {
    frequency: u32,
    polarity: Polarity,
    duty_cycle: u16,
}

/// A period and its pulse, in cycles of the bus clock.
#[derive(Clone, Copy, Debug)]
pub(super) struct Timing {
    pub period: u32,
    pub pulse: u32,
}

impl Config {
    /// The default settings.
    pub const fn new() -> Self {
        Self {
            frequency: 1_000,
            polarity: Polarity::ActiveHigh,
            duty_cycle: 0,
        }
    }

    /// Sets the frequency in hertz: from 1 to half the bus clock, [`Clock::PclkPwm`](crate::clock::Clock::PclkPwm).
    #[must_use]
    pub const fn with_frequency(self, frequency: u32) -> Self {
        Self { frequency, ..self }
    }

    /// Sets the level of the pulse.
    #[must_use]
    pub const fn with_polarity(self, polarity: Polarity) -> Self {
        Self { polarity, ..self }
    }

    /// Sets the pulse's share of the period, from 0 for none to 65,535 for all.
    #[must_use]
    pub const fn with_duty_cycle(self, duty_cycle: u16) -> Self {
        Self { duty_cycle, ..self }
    }

    /// The frequency asked, in hertz.
    pub const fn frequency(&self) -> u32 {
        self.frequency
    }

    /// The level of the pulse.
    pub const fn polarity(&self) -> Polarity {
        self.polarity
    }

    /// The pulse's share of the period, in 65,535ths.
    pub const fn duty_cycle(&self) -> u16 {
        self.duty_cycle
    }

    /// The counter has 32 bits, so even 1 Hz needs no prescaler.
    pub(super) fn timing(&self, bus_hz: u32) -> Result<Timing, ConfigError> {
        let (requested, max) = (self.frequency, bus_hz / 2);
        if (1..=max).contains(&requested) {
            Ok(self.timing_of(bus_hz.div_ceil(requested)))
        } else {
            Err(ConfigError::Frequency { requested, max })
        }
    }

    pub(super) fn timing_of(&self, period: u32) -> Timing {
        let whole = u64::from(u16::MAX);
        let pulse = (u64::from(period) * u64::from(self.duty_cycle) + whole / 2) / whole;
        Timing {
            period,
            pulse: pulse as u32,
        }
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

/// Why a channel cannot take a [`Config`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The frequency is 0, or above half the bus clock.
    Frequency {
        /// The frequency asked, in hertz.
        requested: u32,
        /// The highest that the bus clock makes.
        max: u32,
    },
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Frequency { requested, max } = self;
        write!(
            f,
            "the bus clock makes PWM of 1 to {max} Hz, not {requested} Hz"
        )
    }
}

impl Error for ConfigError {}
