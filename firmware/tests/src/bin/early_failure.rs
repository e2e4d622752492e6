//! Fails without a word, before anything is set up.
#![no_std]
#![no_main]

use rk3128_hal::rt::{ExitCode, entry, exit};

#[entry]
fn main() -> ! {
    exit(ExitCode::Failure)
}
