//! What a debugger does to a stopped core.

use std::fmt;

use unicorn_engine::Prot;

use super::registers::{PC, Registers, cpsr};
use super::{Cpu, ENGINE_WORKS};
use crate::memory::REGISTERS;

/// The registers of the mode that the core is in.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct CoreRegisters {
    /// r0 to r15.
    pub r: [u32; 16],
    /// The current program status register.
    pub cpsr: u32,
}

/// An address that a debugger cannot reach.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Inaccessible(pub u32);

impl Cpu {
    /// The core's registers.
    pub fn registers(&self) -> CoreRegisters {
        CoreRegisters {
            r: self.uc.all(),
            cpsr: self.uc.cpsr(),
        }
    }

    /// Sets the core's registers.
    pub fn set_registers(&mut self, registers: &CoreRegisters) {
        self.asleep &= registers.r[usize::from(PC)] == self.uc.r(PC);
        let thumb = u32::from(registers.cpsr & cpsr::THUMB != 0);
        for (number, &value) in (0..).zip(&registers.r) {
            self.uc
                .set_r(number, if number == PC { value | thumb } else { value });
        }
        self.uc.set_cpsr(registers.cpsr);
    }

    /// Reads memory as the program sees it. Reading the chip's registers changes nothing.
    ///
    /// # Errors
    ///
    /// At the first address where there is nothing to read.
    pub fn read_memory(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), Inaccessible> {
        for (offset, byte) in (0..).zip(bytes) {
            let address = address.wrapping_add(offset);
            let physical = self.translate(address)?;
            let value = if is_register(physical) {
                let word = self.state().bus.peek(physical & !3);
                word.map(|word| word.to_le_bytes()[physical as usize % 4])
            } else {
                let mut value = [0];
                let read = self.uc.mem_read(physical.into(), &mut value);
                read.ok().map(|()| value[0])
            };
            *byte = value.ok_or(Inaccessible(address))?;
        }
        Ok(())
    }

    /// Writes memory, code included. A register takes one store of 1, 2 or 4 bytes.
    ///
    /// # Errors
    ///
    /// At the first address where there is nothing to write; those before it are written.
    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), Inaccessible> {
        let physical = self.translate(address)?;
        if is_register(physical) {
            let value = bytes
                .iter()
                .rfold(0, |word, &byte| word << 8 | u32::from(byte));
            let is_one_store = matches!(bytes.len(), 1 | 2 | 4);
            let written =
                is_one_store.then(|| self.state().bus.write(physical, bytes.len(), value));
            return written.and_then(Result::ok).ok_or(Inaccessible(address));
        }
        self.state().sites.forget();
        self.uc.ctl_flush_tb().expect(ENGINE_WORKS);
        for (offset, &byte) in (0..).zip(bytes) {
            let address = address.wrapping_add(offset);
            let physical = self.translate(address)?;
            if is_register(physical) || self.uc.mem_write(physical.into(), &[byte]).is_err() {
                return Err(Inaccessible(address));
            }
        }
        Ok(())
    }

    /// Pauses the core whenever it is about to execute the instruction at `address`.
    pub fn add_breakpoint(&mut self, address: u32) {
        self.state().breakpoints.insert(address & !1);
        self.state().sites.forget();
    }

    /// Undoes [`Self::add_breakpoint`].
    pub fn remove_breakpoint(&mut self, address: u32) {
        self.state().breakpoints.remove(&(address & !1));
    }

    fn translate(&mut self, address: u32) -> Result<u32, Inaccessible> {
        let physical = self.uc.vmem_translate(address.into(), Prot::READ);
        physical
            .map(|physical| physical as u32)
            .or(Err(Inaccessible(address)))
    }
}

fn is_register(address: u32) -> bool {
    REGISTERS.iter().any(|window| window.contains(&address))
}

impl fmt::Display for Inaccessible {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot access {:#010x}", self.0)
    }
}

impl std::error::Error for Inaccessible {}
