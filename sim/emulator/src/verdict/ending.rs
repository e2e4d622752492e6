//! Why the cores stopped.

use std::fmt;
use std::num::NonZeroI32;

use rk3128_sim::ResetCause;

/// Why [`Cpu::run_until`](crate::Cpu::run_until) or [`Cpu::step`](crate::Cpu::step) returned.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time is up.
    Deadline,
    /// A core is at a breakpoint or a watchpoint, or has made its step.
    Paused,
    /// The program waits, and nothing more will happen until something comes from outside.
    Idle {
        /// The addresses of the registers that it reads meanwhile; none if it sleeps.
        polled: Vec<u32>,
    },
    /// The program is over.
    Ended(Ending),
}

/// How a program ended.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It said that all went well.
    Success,
    /// It said that it failed.
    Failure,
    /// It panicked.
    Panic,
    /// It never recovered from a CPU exception, or touched an address where nothing is.
    Fault(String),
    /// It called C's `abort`, as a failed `assert` does.
    Abort,
    /// It gave this status to C's `exit`, or to semihosting.
    Exit(NonZeroI32),
    /// The chip was reset.
    Reset(ResetCause),
}

impl Ending {
    /// For a status as C's `exit` takes it.
    pub(crate) fn from_status(status: u32) -> Self {
        NonZeroI32::new(status.cast_signed()).map_or(Self::Success, Self::Exit)
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Success => "the program ended",
            Self::Failure => "the program reported failure",
            Self::Panic => "the program panicked",
            Self::Fault(reason) => reason,
            Self::Abort => "the program called abort",
            Self::Exit(status) => return write!(f, "the program exited with status {status}"),
            Self::Reset(ResetCause::Watchdog) => "the watchdog reset the chip",
            Self::Reset(_) => "the program reset the chip",
        })
    }
}
