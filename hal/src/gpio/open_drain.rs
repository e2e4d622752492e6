//! Watching and moving the lines of an open-drain bus, behind its peripheral's back.

use super::registers::Line;
use super::{Function, SignalPin, mux};
use crate::cpu;

/// Whether two pins of one bank are both high, whatever their functions. It takes one access.
pub(crate) fn are_high(first: &SignalPin, second: &SignalPin) -> bool {
    let [first, second] = [first, second].map(|pin| Line::of(pin.id()));
    let bits = first.bit | second.bit;
    first.bank.ext_porta().read().bits() & bits == bits
}

/// A pin as a GPIO that pulls its line low or lets it go. Dropping this lets go, and connects the
/// pin to its signal.
pub(crate) struct OpenDrain<'a>(&'a mut SignalPin);

impl<'a> OpenDrain<'a> {
    /// Begins with the line let go.
    pub(crate) fn new(pin: &'a mut SignalPin) -> Self {
        let line = Line::open(pin.id());
        line.set_driven(false);
        line.update_output(|_| false);
        mux::connect(pin.id(), Function::Gpio);
        cpu::finish_stores();
        Self(pin)
    }

    pub(crate) fn set_low(&mut self, is_low: bool) {
        Line::of(self.0.id()).set_driven(is_low);
    }

    pub(crate) fn is_high(&self) -> bool {
        Line::of(self.0.id()).is_high()
    }
}

impl Drop for OpenDrain<'_> {
    fn drop(&mut self) {
        self.set_low(false);
        self.0.connect();
        cpu::finish_stores();
    }
}
