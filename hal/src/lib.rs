//! Hardware abstraction layer for the RK3128.
#![no_std]

pub mod uart;
