//! Pins as inputs and outputs.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState, StatefulOutputPin};

use super::{AnyPin, Function, Pin, PinId, Pull, PullError, mux, registers::Line};

/// A pin that reads a level.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Input {
    pin: AnyPin,
}

impl Input {
    /// Makes `pin` an input, without driving it on the way. Its pull stays as it is.
    ///
    /// Opens the bank's bus clock and releases its reset, in case a boot loader left them otherwise.
    pub fn new(pin: impl Into<AnyPin>) -> Self {
        let pin = pin.into();
        let line = Line::open(pin.id());
        line.set_driven(false);
        mux::connect(pin.id(), Function::Gpio);
        Self { pin }
    }

    /// Which pin this is.
    pub fn id(&self) -> PinId {
        self.pin.id()
    }

    /// Connects or disconnects the pad's resistor.
    ///
    /// # Errors
    ///
    /// If the resistor pulls the other way: see [`PinId::resistor`]. Nothing is changed then.
    pub fn set_pull(&mut self, pull: Pull) -> Result<(), PullError> {
        self.pin.set_pull(pull)
    }

    /// Whether the pin is high.
    pub fn is_high(&self) -> bool {
        Line::of(self.id()).is_high()
    }

    /// Whether the pin is low.
    pub fn is_low(&self) -> bool {
        !self.is_high()
    }

    /// Gives the pin back, still an input.
    pub fn free(self) -> AnyPin {
        self.pin
    }
}

/// A pin that drives a level, push-pull. Dropping it leaves the level on the pin.
///
/// The pins of a bank share a data register that has no write mask, so a change reads and writes
/// it in a critical section. Outputs of one bank can be used in and outside interrupt handlers.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Output {
    pin: AnyPin,
}

impl Output {
    /// Makes `pin` an output that drives `state` from its first moment.
    ///
    /// Opens the bank's bus clock and releases its reset, in case a boot loader left them otherwise.
    pub fn new(pin: impl Into<AnyPin>, state: PinState) -> Self {
        let pin = pin.into();
        let line = Line::open(pin.id());
        line.update_output(|_| state.into());
        line.set_driven(true);
        mux::connect(pin.id(), Function::Gpio);
        Self { pin }
    }

    /// Which pin this is.
    pub fn id(&self) -> PinId {
        self.pin.id()
    }

    /// Drives `state`.
    pub fn set_state(&mut self, state: PinState) {
        Line::of(self.id()).update_output(|_| state.into());
    }

    /// Drives the pin high.
    pub fn set_high(&mut self) {
        self.set_state(PinState::High);
    }

    /// Drives the pin low.
    pub fn set_low(&mut self) {
        self.set_state(PinState::Low);
    }

    /// Drives the other level.
    pub fn toggle(&mut self) {
        Line::of(self.id()).update_output(|high| !high);
    }

    /// Whether the pin is being driven high.
    pub fn is_set_high(&self) -> bool {
        Line::of(self.id()).is_set_high()
    }

    /// Whether the pin is being driven low.
    pub fn is_set_low(&self) -> bool {
        !self.is_set_high()
    }

    /// Gives the pin back, still driving its level, so that a peripheral can take it over without
    /// a gap. Pass it to [`Input::new`] to let go of the line.
    pub fn free(self) -> AnyPin {
        self.pin
    }
}

impl ErrorType for Input {
    type Error = Infallible;
}

impl InputPin for Input {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(Input::is_high(self))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(Input::is_low(self))
    }
}

impl ErrorType for Output {
    type Error = Infallible;
}

impl OutputPin for Output {
    fn set_high(&mut self) -> Result<(), Infallible> {
        Output::set_high(self);
        Ok(())
    }

    fn set_low(&mut self) -> Result<(), Infallible> {
        Output::set_low(self);
        Ok(())
    }
}

impl StatefulOutputPin for Output {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        Ok(Output::is_set_high(self))
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        Ok(Output::is_set_low(self))
    }

    fn toggle(&mut self) -> Result<(), Infallible> {
        Output::toggle(self);
        Ok(())
    }
}
