use rk3128_hal::gpio::{Carries, Pins, signal};

fn spi<C: Carries<signal::SpiClk>>(_: C, _: impl Carries<signal::SpiTxd, Set = C::Set>) {}

fn wire(pins: Pins) {
    spi(pins.gpio1_b0, pins.gpio0_b3);
    //~ PinSet<0>
}
