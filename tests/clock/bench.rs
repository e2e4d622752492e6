//! The model with the HAL's clocks on it, and the CRU's addresses from the manual.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use rk3128_hal::clock::Clocks;
use rk3128_hal::pac::{self, host::Attachment};
use rk3128_sim::{Chip, Direction, Start};

pub const CRU: u32 = 0x2000_0000;
pub const CPLL: u32 = CRU + 0x20;
pub const GPLL: u32 = CRU + 0x30;
pub const MODE: u32 = CRU + 0x40;
pub const MISC: u32 = CRU + 0x134;

pub const fn clksel(n: u32) -> u32 {
    CRU + 0x44 + 4 * n
}

pub const fn clkgate(n: u32) -> u32 {
    CRU + 0xD0 + 4 * n
}

pub const fn softrst(n: u32) -> u32 {
    CRU + 0x110 + 4 * n
}

pub struct Bench {
    pub chip: Chip,
    pub clocks: Clocks,
    _attached: Attachment,
}

impl Bench {
    pub fn new(start: Start) -> Self {
        let chip = Chip::new(start);
        let _attached = chip.attach();
        let clocks = Clocks::new(pac::Peripherals::take().unwrap().cru);
        Self {
            chip,
            clocks,
            _attached,
        }
    }

    /// Sets bits `high` to `low` of a write-masked register behind the HAL's back.
    pub fn set(&self, address: u32, (high, low): (u32, u32), value: u32) {
        let mask = (1 << (high - low + 1)) - 1;
        self.chip.poke(address, (mask << 16 | value) << low);
    }

    pub fn set_bit(&self, address: u32, bit: u32, value: u32) {
        self.set(address, (bit, bit), value);
    }

    /// The addresses and values that `action` stores in the CRU.
    pub fn stores(&mut self, action: impl FnOnce(&mut Self)) -> Vec<(u32, u32)> {
        let stores = Rc::new(RefCell::new(Vec::new()));
        let log = Rc::clone(&stores);
        self.chip.trace(move |access| {
            if access.direction == Direction::Write && access.address & !0xFFF == CRU {
                log.borrow_mut().push((access.address, access.value));
            }
        });
        action(self);
        self.chip.stop_trace();
        stores.take()
    }

    /// What `look` sees after each store that `action` makes in the CRU, once the PLLs have settled.
    pub fn replay<T>(
        &mut self,
        action: impl FnOnce(&mut Self),
        look: impl Fn(&Clocks) -> T,
    ) -> Vec<T> {
        let registers = (CRU..=clkgate(10))
            .step_by(4)
            .filter(|&address| self.chip.register_at(address).is_some());
        let before: Vec<_> = registers
            .map(|address| (address, self.chip.peek(address)))
            .collect();
        let stores = self.stores(action);
        for (address, value) in before {
            let is_masked = address >= MODE
                && ![7, 8, 17, 18, 19, 20].map(clksel).contains(&address)
                || address < MODE && address & 8 == 0;
            self.chip.poke(
                address,
                if is_masked {
                    0xFFFF_0000 | value
                } else {
                    value
                },
            );
        }
        let step = |(address, value)| {
            self.chip.poke(address, value);
            self.chip.advance(Duration::from_millis(5));
            look(&self.clocks)
        };
        self.chip.advance(Duration::from_millis(5));
        stores.into_iter().map(step).collect()
    }
}
