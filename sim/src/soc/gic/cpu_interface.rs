//! Core 0's interface: masking by priority, acknowledging and ending.

use tock_registers::register_bitfields;

use super::{Gic, PRIORITY_BITS};
use crate::register::registers;

registers! {
    0x0000 CTLR: Plain, 0x7ff, 0, CTLR;
    0x0004 PMR: Plain, 0xf8, 0;
    0x0008 BPR: Plain, 0x7, 0x2;
    0x000c IAR: ReadOnly, 0, 0x3ff, ID;
    0x0010 EOIR: Plain, 0, 0, ID;
    0x0014 RPR: ReadOnly, 0, 0xff;
    0x0018 HPPIR: ReadOnly, 0, 0x3ff, ID;
    0x001c ABPR: Plain, 0x7, 0x3;
    0x0020 AIAR: ReadOnly, 0, 0x3ff, ID;
    0x0024 AEOIR: Plain, 0, 0, ID;
    0x0028 AHPPIR: ReadOnly, 0, 0x3ff, ID;
    0x00d0 APR: Plain, 0, 0;
    0x00e0 NSAPR: Plain, 0, 0;
    0x00fc IIDR: ReadOnly, 0, 0x0102_143b;
    0x1000 DIR: Plain, 0, 0, ID;
}

register_bitfields! {
    u32,
    pub CTLR [
        enable_group0 OFFSET(0) NUMBITS(1) [],
        enable_group1 OFFSET(1) NUMBITS(1) [],
        ack_ctl OFFSET(2) NUMBITS(1) [],
        fiq_en OFFSET(3) NUMBITS(1) [],
        common_binary_point OFFSET(4) NUMBITS(1) [],
        eoi_mode OFFSET(9) NUMBITS(1) [],
    ],
    pub ID [
        id OFFSET(0) NUMBITS(10) [],
    ],
}

/// What IAR gives for an interrupt of group 1 that this read may not take.
const OTHER_GROUP: u16 = 1022;
pub(crate) const SPURIOUS: u16 = 1023;

pub(super) struct Interface {
    values: [u32; SPECS.len()],
    /// One bit for each priority at which a handler runs, for group 0 and group 1.
    running: [u32; 2],
}

impl Interface {
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
            running: [0; 2],
        }
    }

    fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    fn running_priority(&self) -> u32 {
        ((self.running[0] | self.running[1]).trailing_zeros() * 8).min(0xff)
    }
}

impl Gic {
    /// The part of an interrupt's priority that decides whether it preempts another.
    fn group_priority(&self, id: u16) -> u32 {
        let shared = CTLR::common_binary_point.is_set(self.interface.get(Reg::CTLR));
        let subpriority_bits = if self.group1.get(id) && !shared {
            self.interface.get(Reg::ABPR)
        } else {
            self.interface.get(Reg::BPR) + 1
        };
        u32::from(self.priority(id) & PRIORITY_BITS) >> subpriority_bits << subpriority_bits
    }

    pub(super) fn held_in_interface(&self, id: u16) -> Option<&'static str> {
        if self.interface.get(Reg::CTLR) & self.group_enable(id) == 0 {
            Some("GICC.CTLR does not enable its group")
        } else if u32::from(self.priority(id)) >= self.interface.get(Reg::PMR) {
            Some("GICC.PMR masks its priority")
        } else {
            (self.group_priority(id) >= self.interface.running_priority())
                .then_some("a handler of no lower priority has not written GICC.EOIR")
        }
    }

    /// The ID as the plain registers, or their aliases for group 1, show it.
    fn shown(&self, id: Option<u16>, aliased: bool) -> u32 {
        let any_group = CTLR::ack_ctl.is_set(self.interface.get(Reg::CTLR));
        let shown = match id {
            Some(id) if self.group1.get(id) == aliased || any_group && !aliased => id,
            Some(_) if !aliased => OTHER_GROUP,
            _ => SPURIOUS,
        };
        shown.into()
    }

    pub fn peek_interface(&self, reg: Reg) -> u32 {
        match reg {
            Reg::IAR | Reg::AIAR => self.shown(self.signalled, reg == Reg::AIAR),
            Reg::HPPIR | Reg::AHPPIR => self.shown(self.highest_pending(), reg == Reg::AHPPIR),
            Reg::RPR => self.interface.running_priority(),
            Reg::APR => self.interface.running[0],
            Reg::NSAPR => self.interface.running[1],
            _ => self.interface.get(reg),
        }
    }

    /// Makes active the ID that a read of IAR gave, and says whether it was a real one.
    pub fn acknowledge(&mut self, id: u16) -> bool {
        if id >= OTHER_GROUP {
            return false;
        }
        self.latched.set(id, false);
        self.active.set(id, true);
        self.interface.running[usize::from(self.group1.get(id))] |=
            1 << (self.group_priority(id) / 8);
        self.update();
        true
    }

    pub fn write_interface(&mut self, reg: Reg, value: u32) {
        let id = ID::id.read(value) as u16;
        let spec = &SPECS[reg as usize];
        match reg {
            Reg::EOIR | Reg::AEOIR if id < OTHER_GROUP => {
                let all = self.interface.running[0] | self.interface.running[1];
                self.interface.running = self
                    .interface
                    .running
                    .map(|bits| bits & all.wrapping_sub(1));
                if !CTLR::eoi_mode.is_set(self.interface.get(Reg::CTLR)) {
                    self.active.set(id, false);
                }
            }
            Reg::DIR => self.active.set(id, false),
            Reg::APR => self.interface.running[0] = value,
            Reg::NSAPR => self.interface.running[1] = value,
            // A binary point cannot go below its reset value.
            Reg::BPR | Reg::ABPR => {
                self.interface.values[reg as usize] = spec.merge(0, value).max(spec.reset)
            }
            _ => self.interface.values[reg as usize] = spec.merge(0, value),
        }
        self.update();
    }
}
