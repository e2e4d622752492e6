//! The handle that a test holds.

mod bus;
mod inspect;
mod schedule;

use std::cell::{Cell, RefCell, RefMut};
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

pub use schedule::Wake;

use crate::soc::Soc;
use crate::{Access, FarEnd, Level, Options, Pin, Port, UartModel, time};

/// The state that a [`Chip`] starts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Start {
    /// Every register has its reset value: PLLs in slow mode, no pin routed, the counter stopped.
    Reset,
    /// As U-Boot leaves it: APLL at 600 MHz, CPLL at 500 MHz and GPLL at 594 MHz, all in normal
    /// mode; the counter running; UART2 on its pins at 115,200 8N1 from the crystal, FIFOs on.
    BootLoader,
}

/// A simulated RK3128. Clones are handles to the same chip.
///
/// Times are [`Duration`]s since the chip was made. Only bus accesses and the `advance` methods
/// let time pass.
///
/// # Panics
/// Dropping the last handle panics if a [`Diagnostic`](crate::Diagnostic) was never taken, so that
/// no test passes over a mistake. A closure that the chip keeps should therefore use the `&Chip` it
/// is given, and capture no handle.
#[derive(Clone)]
pub struct Chip(Rc<Shared>);

type Tracer = Box<dyn FnMut(&Access)>;

/// Closures live outside `soc`, so that they can use the chip while they run.
struct Shared {
    soc: RefCell<Soc>,
    timed: RefCell<schedule::Agenda>,
    counted: RefCell<schedule::Agenda>,
    accesses: Cell<u64>,
    tracer: RefCell<Option<Tracer>>,
}

impl Drop for Shared {
    fn drop(&mut self) {
        let diagnostics = self.soc.get_mut().take_diagnostics();
        if diagnostics.is_empty() {
            return;
        }
        let list: String = diagnostics.iter().map(|d| format!("\n- {d}")).collect();
        let message = format!("the RK3128 model saw mistakes that the test did not take:{list}");
        if std::thread::panicking() {
            eprintln!("{message}");
        } else {
            panic!("{message}");
        }
    }
}

impl Chip {
    /// Makes a chip. Each far end starts at 115,200 baud, 8N1, with CTS asserted.
    pub fn new(start: Start) -> Self {
        let mut soc = Soc::new();
        match start {
            Start::Reset => {}
            Start::BootLoader => soc.run_boot_loader(),
        }
        Self(Rc::new(Shared {
            soc: RefCell::new(soc),
            timed: RefCell::default(),
            counted: RefCell::default(),
            accesses: Cell::new(0),
            tracer: RefCell::new(None),
        }))
    }

    /// Chooses a variant of the chip, at any moment.
    pub fn set_options(&self, options: Options) {
        self.change(|soc| soc.set_options(options));
    }

    /// Sets how long each bus access takes from now on. The default is 100 ns.
    ///
    /// Raise it to speed up a test that polls a slow line. At zero, polling lets no time pass.
    pub fn set_bus_cost(&self, cost: Duration) {
        self.soc().bus_cost = time::picos(cost);
    }

    /// Sets how long the GIC's request takes to reach the processor. The default is zero.
    pub fn set_interrupt_latency(&self, latency: Duration) {
        self.change(|soc| soc.interrupt_latency = time::picos(latency));
    }

    /// Sets how many accesses in a row, with nothing happening and nothing scheduled, count as
    /// [`Spinning`](crate::Mistake::Spinning). The default is two million; `None` is no limit.
    pub fn set_spin_limit(&self, accesses: Option<u64>) {
        self.soc().watchdog.spin_limit = accesses.unwrap_or(u64::MAX);
    }

    /// The device at the other end of a port's wires.
    pub fn far_end(&self, port: Port) -> FarEnd {
        FarEnd::new(self.clone(), port)
    }

    /// A view into a UART that bypasses the bus.
    pub fn uart(&self, port: Port) -> UartModel {
        UartModel::new(self.clone(), port)
    }

    /// Wires two ports together, TX to RX and RTS to CTS, or one port to itself.
    ///
    /// Their far ends go on listening but drive nothing. Earlier connections of either port end.
    pub fn connect(&self, a: Port, b: Port) {
        self.change(|soc| soc.connect(a, b));
    }

    /// Drives a pin from outside, or with `None` lets go of it.
    ///
    /// The chip's own output is stronger; a far end and a pull resistor are weaker.
    pub fn drive(&self, pin: Pin, level: Option<Level>) {
        self.change(|soc| soc.drive(pin, level));
    }

    /// Drives an input of the GIC, for a source that the model lacks.
    ///
    /// # Panics
    /// If `id` is not 16 to 159.
    pub fn drive_interrupt(&self, id: u16, asserted: bool) {
        assert!(
            (16..160).contains(&id),
            "the GIC's inputs are IDs 16 to 159, not {id}"
        );
        self.change(|soc| soc.gic.drive(id, asserted));
    }

    pub(crate) fn soc(&self) -> RefMut<'_, Soc> {
        self.0.soc.borrow_mut()
    }

    /// Changes the chip from outside, and lets the change spread.
    pub(crate) fn change<T>(&self, change: impl FnOnce(&mut Soc) -> T) -> T {
        let mut soc = self.soc();
        let result = change(&mut soc);
        soc.settle_all();
        soc.watchdog.progress();
        soc.watchdog.endless_accesses = 0;
        result
    }
}

impl fmt::Debug for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chip")
            .field("now", &self.now())
            .finish_non_exhaustive()
    }
}
