//! The GIC's identity, the clocks and the pins. Everything here only reads.

use rk3128_hal::clock::{Clock, Clocks, Pll};
use rk3128_hal::gpio::{AnyPin, Function, Pin, PinId};
use rk3128_hal::println;

use crate::report::{Answer, Report, fact, heading};

pub fn show_gic(report: &mut Report) {
    heading("GIC");
    for (name, address, assumed) in [
        ("GICD_TYPER", 0x1013_9004_usize, 0x0000_FC64),
        ("GICD_IIDR", 0x1013_9008, 0x0100_143B),
        ("GICC_IIDR", 0x1013_A0FC, 0x0102_143B),
    ] {
        // SAFETY: these are identification registers, and reading them has no effect.
        let found = unsafe { (address as *const u32).read_volatile() };
        report.finding(name, Answer::Hex(found), Answer::Hex(assumed));
    }
}

pub fn show_clocks(clocks: &Clocks) {
    heading("PLLs and buses");
    for pll in Pll::ALL {
        let (rate, mode) = (clocks.pll_rate(pll), clocks.pll_mode(pll));
        fact(pll, format_args!("{rate} Hz, {mode}"));
    }
    for &clock in Clock::ALL {
        fact(clock, format_args!("{} Hz", clocks.rate(clock)));
    }
}

pub fn show_pins() {
    heading("Pin muxes, where not GPIO");
    for &id in PinId::ALL {
        let function = function_of(id);
        if function != Some(Function::Gpio) {
            let signal = function.and_then(|function| id.signal(function));
            println!("  {id}  {}", signal.unwrap_or("no signal"));
        }
    }
}

/// Whether the pin `id` is given to the signal of this name.
pub fn carries(id: PinId, signal: &str) -> bool {
    function_of(id).and_then(|function| id.signal(function)) == Some(signal)
}

fn function_of(id: PinId) -> Option<Function> {
    // SAFETY: the pin is only read.
    unsafe { AnyPin::steal(id) }.function()
}
