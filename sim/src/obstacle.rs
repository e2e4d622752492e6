//! Why a driver waits in vain.

use std::fmt;

use crate::pin::Port;

/// A standing reason why nothing comes out, or only garbage. It prints as a sentence.
#[non_exhaustive]
pub enum Obstacle {
    /// A port and its far end differ in rate by enough to garble.
    #[non_exhaustive]
    WrongRate {
        /// The port.
        port: Port,
        /// Its rate in baud.
        baud: f64,
        /// The far end's rate in baud.
        far_baud: f64,
    },
    /// A DMA channel waits for a peripheral's request, as a receiver does on a quiet line.
    NoDmaRequest(Box<dyn fmt::Display>),
    /// Any other cause: a value of the device's or the part's own enum.
    Other(Box<dyn fmt::Display>),
}

impl Obstacle {
    /// Wraps a cause that prints as a sentence without a full stop.
    pub fn other(cause: impl fmt::Display + 'static) -> Self {
        Self::Other(Box::new(cause))
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongRate {
                port,
                baud,
                far_baud,
            } => write!(
                f,
                "{port} runs at {baud:.0} baud, and its far end at {far_baud:.0}"
            ),
            Self::NoDmaRequest(cause) | Self::Other(cause) => cause.fmt(f),
        }
    }
}

impl fmt::Debug for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// How a driver waits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wait {
    /// It reads registers, so a disabled interrupt is no obstacle.
    Polling,
    /// It sleeps until an interrupt.
    Sleeping,
}
