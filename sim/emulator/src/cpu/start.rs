//! Puts memory and the core in a start state.

use unicorn_engine::{Prot, Unicorn, uc_error};

use super::registers::{Cp15, Mode, PC, Registers, cpsr};
use crate::boot::StartState;
use crate::memory::{DRAM, SRAM};

pub fn enter<D>(uc: &mut Unicorn<D>, state: &StartState) -> Result<(), uc_error> {
    uc.mem_map(SRAM.start.into(), SRAM.len() as u64, Prot::ALL)?;
    if state.has_dram {
        uc.mem_map(DRAM.start.into(), DRAM.len() as u64, Prot::ALL)?;
    }
    for (address, bytes) in &state.memory {
        uc.mem_write((*address).into(), bytes)?;
    }
    uc.set_cp15(Cp15::SCR, state.scr);
    // Unicorn checks every change of mode but those out of User mode.
    uc.set_cpsr(state.cpsr & !cpsr::MODE | Mode::User as u32);
    uc.set_cpsr(state.cpsr);
    for &(name, value) in &state.cp15 {
        uc.set_cp15(Cp15(name.crn, name.crm, name.opc2), value);
    }
    uc.set_cp15(Cp15::SCTLR, uc.cp15(Cp15::SCTLR) | state.sctlr);
    for register in 0..=PC {
        uc.set_r(register, state.r[usize::from(register)]);
    }
    Ok(())
}
