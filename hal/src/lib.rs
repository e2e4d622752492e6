//! Hardware abstraction layer for the RK3128.
#![no_std]

#[cfg(not(target_os = "none"))]
extern crate std;

pub use rk3128_pac as pac;

pub mod clock;
pub mod console;
mod cpu;
pub mod gpio;
pub mod interrupt;
#[cfg(feature = "rt")]
pub mod rt;
pub mod time;
pub mod uart;
