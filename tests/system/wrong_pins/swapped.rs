use rk3128_hal::{gpio::Pins, uart::Wiring};

fn wire(pins: Pins) {
    let _ = Wiring::new(pins.gpio1_c3, pins.gpio1_c2);
    //~ Gpio1C3` cannot carry this UART's TX signal
    //~ Gpio1C2` cannot carry this UART's RX signal
    //~ GPIO1_C2 for UART2
    //~ GPIO1_C3 for UART2
}
