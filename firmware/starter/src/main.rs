//! The program for the chip.
#![no_std]
#![no_main]

use rk3128_hal::pac::Peripherals;
use rk3128_hal::println;
use rk3128_hal::rt::{ExitCode, entry, exit};

#[entry]
fn main() -> ! {
    match starter::run(Peripherals::take().unwrap()) {
        Ok(()) => exit(ExitCode::Success),
        Err(error) => {
            println!("{error}");
            exit(ExitCode::Failure)
        }
    }
}
