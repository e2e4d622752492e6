//! File formats and start states. All of it is plain data: nothing here knows the processor.

mod device_tree;
mod elf;
mod error;
mod handover;
mod kernel;
mod program;
mod state;

pub use error::LoadError;
pub use handover::Handover;
pub use program::Program;
pub(crate) use state::{Cp15Name, StartState};
