//! Reads from a null pointer's neighbour, before anything is set up.
#![no_std]
#![no_main]

use core::hint::black_box;

use rk3128_hal::rt::{ExitCode, entry, exit};

#[entry]
fn main() -> ! {
    black_box(load(black_box(0x10)));
    exit(ExitCode::Success)
}

#[inline(never)]
fn load(address: usize) -> u32 {
    // SAFETY: it faults before it has any effect, and the report does not return.
    unsafe { (address as *const u32).read_volatile() }
}
