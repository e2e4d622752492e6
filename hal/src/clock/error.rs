//! What can go wrong with clocks.

use core::{error::Error, fmt};

use super::{Clock, Parent, Pll, Reset, User};
use crate::chip::Port;
use crate::chip::node::Scale;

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
        /// Set if UART1 and UART2's sharing a parent is the cause: the other port, and the parent
        /// that would reach the rate if that port let go of its own.
        held_back: Option<(Port, Parent)>,
    },
}

impl fmt::Display for BaudError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Unreachable {
            requested,
            nearest,
            pll_hz,
            held_back,
        } = self
        else {
            return f.write_str("the baud rate is 0");
        };
        write!(
            f,
            "{requested} baud is out of tolerance: the nearest rate is {nearest} baud; "
        )?;
        if let Some((sibling, parent)) = held_back {
            return write!(
                f,
                "{parent} would reach it, but {sibling} runs from another parent, and UART1 and UART2 share theirs"
            );
        }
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

/// A clock, a gate or a reset was not changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ClockError {
    /// The change would stop a clock that is needed, or move a rate that is counted on.
    InUse {
        /// The clock that was to change.
        clock: Clock,
        /// Who depends on it.
        user: User,
    },
    /// The reset would stop a block that is needed.
    ResetInUse {
        /// The reset that was to be asserted.
        reset: Reset,
        /// Who depends on its block.
        user: User,
    },
    /// Every rate that the clock can have, with the PLLs and buses as they are, is above the one asked.
    TooSlow {
        /// The clock that was to change.
        clock: Clock,
        /// The least that can be asked.
        min_hz: u32,
    },
    /// The change would take the cores or a bus beyond their limit.
    TooFast {
        /// The clock that would be too fast.
        clock: Clock,
        /// The rate that it would have.
        hz: u32,
        /// Its limit.
        max_hz: u32,
    },
    /// The cores' supply is not known to bear the rate. See [`CoreSupply`](super::CoreSupply).
    NeedsVoltage {
        /// The rate that the cores would have.
        hz: u32,
        /// The voltage that it needs.
        millivolts: u16,
    },
    /// What would feed this clock is a stopped PLL, or a pin whose rate is unknown.
    NoSource(Clock),
    /// The clock cannot derive from this parent.
    NotAParent {
        /// The clock that was to change.
        clock: Clock,
        /// The parent asked for.
        parent: Clock,
    },
    /// No gate stops this clock without stopping others.
    NoGate(Clock),
    /// This clock has no integer divider that can be set.
    NoDivider(Clock),
    /// The clock's divider lacks the value asked.
    Divider {
        /// The clock that was to change.
        clock: Clock,
        /// The largest divider that it has.
        max: u16,
    },
    /// This clock is not a fractional divider.
    NoFraction(Clock),
    /// The numerator is 0, or the denominator is less than 20 times the numerator.
    Fraction,
    /// A PLL was not set.
    Pll(PllError),
}

impl From<PllError> for ClockError {
    fn from(error: PllError) -> Self {
        Self::Pll(error)
    }
}

impl fmt::Display for ClockError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::InUse { clock, user } => write!(f, "the {clock} clock is in use by {user}"),
            Self::ResetInUse { reset, user } => write!(f, "the {reset} reset would stop {user}"),
            Self::TooSlow { clock, min_hz } => {
                write!(
                    f,
                    "the {clock} clock cannot be made slower than {min_hz} Hz"
                )
            }
            Self::TooFast { clock, hz, max_hz } => {
                write!(
                    f,
                    "the {clock} clock would run at {hz} Hz, above its limit of {max_hz} Hz"
                )
            }
            Self::NeedsVoltage { hz, millivolts } => write!(
                f,
                "the cores need {millivolts} mV at {hz} Hz: set the regulator, then pass `CoreSupply::Millivolts`"
            ),
            Self::NoSource(clock) => {
                write!(
                    f,
                    "the {clock} clock would come from a stopped PLL, or a pin of unknown rate"
                )
            }
            Self::NotAParent { clock, parent } => {
                write!(f, "the {clock} clock cannot run from {parent}")
            }
            Self::NoGate(clock) => write!(f, "no gate stops the {clock} clock alone"),
            Self::NoDivider(clock) => write!(f, "the {clock} clock has no integer divider to set"),
            Self::Divider { clock, max } => match clock.node().scale {
                Scale::PowerOfTwo(..) => {
                    write!(f, "the {clock} clock divides by a power of two up to {max}")
                }
                _ => write!(f, "the {clock} clock divides by 1 to {max}"),
            },
            Self::NoFraction(clock) => write!(f, "the {clock} clock is not a fractional divider"),
            Self::Fraction => PlanError::Fraction.fmt(f),
            Self::Pll(error) => error.fmt(f),
        }
    }
}

impl Error for ClockError {}
