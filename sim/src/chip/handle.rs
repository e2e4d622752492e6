//! Making a chip, and its settings.

use std::any::Any;
use std::cell::{Cell, RefCell, RefMut};
use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use crate::access::Access;
use crate::attached::{Attached, Owner};
use crate::bus::gaps::Unmodelled;
use crate::device::Device;
use crate::loader::{Loader, Start};
use crate::options::Options;
use crate::placement::Placement;
use crate::scheduler::Actor;
use crate::soc::Soc;
use crate::soc::admission::{self, AttachError};
use crate::time::{self, NEVER};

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
pub struct Chip(pub(super) Rc<Shared>);

type Tracer = Box<dyn FnMut(&Access)>;
pub(super) type Hook = Box<dyn FnOnce(&Chip)>;

/// Closures in the order in which they fall due, by time or by access number.
#[derive(Default)]
pub(super) struct Agenda(VecDeque<(u64, Hook)>);

impl Agenda {
    pub fn add(&mut self, due: u64, hook: Hook) {
        let position = self.0.partition_point(|(other, _)| *other <= due);
        self.0.insert(position, (due, hook));
    }

    pub fn next(&self) -> u64 {
        self.0.front().map_or(NEVER, |(due, _)| *due)
    }

    pub fn take_due(&mut self, now: u64) -> Option<Hook> {
        self.0
            .pop_front_if(|(due, _)| *due <= now)
            .map(|(_, hook)| hook)
    }
}

/// Closures live outside `soc`, so that they can use the chip while they run.
pub(super) struct Shared {
    soc: RefCell<Soc>,
    pub timed: RefCell<Agenda>,
    pub counted: RefCell<Agenda>,
    pub accesses: Cell<u64>,
    pub tracer: RefCell<Option<Tracer>>,
}

impl Owner for Shared {
    fn visit(&self, actor: Actor, changes: bool, visitor: &mut dyn FnMut(&mut dyn Any)) {
        let soc = &mut *self.soc.borrow_mut();
        match actor {
            Actor::Device(slot) => soc
                .bus
                .any_device(slot.into())
                .into_iter()
                .for_each(|device| visitor(device)),
            Actor::Part(index) => visitor(&mut *soc.parts[index as usize]),
            Actor::CoreTimers | Actor::InterruptLatency => {}
        }
        if changes {
            soc.fabric.scheduler.wake(actor);
            spread(soc);
        }
    }
}

/// Lets a change from outside spread. It may be what a driver has been waiting for.
fn spread(soc: &mut Soc) {
    soc.settle();
    soc.fabric.activity.progress();
    soc.fabric.activity.endless_accesses = 0;
}

impl Drop for Shared {
    fn drop(&mut self) {
        let diagnostics = self.soc.get_mut().fabric.log.take_all();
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
        Loader(&mut soc).run(start);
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
        self.change(|soc| {
            soc.fabric.options = options;
            soc.wake_devices();
        });
    }

    /// Sets how long each bus access takes from now on. The default is 100 ns.
    ///
    /// Raise it to speed up a test that polls a slow line. At zero, polling lets no time pass.
    pub fn set_bus_cost(&self, cost: Duration) {
        self.soc().bus_cost = time::picos(cost);
    }

    /// Sets how long the GIC's request takes to reach the processor. The default is zero.
    pub fn set_interrupt_latency(&self, latency: Duration) {
        self.change(|soc| {
            soc.cluster.interrupt_latency = time::picos(latency);
            soc.fabric.scheduler.wake(Actor::InterruptLatency);
        });
    }

    /// Sets how many accesses in a row, with nothing happening and nothing scheduled, count as
    /// [`Spinning`](crate::Mistake::Spinning). The default is two million; `None` is no limit.
    pub fn set_spin_limit(&self, accesses: Option<u64>) {
        self.soc().spin_limit = accesses.unwrap_or(u64::MAX);
    }

    /// Sets what an access to a block that the model lacks does. By default it is fatal.
    pub fn set_unmodelled(&self, policy: Unmodelled) {
        self.soc().bus.gaps.policy = policy;
    }

    /// Lets software and the watchdog reset the chip, which is then an
    /// [`Event::GlobalReset`](crate::Event::GlobalReset). By default it is a fatal mistake, because
    /// a driver on the host would run on as if nothing had happened.
    pub fn allow_global_resets(&self) {
        self.soc().allows_resets = true;
    }

    /// Does what a boot loader does, as after a global reset. No time passes.
    pub fn run_loader(&self, start: Start) {
        self.change(|soc| Loader(soc).run(start));
    }

    /// Adds a block of your own, or one that the model lacks. [`device`](crate::device) has an
    /// example.
    ///
    /// # Errors
    /// The placement is not possible, or takes what another block has.
    pub fn attach_device<D: Device>(
        &self,
        placement: Placement,
        device: D,
    ) -> Result<Attached<D>, AttachError> {
        admission::check(&placement, &self.soc().fabric.sockets)?;
        let actor = self.change(|soc| soc.add_device(placement, Box::new(device)));
        Ok(self.handle(actor))
    }

    pub(super) fn handle<T: Any>(&self, actor: Actor) -> Attached<T> {
        Attached::new(self.0.clone(), actor)
    }

    #[inline]
    pub(super) fn soc(&self) -> RefMut<'_, Soc> {
        self.0.soc.borrow_mut()
    }

    /// Changes the chip from outside, and lets the change spread.
    pub(super) fn change<T>(&self, change: impl FnOnce(&mut Soc) -> T) -> T {
        let mut soc = self.soc();
        let result = change(&mut soc);
        spread(&mut soc);
        result
    }
}

impl fmt::Debug for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chip")
            .field("now", &time::duration(self.soc().now()))
            .finish_non_exhaustive()
    }
}
