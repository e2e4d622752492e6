//! How a driver checks its pins by type, and then erases them.

use super::sealed::Wired;
use super::signal::Signal;
use super::{AnyPin, Function, Pin, PinId, Pull, PullError, mux};

/// A pin that can carry the signal `S`, one of the types in [`signal`](super::signal).
///
/// Any driver can use it to reject a wrong pin at compile time:
///
/// ```no_run
/// use rk3128_hal::gpio::{Carries, Pins, SignalPin, signal};
///
/// struct Backlight {
///     pin: SignalPin,
/// }
///
/// impl Backlight {
///     fn new(pin: impl Carries<signal::Pwm0>) -> Self {
///         let mut pin = SignalPin::new(pin);
///         // Set the peripheral up first, so that the pin shows no glitch.
///         pin.connect();
///         Self { pin }
///     }
/// }
///
/// fn start(pins: Pins) -> Backlight {
///     Backlight::new(pins.gpio0_d2)
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot carry the signal `{S}`",
    label = "not a pin for this signal",
    note = "the documentation of `{S}` lists the pins that can"
)]
pub trait Carries<S: Signal>: Pin + Wired<S> {
    /// The setting of the pin's mux that connects it to `S`.
    const FUNCTION: Function;

    /// The [`PinSet`] that the pin belongs to when it carries `S`.
    type Set;
}

/// One of the sets of pins that a peripheral can be switched to. It listens to one at a time.
///
/// | peripheral | set 0 | set 1 | set 2 |
/// |---|---|---|---|
/// | SPI | GPIO1_B0 to B4 | GPIO1_D4 to D7, GPIO2_A0 | GPIO0_B1 to B6 |
/// | I2S | GPIO1_A0 to A5 | GPIO0_B0 to B6 | |
/// | eMMC command | GPIO1_C6 | GPIO2_A4 | |
///
/// All other signals are in set 0. A driver rejects a mix of sets like this:
///
/// ```
/// use rk3128_hal::gpio::{Carries, signal};
///
/// fn wire<C: Carries<signal::SpiClk>>(clock: C, out: impl Carries<signal::SpiTxd, Set = C::Set>) {}
/// ```
#[derive(Debug)]
pub enum PinSet<const NUMBER: u8> {}

/// An owned pin that has been checked for a signal. The types of both are erased.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SignalPin {
    pin: AnyPin,
    function: Function,
}

impl SignalPin {
    /// Takes the pin for the signal `S`. Its mux stays as it is until [`connect`](Self::connect).
    #[inline(always)]
    pub fn new<S: Signal, P: Carries<S>>(pin: P) -> Self {
        Self {
            pin: pin.into(),
            function: P::FUNCTION,
        }
    }

    /// Which pin this is.
    #[inline]
    pub fn id(&self) -> PinId {
        self.pin.id()
    }

    /// Connects the pin to its signal, as [`Pin::set_function`] does.
    #[inline]
    pub fn connect(&mut self) {
        mux::connect(self.id(), self.function);
    }

    /// Connects or disconnects the pad's resistor.
    ///
    /// # Errors
    ///
    /// If the resistor pulls the other way: see [`PinId::resistor`]. Nothing is changed then.
    #[inline]
    pub fn set_pull(&mut self, pull: Pull) -> Result<(), PullError> {
        self.pin.set_pull(pull)
    }

    /// Gives the pin back. Its mux stays as it is.
    #[inline]
    pub fn free(self) -> AnyPin {
        self.pin
    }
}
