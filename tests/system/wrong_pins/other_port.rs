use rk3128_hal::{clock::Clocks, gpio::Pins, pac::Uart2, uart::*};

fn wire(port: Uart2, pins: Pins, clocks: &mut Clocks) {
    let wiring = Wiring::new(pins.gpio1_b1, pins.gpio1_b2);
    let _ = Uart::new(port, wiring, clocks, Config::default());
    //~ Wiring<Uart2>
    //~ Wiring<Uart1>
}
