//! The processor as GDB is told of it.

use gdbstub::arch::{Arch, Registers};
use rk3128_emulator::{CoreRegisters, FloatRegisters};

pub enum CortexA7 {}

impl Arch for CortexA7 {
    type Usize = u32;
    type Registers = Frame;
    type BreakpointKind = usize;
    type RegId = ();

    fn target_description_xml() -> Option<&'static str> {
        Some(include_str!("target.xml"))
    }
}

/// The registers in the order of `target.xml`.
#[derive(Debug, Default, Clone, PartialEq)]
pub struct Frame {
    pub core: CoreRegisters,
    pub float: FloatRegisters,
}

impl Registers for Frame {
    type ProgramCounter = u32;

    fn pc(&self) -> u32 {
        self.core.r[15]
    }

    fn gdb_serialize(&self, write: impl FnMut(Option<u8>)) {
        let core = self.core.r.into_iter().chain([self.core.cpsr]);
        let controls = [self.float.fpscr, self.float.fpexc];
        core.flat_map(u32::to_le_bytes)
            .chain(self.float.d.into_iter().flat_map(u64::to_le_bytes))
            .chain(controls.into_iter().flat_map(u32::to_le_bytes))
            .map(Some)
            .for_each(write);
    }

    fn gdb_deserialize(&mut self, mut bytes: &[u8]) -> Result<(), ()> {
        for word in self.core.r.iter_mut().chain([&mut self.core.cpsr]) {
            *word = u32::from_le_bytes(take(&mut bytes)?);
        }
        for double in &mut self.float.d {
            *double = u64::from_le_bytes(take(&mut bytes)?);
        }
        for word in [&mut self.float.fpscr, &mut self.float.fpexc] {
            *word = u32::from_le_bytes(take(&mut bytes)?);
        }
        Ok(())
    }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], ()> {
    let (first, rest) = bytes.split_first_chunk().ok_or(())?;
    *bytes = rest;
    Ok(*first)
}
