//! Why the core stopped.

use std::fmt;

/// Why [`Cpu::run_until`](crate::Cpu::run_until) or [`Cpu::step`](crate::Cpu::step) returned.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time is up.
    Deadline,
    /// The core is at a breakpoint, or has made its step.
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
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Success => "the program ended",
            Self::Failure => "the program reported failure",
            Self::Panic => "the program panicked",
            Self::Fault(reason) => reason,
        })
    }
}
