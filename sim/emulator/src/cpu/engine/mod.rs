//! Unicorn's Cortex-A7, made exact and fast, behind a safe interface.
//!
//! Unicorn's own hooks cost a call for each instruction or access, and cannot undo an instruction.
//! So the C files here work with the QEMU inside it directly; `engine.h` says how. All the unsafe
//! code of the crate is in this folder.

mod decode;
mod exception;
mod ffi;
mod hooks;
mod registers;

use std::ops::Range;
use std::ptr::NonNull;
use std::{io, slice};

use rk3128_sim::{Chip, Core, Ram};
use unicorn_engine::{Arch, ArmCpuModel, Mode, Prot, Unicorn, uc_error};
// Its build script tells ours where Unicorn's headers are.
use unicorn_engine_sys as _;

pub use self::decode::Hint;
pub use self::exception::Exception;
pub use self::ffi::SpyAnswer;
pub use self::hooks::{BusAccess, Hooks, Spied};
pub use self::registers::{CoreRegisters, Cp15, FloatRegisters, LR, PC, SP, cpsr};

pub const PAGE: u32 = 4096;

/// Why [`Engine::run`] returned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    BudgetSpent,
    /// It has executed `wfi`.
    Sleep,
    /// It has executed `yield` or `wfe`.
    Yield,
    /// It is about to execute an instruction with a breakpoint.
    Breakpoint,
    /// [`Hooks::spy`] said so.
    Watched,
    /// [`Hooks::access`] said so.
    Refused,
    /// It has jumped to this physical address, which is not RAM.
    NoCode(u32),
    /// It is about to take this exception: see [`Engine::enter_exception`].
    Raised(Exception),
}

/// Everything that a core holds: all modes' registers, VFP, CP15 and its exclusive monitor.
#[derive(Clone, Default)]
pub struct Snapshot(Vec<u8>);

/// Four cores, of which one is current at a time.
pub struct Engine {
    raw: NonNull<ffi::Raw>,
    uc: Unicorn<'static, ()>,
    core: Core,
    /// Keeps the RAM alive for as long as Unicorn is.
    _chip: Chip,
}

impl Engine {
    /// An engine whose cores reach `rams` directly, and every other address through the hooks.
    pub fn new(chip: &Chip, rams: &[Ram]) -> io::Result<Self> {
        let failed = |error: uc_error| io::Error::other(format!("Unicorn cannot start: {error:?}"));
        let uc = open(chip, rams).map_err(failed)?;
        // SAFETY: `open` made the kind of engine that `rk_new` asks for.
        let raw = unsafe { ffi::rk_new(uc.get_handle()) };
        let engine = Self {
            raw: NonNull::new(raw).expect("QEMU aborts when it has no memory"),
            uc,
            core: Core::Core0,
            _chip: chip.clone(),
        };
        let mut ranges: Vec<_> = rams.iter().map(|ram| ram.range()).collect();
        ranges.sort_by_key(|range| range.start);
        // The last gap ends at 2^32, which wraps to 0.
        ranges.push(0..0);
        let mut start = 0;
        for ram in ranges {
            if !ffi::rk_map_bus(engine.raw(), start, ram.start.wrapping_sub(start)) {
                return Err(failed(uc_error::MAP));
            }
            start = ram.end;
        }
        Ok(engine)
    }

    /// Sends accesses to a CP15 register to the hooks, if the core is allowed to make them.
    pub fn intercept(&mut self, name: Cp15, id: u8) {
        let Cp15 { opc1, crn, crm, .. } = name;
        let exists = ffi::rk_intercept(self.raw(), id, name.is_wide, opc1, crn, crm, name.opc2);
        assert!(exists, "a Cortex-A7 has {name:?}");
    }

    /// Runs whole blocks of up to 64 instructions, until at least `budget` have run.
    pub fn run(&mut self, hooks: &mut dyn Hooks, budget: u32) -> Exit {
        self.enter(hooks, budget, 0)
    }

    /// Runs one block, of at most `instructions`, whatever breakpoint is on the first.
    pub fn run_part(&mut self, hooks: &mut dyn Hooks, instructions: u8) -> Exit {
        self.enter(hooks, 1, instructions.max(1))
    }

    fn enter(&mut self, hooks: &mut dyn Hooks, budget: u32, first_block: u8) -> Exit {
        let (engine, raw) = (&*self, self.raw());
        let context = &mut hooks::Context { engine, hooks };
        let context = std::ptr::from_mut(context).cast();
        // SAFETY: the table's functions expect this context. They get only `&Engine`, so they
        // cannot start another run or change the core.
        let why = unsafe { ffi::rk_run(raw, &hooks::TABLE, context, budget, first_block) };
        let (status, address) = (ffi::rk_fault_status(raw), ffi::rk_fault_address(raw));
        Exit::Raised(match why {
            ffi::EXCP_INTERRUPT => return Exit::BudgetSpent,
            ffi::EXCP_HLT => return Exit::Sleep,
            ffi::EXCP_YIELD => return Exit::Yield,
            ffi::EXCP_DEBUG => return Exit::Breakpoint,
            ffi::EXIT_WATCHED => return Exit::Watched,
            ffi::EXIT_REFUSED => return Exit::Refused,
            ffi::EXIT_NO_CODE => return Exit::NoCode(address),
            ffi::EXCP_UDEF => Exception::Undefined,
            ffi::EXCP_SWI => Exception::SupervisorCall,
            ffi::EXCP_HVC => Exception::HypervisorCall,
            ffi::EXCP_SMC => Exception::MonitorCall,
            ffi::EXCP_HYP_TRAP => Exception::HypTrap,
            ffi::EXCP_IRQ | ffi::EXCP_VIRQ => Exception::Irq,
            ffi::EXCP_FIQ | ffi::EXCP_VFIQ => Exception::Fiq,
            ffi::EXCP_DATA_ABORT => Exception::DataAbort { status, address },
            ffi::EXCP_PREFETCH_ABORT => Exception::PrefetchAbort { status, address },
            ffi::EXCP_BKPT => Exception::PrefetchAbort {
                status,
                address: self.r(PC),
            },
            _ => unreachable!("a Cortex-A7 has no exception {why}"),
        })
    }

    /// Enters the handler, after a run that ended with [`Exit::Raised`].
    pub fn enter_exception(&mut self) {
        ffi::rk_enter_exception(self.raw());
    }

    /// The instructions that all cores have executed, counting one that is calling a hook.
    pub fn executed(&self) -> u64 {
        ffi::rk_executed(self.raw())
    }

    /// From a hook: ends the run at the end of the block in which `instructions` more have run.
    pub fn limit(&self, instructions: u32) {
        ffi::rk_limit(self.raw(), instructions);
    }

    /// Sets the current core's interrupt inputs.
    pub fn set_lines(&self, irq: bool, fiq: bool) {
        ffi::rk_set_lines(self.raw(), irq, fiq);
    }

    pub fn core(&self) -> Core {
        self.core
    }

    /// Makes `core` the current one. The first time, its state is a copy of the last one's.
    pub fn switch(&mut self, core: Core) {
        if std::mem::replace(&mut self.core, core) != core {
            // SAFETY: the index is below four, and not that of the current core.
            unsafe { ffi::rk_switch(self.raw(), core.index() as u32) };
        }
    }

    /// Makes the current core's next `strex` fail.
    pub fn clear_exclusive(&mut self) {
        ffi::rk_clear_exclusive(self.raw());
    }

    pub fn save(&self, snapshot: &mut Snapshot) {
        self.state().clone_into(&mut snapshot.0);
    }

    pub fn is_as_in(&self, snapshot: &Snapshot) -> bool {
        self.state() == snapshot.0
    }

    pub fn restore(&mut self, snapshot: &Snapshot) {
        assert_eq!(snapshot.0.len(), ffi::rk_state_size());
        // SAFETY: the sizes are equal, only `save` fills a snapshot, and it holds no pointer.
        unsafe { ffi::rk_state(self.raw()).copy_from(snapshot.0.as_ptr(), snapshot.0.len()) };
        self.flush_tlbs();
    }

    /// The physical address at which the current core would read `address`.
    pub fn translate(&self, address: u32) -> Option<u32> {
        ffi::rk_translate(self.raw(), address, false)
            .try_into()
            .ok()
    }

    /// The physical address from which it would fetch an instruction.
    pub fn translate_code(&self, address: u32) -> Option<u32> {
        ffi::rk_translate(self.raw(), address, true).try_into().ok()
    }

    /// To be called when something other than a core has written to these physical addresses.
    pub fn forget_code(&mut self, written: Range<u32>) {
        ffi::rk_forget_code(self.raw(), written.start, written.len() as u32);
    }

    pub fn forget_all_code(&mut self) {
        ffi::rk_forget_all_code(self.raw());
    }

    pub fn flush_tlbs(&mut self) {
        ffi::rk_flush_tlbs(self.raw());
    }

    /// While spying, [`Hooks::spy`] sees each access that misses the TLB. That includes the current
    /// core's next write to any page, and after [`Self::flush_tlbs`] every core's next access.
    pub fn set_spying(&mut self, is_spying: bool) {
        ffi::rk_set_spying(self.raw(), is_spying);
    }

    fn state(&self) -> &[u8] {
        // SAFETY: QEMU zeroes the state when it makes it, and it changes only during a run or
        // through `&mut self`. The callers are done with the slice before either.
        unsafe { slice::from_raw_parts(ffi::rk_state(self.raw()), ffi::rk_state_size()) }
    }

    fn raw(&self) -> &ffi::Raw {
        // SAFETY: it lives until `drop`.
        unsafe { self.raw.as_ref() }
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        // SAFETY: it came from `rk_new`, and Unicorn does not use it while it closes.
        unsafe { ffi::rk_free(self.raw.as_ptr()) };
    }
}

fn open(chip: &Chip, rams: &[Ram]) -> Result<Unicorn<'static, ()>, uc_error> {
    let mut uc = Unicorn::new(Arch::ARM, Mode::LITTLE_ENDIAN)?;
    uc.ctl_set_cpu_model(ArmCpuModel::CORTEX_A7 as i32)?;
    uc.ctl_set_page_size(PAGE)?;
    // An empty list of exits: the core stops at no address of its own accord.
    uc.ctl_exits_enable()?;
    for &ram in rams {
        let (range, memory) = (ram.range(), chip.ram_pointer(ram).cast());
        // SAFETY: the memory has this size, and stays where it is while the engine holds the chip.
        unsafe { uc.mem_map_ptr(range.start.into(), range.len() as u64, Prot::ALL, memory)? };
    }
    Ok(uc)
}
