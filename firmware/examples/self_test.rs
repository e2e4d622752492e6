//! Runs the loopback and FIFO checks on all three ports, and reports on UART2 at 115,200 8N1.
//!
//! UART0 and UART1 get no pins, so this is safe whatever a board has wired to them.
#![no_std]
#![no_main]

use core::fmt::Write;

use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Config, Instance, Port, SelfTestError, Uart, Wiring};

fn test<U: Instance>(uart: U, clocks: &mut Clocks) -> Result<(), SelfTestError> {
    let opened = Uart::new(uart, Wiring::none(), clocks, Config::default());
    opened.map_err(|failure| failure.error)?.self_test()
}

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let mut console = Uart::new(dp.uart2, wiring, &mut clocks, Config::default()).unwrap();

    let outcomes = [
        test(dp.uart0, &mut clocks),
        test(dp.uart1, &mut clocks),
        console.self_test(),
    ];
    for (port, outcome) in Port::ALL.into_iter().zip(outcomes) {
        match outcome {
            Ok(()) => write!(console, "{port}: ok\r\n"),
            Err(error) => write!(console, "{port}: {error}\r\n"),
        }
        .unwrap();
    }
    let (verdict, code) = match outcomes.iter().all(Result::is_ok) {
        true => ("PASS", ExitCode::Success),
        false => ("FAIL", ExitCode::Failure),
    };
    write!(console, "{verdict}\r\n").unwrap();
    console.flush().unwrap();
    exit(code)
}
