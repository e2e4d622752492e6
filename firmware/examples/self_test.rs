//! Runs the loopback and FIFO checks on all three ports, and reports on the boot loader's console.
//!
//! The other two ports get no pins, so this is safe whatever a board has wired to them.
#![no_std]
#![no_main]

use rk3128_hal::clock::{Clocks, Parents};
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Config, Instance, Port, SelfTestError, Uart, Wiring};
use rk3128_hal::{console, println};

fn test<U: Instance>(
    uart: U,
    wiring: Wiring<U>,
    console: Port,
    clocks: &mut Clocks,
) -> Result<(), SelfTestError> {
    // From the crystal, so that the console's parent clock stays as it is.
    let config = Config::default().with_parents(Parents::NONE);
    let opened = if U::PORT == console {
        Uart::adopt(uart, wiring, clocks)
            .or_else(|idle| Uart::new(idle.uart, idle.wiring, clocks, config))
    } else {
        Uart::new(uart, Wiring::none(), clocks, config)
    };
    let mut uart = opened.map_err(|failure| failure.error)?;
    let outcome = uart.self_test();
    if U::PORT == console {
        // Closing the port would give up a rate that comes from a PLL.
        console::set(uart.split().0);
    }
    outcome
}

#[entry]
fn main() -> ! {
    let console = console::adopt();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring0 = Wiring::new(pins.gpio2_d2, pins.gpio2_d3);
    let wiring1 = Wiring::new(pins.gpio1_b1, pins.gpio1_b2);
    let wiring2 = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);

    let outcomes = [
        test(dp.uart0, wiring0, console, &mut clocks),
        test(dp.uart1, wiring1, console, &mut clocks),
        test(dp.uart2, wiring2, console, &mut clocks),
    ];
    for (port, outcome) in Port::ALL.into_iter().zip(outcomes) {
        match outcome {
            Ok(()) => println!("{port}: ok"),
            Err(error) => println!("{port}: {error}"),
        }
    }
    let (verdict, code) = match outcomes.iter().all(Result::is_ok) {
        true => ("PASS", ExitCode::Success),
        false => ("FAIL", ExitCode::Failure),
    };
    println!("{verdict}");
    exit(code)
}
