//! Steps PWM0 through three duty cycles at 1 kHz, and prints the voltages on the three ADC inputs.
//!
//! It drives GPIO0_D2, so check first what your board has there. On Rockchip's evaluation board it
//! switches the power of the USB OTG port.
#![no_std]
#![no_main]

use core::error::Error;

use embedded_hal::delay::DelayNs;
use embedded_hal::pwm::SetDutyCycle;
use rk3128_hal::adc::{self, Adc, Channel};
use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::pwm::{Channels, Config, Pwm};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::time::Delay;
use rk3128_hal::{console, println};

const REFERENCE_MILLIVOLTS: u16 = 3_300;

#[entry]
fn main() -> ! {
    console::adopt();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let (channel, config) = (
        Channels::new(dp.pwm).channel0,
        Config::default().with_frequency(1_000),
    );
    let mut pwm =
        Pwm::new(channel, pins.gpio0_d2, &mut clocks, config).unwrap_or_else(|error| fail(&error));
    for percent in [25, 50, 75] {
        let Ok(()) = pwm.set_duty_cycle_percent(percent);
        println!("PWM0: {} Hz, {percent}%", pwm.frequency());
        Delay::new().delay_ms(10);
    }
    pwm.disable();

    let mut adc = Adc::new(dp.saradc, &mut clocks);
    for (number, &channel) in Channel::ALL.iter().enumerate() {
        let reading = adc.read(channel).unwrap_or_else(|error| fail(&error));
        let millivolts = adc::millivolts(reading, REFERENCE_MILLIVOLTS);
        println!("ADCIN{number}: {reading}, {millivolts} mV");
    }
    println!("PASS");
    exit(ExitCode::Success)
}

fn fail(error: &dyn Error) -> ! {
    println!("FAIL: {error}");
    exit(ExitCode::Failure)
}
