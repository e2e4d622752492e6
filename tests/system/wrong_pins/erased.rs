use rk3128_hal::{gpio::AnyPin, pac::Uart2, uart::Wiring};

fn wire(pin: AnyPin) {
    let _: Wiring<Uart2> = Wiring::tx_only(pin);
    //~ AnyPin` cannot carry this UART's TX signal
}
