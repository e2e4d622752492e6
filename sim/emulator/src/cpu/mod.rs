//! Four Cortex-A7 cores in front of the model. They execute ARM code as the architecture says, and
//! report what happens. What counts as the end of a program, or as failure, is not decided here.

mod activity;
mod bus;
mod debug;
mod engine;
mod execute;
mod hooks;
mod pmu;
mod polling;
mod rom;
mod schedule;
mod spin;
mod start;
mod system;
mod turns;
mod watch;

use std::collections::BTreeSet;
use std::io;
use std::ops::Range;
use std::time::Duration;

use rk3128_sim::{Chip, Core, Ram, ResetCause};

pub use self::activity::Activity;
use self::bus::Bus;
pub use self::debug::Inaccessible;
pub use self::engine::{CoreRegisters, Exception, FloatRegisters, LR, PC, SP, cpsr};
use self::engine::{Engine, Snapshot};
use self::hooks::Context;
pub use self::hooks::Stray;
use self::schedule::Step;
pub use self::system::FIRST_AFFINITY;
use self::turns::{Turn, Turns};
pub use self::watch::{Watch, Watchpoint};
use crate::boot::StartState;

/// Why [`Cluster::run`] returned. Most concern the core that is then the current one.
#[derive(Debug, Clone)]
pub enum Event {
    Deadline,
    /// No core can go on until time has passed: see [`Cluster::skip_wait`].
    AllWait,
    /// The core has executed `wfi`.
    Sleep,
    /// The core is about to take an exception: see [`Cluster::enter_handler`].
    Raised(Exception),
    /// The core's instruction reached nothing, and was not executed.
    Stray(Stray),
    Breakpoint,
    /// The core is about to touch this address.
    Watched(Watchpoint, u32),
    Stepped,
    /// The whole chip has been reset.
    Reset(ResetCause),
}

/// How [`Cluster::skip_wait`] ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    Over,
    Deadline,
    /// Nothing is left in the chip that could end it.
    Endless,
}

/// What a core has done since it was started.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct History {
    /// How often it has been started.
    pub starts: u64,
    pub instructions: u64,
    pub exception_returns: u64,
}

pub struct Cluster {
    engine: Engine,
    context: Context,
    rams: Vec<Ram>,
    turns: Turns,
    turn: Turn,
    step: Option<Step>,
    wanted_breakpoints: Option<BTreeSet<u32>>,
    starts: [u64; 4],
    /// Each core's registers at the last `wfi` that did not sleep.
    sleepless: [Option<CoreRegisters>; 4],
    reset_state: Snapshot,
    /// Kept to spare an allocation.
    snapshot: Snapshot,
}

impl Cluster {
    /// Core 0 is in `state`, and the others wait in the boot ROM.
    pub fn new(chip: Chip, state: &StartState) -> io::Result<Self> {
        let is_set_up = |ram: &Ram| *ram != Ram::Dram || state.has_dram;
        let rams: Vec<_> = Ram::ALL.into_iter().filter(is_set_up).collect();
        let mut engine = Engine::new(&chip, &rams)?;
        for (id, (name, _)) in (0..).zip(system::INTERCEPTED) {
            engine.intercept(name, id);
        }
        let mut cluster = Self {
            engine,
            context: Context::new(Bus::new(chip)),
            rams,
            turns: Turns::new(0),
            turn: Turn {
                core: Core::Core0,
                length: 0,
                tail: 0,
            },
            step: None,
            wanted_breakpoints: None,
            starts: [0; 4],
            sleepless: [None; 4],
            reset_state: Snapshot::default(),
            snapshot: Snapshot::default(),
        };
        cluster.engine.save(&mut cluster.reset_state);
        cluster.power_on(state);
        Ok(cluster)
    }

    pub fn set_seed(&mut self, seed: u64) {
        self.turns = Turns::new(seed);
    }

    /// The instructions that all cores have executed.
    pub fn instructions(&self) -> u64 {
        self.engine.executed()
    }

    pub fn activity(&self, core: Core) -> &Activity {
        &self.context.cores[core.index()].activity
    }

    pub fn history(&self, core: Core) -> History {
        let state = &self.context.cores[core.index()];
        History {
            starts: self.starts[core.index()],
            instructions: state.instructions,
            exception_returns: state.exception_returns,
        }
    }

    /// The address of the first exclusive load made with the MMU or the data cache off.
    pub fn uncached_exclusive(&self) -> Option<u32> {
        self.context.uncached_exclusive
    }

    pub fn now(&self) -> Duration {
        self.context.bus.chip.now()
    }

    /// The addresses of the highest RAM that is set up.
    pub fn top_ram(&self) -> Range<u32> {
        let ranges = self.rams.iter().map(|ram| ram.range());
        ranges.max_by_key(|range| range.end).unwrap_or_default()
    }

    /// After [`Event::Raised`], takes the exception. Returns false, with nothing changed, if there
    /// is no code at its vector or `is_handler` says of that address that it is none.
    pub fn enter_handler(&mut self, is_handler: impl FnOnce(u32) -> bool) -> bool {
        self.engine.save(&mut self.snapshot);
        self.engine.enter_exception();
        let vector = self.engine.r(PC);
        let physical = self.engine.translate_code(vector);
        let is_entered = physical.is_some_and(|at| self.is_ram(at)) && is_handler(vector);
        if !is_entered {
            self.engine.restore(&self.snapshot);
        }
        is_entered
    }

    fn is_ram(&self, physical: u32) -> bool {
        Ram::containing(physical).is_some_and(|ram| self.rams.contains(&ram))
    }
}
