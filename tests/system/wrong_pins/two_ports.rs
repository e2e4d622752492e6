use rk3128_hal::{gpio::Pins, uart::Wiring};

fn wire(pins: Pins) {
    let _ = Wiring::new(pins.gpio1_c2, pins.gpio1_b2);
    //~ Gpio1B2` cannot carry this UART's RX signal
}
