//! Sends the bytes 0 to 255 sixteen times on UART1 at 4,000,000 baud, then `done` on UART2.
#![no_std]
#![no_main]

use rk3128_hal::clock::{Clocks, Tolerance};
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Config, UartTx, Wiring};

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    // 384 MHz / 6 / 16 is the rate exactly.
    clocks.set_cpll(384_000_000).unwrap();
    let config = Config::default()
        .with_baudrate(4_000_000)
        .with_tolerance(Tolerance::EXACT);
    let mut link = UartTx::new(
        dp.uart1,
        Wiring::tx_only(pins.gpio1_b1),
        &mut clocks,
        config,
    )
    .unwrap();
    let bytes: [u8; 256] = core::array::from_fn(|index| index as u8);
    for _ in 0..16 {
        link.write_all(&bytes).unwrap();
    }
    link.flush().unwrap();

    let wiring = Wiring::tx_only(pins.gpio1_c2);
    let mut console = UartTx::new(dp.uart2, wiring, &mut clocks, Config::default()).unwrap();
    console.write_all(b"done\r\n").unwrap();
    console.flush().unwrap();
    exit(ExitCode::Success)
}
