//! What each loader leaves in memory and in the core.

use std::ops::Range;

use super::program::Program;
use super::state::{Cp15Name, StartState};
use crate::memory::{DRAM, JUNK, SRAM};

/// The state of the core when the program starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Handover {
    /// Secure Supervisor mode, with the MMU and the caches off. A program that lies wholly in
    /// SRAM has no DRAM, as when the boot ROM loads it.
    Reset,
    /// As after U-Boot's `go`: secure Supervisor mode, a flat map with the data cache on, and the
    /// loader's vectors, stack and return address.
    BootLoader,
    /// As after `bootm` on a loader with virtualisation: Hyp mode, the MMU and the caches off.
    Hyp,
    /// As U-Boot expects it: like `Reset`, but with DRAM set up and CNTFRQ at 24 MHz.
    FirstStage,
    /// As after Rockchip's own U-Boot: like `Reset`, so with CNTFRQ at zero, but with DRAM set up.
    RockchipLoader,
}

// U-Boot moves itself to the top of DRAM.
const LOADER_STACK: u32 = DRAM.end - 0x20_0000;
const LOADER_VECTORS: u32 = DRAM.end - 0x10_0000;
/// A program that branches here has returned to its loader, with its status in r0.
pub(crate) const LOADER_RETURN: u32 = LOADER_VECTORS + 0x100;
const LOADER_PAGE_TABLE: u32 = DRAM.end - 0x1_0000;

const MEBIBYTE: u32 = 1 << 20;
const CRYSTAL_HERTZ: u32 = 24_000_000;

const SP: usize = 13;
const LR: usize = 14;
const PC: usize = 15;

/// CPSR, with aborts, IRQs and FIQs masked.
const SUPERVISOR_MODE: u32 = 0x1D3;
const HYP_MODE: u32 = 0x1DA;
const NON_SECURE_WITH_HVC: u32 = 0x131;

impl Handover {
    /// The state in which `program` starts.
    pub(crate) fn state(self, program: &Program) -> StartState {
        let places = program.segments.iter().map(|segment| &segment.place);
        let in_dram: Vec<_> = places.filter(|place| DRAM.contains(&place.start)).collect();
        let mut state = StartState {
            has_dram: self != Self::Reset || !in_dram.is_empty(),
            memory: vec![junk(SRAM)],
            r: [u32::from_ne_bytes([JUNK; 4]); 16],
            cpsr: SUPERVISOR_MODE,
            scr: 0,
            sctlr: 0,
            cp15: Vec::new(),
            exit: None,
        };
        // Filling all of DRAM would take a second, and what counts is variables and stacks.
        for place in in_dram {
            let around = place.start..place.end.next_multiple_of(MEBIBYTE);
            state.memory.push(junk(around));
        }
        match self {
            Self::Reset | Self::RockchipLoader => state.cp15.push((Cp15Name::CNTFRQ, 0)),
            Self::FirstStage => state.cp15.push((Cp15Name::CNTFRQ, CRYSTAL_HERTZ)),
            Self::BootLoader => {
                leave_loader_behind(&mut state);
                // A loader turns the MMU off before it starts a kernel.
                if program.device_tree.is_none() {
                    enable_flat_map(&mut state, program);
                }
            }
            Self::Hyp => {
                (state.cpsr, state.scr) = (HYP_MODE, NON_SECURE_WITH_HVC);
                leave_loader_behind(&mut state);
            }
        }
        if let Some(tree) = program.device_tree {
            const NO_MACHINE_NUMBER: u32 = u32::MAX;
            state.r[..3].copy_from_slice(&[0, NO_MACHINE_NUMBER, tree]);
            // A kernel never returns, and may map anything at that address.
            state.exit = None;
        }
        for segment in &program.segments {
            let bytes = segment.bytes.clone();
            state.memory.push((segment.place.start, bytes));
        }
        state.r[PC] = program.entry;
        state
    }
}

fn junk(place: Range<u32>) -> (u32, Vec<u8>) {
    (place.start, vec![JUNK; place.len()])
}

fn leave_loader_behind(state: &mut StartState) {
    const BRANCH_TO_SELF: u32 = 0xEAFF_FFFE;
    state.cp15.push((Cp15Name::CNTFRQ, CRYSTAL_HERTZ));
    state.cp15.push((Cp15Name::VBAR, LOADER_VECTORS));
    state.r[SP] = LOADER_STACK;
    state.r[LR] = LOADER_RETURN;
    state.exit = Some(LOADER_RETURN);
    let parking = BRANCH_TO_SELF.to_le_bytes().to_vec();
    state.memory.push((LOADER_RETURN, parking));
}

/// The values are U-Boot's. On the evaluation board it leaves the instruction cache off.
fn enable_flat_map(state: &mut StartState, program: &Program) {
    const STRONGLY_ORDERED: u32 = 0x0C02;
    const EXECUTE_NEVER: u32 = 1 << 4;
    const WRITE_BACK: u32 = 0x0C0E;
    const WALKS_ARE_CACHED: u32 = 0x59;
    const ALL_CLIENTS: u32 = 0x5555_5555;
    const MMU_AND_DATA_CACHE: u32 = 1 << 0 | 1 << 2;
    let attributes = |base: u32| {
        if DRAM.contains(&base) {
            WRITE_BACK
        } else if base / MEBIBYTE == program.entry / MEBIBYTE {
            // The real `go` could not start a program in SRAM. Here one runs from every start.
            STRONGLY_ORDERED
        } else {
            STRONGLY_ORDERED | EXECUTE_NEVER
        }
    };
    let bases = (0..=u32::MAX).step_by(MEBIBYTE as usize);
    let table = bases.flat_map(|base| (base | attributes(base)).to_le_bytes());
    state.memory.push((LOADER_PAGE_TABLE, table.collect()));
    state.cp15.extend([
        (Cp15Name::TTBR0, LOADER_PAGE_TABLE | WALKS_ARE_CACHED),
        (Cp15Name::DACR, ALL_CLIENTS),
    ]);
    state.sctlr = MMU_AND_DATA_CACHE;
}
