//! The pins of each block's signals, from the mux registers of chapter 5.

use crate::pin::{Pin, Port};
use crate::placement::Signal;

const fn uart(port: Port, [tx, rx, rts, cts]: [&'static str; 4], flow_function: u8) -> [Signal; 4] {
    [
        Signal::new(tx, port.tx(), 2),
        Signal::new(rx, port.rx(), 2),
        Signal::new(rts, port.rts(), flow_function),
        Signal::new(cts, port.cts(), flow_function),
    ]
}

pub(crate) const UART0: &[Signal] = &uart(
    Port::Uart0,
    ["uart0_tx", "uart0_rx", "uart0_rts_n", "uart0_cts_n"],
    2,
);
pub(crate) const UART1: &[Signal] = &uart(
    Port::Uart1,
    ["uart1_tx", "uart1_rx", "uart1_rts_n", "uart1_cts_n"],
    2,
);
pub(crate) const UART2: &[Signal] = &uart(
    Port::Uart2,
    ["uart2_tx", "uart2_rx", "uart2_rts_n", "uart2_cts_n"],
    1,
);

pub(crate) const I2C0: &[Signal] = &[
    Signal::new("i2c0_scl", Pin::new(0, 'A', 0), 1),
    Signal::new("i2c0_sda", Pin::new(0, 'A', 1), 1),
];
pub(crate) const I2C1: &[Signal] = &[
    Signal::new("i2c1_scl", Pin::new(0, 'A', 2), 1),
    Signal::new("i2c1_sda", Pin::new(0, 'A', 3), 1),
];
pub(crate) const I2C2: &[Signal] = &[
    Signal::new("i2c2_scl", Pin::new(2, 'C', 5), 3),
    Signal::new("i2c2_sda", Pin::new(2, 'C', 4), 3),
];
pub(crate) const I2C3: &[Signal] = &[
    Signal::new("i2c3_scl", Pin::new(0, 'A', 6), 1),
    Signal::new("i2c3_sda", Pin::new(0, 'A', 7), 1),
];

/// `GRF.SOC_CON1` chooses among the three sets. The last has no second chip select.
#[rustfmt::skip]
pub(crate) const SPI: &[Signal] = &[
    Signal::new("spi_clk", Pin::new(1, 'B', 0), 1).or(Pin::new(2, 'A', 0), 2).or(Pin::new(0, 'B', 1), 2),
    Signal::new("spi_txd", Pin::new(1, 'B', 1), 1).or(Pin::new(1, 'D', 5), 3).or(Pin::new(0, 'B', 3), 2),
    Signal::new("spi_rxd", Pin::new(1, 'B', 2), 1).or(Pin::new(1, 'D', 4), 3).or(Pin::new(0, 'B', 5), 2),
    Signal::new("spi_csn0", Pin::new(1, 'B', 3), 1).or(Pin::new(1, 'D', 6), 3).or(Pin::new(0, 'B', 6), 2),
    Signal::new("spi_csn1", Pin::new(1, 'B', 4), 1).or(Pin::new(1, 'D', 7), 3),
];

pub(crate) const PWM: &[Signal] = &[
    Signal::new("pwm0", Pin::new(0, 'D', 2), 1),
    Signal::new("pwm1", Pin::new(0, 'D', 3), 1),
    Signal::new("pwm2", Pin::new(0, 'D', 4), 1),
    Signal::new("pwm3", Pin::new(3, 'D', 2), 1),
];

/// A bank's signals have no names, so a VCD file has them only on request.
const fn bank(number: u8) -> [Signal; 32] {
    let mut signals = [Signal::new("", Pin(0), 0); 32];
    let mut bit = 0;
    while bit < 32 {
        signals[bit as usize] = Signal::new("", Pin(32 * number + bit), 0);
        bit += 1;
    }
    signals
}

pub(crate) const GPIO0: &[Signal] = &bank(0);
pub(crate) const GPIO1: &[Signal] = &bank(1);
pub(crate) const GPIO2: &[Signal] = &bank(2);
pub(crate) const GPIO3: &[Signal] = &bank(3);
