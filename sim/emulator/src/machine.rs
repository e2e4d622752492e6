//! The public face of the emulator: the cores, the calls that are served, and the verdict.

use std::collections::BTreeSet;
use std::time::Duration;

use rk3128_sim::{Chip, Core};

use crate::boot::{Handover, Program};
use crate::calls::{Answer, Semihosting, Stream, psci};
use crate::cpu::{
    Cluster, CoreRegisters, Event, Exception, FloatRegisters, Inaccessible, PC, Wait, Watchpoint,
    cpsr,
};
use crate::verdict::{Ending, Judge, Policy, Ruling, Stop};

/// The chip's four Cortex-A7 cores, running a [`Program`] on a [`Chip`].
///
/// Core 0 starts the program, and the others wait in the boot ROM until it starts them. Every
/// instruction takes 10 ns of the chip's time, and runs are deterministic.
///
/// Registers and memory are those of the current core: see [`Self::core`].
pub struct Cpu {
    cluster: Cluster,
    handover: Handover,
    judge: Judge,
    ruling: Option<Ruling>,
    semihosting: Semihosting,
    has_trusted_os: bool,
    breakpoints: BTreeSet<u32>,
    watchpoint_hit: Option<(Watchpoint, u32)>,
    exclusive_reported: bool,
}

impl Cpu {
    /// Loads `program` and stops at its first instruction.
    ///
    /// # Errors
    ///
    /// If the host refuses the memory that Unicorn asks for.
    pub fn new(chip: Chip, program: Program, handover: Handover) -> std::io::Result<Self> {
        let start = handover.state(&program);
        let mut cpu = Self {
            cluster: Cluster::new(chip, &start)?,
            handover,
            judge: Judge::new(program, &start),
            ruling: None,
            semihosting: Semihosting::default(),
            has_trusted_os: false,
            breakpoints: BTreeSet::new(),
            watchpoint_hit: None,
            exclusive_reported: false,
        };
        cpu.update_breakpoints();
        Ok(cpu)
    }

    /// Loads the program anew and starts it as [`Self::new`] did, as a board does after
    /// [`Ending::Reset`]. Settings and breakpoints stay. The chip's registers are left as they are:
    /// see [`Chip::run_loader`].
    pub fn restart(&mut self) {
        let (program, policy) = (self.judge.program.clone(), self.judge.policy);
        let start = self.handover.state(&program);
        self.cluster.power_on(&start);
        self.judge = Judge::new(program, &start);
        self.judge.policy = policy;
        self.ruling = None;
        self.update_breakpoints();
    }

    /// Chooses what counts as the end of the program. The default is [`Policy::BareMetal`].
    pub fn set_policy(&mut self, policy: Policy) {
        self.judge.policy = policy;
        self.update_breakpoints();
    }

    /// Chooses the order in which cores take turns, and how long each runs. The default is 0.
    pub fn set_seed(&mut self, seed: u64) {
        self.cluster.set_seed(seed);
    }

    /// Chooses whether `smc` is answered with PSCI 0.2, as by a trusted OS. By default it is not.
    pub fn set_trusted_os(&mut self, is_present: bool) {
        self.has_trusted_os = is_present;
    }

    /// The instructions that all cores have executed so far. Laps of a wait that were skipped do
    /// not count.
    pub fn instructions(&self) -> u64 {
        self.cluster.instructions()
    }

    /// Something the program did that works here and may not on the chip, once.
    pub fn take_warning(&mut self) -> Option<String> {
        let at = self.cluster.uncached_exclusive()?;
        (!std::mem::replace(&mut self.exclusive_reported, true)).then(|| {
            format!(
                "ldrex at {} with the MMU or the data cache off: on the chip, atomic operations \
                 need both on",
                self.judge.program.describe(at)
            )
        })
    }

    /// What the program has written through semihosting since the last call, in order.
    pub fn take_semihosted(&mut self) -> Vec<(Stream, Vec<u8>)> {
        self.semihosting.take_written()
    }

    /// Once the program has ended, the registers at the moment that decided how: at the faulting
    /// instruction, or at the entry to the panic.
    pub fn ending_registers(&self) -> Option<CoreRegisters> {
        self.ruling.as_ref().map(|ruling| ruling.registers)
    }

    /// Runs until the chip's time is `deadline`, give or take a microsecond, or there is another
    /// reason to stop. Time in which the program only waits is skipped.
    pub fn run_until(&mut self, deadline: Duration) -> Stop {
        self.cluster.prepare(deadline, false);
        self.run()
    }

    /// Like [`Self::run_until`], but pauses after one instruction of the current core. Thumb's `it`
    /// counts as one with the instructions it governs. The other cores run only while it sleeps.
    pub fn step(&mut self, deadline: Duration) -> Stop {
        self.cluster.prepare(deadline, true);
        self.run()
    }

    fn run(&mut self) -> Stop {
        self.watchpoint_hit = None;
        loop {
            if let Some(ruling) = &self.ruling {
                return Stop::Ended(ruling.ending.clone());
            }
            if let Some(stop) = self.handle_next_event()
                && self.ruling.is_none()
            {
                return stop;
            }
        }
    }

    fn handle_next_event(&mut self) -> Option<Stop> {
        let (cluster, judge) = (&mut self.cluster, &mut self.judge);
        match cluster.run() {
            Event::Deadline => return Some(Stop::Deadline),
            Event::AllWait => return self.wait(),
            Event::Sleep => self.ruling = judge.sleep(cluster),
            Event::Raised(exception) => self.raise(exception),
            Event::Stray(stray) => self.ruling = Some(judge.stray(cluster, stray)),
            Event::Reset(cause) => self.ruling = Some(judge.cut_off(cluster, Ending::Reset(cause))),
            Event::Watched(watchpoint, address) => {
                self.watchpoint_hit = Some((watchpoint, address));
                return Some(Stop::Paused);
            }
            event @ (Event::Breakpoint | Event::Stepped) => {
                self.ruling = judge.reach(cluster);
                let pc = cluster.registers().r[usize::from(PC)];
                self.update_breakpoints();
                let is_asked_for =
                    matches!(event, Event::Stepped) || self.breakpoints.contains(&pc);
                return is_asked_for.then_some(Stop::Paused);
            }
        }
        None
    }

    fn wait(&mut self) -> Option<Stop> {
        self.ruling = self.judge.wait(&mut self.cluster, false);
        if self.ruling.is_some() {
            return None;
        }
        match self.cluster.skip_wait() {
            Wait::Over => None,
            Wait::Deadline => Some(Stop::Deadline),
            Wait::Endless => {
                self.ruling = self.judge.wait(&mut self.cluster, true);
                let mut polled = Vec::new();
                for core in Core::ALL.into_iter().filter(|_| self.ruling.is_none()) {
                    let before = polled.len();
                    polled.extend(self.cluster.activity(core).polled());
                    if before == 0 && !polled.is_empty() {
                        self.cluster.select(core);
                    }
                }
                Some(Stop::Idle { polled })
            }
        }
    }

    fn raise(&mut self, exception: Exception) {
        let cluster = &mut self.cluster;
        let answer = match (exception, self.judge.policy) {
            (Exception::MonitorCall, _) if self.has_trusted_os => Some(psci::serve(cluster)),
            // As under a debugger that follows the specification, User mode may not ask.
            (_, Policy::BareMetal) if cluster.registers().cpsr & cpsr::MODE != cpsr::USER_MODE => {
                self.semihosting.serve(cluster, exception)
            }
            _ => None,
        };
        match answer {
            Some(Answer::Return(result)) => {
                let mut registers = cluster.registers();
                registers.r[0] = result;
                cluster.set_registers(&registers);
            }
            Some(Answer::End(ending)) => self.ruling = Some(Ruling::now(ending, cluster)),
            Some(Answer::PowerOff) => {
                self.ruling = Some(self.judge.cut_off(cluster, Ending::Success))
            }
            None => {
                self.ruling = self.judge.raise(cluster, exception);
                if exception.is_call() {
                    self.update_breakpoints();
                }
            }
        }
    }

    fn update_breakpoints(&mut self) {
        let asked_for = self.breakpoints.iter().copied();
        let all = asked_for.chain(self.judge.landmarks());
        self.cluster.set_breakpoints(all);
    }
}

/// What a debugger does while the cores are stopped.
impl Cpu {
    /// The cores that have left the boot ROM, and are not held in reset.
    pub fn cores(&self) -> impl Iterator<Item = Core> + use<> {
        let is_started = Core::ALL.map(|core| self.cluster.activity(core).is_started());
        let cores = Core::ALL.into_iter();
        cores.filter(move |core| is_started[core.index()])
    }

    /// The current core. After a pause or a fault it is the one that caused it.
    pub fn core(&self) -> Core {
        self.cluster.current()
    }

    /// Makes one of [`Self::cores`] the current one, and tells whether `core` is among them.
    pub fn select_core(&mut self, core: Core) -> bool {
        self.cluster.select(core);
        self.cluster.activity(core).is_started()
    }

    /// The core's registers.
    pub fn registers(&self) -> CoreRegisters {
        self.cluster.registers()
    }

    /// Sets the core's registers.
    pub fn set_registers(&mut self, registers: &CoreRegisters) {
        self.cluster.set_registers(registers);
    }

    /// The core's VFP and NEON registers.
    pub fn float_registers(&self) -> FloatRegisters {
        self.cluster.float_registers()
    }

    /// Sets the core's VFP and NEON registers.
    pub fn set_float_registers(&mut self, registers: &FloatRegisters) {
        self.cluster.set_float_registers(registers);
    }

    /// Reads memory as the program sees it. Reading the chip's registers changes nothing.
    ///
    /// # Errors
    ///
    /// At the first address where there is nothing to read.
    pub fn read_memory(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), Inaccessible> {
        self.cluster.read_memory(address, bytes)
    }

    /// Writes memory, code included. A register takes one store of 1, 2 or 4 bytes.
    ///
    /// # Errors
    ///
    /// At the first address where there is nothing to write; those before it are written.
    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), Inaccessible> {
        self.cluster.write_memory(address, bytes)
    }

    /// Pauses whenever a core is about to execute the instruction at `address`.
    pub fn add_breakpoint(&mut self, address: u32) {
        self.breakpoints.insert(address & !1);
        self.update_breakpoints();
    }

    /// Undoes [`Self::add_breakpoint`].
    pub fn remove_breakpoint(&mut self, address: u32) {
        self.breakpoints.remove(&(address & !1));
        self.update_breakpoints();
    }

    /// Pauses whenever a core is about to execute an instruction that makes such an access.
    pub fn add_watchpoint(&mut self, watchpoint: Watchpoint) {
        self.cluster.change_watchpoints(|all| all.push(watchpoint));
    }

    /// Undoes [`Self::add_watchpoint`].
    pub fn remove_watchpoint(&mut self, watchpoint: Watchpoint) {
        let remove = |all: &mut Vec<_>| all.retain(|other| *other != watchpoint);
        self.cluster.change_watchpoints(remove);
    }

    /// If the last pause was at a watchpoint: which, and the address about to be touched.
    pub fn watchpoint_hit(&self) -> Option<(Watchpoint, u32)> {
        self.watchpoint_hit
    }
}
