use rk3128_hal::{gpio::*, uart::Wiring};

fn wire(pins: Pins) {
    let _led = Output::new(pins.gpio1_c2, PinState::Low);
    let _ = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    //~ E0382
    //~ pins.gpio1_c2
}
