//! One GPIO bank (chapter 34). Debouncing is stored but has no effect: the model has no glitches
//! as short as its two bus clock cycles.

use crate::register::registers;

registers! {
    0x00 SWPORTA_DR: Plain, 0xffff_ffff, 0;
    0x04 SWPORTA_DDR: Plain, 0xffff_ffff, 0;
    0x30 INTEN: Plain, 0xffff_ffff, 0;
    0x34 INTMASK: Plain, 0xffff_ffff, 0;
    0x38 INTTYPE_LEVEL: Plain, 0xffff_ffff, 0;
    0x3c INT_POLARITY: Plain, 0xffff_ffff, 0;
    0x40 INT_STATUS: ReadOnly, 0, 0;
    0x44 INT_RAWSTATUS: ReadOnly, 0, 0;
    0x48 DEBOUNCE: Plain, 0xffff_ffff, 0;
    0x4c PORTA_EOI: Plain, 0, 0;
    0x50 EXT_PORTA: ReadOnly, 0, 0;
    0x60 LS_SYNC: Plain, 0x1, 0;
}

/// The interrupt ID of bank 0; the others follow.
pub(crate) const FIRST_INTERRUPT: u16 = 68;

#[derive(Default)]
pub(crate) struct Bank {
    values: [u32; SPECS.len()],
    latched_edges: u32,
}

impl Bank {
    pub fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    pub fn peek(&self, reg: Reg, levels: u32) -> u32 {
        let outputs = self.get(Reg::SWPORTA_DDR);
        match reg {
            Reg::EXT_PORTA => levels & !outputs | self.get(Reg::SWPORTA_DR) & outputs,
            Reg::INT_RAWSTATUS => {
                self.latched_edges | self.active(levels) & !self.get(Reg::INTTYPE_LEVEL)
            }
            Reg::INT_STATUS => self.peek(Reg::INT_RAWSTATUS, levels) & !self.get(Reg::INTMASK),
            _ => self.get(reg),
        }
    }

    pub fn write(&mut self, reg: Reg, value: u32) {
        self.values[reg as usize] = SPECS[reg as usize].merge(0, value);
        match reg {
            Reg::PORTA_EOI => self.latched_edges &= !value,
            Reg::INTEN => self.latched_edges &= value,
            _ => {}
        }
    }

    pub fn see_edges(&mut self, changed: u32, levels: u32) {
        self.latched_edges |= changed & self.active(levels) & self.get(Reg::INTTYPE_LEVEL);
    }

    /// The interrupt inputs that are at their active level.
    fn active(&self, levels: u32) -> u32 {
        !(levels ^ self.get(Reg::INT_POLARITY)) & self.get(Reg::INTEN) & !self.get(Reg::SWPORTA_DDR)
    }
}
