//! The example `cores` with the lock left out, which must fail.
#![no_std]
#![no_main]

#[path = "../../examples/cores/race.rs"]
mod race;

use rk3128_hal::rt::entry;

#[entry]
fn main() -> ! {
    race::run(race::add_one)
}
