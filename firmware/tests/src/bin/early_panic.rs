//! Panics before it has set anything up.
#![no_std]
#![no_main]

#[rk3128_hal::rt::entry]
fn main() -> ! {
    panic!("nothing is set up")
}
