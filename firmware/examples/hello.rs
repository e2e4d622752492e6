//! Prints one line on UART2 at 115,200 8N1.
//!
//! The clock plan is a constant and nothing can panic, so neither the baud solver nor `core::fmt`
//! ends up in the image.
#![no_std]
#![no_main]

use rk3128_hal::clock::{Clocks, Plan};
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Config, Uart, Wiring};

const CONFIG: Config = Config::new().with_plan(Plan::from_crystal::<115_200>());

#[entry]
fn main() -> ! {
    let Some(dp) = Peripherals::take() else {
        exit(ExitCode::Failure)
    };
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let Ok(mut uart) = Uart::new(dp.uart2, wiring, &mut clocks, CONFIG) else {
        exit(ExitCode::Failure)
    };

    let written = uart.write_all(b"Hello from RK3128\r\n");
    match written.and_then(|()| uart.flush()) {
        Ok(()) => exit(ExitCode::Success),
        Err(_) => exit(ExitCode::Failure),
    }
}
