//! Calls that a program makes to software outside it: a debugger's semihosting, and a trusted OS.

pub mod psci;
mod semihosting;

pub use self::semihosting::{Semihosting, Stream};
use crate::verdict::Ending;

/// What a call has led to.
pub enum Answer {
    /// The program goes on, with this in r0.
    Return(u32),
    End(Ending),
    /// The chip is switched off, with no word of how the program has fared.
    PowerOff,
}
