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
mod spin;
mod start;
mod system;
mod turns;
mod watch;

use std::collections::BTreeSet;
use std::io;
use std::ops::Range;
use std::time::Duration;

use rk3128_sim::{Chip, Core, Event as ChipEvent, Ram, ResetCause};

pub use self::activity::Activity;
use self::bus::Bus;
pub use self::debug::Inaccessible;
pub use self::engine::{CoreRegisters, Exception, FloatRegisters, LR, PC, SP, cpsr};
use self::engine::{Engine, Snapshot};
use self::hooks::Context;
pub use self::hooks::Stray;
pub use self::system::FIRST_AFFINITY;
use self::turns::{Turn, Turns};
pub use self::watch::{Watch, Watchpoint};
use crate::boot::StartState;

/// A register that changes faster than this never seems to stand still while it is polled.
const SHORTEST_STRIDE: Duration = Duration::from_micros(4);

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
    pub register_writes: u64,
}

struct Step {
    core: Core,
    has_executed: bool,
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
            register_writes: state.register_writes,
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

    /// Sets when [`Self::run`] gives up, and whether it stops once the current core has executed
    /// an instruction. The chip may have been changed since the last call.
    pub fn prepare(&mut self, deadline: Duration, is_step: bool) {
        self.context.bus.deadline = deadline;
        self.context.bus.look();
        self.step = is_step.then(|| {
            self.disturb(false);
            let core = self.current();
            // A step that begins asleep is over as soon as the core wakes.
            let has_executed = *self.activity(core) != Activity::Running;
            Step { core, has_executed }
        });
    }

    /// Runs the cores in turn until something happens.
    pub fn run(&mut self) -> Event {
        self.apply_breakpoints();
        loop {
            if let Some(cause) = self.follow_chip() {
                return Event::Reset(cause);
            }
            let ready = self.wake();
            let stepping = self.step.as_ref().map(|step| step.core);
            let event = match stepping.filter(|core| ready[core.index()]) {
                Some(core) => self.take_step(core),
                None if ready == [false; 4] => Some(Event::AllWait),
                None if self.context.bus.is_past_deadline() => Some(Event::Deadline),
                None => self.take_turn(ready),
            };
            if let Some(event) = event {
                return event;
            }
        }
    }

    /// After [`Event::AllWait`], lets time pass until a core may have something to do.
    pub fn skip_wait(&mut self) -> Wait {
        let alarms = self.context.cores.iter().map(|core| match core.activity {
            Activity::AwaitingEvent { alarm, .. } => alarm,
            _ => None,
        });
        let alarm = alarms.flatten().min();
        let polls = |core| self.activity(core).polled().next().is_some();
        let (is_polling, start) = (Core::ALL.into_iter().any(polls), self.now());
        loop {
            // A slow counter moves with no event, so what is polled is looked at in between too.
            let stride = is_polling.then(|| SHORTEST_STRIDE.max((self.now() - start) / 8));
            if !self.context.bus.skip(alarm, stride) {
                return Wait::Endless;
            } else if self.context.bus.chip.has_events() || self.wake() != [false; 4] {
                return Wait::Over;
            } else if self.context.bus.is_past_deadline() {
                return Wait::Deadline;
            }
        }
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

    /// Acts on what the chip, and the cores through it, have done to the cores.
    fn follow_chip(&mut self) -> Option<ResetCause> {
        if self.context.bus.chip.has_events() {
            for event in self.context.bus.chip.take_events() {
                let cores = &mut self.context.cores;
                match event {
                    ChipEvent::RamWritten(range) => {
                        self.engine.forget_code(range);
                        self.doubt_spins();
                    }
                    ChipEvent::CoreHeld(core) => cores[core.index()].activity = Activity::Held,
                    ChipEvent::CoreReleased(core) => cores[core.index()].activity = Activity::InRom,
                    ChipEvent::GlobalReset(cause) => return Some(cause),
                    _ => {}
                }
            }
        }
        if let Some(entry) = self.context.rom_entry.take() {
            self.leave_rom(entry);
        }
        None
    }

    /// Ends the waits that are over, and tells which cores need a turn.
    fn wake(&mut self) -> [bool; 4] {
        let Context { cores, bus, .. } = &mut self.context;
        Core::ALL.map(|core| {
            let state = &mut cores[core.index()];
            state.activity.wake(core, &mut state.event, bus)
        })
    }

    fn give_engine_to(&mut self, core: Core) {
        self.engine.switch(core);
        if std::mem::replace(&mut self.context.running, core) != core {
            // Another core has run, and may have written to what this one's monitor watches.
            self.engine.clear_exclusive();
        }
    }

    fn take_step(&mut self, core: Core) -> Option<Event> {
        self.give_engine_to(core);
        let has_executed = std::mem::replace(&mut self.step.as_mut()?.has_executed, true);
        if has_executed && self.engine.cpsr() & cpsr::IF_THEN == 0 {
            self.context.current().leaving = Some(self.engine.r(PC));
            return Some(Event::Stepped);
        }
        self.doubt_spins();
        let event = self.run_part(1);
        self.step.as_mut()?.has_executed =
            has_executed || !matches!(event, Some(Event::Breakpoint));
        event
    }

    fn take_turn(&mut self, ready: [bool; 4]) -> Option<Event> {
        let cores = &self.context.cores;
        let count = |is: fn(&Activity) -> bool| cores.iter().filter(|c| is(&c.activity)).count();
        let running = count(|activity| *activity == Activity::Running);
        let spinning = count(|activity| matches!(activity, Activity::Spinning(_)));
        self.context.bus.running = running.max(1) as u64;

        let is_alone = running == 1 && spinning == 0;
        if !ready[self.turn.core.index()] || !is_alone && self.turn.is_over() {
            self.turn = self.turns.next(ready, self.turn.core);
            if running == 1 {
                self.turn.stretch();
            }
        }
        self.give_engine_to(self.turn.core);

        let core = self.context.current();
        let until_look = core.polling.until_look();
        if let Activity::Spinning(spin) = &core.activity {
            let lap = spin.lap;
            self.turn.end();
            return self.check_spin(lap);
        } else if core.leaving.is_some() {
            self.doubt_spins();
            return self.run_part(1);
        } else if until_look == 0 {
            return self.look_for_spin();
        }
        self.doubt_spins();
        if is_alone {
            self.run_blocks(until_look)
        } else if self.turn.length > 0 {
            self.run_blocks(until_look.min(self.turn.length))
        } else {
            let tail = std::mem::take(&mut self.turn.tail);
            self.run_part(tail)
        }
    }
}
