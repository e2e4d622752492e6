//! Which pins a port may use, and which it has been given.

use core::fmt;
use core::marker::PhantomData;

use super::{Instance, Port};
use crate::gpio::{self, AnyPin, Carries, Function, Pin, PinId, Route, signal};
use crate::pac::{Uart0, Uart1, Uart2};

/// A UART signal that can reach a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Signal {
    /// Data out.
    Tx,
    /// Data in.
    Rx,
    /// Clear to send: an input, active low.
    Cts,
    /// Request to send: an output, active low.
    Rts,
}

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Tx => "TX",
            Self::Rx => "RX",
            Self::Cts => "CTS",
            Self::Rts => "RTS",
        })
    }
}

mod sealed {
    pub trait CarriesTx<U> {}
    pub trait CarriesRx<U> {}
    pub trait CarriesCts<U> {}
    pub trait CarriesRts<U> {}
}

/// The pin that can carry the TX signal of `U`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot carry this UART's TX signal",
    label = "not the TX pin",
    note = "TX is on GPIO2_D2 for UART0, GPIO1_B1 for UART1 and GPIO1_C2 for UART2"
)]
pub trait TxPin<U>: Pin + sealed::CarriesTx<U> {}

/// The pin that can carry the RX signal of `U`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot carry this UART's RX signal",
    label = "not the RX pin",
    note = "RX is on GPIO2_D3 for UART0, GPIO1_B2 for UART1 and GPIO1_C3 for UART2"
)]
pub trait RxPin<U>: Pin + sealed::CarriesRx<U> {}

/// The pin that can carry the CTS signal of `U`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot carry this UART's CTS signal",
    label = "not the CTS pin",
    note = "CTS is on GPIO2_D5 for UART0, GPIO1_B0 for UART1 and GPIO0_D1 for UART2"
)]
pub trait CtsPin<U>: Pin + sealed::CarriesCts<U> {}

/// The pin that can carry the RTS signal of `U`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot carry this UART's RTS signal",
    label = "not the RTS pin",
    note = "RTS is on GPIO0_C1 for UART0, GPIO1_B3 for UART1 and GPIO0_D0 for UART2"
)]
pub trait RtsPin<U>: Pin + sealed::CarriesRts<U> {}

macro_rules! pins {
    ($($port:ident: $($signal:ident $public:ident $sealed:ident $pin:ident $carried:ident),*;)*) => {
        $($(
            #[diagnostic::do_not_recommend]
            impl sealed::$sealed<$port> for gpio::$pin {}
            #[diagnostic::do_not_recommend]
            impl $public<$port> for gpio::$pin {}
        )*)*

        #[inline(always)]
        pub(super) const fn pad(port: Port, signal: Signal) -> (PinId, Route) {
            match (port, signal) {$($(
                (Port::$port, Signal::$signal) => {
                    const FUNCTION: Function = <gpio::$pin as Carries<signal::$carried>>::FUNCTION;
                    const { (gpio::$pin::ID, Route::new(gpio::$pin::ID, FUNCTION)) }
                }
            )*)*}
        }
    };
}

pins! {
    Uart0:
        Tx TxPin CarriesTx Gpio2D2 Uart0Tx,
        Rx RxPin CarriesRx Gpio2D3 Uart0Rx,
        Cts CtsPin CarriesCts Gpio2D5 Uart0Ctsn,
        Rts RtsPin CarriesRts Gpio0C1 Uart0Rtsn;
    Uart1:
        Tx TxPin CarriesTx Gpio1B1 Uart1Tx,
        Rx RxPin CarriesRx Gpio1B2 Uart1Rx,
        Cts CtsPin CarriesCts Gpio1B0 Uart1Ctsn,
        Rts RtsPin CarriesRts Gpio1B3 Uart1Rtsn;
    Uart2:
        Tx TxPin CarriesTx Gpio1C2 Uart2Tx,
        Rx RxPin CarriesRx Gpio1C3 Uart2Rx,
        Cts CtsPin CarriesCts Gpio0D1 Uart2Ctsn,
        Rts RtsPin CarriesRts Gpio0D0 Uart2Rtsn;
}

/// The mux setting that connects a signal to its pin.
#[inline(always)]
pub(super) const fn route(port: Port, signal: Signal) -> Route {
    pad(port, signal).1
}

/// The signals whose pins a port owns. Each signal has just one pin, so this names the pins too.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Wired([bool; 4]);

impl Wired {
    pub const NONE: Self = Self([false; 4]);

    pub const fn has(self, signal: Signal) -> bool {
        self.0[signal as usize]
    }

    pub fn has_any(self) -> bool {
        self.0.contains(&true)
    }

    const fn with(mut self, signal: Signal, wired: bool) -> Self {
        self.0[signal as usize] = wired;
        self
    }

    /// Unrolled, so that a program's known wiring folds into a store for each pin.
    #[inline(always)]
    pub fn connect(self, port: Port) {
        self.connect_one(port, Signal::Tx);
        self.connect_one(port, Signal::Rx);
        self.connect_one(port, Signal::Cts);
        self.connect_one(port, Signal::Rts);
    }

    #[inline(always)]
    fn connect_one(self, port: Port, signal: Signal) {
        if self.has(signal) {
            route(port, signal).apply();
        }
    }
}

/// The pins given to the port `U`: checked by type, then erased.
///
/// Opening the port routes these pins and no others. Their pulls stay as they are: UART0's
/// RX pad pulls down after reset, so with nothing plugged in that port sees a break.
///
/// | port | TX | RX | CTS | RTS |
/// |---|---|---|---|---|
/// | UART0 | GPIO2_D2 | GPIO2_D3 | GPIO2_D5 | GPIO0_C1 |
/// | UART1 | GPIO1_B1 | GPIO1_B2 | GPIO1_B0 | GPIO1_B3 |
/// | UART2 | GPIO1_C2 | GPIO1_C3 | GPIO0_D1 | GPIO0_D0 |
#[derive(Debug)]
#[must_use]
pub struct Wiring<U> {
    pub(super) wired: Wired,
    instance: PhantomData<U>,
}

impl<U: Instance> Wiring<U> {
    /// Both data pins.
    pub fn new(_tx: impl TxPin<U>, _rx: impl RxPin<U>) -> Self {
        Self::none().with(Signal::Tx).with(Signal::Rx)
    }

    /// The pin of a port that only sends.
    pub fn tx_only(_tx: impl TxPin<U>) -> Self {
        Self::none().with(Signal::Tx)
    }

    /// The pin of a port that only receives.
    pub fn rx_only(_rx: impl RxPin<U>) -> Self {
        Self::none().with(Signal::Rx)
    }

    /// No pin at all: enough for loopback and the self-test, and safe on any board.
    pub const fn none() -> Self {
        Self::owning(Wired::NONE)
    }

    /// Adds the CTS pin.
    pub fn with_cts(self, _cts: impl CtsPin<U>) -> Self {
        self.with(Signal::Cts)
    }

    /// Adds the RTS pin.
    pub fn with_rts(self, _rts: impl RtsPin<U>) -> Self {
        self.with(Signal::Rts)
    }

    /// Takes the pin of `signal` out again, if it is here. Its mux stays as it is.
    pub fn take(&mut self, signal: Signal) -> Option<AnyPin> {
        let was_wired = self.wired.has(signal);
        self.wired = self.wired.with(signal, false);
        // SAFETY: this value consumed the pin, and has just given up its claim to it.
        was_wired.then(|| unsafe { AnyPin::steal(pad(U::PORT, signal).0) })
    }

    pub(super) const fn owning(wired: Wired) -> Self {
        Self {
            wired,
            instance: PhantomData,
        }
    }

    fn with(self, signal: Signal) -> Self {
        Self::owning(self.wired.with(signal, true))
    }
}
