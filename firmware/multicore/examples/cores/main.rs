//! Prints a line from each core. Then all four add to one counter under the lock, while core 3
//! also echoes bytes through UART1 in loopback.
#![no_std]
#![no_main]

mod race;

use rk3128_hal::rt::entry;

#[entry]
fn main() -> ! {
    race::run(|| critical_section::with(|_| race::add_one()))
}
