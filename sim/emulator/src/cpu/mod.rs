//! One Cortex-A7 in front of the model.

mod bus;
mod code;
mod debug;
mod decode;
mod exception;
mod hooks;
mod registers;
mod spin;
mod start;
mod stop;
mod timer;

use std::time::Duration;

use rk3128_sim::Chip;
use unicorn_engine::{Arch, ArmCpuModel, Prot, UcHookId, Unicorn, uc_error};

use self::bus::Bus;
pub use self::debug::{CoreRegisters, Inaccessible};
use self::decode::Instruction;
use self::exception::Exception;
use self::hooks::{Engine, Pause, State};
use self::registers::{Cp15, LR, PC, Registers, cpsr, sctlr};
pub use self::stop::{Ending, Stop};
use crate::boot::{Handover, Program};

/// In r1 at a `wfi` with interrupts masked, this says that r0 tells how the program ended.
const END_MARK: u32 = 0x3128_E817;

const ENGINE_WORKS: &str = "Unicorn accepts a valid request";

/// A Cortex-A7 that runs a [`Program`] on a [`Chip`].
///
/// Every instruction takes 10 ns of the chip's time, and runs are deterministic.
pub struct Cpu {
    uc: Engine<'static>,
    program: Program,
    /// Where the vectors were before the program could set its own.
    foreign_vectors: u32,
    alignment_check: Option<UcHookId>,
    asleep: bool,
    ending: Option<Ending>,
    exclusive_reported: bool,
}

impl Cpu {
    /// Loads `program` and stops at its first instruction.
    ///
    /// # Errors
    ///
    /// If the host refuses the memory that Unicorn asks for.
    pub fn new(chip: Chip, program: Program, handover: Handover) -> std::io::Result<Self> {
        let bus = Bus::new(chip, handover != Handover::Hyp);
        let state = State::new(bus, program.panic_entries());
        let start = || {
            let mode = unicorn_engine::Mode::LITTLE_ENDIAN;
            let mut uc = Unicorn::new_with_data(Arch::ARM, mode, state)?;
            uc.ctl_set_cpu_model(ArmCpuModel::CORTEX_A7 as i32)?;
            // An empty list of exits: the core stops at no address of its own accord.
            uc.ctl_exits_enable()?;
            hooks::install(&mut uc)?;
            start::enter(&mut uc, &handover.state(&program))?;
            Ok(uc)
        };
        let uc = start().map_err(|error: uc_error| {
            std::io::Error::other(format!("Unicorn cannot start: {error:?}"))
        })?;
        let mut cpu = Self {
            foreign_vectors: exception::vector_base(&uc),
            uc,
            program,
            alignment_check: None,
            asleep: false,
            ending: None,
            exclusive_reported: false,
        };
        cpu.follow_control_register();
        Ok(cpu)
    }

    /// The instructions executed so far. Laps of a wait that were skipped do not count.
    pub fn instructions(&self) -> u64 {
        self.uc.get_data().bus.instructions()
    }

    /// Something the program did that works here and may not on the chip, once.
    pub fn take_warning(&mut self) -> Option<String> {
        let at = self.state().uncached_exclusive?;
        (!std::mem::replace(&mut self.exclusive_reported, true)).then(|| {
            format!(
                "ldrex at {} with the MMU or the data cache off: on the chip, atomic operations \
                 need both on",
                self.program.describe(at)
            )
        })
    }

    /// Runs until the chip's time is `deadline`, give or take a microsecond, or there is another
    /// reason to stop. Time in which the program only waits is skipped.
    pub fn run_until(&mut self, deadline: Duration) -> Stop {
        self.state().bus.set_deadline(deadline);
        loop {
            if let Some(ending) = &self.ending {
                return Stop::Ended(ending.clone());
            }
            let stop = if self.asleep {
                self.sleep()
            } else {
                self.execute()
            };
            if let Some(stop) = stop {
                return stop;
            }
        }
    }

    /// Like [`Self::run_until`], but pauses after one instruction. Thumb's `it` counts as one
    /// with the instructions it governs.
    pub fn step(&mut self, deadline: Duration) -> Stop {
        // A step that began with a `wfi` is over as soon as the core wakes.
        self.state().step_ends = self.instructions() + u64::from(!self.asleep);
        let stop = self.run_until(deadline);
        self.state().step_ends = u64::MAX;
        stop
    }

    fn state(&mut self) -> &mut State {
        self.uc.get_data_mut()
    }

    fn execute(&mut self) -> Option<Stop> {
        let start = self.uc.resume_address();
        let result = self.uc.emu_start(start.into(), 0, 0, 0);
        let pc = self.uc.r(PC);
        let state = self.state();
        let (pause, (last, instruction)) = (state.pause.take(), state.current);
        if last == pc {
            // The hook has seen an instruction that did not complete.
            state.timer_result = None;
            state.bus.uncount_instruction();
        }
        state.bus.catch_up();
        hooks::deliver_timer_result(&mut self.uc);

        match (pause, result) {
            (Some(pause), _) => return self.handle(pause),
            (None, Ok(())) => self.wait_for_interrupt(),
            (None, Err(uc_error::INSN_INVALID)) if instruction == Instruction::WaitForEvent => {
                self.asleep = !std::mem::take(&mut self.state().event);
            }
            (None, Err(uc_error::INSN_INVALID)) => self.take(Exception::Undefined),
            (None, Err(error)) => self.fault(&format!("{error:?}"), pc),
        }
        None
    }

    fn handle(&mut self, pause: Pause) -> Option<Stop> {
        match pause {
            Pause::Deadline => return Some(Stop::Deadline),
            Pause::Spin => {
                let polled = self.state().bus.noted_reads()?;
                return self.skip_wait(polled);
            }
            Pause::Irq => self.take_irq(),
            Pause::Control => self.follow_control_register(),
            Pause::Debugger => {
                self.follow_control_register();
                self.state().leaving = Some(self.uc.r(PC));
                return Some(Stop::Paused);
            }
            Pause::BackInLoader if self.uc.r(0) == 0 => self.ending = Some(Ending::Success),
            Pause::BackInLoader => self.ending = Some(Ending::Failure),
            Pause::Raised(exception) => self.take(exception),
            Pause::Misaligned(exception, r, cpsr) => {
                self.set_registers(&CoreRegisters { r, cpsr });
                self.take(exception);
            }
            Pause::BadAccess(what, at) => self.fault(&what, at),
        }
        None
    }

    fn wait_for_interrupt(&mut self) {
        self.asleep = true;
        if self.uc.r(1) == END_MARK && self.uc.cpsr() & cpsr::IRQ_MASKED != 0 {
            self.ending = Some(match self.uc.r(0) {
                0 => Ending::Success,
                2 => Ending::Panic,
                3 => self
                    .unrecovered()
                    .unwrap_or(Ending::Fault("CPU exception".into())),
                _ => Ending::Failure,
            });
        }
    }

    fn sleep(&mut self) -> Option<Stop> {
        self.asleep = !self.state().bus.irq_line();
        self.asleep.then(|| self.skip_wait(Vec::new()))?
    }

    /// Moves on to the next moment at which the program could see a change.
    fn skip_wait(&mut self, polled: Vec<u32>) -> Option<Stop> {
        let state = self.state();
        let is_quiet = !state.bus.wait_for_change(&polled);
        // Other runtimes end a panic or an exception in an empty loop.
        if is_quiet || polled.is_empty() {
            let panic = state.panicked.then_some(Ending::Panic);
            self.ending = self.unrecovered().or(panic);
        }
        if self.ending.is_some() {
            None
        } else if is_quiet {
            Some(Stop::Idle { polled })
        } else {
            self.state()
                .bus
                .is_past_deadline()
                .then_some(Stop::Deadline)
        }
    }

    fn take_irq(&mut self) {
        // An IT block may have masked or cleared it meanwhile.
        if self.state().bus.irq_line() && self.uc.cpsr() & cpsr::IRQ_MASKED == 0 {
            self.take(Exception::Irq);
        }
    }

    fn take(&mut self, exception: Exception) {
        let at = self.uc.r(PC);
        let vectors = exception::vector_base(&self.uc);
        let has_vectors = vectors != self.foreign_vectors
            && self
                .uc
                .vmem_read(vectors.into(), Prot::EXEC, &mut [0; 4])
                .is_ok();
        if !has_vectors || exception.enter(&mut self.uc).is_none() {
            return self.fault(&format!("CPU exception with no handler: {exception}"), at);
        }
        let state = self.state();
        // Returning from the handler is an event, and nothing can tell if it comes sooner.
        state.event = true;
        state.spin.note_progress();
        if !matches!(exception, Exception::Irq | Exception::SupervisorCall) {
            state.unrecovered.get_or_insert((exception, at));
        }
    }

    fn unrecovered(&self) -> Option<Ending> {
        let (exception, at) = self.uc.get_data().unrecovered?;
        let place = self.program.describe(at);
        Some(Ending::Fault(format!(
            "CPU exception: {exception} at {place}"
        )))
    }

    fn fault(&mut self, what: &str, at: u32) {
        let (place, caller) = (self.program.describe(at), self.uc.r(LR));
        let reason = format!("{what} at {place} (lr {caller:#010x})");
        // A handler that goes astray is a consequence, not the cause.
        self.ending = self.unrecovered().or(Some(Ending::Fault(reason)));
    }

    /// With the MMU off all memory is strongly ordered, where no access may be misaligned.
    fn follow_control_register(&mut self) {
        let control = self.uc.cp15(Cp15::SCTLR);
        let is_strict = control & (sctlr::MMU | sctlr::CHECK_ALIGNMENT) != sctlr::MMU;
        if is_strict == self.alignment_check.is_some() {
            return;
        }
        match self.alignment_check.take() {
            Some(hook) => self.uc.remove_hook(hook).expect(ENGINE_WORKS),
            None => {
                let hook = hooks::check_alignment(&mut self.uc).expect(ENGINE_WORKS);
                self.alignment_check = Some(hook);
            }
        }
        self.uc.ctl_flush_tb().expect(ENGINE_WORKS);
    }
}
