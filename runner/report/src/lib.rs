//! What `rk3128-emulator` and `rk3128-runner` share when they report on a program: addresses as
//! functions and lines, `defmt` frames as text, and the exit statuses.
//!
//! ```no_run
//! let elf = std::fs::read("target/firmware/self_test.elf")?;
//! print!("{}", rk3128_report::backtrace(&elf, Some(0x6080_1234), &[]));
//! # Ok::<(), std::io::Error>(())
//! ```

mod backtrace;
mod decoder;
// These two serve only the commands, and are no part of the API.
#[doc(hidden)]
pub mod keyboard;
#[doc(hidden)]
pub mod signals;

pub use backtrace::{backtrace, callers};
pub use decoder::{Decoder, UnusableTable};

/// How a run ended, as the shell sees it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The program ended, and said that all went well.
    Success = 0,
    /// It reported failure.
    Failure = 1,
    /// It could not be run. This is also the status of a bad command line.
    CannotRun = 2,
    /// It did not recover from a CPU exception.
    Exception = 3,
    /// It polls a register that can never change. Only the emulator can tell.
    Stuck = 4,
    /// The chip was reset, and the program did not start again.
    Reset = 5,
    /// It panicked.
    Panic = 101,
    /// The time limit was reached.
    OutOfTime = 124,
    /// Whoever read the output went away before the verdict. A shell gives SIGPIPE this status.
    Unheard = 141,
}

impl Status {
    /// The exit status of the process.
    pub const fn code(self) -> u8 {
        self as u8
    }
}
