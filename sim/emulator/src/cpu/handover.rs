//! Memory and the core as a program finds them.

use std::ops::Range;

use unicorn_engine::{Prot, Unicorn, uc_error};

use super::registers::{Cp15, LR, Mode, PC, Registers, SP, cpsr, sctlr};
use crate::memory::{DRAM, JUNK, SRAM};
use crate::program::Program;

/// The state of the core when the program starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Handover {
    /// Secure Supervisor mode, with the MMU and the caches off. A program that lies wholly in
    /// SRAM has no DRAM, as when the boot ROM loads it.
    Reset,
    /// As after U-Boot's `go`: secure Supervisor mode, a flat map with the caches on, and the
    /// loader's vectors, stack and return address.
    BootLoader,
    /// As after `bootm` on a loader with virtualisation: Hyp mode, the MMU and the caches off.
    Hyp,
}

// U-Boot moves itself to the top of DRAM.
const LOADER_STACK: u32 = DRAM.end - 0x20_0000;
const LOADER_VECTORS: u32 = DRAM.end - 0x10_0000;
pub const LOADER_RETURN: u32 = LOADER_VECTORS + 0x100;
const LOADER_PAGE_TABLE: u32 = DRAM.end - 0x1_0000;

const MEBIBYTE: u32 = 1 << 20;

pub fn load<D>(uc: &mut Unicorn<D>, program: &Program, from: Handover) -> Result<(), uc_error> {
    let places = || program.segments.iter().map(|segment| &segment.place);
    let in_dram = |place: &&Range<u32>| DRAM.contains(&place.start);
    uc.mem_map(SRAM.start.into(), SRAM.len() as u64, Prot::ALL)?;
    fill_with_junk(uc, SRAM)?;
    if from != Handover::Reset || places().any(|place| in_dram(&place)) {
        uc.mem_map(DRAM.start.into(), DRAM.len() as u64, Prot::ALL)?;
    }
    // Filling all of DRAM would take a second, and what counts is variables and stacks.
    for place in places().filter(in_dram) {
        fill_with_junk(uc, place.start..place.end.next_multiple_of(MEBIBYTE))?;
    }

    for register in 0..PC {
        uc.set_r(register, u32::from_ne_bytes([JUNK; 4]));
    }
    match from {
        Handover::Reset => enter_secure_supervisor(uc),
        Handover::BootLoader => {
            enter_secure_supervisor(uc);
            leave_loader_behind(uc)?;
            enable_flat_map(uc)?;
        }
        Handover::Hyp => {
            enter_hyp(uc);
            leave_loader_behind(uc)?;
        }
    }
    for segment in &program.segments {
        uc.mem_write(segment.place.start.into(), &segment.bytes)?;
    }
    uc.set_r(PC, program.entry);
    Ok(())
}

fn fill_with_junk<D>(uc: &mut Unicorn<D>, place: Range<u32>) -> Result<(), uc_error> {
    uc.mem_write(place.start.into(), &vec![JUNK; place.len()])
}

const MASKED: u32 = cpsr::ABORT_MASKED | cpsr::IRQ_MASKED | cpsr::FIQ_MASKED;

fn enter_secure_supervisor<D>(uc: &mut Unicorn<D>) {
    uc.set_cp15(Cp15::SCR, 0);
    uc.set_cpsr(MASKED | Mode::Supervisor as u32);
    uc.set_cp15(Cp15::CNTFRQ, 0);
}

fn enter_hyp<D>(uc: &mut Unicorn<D>) {
    const NON_SECURE_WITH_HVC: u32 = 0x131;
    uc.set_cp15(Cp15::SCR, NON_SECURE_WITH_HVC);
    // Unicorn checks every change of mode but those out of User mode.
    uc.set_cpsr(MASKED | Mode::User as u32);
    uc.set_cpsr(MASKED | Mode::Hyp as u32);
}

fn leave_loader_behind<D>(uc: &mut Unicorn<D>) -> Result<(), uc_error> {
    const BRANCH_TO_SELF: u32 = 0xEAFF_FFFE;
    uc.set_cp15(Cp15::CNTFRQ, 24_000_000);
    uc.set_cp15(Cp15::VBAR, LOADER_VECTORS);
    uc.set_r(SP, LOADER_STACK);
    uc.set_r(LR, LOADER_RETURN);
    uc.mem_write(LOADER_RETURN.into(), &BRANCH_TO_SELF.to_le_bytes())
}

fn enable_flat_map<D>(uc: &mut Unicorn<D>) -> Result<(), uc_error> {
    const STRONGLY_ORDERED: u32 = 0x0C02;
    const WRITE_BACK: u32 = 0x1C0E;
    const ALL_CLIENTS: u32 = 0x5555_5555;
    let sections = (0..=u32::MAX).step_by(MEBIBYTE as usize).map(|base| {
        let is_ram = DRAM.contains(&base);
        base | if is_ram { WRITE_BACK } else { STRONGLY_ORDERED }
    });
    let table: Vec<u8> = sections.flat_map(u32::to_le_bytes).collect();
    uc.mem_write(LOADER_PAGE_TABLE.into(), &table)?;
    uc.set_cp15(Cp15::TTBR0, LOADER_PAGE_TABLE);
    uc.set_cp15(Cp15::DACR, ALL_CLIENTS);
    let on = sctlr::MMU | sctlr::DATA_CACHE | sctlr::INSTRUCTION_CACHE;
    uc.set_cp15(Cp15::SCTLR, uc.cp15(Cp15::SCTLR) | on);
    Ok(())
}
