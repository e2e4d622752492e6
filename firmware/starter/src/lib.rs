//! The program's logic. It runs on the chip, and in tests on a model of the chip.
#![cfg_attr(not(test), no_std)]

use core::fmt::Write;

use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::uart::{Config, ConfigError, Uart, Wiring};

/// Sets UART2 up for 115,200 8N1, and says hello.
pub fn run(dp: Peripherals) -> Result<(), ConfigError> {
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let config = Config::default().with_baudrate(115_200);
    let mut uart = Uart::new(dp.uart2, wiring, &mut clocks, config).map_err(|e| e.error)?;
    write!(uart, "Hello from the starter\r\n").expect("the UART takes any text");
    Ok(())
}

#[cfg(test)]
mod tests {
    use rk3128_sim::{Chip, Port, Start};

    use super::*;

    #[test]
    fn the_greeting_reaches_the_far_end_of_the_line() {
        for start in [Start::Reset, Start::BootLoader] {
            let chip = Chip::new(start);
            let _attached = chip.attach();

            run(Peripherals::take().unwrap()).unwrap();

            let received = chip.far_end(Port::Uart2).take_bytes();
            assert_eq!(received, b"Hello from the starter\r\n");
        }
    }
}
