//! A model with the HAL attached.

use std::{cell::RefCell, rc::Rc};

use rk3128_hal::gpio::{AnyPin, PinId, Pins};
use rk3128_hal::pac::{Peripherals, host::Attachment};
use rk3128_sim::{Chip, Direction, Start};

use crate::expected::Pad;

pub struct Bench {
    _attached: Attachment,
    pub chip: Chip,
}

impl Bench {
    pub fn new() -> (Self, Pins) {
        Self::prepared(Start::Reset, |_| {})
    }

    /// `prepare` plays the boot loader.
    pub fn prepared(start: Start, prepare: impl FnOnce(&Chip)) -> (Self, Pins) {
        let chip = Chip::new(start);
        prepare(&chip);
        let bench = Self {
            _attached: chip.attach(),
            chip,
        };
        let dp = Peripherals::take().unwrap();
        (
            bench,
            Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3),
        )
    }

    /// The address and value of each store that `action` makes.
    pub fn stores(&self, action: impl FnOnce()) -> Vec<(u32, u32)> {
        let stores = Rc::new(RefCell::new(Vec::new()));
        let record = Rc::clone(&stores);
        self.chip.trace(move |access| {
            if access.direction == Direction::Write {
                record.borrow_mut().push((access.address, access.value));
            }
        });
        action();
        self.chip.stop_trace();
        stores.take()
    }
}

impl Pad {
    pub fn id(self) -> PinId {
        self.name().parse().unwrap()
    }

    /// The HAL's pin.
    pub fn owned(self) -> AnyPin {
        // SAFETY: a test that takes pins this way leaves the typed ones unused.
        unsafe { AnyPin::steal(self.id()) }
    }

    /// The model's pin.
    pub fn modelled(self) -> rk3128_sim::Pin {
        rk3128_sim::Pin::new(self.bank, self.group(), self.index % 8)
    }
}
