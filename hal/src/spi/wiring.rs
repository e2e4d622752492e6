//! The pins of the bus.

use core::marker::PhantomData;

use crate::gpio::signal::{SpiClk, SpiRxd, SpiTxd};
use crate::gpio::{AnyPin, Carries, SignalPin};

/// The pins of a bus, all from the [`PinSet`](crate::gpio::PinSet) `S`. Either data line may be left
/// out.
///
/// The controller listens to one set at a time, so a mix does not compile:
///
/// ```compile_fail,E0271
/// # use rk3128_hal::{gpio::Pins, spi::Wiring};
/// # fn wire(pins: Pins) {
/// Wiring::new(pins.gpio1_b0).with_txd(pins.gpio0_b3);
/// # }
/// ```
#[derive(Debug)]
#[must_use]
pub struct Wiring<S> {
    pub(super) lines: Lines,
    set: PhantomData<S>,
}

impl<S> Wiring<S> {
    /// Begins with the clock's pin.
    pub fn new(clk: impl Carries<SpiClk, Set = S>) -> Self {
        Self {
            lines: Lines {
                clk: SignalPin::new(clk),
                txd: None,
                rxd: None,
            },
            set: PhantomData,
        }
    }

    /// Adds the pin on which the chip sends (MOSI).
    pub fn with_txd(mut self, txd: impl Carries<SpiTxd, Set = S>) -> Self {
        self.lines.txd = Some(SignalPin::new(txd));
        self
    }

    /// Adds the pin on which the chip receives (MISO). Without it, what is read means nothing.
    pub fn with_rxd(mut self, rxd: impl Carries<SpiRxd, Set = S>) -> Self {
        self.lines.rxd = Some(SignalPin::new(rxd));
        self
    }

    /// Gives back the clock's pin, TXD's and RXD's.
    pub fn free(self) -> (AnyPin, Option<AnyPin>, Option<AnyPin>) {
        self.lines.free()
    }
}

/// A [`Wiring`] without its type.
#[derive(Debug)]
pub(super) struct Lines {
    clk: SignalPin,
    txd: Option<SignalPin>,
    rxd: Option<SignalPin>,
}

impl Lines {
    /// The clock's pin selects the set.
    pub fn connect(&mut self) {
        self.clk.connect();
        self.txd
            .iter_mut()
            .chain(&mut self.rxd)
            .for_each(SignalPin::connect);
    }

    pub fn free(self) -> (AnyPin, Option<AnyPin>, Option<AnyPin>) {
        (
            self.clk.free(),
            self.txd.map(SignalPin::free),
            self.rxd.map(SignalPin::free),
        )
    }
}
