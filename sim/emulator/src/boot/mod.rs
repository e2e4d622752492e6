//! File formats and start states. All of it is plain data: nothing here knows the processor.

mod handover;
mod program;
mod state;

pub use handover::Handover;
pub(crate) use handover::LOADER_RETURN;
pub use program::{LoadError, Program};
pub(crate) use state::StartState;
