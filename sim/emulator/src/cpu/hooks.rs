//! The world as a running core meets it: the chip's registers, the other cores, the debugger.

use std::collections::BTreeSet;

use rk3128_sim::{Chip, Core, Diagnostic, Direction, Master, Ram};

use super::activity::Activity;
use super::bus::{Bus, NANOS_PER_INSTRUCTION};
use super::engine::{BusAccess, Engine, Hint, Hooks, PAGE, PC, Spied, SpyAnswer};
use super::pmu::{Elapsed, Pmu};
use super::polling::{Polling, Reading};
use super::rom;
use super::system::{FIRST_AFFINITY, SystemRegister};
use super::watch::{Watchpoint, Watchpoints};

/// TIMER5's control register, whose bit 0 lets the counter run.
const COUNTER_CONTROL: u32 = 0x2004_40B0;

/// An access that reached nothing.
#[derive(Debug, Clone)]
pub enum Stray {
    Jump(u32),
    /// With the chip's reason, unless the address is in DRAM that is not set up.
    Access(Direction, u32, Option<Diagnostic>),
    /// A misaligned access to a register, of which only a piece's address is known.
    Misaligned(Direction, u32),
}

/// What is kept of a core outside the engine.
pub struct CoreState {
    pub activity: Activity,
    /// The event register of `sev` and `wfe`.
    pub event: bool,
    pub polling: Polling,
    pub pmu: Pmu,
    /// Executed before the present run.
    pub instructions: u64,
    pub exception_returns: u64,
    /// It has been reported to be here, and must not stop here again at once.
    pub leaving: Option<u32>,
    /// What was reported there was a watchpoint.
    pub is_leaving_watch: bool,
}

impl CoreState {
    pub fn out_of_reset(chip: &Chip, core: Core) -> Self {
        Self::new(match chip.core(core).is_in_reset() {
            true => Activity::Held,
            false => Activity::InRom,
        })
    }

    pub fn new(activity: Activity) -> Self {
        Self {
            activity,
            event: false,
            polling: Polling::default(),
            pmu: Pmu::default(),
            instructions: 0,
            exception_returns: 0,
            leaving: None,
            is_leaving_watch: false,
        }
    }
}

/// What one lap of a loop has touched.
#[derive(Default)]
pub struct Lap {
    /// Each register that it read, and what that held afterwards.
    pub polled: Vec<(u32, Option<u32>)>,
    /// Each page of RAM that it wrote to, and what that held before.
    pages: Vec<(u32, Vec<u8>)>,
}

impl Lap {
    pub fn left_ram_as_it_was(&self, chip: &Chip) -> bool {
        let is_as_before = |(page, before): &(u32, Vec<u8>)| read_page(chip, *page) == *before;
        self.pages.iter().all(is_as_before)
    }
}

fn read_page(chip: &Chip, page: u32) -> Vec<u8> {
    let mut bytes = vec![0; PAGE as usize];
    chip.read_ram(page, &mut bytes)
        .map_or(Vec::new(), |()| bytes)
}

pub struct Context {
    pub bus: Bus,
    pub cores: [CoreState; 4],
    /// The core that ran last, or is running.
    pub running: Core,
    /// The engine's count of instructions when the run began.
    pub run_start: u64,
    pub breakpoints: BTreeSet<u32>,
    pub watchpoints: Watchpoints,
    /// The core has done something that a loop which only waits never does.
    pub has_progressed: bool,
    /// While a spin is being proved.
    pub lap: Option<Lap>,
    /// The run has ended at a `wfe`, not a `yield`.
    pub is_awaiting_event: bool,
    /// Where the cores in the boot ROM have just been sent.
    pub rom_entry: Option<u32>,
    pub stray: Option<Stray>,
    pub watched: Option<(Watchpoint, u32)>,
    /// The first exclusive load made where it cannot be trusted.
    pub uncached_exclusive: Option<u32>,
}

impl Context {
    pub fn new(bus: Bus) -> Self {
        Self {
            cores: Core::ALL.map(|core| CoreState::out_of_reset(&bus.chip, core)),
            bus,
            running: Core::Core0,
            run_start: 0,
            breakpoints: BTreeSet::new(),
            watchpoints: Watchpoints::default(),
            has_progressed: false,
            lap: None,
            is_awaiting_event: false,
            rom_entry: None,
            stray: None,
            watched: None,
            uncached_exclusive: None,
        }
    }

    pub fn current(&mut self) -> &mut CoreState {
        &mut self.cores[self.running.index()]
    }

    fn send_event(&mut self, engine: &Engine) {
        let mut wakes_another = false;
        for (core, state) in Core::ALL.into_iter().zip(&mut self.cores) {
            let is_news = !std::mem::replace(&mut state.event, true) && core != self.running;
            self.has_progressed |= is_news && state.activity.is_started();
            wakes_another |= matches!(state.activity, Activity::AwaitingEvent { .. });
        }
        if self
            .cores
            .iter()
            .any(|core| core.activity == Activity::InRom)
        {
            self.rom_entry = self.rom_entry.or(rom::entry(&self.bus.chip));
        }
        if wakes_another || self.rom_entry.is_some() {
            self.has_progressed = true;
            engine.limit(0);
        }
    }

    fn note_read(&mut self, engine: &Engine, address: u32, value: u32) {
        match self.current().polling.read(address, value) {
            Reading::Unsettled => self.has_progressed = true,
            Reading::JustSettled => engine.limit(0),
            Reading::Settled => {}
        }
        if let Some(lap) = &mut self.lap
            && lap.polled.iter().all(|&(polled, _)| polled != address)
        {
            let held = self
                .bus
                .chip
                .peek_as(Master::Core(self.running), address & !3);
            lap.polled.push((address, held));
        }
    }

    fn note_write(&mut self) {
        self.has_progressed = true;
        self.bus.end_delay();
        self.current().polling.wrote();
    }

    fn elapsed(&mut self, engine: &Engine) -> Elapsed {
        self.has_progressed = true;
        self.bus.catch_up(engine);
        let nanos = self.bus.chip.now().as_nanos() as u64;
        Elapsed {
            cycles: nanos / NANOS_PER_INSTRUCTION,
            instructions: self.current().instructions + (engine.executed() - self.run_start),
        }
    }

    fn try_access(&mut self, engine: &Engine, access: BusAccess) -> Result<u32, Stray> {
        let BusAccess { address, width, .. } = access;
        let direction = access.written.map_or(Direction::Read, |_| Direction::Write);
        if Ram::containing(address).is_some() {
            return Err(Stray::Access(direction, address, None));
        } else if access.is_split {
            return Err(Stray::Misaligned(direction, address));
        }
        self.bus.catch_up(engine);
        let (chip, master) = (&self.bus.chip, Master::Core(self.running));
        let changing_reads = chip.changing_reads();
        let outcome = match access.written {
            Some(value) => chip.try_write_as(master, address, width, value).map(|()| 0),
            None => chip.try_read_as(master, address, width),
        };
        let value = outcome.map_err(|why| Stray::Access(direction, address, Some(why)))?;
        match direction {
            Direction::Read if chip.changing_reads() != changing_reads => {
                self.has_progressed = true
            }
            Direction::Read => self.note_read(engine, address, value),
            Direction::Write => self.note_write(),
        }
        self.bus.steer(engine);
        Ok(value)
    }
}

impl Hooks for Context {
    fn is_breakpoint(&self, address: u32) -> bool {
        self.breakpoints.contains(&address)
    }

    fn hint(&mut self, engine: &Engine, hint: Hint) {
        match hint {
            Hint::WaitForEvent => self.is_awaiting_event = true,
            Hint::SendEvent => self.send_event(engine),
            Hint::UncachedExclusive => {
                self.uncached_exclusive.get_or_insert_with(|| engine.r(PC));
            }
        }
    }

    fn returned(&mut self) {
        let core = self.current();
        core.exception_returns += 1;
        core.event = true;
    }

    fn access(&mut self, engine: &Engine, access: BusAccess) -> Option<u32> {
        let outcome = self.try_access(engine, access);
        outcome.map_err(|stray| self.stray = Some(stray)).ok()
    }

    fn read_system(&mut self, engine: &Engine, id: u8, is_secure: bool) -> u64 {
        match SystemRegister::with_id(id, is_secure) {
            SystemRegister::Affinity => u64::from(FIRST_AFFINITY) + self.running.index() as u64,
            SystemRegister::Constant(value) => value.into(),
            SystemRegister::Timer(timer, register) => {
                self.bus.pay_for_counter(engine, engine.r(PC));
                if self.bus.chip.is_counter_running() {
                    self.has_progressed = true;
                } else {
                    // To wait for a counter that stands still is to wait for it to be started.
                    self.note_read(engine, COUNTER_CONTROL, 0);
                }
                register.read(&self.bus.chip.core(self.running), timer)
            }
            SystemRegister::Pmu(register) => {
                let now = self.elapsed(engine);
                self.bus.steer(engine);
                self.current().pmu.read(register, now).into()
            }
        }
    }

    fn write_system(&mut self, engine: &Engine, id: u8, is_secure: bool, value: u64) {
        match SystemRegister::with_id(id, is_secure) {
            SystemRegister::Affinity | SystemRegister::Constant(_) => {}
            SystemRegister::Timer(timer, register) => {
                self.bus.catch_up(engine);
                register.write(&self.bus.chip.core(self.running), timer, value);
                self.note_write();
            }
            SystemRegister::Pmu(register) => {
                let now = self.elapsed(engine);
                self.current().pmu.write(register, value as u32, now);
            }
        }
        self.bus.steer(engine);
    }

    fn spy(&mut self, access: Spied) -> SpyAnswer {
        let page = access.physical & !(PAGE - 1);
        if let Some(lap) = &mut self.lap
            && access.direction == Direction::Write
            && lap.pages.iter().all(|&(noted, _)| noted != page)
        {
            lap.pages.push((page, read_page(&self.bus.chip, page)));
        }
        if let Some(hit) = self.watchpoints.hit_by(access) {
            self.watched = Some(hit);
            SpyAnswer::Stop
        } else if self.watchpoints.touch_page_of(access.address) {
            SpyAnswer::AskAgain
        } else {
            SpyAnswer::Allow
        }
    }
}
