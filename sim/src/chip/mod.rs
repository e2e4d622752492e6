//! The handle that a test holds, with one file for each group of its methods.

mod board;
mod bus;
pub(crate) mod core_model;
pub(crate) mod handle;
#[cfg(feature = "pac")]
mod host;
mod inspect;
mod memory;
pub(crate) mod schedule;
pub(crate) mod uart_model;
