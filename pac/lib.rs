//! Peripheral access crate for Rockchip's RK3128, with the API of
//! [svd2rust](https://docs.rs/svd2rust/0.37.1/svd2rust/#peripheral-api).
//!
//! ```no_run
//! # #[cfg(all(feature = "host", feature = "uart"))] {
//! let dp = rk3128_pac::Peripherals::take().unwrap();
//! while dp.uart2.usr().read().trans_fifo_not_full().bit_is_clear() {}
//! dp.uart2.thr().write(|w| w.data_output().set(b'!'));
//! # }
//! ```
//!
//! It goes beyond svd2rust where this chip needs it:
//!
//! - In a [write-masked](generic::WriteMasked) register, [`write`](generic::Reg::write) and
//!   [`modify`](generic::Reg::modify) set the mask, and change exactly the fields named.
//! - A register whose reading changes state has no `modify`, and `Debug` does not read it.
//! - The members of an array share a type, but each has its own [`reset`](generic::Reg::reset) and
//!   [`reset_value`](generic::Reg::reset_value).
//! - What the manual misspells is renamed. Search these pages for either spelling.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `cru`, `gpio`, `grf`, `timer`, `uart` (default), and one for each other kind of peripheral | its registers, and its fields of [`Peripherals`] |
//! | `all` | every peripheral |
//! | `critical-section` (default) | `Peripherals::take`; the program supplies the critical section |
//! | `defmt` | `defmt::Format` for registers, their values, enumerations and [`Interrupt`] |
//! | `host` | the module `host`, which sends accesses to a model; no effect on a bare-metal target |
#![no_std]

#[cfg(on_host)]
extern crate std;

pub mod generic;
#[cfg(on_host)]
pub mod host;
#[macro_use]
mod instance;
mod peripherals;

pub use device::*;
#[allow(
    unused_imports,
    reason = "the generated code names these from the crate's root"
)]
use generic::*;

#[allow(clippy::all, clippy::undocumented_unsafe_blocks, reason = "generated")]
mod device {
    use crate::{TryFromInterruptError, generic};

    include!(concat!(env!("OUT_DIR"), "/device.rs"));
}

/// No [`Interrupt`] has this GIC interrupt ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TryFromInterruptError(u16);

impl core::fmt::Display for TryFromInterruptError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "no interrupt has the ID {}", self.0)
    }
}

impl core::error::Error for TryFromInterruptError {}
