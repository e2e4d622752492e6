//! Peripheral access crate for the RK3128.
#![no_std]
