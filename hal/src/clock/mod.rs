//! Clocks and baud rates (chapter 3 of the manual).

mod error;
mod name;
mod parent;
mod plan;
mod pll;
mod solver;

pub use error::{BaudError, PlanError, PllError};
pub use name::Clock;
pub use parent::{Parent, ParentRates, Parents};
pub use plan::{Plan, Source, Tolerance};
pub use pll::{Pll, PllMode};

/// The crystal's rate.
pub const CRYSTAL_HZ: u32 = 24_000_000;
