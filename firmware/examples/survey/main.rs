//! Prints what this chip and its boot loader are like, to be pasted into a bug report.
//!
//! It answers by experiment what the manual leaves open about the UARTs, and compares each finding
//! with what the model assumes. It writes no storage, and drives no pin but the console's.
#![no_std]
#![no_main]

mod chip;
mod cores;
mod experiments;
mod loopback;
mod report;
mod uarts;

use rk3128_hal::clock::Clocks;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::{console, println};

use report::Report;

#[entry]
fn main() -> ! {
    let console = console::adopt();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let mut report = Report::default();

    println!("RK3128 survey");
    cores::show_identity(&mut report);
    chip::show_gic(&mut report);
    cores::show_start_state();
    chip::show_clocks(&clocks);
    chip::show_pins();
    uarts::survey(dp.uart0, console, &mut clocks, &mut report);
    uarts::survey(dp.uart1, console, &mut clocks, &mut report);
    uarts::survey(dp.uart2, console, &mut clocks, &mut report);
    report.finish();
    exit(ExitCode::Success)
}
