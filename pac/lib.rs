//! Peripheral access crate for the RK3128.
#![no_std]

#[cfg(all(feature = "host", not(target_os = "none")))]
extern crate std;

#[cfg(all(feature = "host", not(target_os = "none")))]
pub mod host;
