//! One core's interface: masking by priority, acknowledging and ending.

use tock_registers::register_bitfields;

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
    0x00d0 APR[4]: Plain, 0, 0;
    0x00e0 NSAPR[4]: Plain, 0, 0;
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
        sender OFFSET(10) NUMBITS(3) [],
    ],
}

/// What IAR gives for an interrupt of group 1 that this read may not take.
pub(crate) const OTHER_GROUP: u16 = 1022;
const SPURIOUS: u16 = 1023;

/// An interrupt as the distributor offers it.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub id: u16,
    /// The core that sent it, if software did.
    pub sender: u32,
    pub priority: u8,
    pub is_group1: bool,
}

/// Why an interface does not signal an interrupt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mask {
    GroupDisabled,
    Priority,
    HandlerRunning,
}

pub(super) struct Interface {
    values: [u32; SPECS.len()],
    /// One bit for each priority at which a handler runs, for group 0 and group 1.
    running: [u32; 2],
    /// The most urgent interrupt that the distributor has for this core.
    pub offer: Option<Offer>,
}

impl Interface {
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
            running: [0; 2],
            offer: None,
        }
    }

    fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    fn running_priority(&self) -> u32 {
        ((self.running[0] | self.running[1]).trailing_zeros() * 8).min(0xff)
    }

    /// The part of an interrupt's priority that decides whether it preempts another.
    fn group_priority(&self, offer: Offer) -> u32 {
        let shared = CTLR::common_binary_point.is_set(self.get(Reg::CTLR));
        let subpriority_bits = if offer.is_group1 && !shared {
            self.get(Reg::ABPR)
        } else {
            self.get(Reg::BPR) + 1
        };
        u32::from(offer.priority) >> subpriority_bits << subpriority_bits
    }

    pub fn mask(&self, offer: Offer) -> Option<Mask> {
        if self.get(Reg::CTLR) >> u32::from(offer.is_group1) & 1 == 0 {
            Some(Mask::GroupDisabled)
        } else if u32::from(offer.priority) >= self.get(Reg::PMR) {
            Some(Mask::Priority)
        } else {
            (self.group_priority(offer) >= self.running_priority()).then_some(Mask::HandlerRunning)
        }
    }

    pub fn signalled(&self) -> Option<Offer> {
        self.offer.filter(|&offer| self.mask(offer).is_none())
    }

    pub fn is_fiq(&self, offer: Offer) -> bool {
        !offer.is_group1 && CTLR::fiq_en.is_set(self.get(Reg::CTLR))
    }

    /// The ID as the plain registers, or their aliases for group 1, show it.
    fn shown(&self, offer: Option<Offer>, aliased: bool) -> u32 {
        let any_group = CTLR::ack_ctl.is_set(self.get(Reg::CTLR));
        match offer {
            Some(offer) if offer.is_group1 == aliased || any_group && !aliased => {
                (ID::id.val(offer.id.into()) + ID::sender.val(offer.sender)).value
            }
            Some(_) if !aliased => OTHER_GROUP.into(),
            _ => SPURIOUS.into(),
        }
    }

    pub fn peek(&self, reg: Reg, word: usize) -> u32 {
        match reg {
            // With 32 priorities, only the first word of each APR has bits.
            _ if word > 0 => 0,
            Reg::IAR | Reg::AIAR => self.shown(self.signalled(), reg == Reg::AIAR),
            Reg::HPPIR | Reg::AHPPIR => self.shown(self.offer, reg == Reg::AHPPIR),
            Reg::RPR => self.running_priority(),
            Reg::APR => self.running[0],
            Reg::NSAPR => self.running[1],
            _ => self.get(reg),
        }
    }

    pub fn begin_handler(&mut self, offer: Offer) {
        self.running[usize::from(offer.is_group1)] |= 1 << (self.group_priority(offer) / 8);
    }

    /// Returns the ID that the write deactivates, if any.
    pub fn write(&mut self, reg: Reg, word: usize, value: u32) -> Option<u16> {
        let id = ID::id.read(value) as u16;
        let spec = &SPECS[reg as usize];
        match reg {
            _ if word > 0 => {}
            Reg::EOIR | Reg::AEOIR if id < OTHER_GROUP => {
                let all = self.running[0] | self.running[1];
                self.running = self.running.map(|bits| bits & all.wrapping_sub(1));
                return (!CTLR::eoi_mode.is_set(self.get(Reg::CTLR))).then_some(id);
            }
            Reg::DIR => return Some(id),
            Reg::APR => self.running[0] = value,
            Reg::NSAPR => self.running[1] = value,
            // A binary point cannot go below its reset value.
            Reg::BPR | Reg::ABPR => {
                self.values[reg as usize] = spec.merge(0, value).max(spec.reset)
            }
            _ => self.values[reg as usize] = spec.merge(0, value),
        }
        None
    }
}
