//! Typed signals, used as a driver outside the HAL would.

use rk3128_hal::gpio::signal::{self, Signal};
use rk3128_hal::gpio::{Carries, PinSet, SignalPin};

use crate::bench::Bench;
use crate::expected::{SOC_CON1, pads};

/// Routes the pin, and returns what its mux then holds.
fn routed<S: Signal>(bench: &Bench, pin: impl Carries<S>) -> u32 {
    let mut pin = SignalPin::new(pin);
    let pad = pads().find(|pad| pad.id() == pin.id()).unwrap();
    pin.connect();
    let (address, shift, mask) = pad.mux();
    bench.chip.read(address) >> shift & mask
}

#[test]
fn a_signal_selects_the_function_that_linuxs_device_tree_gives() {
    let (bench, pins) = Bench::new();
    // From `rk3128.dtsi`.
    assert_eq!(routed::<signal::I2c0Scl>(&bench, pins.gpio0_a0), 1);
    assert_eq!(routed::<signal::I2c2Sda>(&bench, pins.gpio2_c4), 3);
    assert_eq!(routed::<signal::HdmiDdcScl>(&bench, pins.gpio0_a6), 2);
    assert_eq!(routed::<signal::GmacRxd2>(&bench, pins.gpio2_c5), 4);
    assert_eq!(routed::<signal::EmmcD0>(&bench, pins.gpio1_d0), 2);
    assert_eq!(routed::<signal::Pwm3>(&bench, pins.gpio3_d2), 1);
}

#[test]
fn a_checked_pin_is_left_alone_until_it_is_connected() {
    let (bench, pins) = Bench::new();
    let stores = bench.stores(|| {
        let pin = SignalPin::new::<signal::Pwm0, _>(pins.gpio0_d2);
        assert_eq!(pin.id().to_string(), "GPIO0_D2");
        pin.free();
    });
    assert_eq!(stores, []);
}

#[test]
fn a_pins_set_is_the_one_that_connecting_it_selects() {
    fn check<const SET: u8>(bench: &Bench, pin: impl Carries<signal::SpiClk, Set = PinSet<SET>>) {
        SignalPin::new(pin).connect();
        assert_eq!(bench.chip.read(SOC_CON1) >> 3 & 3, u32::from(SET));
    }
    let (bench, pins) = Bench::new();
    check(&bench, pins.gpio0_b1);
    check(&bench, pins.gpio2_a0);
    check(&bench, pins.gpio1_b0);
}
