//! Added to a copy of the starter: `defmt` messages among text, and a panic inside the last.
#![no_std]
#![no_main]

use core::hint::black_box;

use rk3128_hal::rt::entry;
use rk3128_hal::{print, println};

struct Panics;

impl defmt::Format for Panics {
    fn format(&self, _: defmt::Formatter<'_>) {
        panic!("inside a frame");
    }
}

#[entry]
fn main() -> ! {
    starter::set_up();
    println!("text");
    // Bytes that a console might take for line ends, or a decoder for the frame's bounds.
    defmt::info!("{=[u8]}", black_box([10, 13, 10, 0, 255, 0]));
    defmt::debug!("below the level");
    print!("half a line, ");
    defmt::warn!("{=str}", ["long "; 100].concat().as_str());
    defmt::error!("{}", rk3128_hal::uart::Port::Uart1);
    defmt::info!("{}", Panics);
    unreachable!()
}
