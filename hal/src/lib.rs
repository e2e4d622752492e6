//! Hardware abstraction layer for the RK3128.
#![no_std]

pub mod clock;
pub mod uart;
