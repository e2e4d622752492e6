use rk3128_hal::gpio::{Carries, Pins, signal};

fn backlight(_: impl Carries<signal::Pwm0>) {}

fn wire(pins: Pins) {
    backlight(pins.gpio0_d3);
    //~ Gpio0D3` cannot carry the signal `
    //~ Pwm0`
}
