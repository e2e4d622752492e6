//! What a debugger does to stopped cores.

use std::fmt;

use rk3128_sim::{Core, Master, Ram, Width};

use super::Cluster;
use super::activity::Activity;
use super::engine::{CoreRegisters, FloatRegisters, PAGE, PC};
use super::watch::Watchpoint;

/// An address that a debugger cannot reach.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Inaccessible(pub u32);

impl Cluster {
    /// The core that the methods here concern. After an [`Event`](super::Event), it is that one's.
    pub fn current(&self) -> Core {
        self.engine.core()
    }

    /// Makes a started core the current one, which changes nothing for the program.
    pub fn select(&mut self, core: Core) {
        if self.activity(core).is_started() {
            self.engine.switch(core);
        }
    }

    pub fn registers(&self) -> CoreRegisters {
        self.engine.registers()
    }

    pub fn set_registers(&mut self, registers: &CoreRegisters) {
        let has_moved = registers.r[usize::from(PC)] != self.engine.r(PC);
        self.engine.set_registers(registers);
        self.disturb(has_moved);
    }

    pub fn float_registers(&self) -> FloatRegisters {
        self.engine.float_registers()
    }

    pub fn set_float_registers(&mut self, registers: &FloatRegisters) {
        self.engine.set_float_registers(registers);
        self.disturb(false);
    }

    pub fn read_memory(&self, address: u32, bytes: &mut [u8]) -> Result<(), Inaccessible> {
        let (chip, master) = (&self.context.bus.chip, Master::Core(self.current()));
        for (at, part) in pages(address, bytes.len()) {
            let physical = self.engine.translate(at).ok_or(Inaccessible(at))?;
            if Ram::containing(physical).is_some() {
                let is_read =
                    self.is_ram(physical) && chip.read_ram(physical, &mut bytes[part]).is_ok();
                is_read.then_some(()).ok_or(Inaccessible(at))?;
                continue;
            }
            for (offset, byte) in (0..).zip(&mut bytes[part]) {
                let word = chip.peek_as(master, (physical + offset) & !3);
                let word = word.ok_or(Inaccessible(at + offset))?;
                *byte = word.to_le_bytes()[(physical + offset) as usize % 4];
            }
        }
        Ok(())
    }

    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), Inaccessible> {
        let (chip, master) = (&self.context.bus.chip, Master::Core(self.current()));
        for (at, part) in pages(address, bytes.len()) {
            let physical = self.engine.translate(at).ok_or(Inaccessible(at))?;
            let is_written = if Ram::containing(physical).is_some() {
                self.is_ram(physical) && chip.write_ram(physical, &bytes[part]).is_ok()
            } else {
                let width = match (part.len(), bytes.len()) {
                    (1, 1) => Width::Byte,
                    (2, 2) => Width::HalfWord,
                    (4, 4) => Width::Word,
                    _ => return Err(Inaccessible(at)),
                };
                let append = |word, &byte| word << 8 | u32::from(byte);
                let value = bytes.iter().rfold(0, append);
                chip.try_write_as(master, physical, width, value).is_ok()
            };
            is_written.then_some(()).ok_or(Inaccessible(at))?;
        }
        Ok(())
    }

    /// Replaces the addresses at which [`Event::Breakpoint`](super::Event::Breakpoint) comes.
    pub fn set_breakpoints(&mut self, addresses: impl IntoIterator<Item = u32>) {
        self.wanted_breakpoints = Some(addresses.into_iter().collect());
    }

    /// GDB removes and sets every breakpoint at each stop, so the code is kept until the next run
    /// shows that they have changed.
    pub(super) fn apply_breakpoints(&mut self) {
        if let Some(wanted) = self.wanted_breakpoints.take()
            && wanted != self.context.breakpoints
        {
            self.context.breakpoints = wanted;
            self.engine.forget_all_code();
            self.end_spins();
        }
    }

    pub fn change_watchpoints(&mut self, change: impl FnOnce(&mut Vec<Watchpoint>)) {
        change(&mut self.context.watchpoints.all);
        self.engine.set_spying(!self.context.watchpoints.is_empty());
        self.engine.flush_tlbs();
        self.end_spins();
    }

    /// A loop whose laps are skipped would never reach a new breakpoint or watchpoint.
    fn end_spins(&mut self) {
        for core in &mut self.context.cores {
            if matches!(core.activity, Activity::Spinning(_)) {
                core.activity = Activity::Running;
            }
        }
    }

    /// With other registers a spin proves nothing, and a core that was moved is not asleep.
    pub(super) fn disturb(&mut self, has_moved: bool) {
        let activity = &mut self.context.cores[self.engine.core().index()].activity;
        if matches!(activity, Activity::Spinning(_)) || has_moved && activity.is_started() {
            *activity = Activity::Running;
        }
    }
}

/// Cuts `length` bytes at `address` into pages: the address of each part, and its place.
fn pages(address: u32, length: usize) -> impl Iterator<Item = (u32, std::ops::Range<usize>)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let at = address.wrapping_add(done as u32);
        let part = done..length.min(done + (PAGE - at % PAGE) as usize);
        done = part.end;
        (!part.is_empty()).then_some((at, part))
    })
}

impl fmt::Display for Inaccessible {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot access {:#010x}", self.0)
    }
}

impl std::error::Error for Inaccessible {}
