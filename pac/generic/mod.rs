//! The types and traits that all registers and fields share.

#[cfg(feature = "defmt")]
pub(crate) mod format;
mod place;
mod plain;
mod register;
mod spec;
mod value;
mod word;

pub(crate) use place::Place;
#[allow(unused_imports, reason = "only some peripherals use it")]
pub(crate) use plain::Plain;
use plain::Takes;
pub use register::Reg;
#[allow(unused_imports, reason = "unused while no peripheral is enabled")]
pub(crate) use spec::{Facts, Member};
pub use spec::{Modifiable, RegisterSpec, WriteMasked};

// The readers and writers of fields, from svd2rust.
include!(concat!(env!("OUT_DIR"), "/fields.rs"));
