//! A machine that records what the PAC puts on the bus.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rk3128_pac::Peripherals;
use rk3128_pac::host::{self, Machine, Width};

#[derive(Debug, PartialEq)]
pub enum Access {
    Load(u32),
    Store(u32, u32),
}

#[derive(Clone, Default)]
pub struct Bus {
    /// What every load returns.
    pub contents: u32,
    pub accesses: Rc<RefCell<Vec<Access>>>,
    /// A store raises or lowers the line, as its lowest bit says.
    pub irq: Rc<Cell<bool>>,
}

impl Machine for Bus {
    fn read(&self, address: u32, width: Width) -> u32 {
        assert_eq!(width, Width::Word);
        self.accesses.borrow_mut().push(Access::Load(address));
        self.contents
    }

    fn write(&self, address: u32, width: Width, value: u32) {
        assert_eq!(width, Width::Word);
        self.accesses
            .borrow_mut()
            .push(Access::Store(address, value));
        self.irq.set(value & 1 == 1);
    }

    fn counter(&self) -> u64 {
        self.contents.into()
    }

    fn wait_for_interrupt(&self) {
        self.irq.set(true);
    }

    fn irq_pending(&self) -> bool {
        self.irq.get()
    }
}

/// The accesses that `program` makes while every register reads as `contents`.
pub fn accesses<T>(contents: u32, program: impl FnOnce(Peripherals) -> T) -> Vec<Access> {
    let bus = Bus {
        contents,
        ..Bus::default()
    };
    let _attached = host::attach(bus.clone());
    program(Peripherals::take().unwrap());
    bus.accesses.take()
}
