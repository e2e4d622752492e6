//! The level on each pin, and who is told when it changes. Sets of pins are 128-bit masks.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use crate::Pin;
use crate::time::Picos;

/// The pads whose resistor pulls up and not down, from the datasheet's pin list.
const PULLS_UP: u128 = 0x0cc0_0800_0000_00dc_dffe_9f00_1392_7bcf;

pub(crate) trait Observer {
    /// Some of the observed `pins` have changed; `levels` has all pins.
    fn changed(&mut self, now: Picos, pins: u128, levels: u128);
}

/// One source of levels: the pins that it drives, and which of those it drives high.
#[derive(Clone, Copy, Default)]
pub(crate) struct Drive {
    pub pins: u128,
    pub high: u128,
}

impl Drive {
    pub fn pulls(pins: u128) -> Self {
        Self {
            pins,
            high: PULLS_UP,
        }
    }

    pub fn set(&mut self, pins: u128, high: bool) {
        self.pins |= pins;
        self.high = self.high & !pins | pins & u128::from(high).wrapping_neg();
    }

    /// The levels once this overrides `weaker`.
    pub fn over(self, weaker: u128) -> u128 {
        weaker & !self.pins | self.high & self.pins
    }
}

#[derive(Default)]
pub(crate) struct Pads {
    pub levels: u128,
    observers: Vec<(u128, Weak<RefCell<dyn Observer>>)>,
}

impl Pads {
    pub fn is_high(&self, pin: Pin) -> bool {
        self.levels & pin.mask() != 0
    }

    pub fn bank(pins: u128, bank: usize) -> u32 {
        (pins >> (32 * bank)) as u32
    }

    pub fn observe(&mut self, pins: u128, observer: Rc<RefCell<dyn Observer>>) {
        self.observers
            .retain(|(_, observer)| observer.strong_count() > 0);
        self.observers.push((pins, Rc::downgrade(&observer)));
    }

    /// Returns the pins that changed.
    pub fn set(&mut self, now: Picos, levels: u128) -> u128 {
        let changed = self.levels ^ levels;
        self.levels = levels;
        for (pins, observer) in self
            .observers
            .iter()
            .filter(|(pins, _)| pins & changed != 0)
        {
            if let Some(observer) = observer.upgrade() {
                observer.borrow_mut().changed(now, pins & changed, levels);
            }
        }
        changed
    }
}
