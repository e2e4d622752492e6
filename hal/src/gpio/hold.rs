//! Keeping a pad low while the peripheral behind it is reset.

use super::registers::{Field, Line};
use super::{Function, PinId};
use crate::cpu;

/// A pad that its GPIO bank drives low. Dropping this gives it back to its peripheral, which must
/// drive it low again by then.
pub(crate) struct HeldLow {
    pin: PinId,
    function: u8,
}

impl HeldLow {
    /// The pin must have a mux, and be routed to a peripheral that the caller owns.
    pub(crate) fn new(pin: PinId) -> Self {
        let (line, mux) = (Line::open(pin), Field::mux(pin));
        let function = mux.read();
        line.update_output(|_| false);
        line.set_driven(true);
        mux.write(Function::Gpio as u8);
        cpu::finish_stores();
        Self { pin, function }
    }
}

impl Drop for HeldLow {
    fn drop(&mut self) {
        // The peripheral, the mux and the bank are three blocks, whose stores could pass each other.
        cpu::finish_stores();
        Field::mux(self.pin).write(self.function);
        cpu::finish_stores();
        Line::of(self.pin).set_driven(false);
    }
}
