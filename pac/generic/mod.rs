//! The types and traits that all peripherals, registers and fields share.

mod peripheral;
mod register;
mod spec;
mod value;
mod word;

pub use peripheral::Periph;
pub(crate) use peripheral::Place;
pub use register::Reg;
pub(crate) use spec::Facts;
pub use spec::{Modifiable, RegisterSpec, WriteMasked};

// The readers and writers of fields, from svd2rust.
include!(concat!(env!("OUT_DIR"), "/fields.rs"));
