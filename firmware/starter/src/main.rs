//! The program for the chip.
#![no_std]
#![no_main]

use rk3128_hal::rt::{ExitCode, entry, exit};

#[entry]
fn main() -> ! {
    starter::set_up();
    starter::run();
    defmt::debug!("the mean is {}", starter::mean(&[1.0, 2.0, 4.5]));
    exit(ExitCode::Success)
}
