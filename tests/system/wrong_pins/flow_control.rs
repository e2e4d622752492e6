use rk3128_hal::{gpio::Pins, uart::Wiring};

fn wire(pins: Pins) {
    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let _ = wiring.with_cts(pins.gpio1_b0).with_rts(pins.gpio0_a0);
    //~ Gpio1B0` cannot carry this UART's CTS signal
    //~ Gpio0A0` cannot carry this UART's RTS signal
    //~ GPIO0_D1 for UART2
    //~ GPIO0_D0 for UART2
}
