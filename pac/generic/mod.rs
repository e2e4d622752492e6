//! The types and traits that all registers and fields share.

mod place;
mod register;
mod spec;
mod value;
mod word;

pub(crate) use place::Place;
pub use register::Reg;
#[allow(unused_imports, reason = "unused while no peripheral is enabled")]
pub(crate) use spec::Facts;
pub use spec::{Modifiable, RegisterSpec, WriteMasked};

// The readers and writers of fields, from svd2rust.
include!(concat!(env!("OUT_DIR"), "/fields.rs"));
