//! What can go wrong with clocks.

use core::{error::Error, fmt};

use super::{Clock, Parent, Pll};
use crate::chip::Port;

/// No plan makes a baud rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BaudError {
    /// The rate asked is 0.
    Zero,
    /// The best plan misses by more than the tolerance.
    #[non_exhaustive]
    Unreachable {
        /// The rate asked.
        requested: u32,
        /// The rate of the best plan, to the nearest baud.
        nearest: u32,
        /// A PLL rate that divides down to exactly the rate asked, unless none is fast enough.
        pll_hz: Option<u32>,
    },
}

impl fmt::Display for BaudError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Unreachable {
            requested,
            nearest,
            pll_hz,
        } = self
        else {
            return f.write_str("the baud rate is 0");
        };
        write!(
            f,
            "{requested} baud is out of tolerance: the nearest rate is {nearest} baud; "
        )?;
        match pll_hz {
            Some(hz) => write!(f, "a PLL at {hz} Hz would reach it"),
            None => f.write_str("no PLL is fast enough to reach it"),
        }
    }
}

impl Error for BaudError {}

/// A plan breaks a rule of the hardware, or does not fit the clocks as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PlanError {
    /// The divisor is 0.
    Divisor,
    /// The divider is outside 1 to 128.
    Divider,
    /// The numerator is 0, or the denominator is less than 20 times the numerator.
    Fraction,
    /// The PLL's rate is given as 0.
    NoClock,
    /// This parent is not wired to the port.
    NotWired(Parent),
    /// The PLL behind the parent does not run at the plan's rate.
    PllRate {
        /// The plan's parent.
        parent: Parent,
        /// The rate the plan counts on.
        planned_hz: u32,
        /// The rate it has; 0 if it is off or not locked.
        actual_hz: u32,
    },
    /// UART1 and UART2 share their parent, and the other of the two runs from a different one.
    SharedParent {
        /// The port whose rate would move.
        sibling: Port,
        /// The parent it runs from.
        parent: Parent,
    },
}

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Divisor => f.write_str("the divisor is 0"),
            Self::Divider => f.write_str("the divider is outside 1 to 128"),
            Self::Fraction => f.write_str("the fraction is 0 or greater than 1/20"),
            Self::NoClock => f.write_str("the plan's PLL rate is 0"),
            Self::NotWired(parent) => write!(f, "{parent} is not wired to this port"),
            Self::PllRate {
                parent,
                planned_hz,
                actual_hz,
            } => write!(
                f,
                "the plan needs the PLL behind {parent} at {planned_hz} Hz, but it gives {actual_hz} Hz"
            ),
            Self::SharedParent { sibling, parent } => write!(
                f,
                "UART{} runs from {parent}, and UART1 and UART2 share their parent",
                sibling.index()
            ),
        }
    }
}

impl Error for PlanError {}

/// A PLL was not set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PllError {
    /// No PLL can make this rate, in hertz. Nothing has changed.
    OutOfRange(u32),
    /// This clock runs from the PLL and cannot bear a change. Nothing has changed.
    InUse(Clock),
    /// The PLL did not lock in time. It stays in slow mode, where it gives the crystal's rate.
    NoLock(Pll),
}

impl fmt::Display for PllError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange(hz) => write!(
                f,
                "a PLL makes {} to {} Hz, not {hz} Hz",
                Pll::MIN_HZ,
                Pll::MAX_HZ
            ),
            Self::InUse(clock) => write!(f, "the {clock} clock runs from this PLL: move it first"),
            Self::NoLock(pll) => write!(f, "{pll} did not lock, and stays in slow mode"),
        }
    }
}

impl Error for PllError {}
