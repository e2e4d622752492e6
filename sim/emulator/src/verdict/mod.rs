//! Decides how a run has ended, from what the cores report. It never changes what they do.

mod ending;
mod handlers;
mod marks;

use std::collections::BTreeMap;

use rk3128_sim::{Core, Direction, Mistake};

pub use self::ending::{Ending, Stop};
use self::handlers::{Handlers, Taken};
use self::marks::Mark;
use crate::boot::{Cp15Name, Program, StartState};
use crate::cpu::{Activity, Cluster, CoreRegisters, Exception, LR, PC, Stray, cpsr};

/// In r1 at a `wfi` with interrupts masked, this says that r0 tells how the program ended.
const END_MARK: u32 = 0x3128_E817;
/// A loop this short, such as `b .`, has no room to wait for anything.
const EMPTY_LOOP: u64 = 2;
/// Changing a landmark discards all translated code, but a loop cannot be skipped while it has one.
const VISITS_AFTER_CALL: u32 = 1_000;

/// What kind of program is judged.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Policy {
    /// A program that has failed if it comes to rest after a panic, after `abort`, or in the
    /// handler of an exception. Semihosting calls are served.
    #[default]
    BareMetal,
    /// A system that takes aborts and idles as a matter of course. It has ended when it halts every
    /// core, with interrupts masked, and has failed if it does so before it has returned from any
    /// exception. Every `svc` is its own.
    OperatingSystem,
}

/// An ending, and the registers of the core that caused it at that moment.
#[derive(Debug, Clone)]
pub struct Ruling {
    pub ending: Ending,
    pub registers: CoreRegisters,
}

impl Ruling {
    pub fn now(ending: Ending, cluster: &Cluster) -> Self {
        let registers = cluster.registers();
        Self { ending, registers }
    }
}

pub struct Judge {
    pub policy: Policy,
    pub program: Program,
    marks: BTreeMap<u32, Mark>,
    /// The registers at the last mark that was reached.
    last_marked: CoreRegisters,
    /// Where a call may come back by a plain branch, and how many more visits each place is kept for.
    returns: BTreeMap<u32, u32>,
    loader_return: Option<u32>,
    /// Vectors that a loader left behind, which are not the program's handlers.
    loader_vectors: Option<u32>,
    /// How the program has ended, once it comes to rest.
    doom: Option<Ruling>,
    handlers: [Handlers; 4],
}

impl Judge {
    pub fn new(program: Program, start: &StartState) -> Self {
        let functions = program.functions();
        let marks = functions.filter_map(|(name, at)| Some((at.start, Mark::of_function(name)?)));
        let vectors = start.cp15.iter().find(|(name, _)| *name == Cp15Name::VBAR);
        Self {
            policy: Policy::default(),
            marks: marks.collect(),
            last_marked: CoreRegisters::default(),
            returns: BTreeMap::new(),
            loader_return: start.exit,
            loader_vectors: vectors.map(|&(_, base)| base),
            doom: None,
            handlers: Default::default(),
            program,
        }
    }

    /// The addresses at which [`Self::reach`] must be called. That may make them fewer.
    pub fn landmarks(&self) -> impl Iterator<Item = u32> {
        let is_bare_metal = self.policy == Policy::BareMetal;
        let marks = self.marks.keys().chain(self.returns.keys());
        let marks = marks.filter(move |_| is_bare_metal);
        marks.copied().chain(self.loader_return)
    }

    /// The current core is about to execute an instruction, which may be at a landmark.
    pub fn reach(&mut self, cluster: &Cluster) -> Option<Ruling> {
        let registers @ CoreRegisters { r, .. } = cluster.registers();
        let pc = r[usize::from(PC)];
        if self.loader_return == Some(pc) {
            let ending = match r[0] {
                0 => Ending::Success,
                _ => Ending::Failure,
            };
            return Some(Ruling::now(ending, cluster));
        }
        if let Some(visits @ 1..) = self.returns.remove(&pc) {
            self.returns.insert(pc, visits - 1);
        }
        self.handlers_of(cluster).return_to(pc);
        let mark = *self.marks.get(&pc)?;
        // A function that is an empty loop has said all, and must be left to spin.
        if mark != Mark::LongJump
            && std::mem::replace(&mut self.last_marked, registers) == registers
        {
            self.marks.remove(&pc);
        }
        let doom = match mark {
            _ if self.policy != Policy::BareMetal => return None,
            Mark::Panic => Ending::Panic,
            Mark::Abort => Ending::Abort,
            Mark::Exit if r[0] == 0 => return None,
            Mark::Exit => Ending::from_status(r[0]),
            Mark::LongJump => {
                self.handlers[cluster.current().index()].leave_all();
                return None;
            }
        };
        self.doom.get_or_insert(Ruling::now(doom, cluster));
        None
    }

    /// The current core has executed `wfi`.
    pub fn sleep(&mut self, cluster: &Cluster) -> Option<Ruling> {
        let CoreRegisters { r, cpsr } = cluster.registers();
        if r[1] != END_MARK || cpsr & cpsr::IRQ_MASKED == 0 {
            return None;
        }
        let ending = match r[0] {
            0 => Ending::Success,
            2 => match &self.doom {
                Some(doom) if doom.ending == Ending::Panic => return Some(doom.clone()),
                _ => Ending::Panic,
            },
            3 => match self.handlers_of(cluster).first_fault().copied() {
                Some(taken) => return Some(self.blame(&taken)),
                None => Ending::Fault("CPU exception".into()),
            },
            _ => Ending::Failure,
        };
        Some(Ruling::now(ending, cluster))
    }

    /// Lets the current core take an exception, unless the program has no handler for it.
    pub fn raise(&mut self, cluster: &mut Cluster, exception: Exception) -> Option<Ruling> {
        const VECTORS_SIZE: u32 = 0x20;
        let mut interrupted = cluster.registers();
        let next = interrupted.r[usize::from(PC)];
        if exception.is_call() {
            let is_narrow =
                interrupted.cpsr & cpsr::THUMB != 0 && exception == Exception::SupervisorCall;
            let pc = &mut interrupted.r[usize::from(PC)];
            *pc = pc.wrapping_sub(if is_narrow { 2 } else { 4 });
        }
        if !cluster.enter_handler(|at| Some(at & !(VECTORS_SIZE - 1)) != self.loader_vectors) {
            let what = format!("CPU exception with no handler: {exception}");
            return Some(self.fault(cluster, &what, interrupted));
        }
        let (core, handler_mode) = (cluster.current(), cluster.registers().cpsr & cpsr::MODE);
        let resumes_at = (exception.is_call() && self.policy == Policy::BareMetal).then_some(next);
        self.returns
            .extend(resumes_at.map(|at| (at, VISITS_AFTER_CALL)));
        self.handlers[core.index()].enter(Taken {
            exception,
            interrupted,
            handler_mode,
            resumes_at,
            history: cluster.history(core),
        });
        None
    }

    /// The chip is reset or switched off, which is how some programs end a panic or a fault.
    pub fn cut_off(&mut self, cluster: &Cluster, ending: Ending) -> Ruling {
        let fault = self
            .handlers_of(cluster)
            .fault(&cluster.registers())
            .copied();
        let fault = fault.filter(|_| self.policy == Policy::BareMetal);
        let failure = self.doom.clone().or(fault.map(|taken| self.blame(&taken)));
        failure.unwrap_or_else(|| Ruling::now(ending, cluster))
    }

    /// The current core has reached for something that is not there.
    pub fn stray(&mut self, cluster: &Cluster, stray: Stray) -> Ruling {
        let verb = |direction| match direction {
            Direction::Read => "read of",
            Direction::Write => "write to",
        };
        let what = match stray {
            Stray::Jump(to) => format!("jump to unmapped address {to:#010x}"),
            Stray::Misaligned(how, near) => {
                format!("misaligned {} a register near {near:#010x}", verb(how))
            }
            Stray::Access(how, at, None) => {
                format!(
                    "{} unmapped address {at:#010x} (DRAM is not set up)",
                    verb(how)
                )
            }
            Stray::Access(how, at, Some(why)) if why.mistake == Mistake::NotModelled => {
                format!(
                    "{} unmapped address {at:#010x} ({})",
                    verb(how),
                    why.problem
                )
            }
            Stray::Access(how, at, Some(why)) => {
                format!("{} {at:#010x} ({})", verb(how), why.problem)
            }
        };
        self.fault(cluster, &what, cluster.registers())
    }

    /// Every core waits. `is_endless` says that nothing in the chip can end the wait.
    pub fn wait(&mut self, cluster: &mut Cluster, is_endless: bool) -> Option<Ruling> {
        let is_started = |core| cluster.activity(core).is_started();
        if !Core::ALL.into_iter().any(is_started) {
            let reason = "every core is in reset, or back in the boot ROM";
            return Some(Ruling::now(Ending::Fault(reason.into()), cluster));
        } else if self.policy == Policy::OperatingSystem {
            return self.halt(cluster);
        }
        for core in Core::ALL {
            let activity = cluster.activity(core).clone();
            let is_judged = activity.is_started() && (is_endless || is_empty_loop(&activity));
            if is_judged && let Some(taken) = self.stuck_in(cluster, core, is_endless) {
                return Some(self.blame(&taken));
            }
        }
        // A panic handler that polls may still be printing.
        let polls = |core| cluster.activity(core).polled().next().is_some();
        let is_at_rest = is_endless || !Core::ALL.into_iter().any(polls);
        self.doom.clone().filter(|_| is_at_rest)
    }

    /// The exception in whose handler `core` has come to rest. The core is left selected.
    fn stuck_in(&mut self, cluster: &mut Cluster, core: Core, is_endless: bool) -> Option<Taken> {
        let handlers = &mut self.handlers[core.index()];
        if !handlers.follow(cluster.history(core)) {
            return None;
        }
        cluster.select(core);
        let now = cluster.registers();
        let can_be_interrupted = !is_endless && now.cpsr & cpsr::IRQ_MASKED == 0;
        let parked = || handlers.parked_in(&now, cluster.activity(core));
        let taken = handlers.fault(&now).or_else(parked).copied();
        taken.filter(|_| !can_be_interrupted)
    }

    /// An operating system halts with one core in a loop, and the others in a loop or in `wfe`. Its
    /// idle cores are in `wfi`.
    fn halt(&mut self, cluster: &mut Cluster) -> Option<Ruling> {
        let cores = Core::ALL.into_iter();
        let started: Vec<_> = cores
            .filter(|&c| cluster.activity(c).is_started())
            .collect();
        let mut activities = started.iter().map(|&core| cluster.activity(core));
        if !activities.clone().any(is_empty_loop)
            || activities.any(|it| *it == Activity::Asleep || it.polled().next().is_some())
        {
            return None;
        }
        let has_run = |&core: &Core| cluster.history(core).exception_returns > 0;
        let has_come_up = started.iter().any(has_run);
        let mut in_handler = None;
        for core in started {
            cluster.select(core);
            let (now, last) = (cluster.registers(), self.handlers_of(cluster).last());
            if now.cpsr & cpsr::IRQ_MASKED == 0 {
                return None;
            }
            // A kernel handles its exceptions in Supervisor mode, and halts there.
            let mode = now.cpsr & cpsr::MODE;
            let is_inside = |taken: &Taken| taken.handler_mode == mode;
            in_handler =
                in_handler.or(last.filter(|t| is_inside(t) && mode != cpsr::SUPERVISOR_MODE));
        }
        Some(match in_handler {
            Some(taken) => self.blame(&taken),
            None if has_come_up => Ruling::now(Ending::Success, cluster),
            // This is how a kernel gives up on its image, its processor or its device tree.
            None => {
                let place = self
                    .program
                    .describe(cluster.registers().r[usize::from(PC)]);
                let reason = format!("the system halted at {place}, before its first interrupt");
                Ruling::now(Ending::Fault(reason), cluster)
            }
        })
    }

    fn handlers_of(&mut self, cluster: &Cluster) -> &mut Handlers {
        let core = cluster.current();
        let handlers = &mut self.handlers[core.index()];
        handlers.follow(cluster.history(core));
        handlers
    }

    fn blame(&self, taken: &Taken) -> Ruling {
        let place = self.program.describe(taken.interrupted.r[usize::from(PC)]);
        let exception = taken.exception;
        let reason = match exception.is_fault() {
            true => format!("CPU exception: {exception} at {place}"),
            false => format!("CPU exception: {exception} at {place}, whose handler never returns"),
        };
        Ruling {
            ending: Ending::Fault(reason),
            registers: taken.interrupted,
        }
    }

    fn fault(&mut self, cluster: &Cluster, what: &str, registers: CoreRegisters) -> Ruling {
        // A handler that goes astray is a consequence, not the cause.
        let cause = self.handlers_of(cluster).fault(&registers).copied();
        if let Some(taken) = cause.filter(|_| self.policy == Policy::BareMetal) {
            return self.blame(&taken);
        }
        let [pc, lr] = [PC, LR].map(|number| registers.r[usize::from(number)]);
        let mut reason = format!("{what} at {} (lr {lr:#010x})", self.program.describe(pc));
        if cluster.current() != Core::Core0 {
            reason += &format!(" on core {}", cluster.current().index());
        }
        Ruling {
            ending: Ending::Fault(reason),
            registers,
        }
    }
}

fn is_empty_loop(activity: &Activity) -> bool {
    matches!(activity, Activity::Spinning(spin) if spin.lap <= EMPTY_LOOP)
}
