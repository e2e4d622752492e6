//! The interface between a part of the board and the pins.

use std::any::Any;
use std::fmt;

use crate::diagnostic::Finding;
use crate::log::Log;
use crate::obstacle::Obstacle;
use crate::pads::{Pads, Strength};
use crate::pin::{AnalogInput, Level, Pin};
use crate::scheduler::Actor;
use crate::time::{NEVER, Picos};

/// Something on the board that watches and drives pins. A reset of the chip does not touch it.
pub trait Part: Any {
    /// Does what is due at the present time, looks at the pins, and drives them.
    ///
    /// It is called when the part is attached or changed, at the time of
    /// [`next_event`](Self::next_event), and when a pin that it listens to changes. It may be
    /// called at any other time too.
    fn update(&mut self, wires: &mut Wires);

    /// When the part next does something by itself. It is asked after each update.
    fn next_event(&self) -> Picos {
        NEVER
    }

    /// Whether that event belongs to traffic that never ends.
    /// [`Chip::advance_until_idle`](crate::Chip::advance_until_idle) does not wait for its end.
    fn is_endless(&self) -> bool {
        false
    }

    /// Says why a driver that waits for this part waits in vain.
    fn obstacles(&self) -> Vec<Obstacle> {
        Vec::new()
    }
}

/// A part's view of the pins. They take all its new levels together, once its update is over.
pub struct Wires<'a> {
    pub(crate) now: Picos,
    pub(crate) pads: &'a mut Pads,
    pub(crate) log: &'a mut Log,
    pub(crate) part: u32,
}

impl Wires<'_> {
    /// The simulated time.
    pub fn now(&self) -> Picos {
        self.now
    }

    /// The level on a pin.
    #[inline]
    pub fn level(&self, pin: Pin) -> Level {
        self.pads.level(pin)
    }

    /// Sets the pins whose changes bring an update. At first none does.
    pub fn listen(&mut self, pins: &[Pin]) {
        let pins = pins.iter().fold(0, |pins, pin| pins | pin.mask());
        self.pads.listen(Actor::Part(self.part), pins);
    }

    /// Drives a pin, or with `None` lets go of it, as an open-drain output does for a one.
    ///
    /// Where two parts disagree, low wins. The chip's own output and
    /// [`Chip::drive`](crate::Chip::drive) are stronger.
    pub fn drive(&mut self, pin: Pin, level: Option<Level>) {
        self.pads.set_part(self.part, Strength::Output, pin, level);
    }

    /// Puts a resistor on a pin, or with `None` takes it off. It is stronger than the chip's own
    /// pull resistor, and weaker than any output.
    pub fn pull(&mut self, pin: Pin, level: Option<Level>) {
        self.pads
            .set_part(self.part, Strength::Resistor, pin, level);
    }

    /// Sets the voltage on an analog input.
    pub fn set_voltage(&mut self, input: AnalogInput, volts: f64) {
        self.pads.voltages[input as usize] = volts;
    }

    /// Leaves a diagnostic.
    pub fn report(&mut self, finding: impl Finding) {
        self.log.report(self.now, None, finding);
    }
}

impl fmt::Debug for Wires<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Wires").finish_non_exhaustive()
    }
}
