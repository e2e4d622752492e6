//! What happens around each instruction and each access, called by Unicorn.

use std::collections::BTreeSet;

use rk3128_sim::{Diagnostic, Mistake};
use unicorn_engine::{HookType, MemType, Prot, UcHookId, Unicorn, uc_error};

use super::bus::{self, Bus};
use super::code::{Site, Sites};
use super::decode::{self, Instruction, TimerAccess};
use super::exception::{ALIGNMENT_FAULT, Exception, WRITE_FAULT};
use super::registers::{Cp15, Registers, cpsr, sctlr};
use super::spin::{Snapshot, SpinDetector};
use crate::boot::LOADER_RETURN;
use crate::memory::REGISTERS;

pub type Engine<'a> = Unicorn<'a, State>;

/// Why a hook wants the run loop to take over.
#[derive(Debug)]
pub enum Pause {
    Deadline,
    Spin,
    Irq,
    /// SCTLR has been written.
    Control,
    Debugger,
    BackInLoader,
    Raised(Exception),
    /// Unicorn completes the access, so the registers must be put back.
    Misaligned(Exception, Snapshot, u32),
    /// What went wrong, and the address of the instruction that did it.
    BadAccess(String, u32),
}

impl Pause {
    /// The first three come again by themselves if they are passed over.
    fn is_urgent(&self) -> bool {
        !matches!(self, Self::Deadline | Self::Spin | Self::Irq)
    }
}

pub struct State {
    pub bus: Bus,
    pub sites: Sites,
    pub spin: SpinDetector,
    pub pause: Option<Pause>,
    /// The instruction that the hook saw last, and its address.
    pub current: (u32, Instruction),
    /// A timer's value, for the registers of the instruction that has just read Unicorn's own.
    pub timer_result: Option<(TimerAccess, u64)>,
    /// The event register of `sev` and `wfe`.
    pub event: bool,
    pub breakpoints: BTreeSet<u32>,
    /// A breakpoint here has been reported, and must not stop the core again at once.
    pub leaving: Option<u32>,
    /// The instruction count at which a single step is over.
    pub step_ends: u64,
    pub panic_entries: Vec<u32>,
    pub panicked: bool,
    /// The exception that the program has not come back from, and where it happened.
    pub unrecovered: Option<(Exception, u32)>,
    /// The first exclusive load made where it cannot be trusted.
    pub uncached_exclusive: Option<u32>,
}

impl State {
    pub fn new(bus: Bus, panic_entries: Vec<u32>) -> Self {
        Self {
            bus,
            sites: Sites::new(),
            spin: SpinDetector::new(),
            pause: None,
            current: (0, Instruction::Ordinary),
            timer_result: None,
            event: false,
            breakpoints: BTreeSet::new(),
            leaving: None,
            step_ends: u64::MAX,
            panic_entries,
            panicked: false,
            unrecovered: None,
            uncached_exclusive: None,
        }
    }

    fn reach_nothing(&mut self, access: MemType, address: u32, why: Option<Diagnostic>) {
        let access = match access {
            MemType::FETCH_UNMAPPED => "jump to",
            MemType::WRITE_UNMAPPED => "write to",
            _ => "read of",
        };
        let what = match why {
            None => format!("{access} unmapped address {address:#010x}"),
            Some(why) if why.mistake == Mistake::NotModelled => {
                format!(
                    "{access} unmapped address {address:#010x} ({})",
                    why.problem
                )
            }
            Some(why) => format!("{access} {address:#010x} ({})", why.problem),
        };
        self.request(Pause::BadAccess(what, self.current.0));
    }

    fn request(&mut self, pause: Pause) {
        if !self.pause.as_ref().is_some_and(Pause::is_urgent) {
            self.pause = Some(pause);
        }
    }
}

pub fn install(uc: &mut Engine) -> Result<(), uc_error> {
    uc.add_code_hook(1, 0, |uc, pc, size| before(uc, pc as u32, size as usize))?;
    uc.add_intr_hook(|uc, number| {
        let exception = Exception::raised(number, uc);
        stop(uc, Pause::Raised(exception));
    })?;
    // Unicorn sends `yield` and `wfe` here too.
    uc.add_insn_invalid_hook(|uc| uc.get_data().current.1 == Instruction::Yield)?;
    uc.add_mem_hook(HookType::MEM_UNMAPPED, 1, 0, |uc, access, address, _, _| {
        uc.get_data_mut()
            .reach_nothing(access, address as u32, None);
        false
    })?;
    for window in REGISTERS {
        let base = window.start;
        let read = move |uc: &mut Engine, offset: u64, size: usize| {
            let (address, state) = (base + offset as u32, uc.get_data_mut());
            if bus::is_receive_buffer(address) {
                state.spin.note_progress();
            }
            state.bus.read(address, size).map_or_else(
                |why| {
                    state.reach_nothing(MemType::READ_UNMAPPED, address, Some(why));
                    0
                },
                u64::from,
            )
        };
        let write = move |uc: &mut Engine, offset: u64, size: usize, value: u64| {
            let (address, state) = (base + offset as u32, uc.get_data_mut());
            state.spin.note_progress();
            if let Err(why) = state.bus.write(address, size, value as u32) {
                state.reach_nothing(MemType::WRITE_UNMAPPED, address, Some(why));
            }
        };
        uc.mmio_map(base.into(), window.len() as u64, Some(read), Some(write))?;
    }
    Ok(())
}

/// Makes misaligned accesses abort. It slows every access, so it is there only when needed.
pub fn check_alignment(uc: &mut Engine) -> Result<UcHookId, uc_error> {
    let accesses = HookType::MEM_READ | HookType::MEM_WRITE;
    uc.add_mem_hook(accesses, 1, 0, |uc, access, address, size, _| {
        let status = uc.cpsr();
        if !address.is_multiple_of(size.min(4) as u64) {
            let direction = if access == MemType::WRITE {
                WRITE_FAULT
            } else {
                0
            };
            let abort = Exception::DataAbort {
                status: ALIGNMENT_FAULT | direction,
                address: address as u32,
            };
            stop(uc, Pause::Misaligned(abort, uc.all(), status));
        }
        // To call this hook Unicorn stores the state of an IT block, and never clears it again.
        if status & cpsr::IF_THEN != 0 {
            uc.set_cpsr(status & !cpsr::IF_THEN);
        }
        true
    })
}

fn stop(uc: &mut Engine, pause: Pause) {
    uc.get_data_mut().request(pause);
    halt(uc);
}

fn halt(uc: &mut Engine) {
    uc.emu_stop().expect("a running engine can be stopped");
}

/// Runs before every instruction. Asking to stop is no promise that the instruction will not run,
/// since Unicorn finishes an IT block first; so all that is done here bears repeating.
fn before(uc: &mut Engine, pc: u32, size: usize) {
    deliver_timer_result(uc);
    let known = uc.get_data().sites.get(pc);
    let site = known.unwrap_or_else(|| survey(uc, pc, size));
    if site.is_landmark {
        reach_landmark(uc.get_data_mut(), pc);
    }

    let state = uc.get_data_mut();
    if state.current.1 == Instruction::SetControl && state.current.0 != pc {
        state.request(Pause::Control);
    }
    state.current = (pc, site.instruction);
    state.leaving = None;
    if state.bus.instructions() >= state.step_ends {
        state.request(Pause::Debugger);
    }
    if state
        .unrecovered
        .is_some_and(|(_, at)| pc.wrapping_sub(at) <= 4)
    {
        state.unrecovered = None;
    }
    if state.bus.count_instruction_and_check_deadline() {
        state.request(Pause::Deadline);
    }
    if state.spin.is_looking() {
        look_for_spin(uc);
    }
    if uc.get_data().bus.irq_line() && uc.cpsr() & cpsr::IRQ_MASKED == 0 {
        uc.get_data_mut().request(Pause::Irq);
    }
    if site.instruction != Instruction::Ordinary {
        assist(uc, pc, site.instruction);
    }
    if uc.get_data().pause.is_some() {
        halt(uc);
    }
}

#[cold]
fn survey(uc: &mut Engine, pc: u32, size: usize) -> Site {
    let mut bytes = [0; 4];
    let bytes = &mut bytes[..size.min(4)];
    let instruction = match uc.vmem_read(pc.into(), Prot::EXEC, bytes) {
        Ok(()) => decode::decode(bytes, uc.cpsr() & cpsr::THUMB != 0),
        Err(_) => Instruction::Ordinary,
    };
    let state = uc.get_data_mut();
    let site = Site {
        instruction,
        is_landmark: pc == LOADER_RETURN
            || state.breakpoints.contains(&pc)
            || state.panic_entries.contains(&pc),
    };
    state.sites.insert(pc, site);
    site
}

#[cold]
fn reach_landmark(state: &mut State, pc: u32) {
    state.panicked |= state.panic_entries.contains(&pc);
    if state.breakpoints.contains(&pc) && state.leaving != Some(pc) {
        state.request(Pause::Debugger);
    } else if pc == LOADER_RETURN {
        state.request(Pause::BackInLoader);
    }
}

fn look_for_spin(uc: &mut Engine) {
    let registers = uc.all();
    let state = uc.get_data_mut();
    if state.spin.is_fresh() {
        state.bus.start_noting_reads();
    }
    if state.spin.closes_circle(registers) {
        state.request(Pause::Spin);
    }
}

fn assist(uc: &mut Engine, pc: u32, instruction: Instruction) {
    match instruction {
        Instruction::Ordinary | Instruction::Yield | Instruction::WaitForEvent => {}
        Instruction::SendEvent => uc.get_data_mut().event = true,
        Instruction::SetControl | Instruction::RemapCode => uc.get_data_mut().sites.forget(),
        Instruction::LoadExclusive => {
            const CACHED: u32 = sctlr::MMU | sctlr::DATA_CACHE;
            if uc.cp15(Cp15::SCTLR) & CACHED != CACHED {
                uc.get_data_mut().uncached_exclusive.get_or_insert(pc);
            }
        }
        Instruction::Timer(access) if !decode::holds(access.condition, uc.cpsr()) => {}
        Instruction::Timer(access) if access.reads => {
            let state = uc.get_data_mut();
            state.timer_result = Some((access, state.bus.read_timer(access.register, pc)));
        }
        Instruction::Timer(access) => {
            let high = access.high.map_or(0, |register| uc.r(register));
            let value = u64::from(high) << 32 | u64::from(uc.r(access.low));
            let state = uc.get_data_mut();
            state.spin.note_progress();
            state.bus.write_timer(access.register, value);
        }
    }
}

#[inline]
pub fn deliver_timer_result(uc: &mut Engine) {
    if let Some((access, value)) = uc.get_data_mut().timer_result.take() {
        uc.set_r(access.low, value as u32);
        if let Some(high) = access.high {
            uc.set_r(high, (value >> 32) as u32);
        }
    }
}
