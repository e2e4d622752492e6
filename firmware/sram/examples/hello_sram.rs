//! Prints one line on UART2 at 115,200 8N1 from the on-chip SRAM, before DRAM works.
//!
//! `cargo xtask build hello_sram --image` packs it for the boot ROM.
#![no_std]
#![no_main]

use rk3128_hal::clock::{Clocks, Plan};
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Config, UartTx, Wiring};

const CONFIG: Config = Config::new().with_plan(Plan::from_crystal::<115_200>());

#[entry]
fn main() -> ! {
    let Some(dp) = Peripherals::take() else {
        exit(ExitCode::Failure)
    };
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    // UART2's pins are the SD card's first two data lines. TX is taken from the card; RX need not be.
    let wiring = Wiring::tx_only(pins.gpio1_c2);
    let Ok(mut uart) = UartTx::new(dp.uart2, wiring, &mut clocks, CONFIG) else {
        exit(ExitCode::Failure)
    };

    let written = uart.write_all(b"Hello from RK3128 SRAM\r\n");
    match written.and_then(|()| uart.flush()) {
        Ok(()) => exit(ExitCode::Success),
        Err(_) => exit(ExitCode::Failure),
    }
}
