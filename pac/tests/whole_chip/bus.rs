//! A machine that records what the PAC puts on the bus.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use rk3128_pac::Peripherals;
use rk3128_pac::host::{self, Machine, Width};

#[derive(Clone, Default)]
pub struct Bus {
    /// What every load returns.
    contents: u32,
    /// Address and size in bits.
    pub loads: Rc<RefCell<BTreeSet<(u32, u32)>>>,
    pub stores: Rc<RefCell<Vec<(u32, u32)>>>,
}

impl Machine for Bus {
    fn read(&self, address: u32, width: Width) -> u32 {
        let size = match width {
            Width::Byte => 8,
            Width::HalfWord => 16,
            Width::Word => 32,
        };
        self.loads.borrow_mut().insert((address, size));
        self.contents
    }

    fn write(&self, address: u32, _: Width, value: u32) {
        self.stores.borrow_mut().push((address, value));
    }

    fn counter(&self) -> u64 {
        0
    }

    fn wait_for_interrupt(&self) {}

    fn irq_pending(&self) -> bool {
        false
    }
}

impl Bus {
    pub fn holding(contents: u32) -> Self {
        Self {
            contents,
            ..Self::default()
        }
    }
}

/// The address and value of each store that `program` makes while every register holds `contents`.
pub fn stores<T>(contents: u32, program: impl FnOnce(Peripherals) -> T) -> Vec<(u32, u32)> {
    let bus = Bus::holding(contents);
    let _attached = host::attach(bus.clone());
    program(Peripherals::take().unwrap());
    bus.stores.take()
}
