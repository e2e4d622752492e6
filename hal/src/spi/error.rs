//! Why a transfer or a setting fails.

use core::{error, fmt};

use super::wiring::Wiring;
use crate::clock::ClockError;
use crate::{dma, pac};

/// A transfer failed. What it has stored by then means nothing, and the next one starts afresh.
///
/// SPI has no acknowledgement, so an absent device is no error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The controller stopped moving data, as it does if its clock is taken away.
    Stalled,
    /// A DMA channel failed.
    Dma(dma::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stalled => {
                f.write_str("the SPI controller stopped moving data: is sclk_spi0 running?")
            }
            Self::Dma(error) => error.fmt(f),
        }
    }
}

impl error::Error for Error {}

impl From<dma::Error> for Error {
    fn from(error: dma::Error) -> Self {
        Self::Dma(error)
    }
}

/// Why the controller cannot take a [`Config`](super::Config).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The frequency is above 50 MHz.
    TooFast,
    /// The dividers cannot make so slow a clock.
    TooSlow,
    /// The controller's clock could not be set.
    Clock(ClockError),
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFast => f.write_str("the SPI master runs at 50 MHz at most"),
            Self::TooSlow => f.write_str("the SPI master's dividers cannot make so slow a clock"),
            Self::Clock(error) => error.fmt(f),
        }
    }
}

impl error::Error for ConfigError {}

/// The controller could not be opened. This gives back what it was to be made from.
#[non_exhaustive]
pub struct OpenError<S> {
    /// The cause.
    pub error: ConfigError,
    /// The peripheral.
    pub spi: pac::Spi,
    /// The pins.
    pub wiring: Wiring<S>,
}

impl<S> fmt::Debug for OpenError<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.error, f)
    }
}

impl<S> fmt::Display for OpenError<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

#[cfg(feature = "defmt")]
impl<S> defmt::Format for OpenError<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}

impl<S> error::Error for OpenError<S> {}

impl<S> From<OpenError<S>> for ConfigError {
    fn from(failure: OpenError<S>) -> Self {
        failure.error
    }
}
