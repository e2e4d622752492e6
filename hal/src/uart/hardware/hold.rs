//! Keeping RTS and a break steady through a reset or loopback, both of which release them.

use super::lock;
use crate::gpio::HeldLow;
use crate::uart::wiring::pad;
use crate::uart::{Port, Signal};

/// The port's outputs that are low and are to stay so. They are GPIOs until this is dropped.
#[must_use]
pub struct HeldOutputs {
    _pads: [Option<HeldLow>; 2],
}

impl HeldOutputs {
    pub fn new(port: Port) -> Self {
        let (setup, wired, is_breaking) = lock(port, |hardware| {
            let state = &hardware.state;
            (state.setup, state.wired, state.breaking)
        });
        // Only a port with a pin can count on the GRF to answer.
        let reaches_pins = wired.has_any() && !setup.line.loopback;
        let hold = |signal, is_low: bool| {
            let (pin, route) = pad(port, signal);
            (is_low && reaches_pins && route.is_applied()).then(|| HeldLow::new(pin))
        };
        // Automatic RTS is meant to drop while the receiver is deaf. An IrDA break is pulses.
        let rts = hold(Signal::Rts, setup.outputs.rts && !setup.has_automatic_rts());
        let tx = hold(Signal::Tx, is_breaking && !setup.line.irda);
        Self { _pads: [rts, tx] }
    }
}
