//! Feeds the watchdog for a while, lets it reset the chip, and finds the cause afterwards.
//!
//! The emulator starts the program again by itself. On a board, load it a second time.
#![no_std]
#![no_main]

use core::time::Duration;

use rk3128_hal::clock::Clocks;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::reset::{self, Cause};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::time::Delay;
use rk3128_hal::watchdog::{Config, Watchdog};
use rk3128_hal::{console, println};

#[entry]
fn main() -> ! {
    console::adopt();
    println!("last reset: {}", reset::cause());
    if let Cause::Watchdog(_) = reset::cause() {
        println!("PASS");
        exit(ExitCode::Success)
    }

    let dp = Peripherals::take().unwrap();
    let mut watchdog = Watchdog::new(dp.wdt, &mut Clocks::new(dp.cru));
    let timeout = watchdog
        .start(Config::new(Duration::from_millis(20)))
        .unwrap();
    for _ in 0..4 {
        Delay::new().delay(timeout / 2);
        watchdog.feed();
    }
    println!(
        "fed for twice the time-out of {} ms; now starving",
        timeout.as_millis()
    );
    Delay::new().delay(2 * timeout);
    println!("FAIL: the watchdog did not reset the chip");
    exit(ExitCode::Failure)
}
