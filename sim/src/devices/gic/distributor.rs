//! The distributor's registers, by their GICv2 names. Those of absent IDs read as zero.

use tock_registers::register_bitfields;

use super::state::{Bits, FIRST_SHARED, Gic, IDS, Irq, PRIORITY_BITS, SOFTWARE_IDS, WORDS};
use crate::cores::Core;
use crate::register::registers;

registers! {
    0x000 CTLR: Plain, 0x3, 0, CTLR;
    0x004 TYPER: ReadOnly, 0, 0xfc64;
    0x008 IIDR: ReadOnly, 0, 0x0100_143b;
    0x080 IGROUPR[32]: Plain, 0xffff_ffff, 0;
    0x100 ISENABLER[32]: Plain, 0xffff_ffff, 0xffff;
    0x180 ICENABLER[32]: Plain, 0xffff_ffff, 0xffff;
    0x200 ISPENDR[32]: Plain, 0xffff_ffff, 0;
    0x280 ICPENDR[32]: Plain, 0xffff_ffff, 0;
    0x300 ISACTIVER[32]: Plain, 0xffff_ffff, 0;
    0x380 ICACTIVER[32]: Plain, 0xffff_ffff, 0;
    0x400 IPRIORITYR[256]: Plain, 0xffff_ffff, 0;
    0x800 ITARGETSR[256]: Plain, 0xffff_ffff, 0x0101_0101;
    0xc00 ICFGR[64]: Plain, 0xffff_ffff, 0xaaaa_aaaa;
    0xd00 PPISR: ReadOnly, 0, 0;
    0xd04 SPISR[15]: ReadOnly, 0, 0;
    0xf00 SGIR: Plain, 0xffff_ffff, 0, SGIR;
    0xf10 CPENDSGIR[4]: Plain, 0xffff_ffff, 0;
    0xf20 SPENDSGIR[4]: Plain, 0xffff_ffff, 0;
}

register_bitfields! {
    u32,
    pub CTLR [
        enable_group0 OFFSET(0) NUMBITS(1) [],
        enable_group1 OFFSET(1) NUMBITS(1) [],
    ],
    pub SGIR [
        id OFFSET(0) NUMBITS(4) [],
        group1 OFFSET(15) NUMBITS(1) [],
        target_list OFFSET(16) NUMBITS(8) [],
        filter OFFSET(24) NUMBITS(2) [List = 0, Others = 1, Own = 2],
    ],
}

impl Reg {
    /// Whether the register has one byte for each interrupt, which may be written alone.
    pub(crate) fn is_bytewise(self) -> bool {
        matches!(
            self,
            Self::IPRIORITYR | Self::ITARGETSR | Self::CPENDSGIR | Self::SPENDSGIR
        )
    }
}

impl Gic {
    /// Reads word number `word` of a register.
    pub(super) fn peek_distributor(&self, core: Core, reg: Reg, word: usize) -> u32 {
        let bytes = |byte_of: &dyn Fn(u16) -> u8| {
            let ids = [0, 1, 2, 3].map(|lane| (4 * word + lane) as u16);
            u32::from_le_bytes(ids.map(|id| if id < IDS { byte_of(id) } else { 0 }))
        };
        let is_edge = |id| id < IDS && self.edge_triggered.get(Irq::new(core, id));
        match reg {
            Reg::CTLR => self.distributor_control,
            Reg::TYPER | Reg::IIDR | Reg::SGIR => SPECS[reg as usize].reset,
            Reg::IPRIORITYR => bytes(&|id| self.priority(Irq::new(core, id))),
            Reg::ITARGETSR => bytes(&|id| self.targets(core, id)),
            Reg::CPENDSGIR | Reg::SPENDSGIR => bytes(&|id| self.senders(core, id)),
            Reg::ICFGR => (0..16)
                .map(|n| u32::from(is_edge(16 * word as u16 + n)) << (2 * n + 1))
                .sum(),
            Reg::PPISR => self.input_word(core, 0) >> 16,
            Reg::SPISR if word + 1 < WORDS => self.input_word(core, word + 1),
            Reg::SPISR => 0,
            _ if word >= WORDS => 0,
            Reg::IGROUPR => self.group1.word(core, word),
            Reg::ISENABLER | Reg::ICENABLER => self.enabled.word(core, word),
            Reg::ISPENDR | Reg::ICPENDR => self.pending_word(core, word),
            Reg::ISACTIVER | Reg::ICACTIVER => self.active.word(core, word),
        }
    }

    /// Writes the bytes of word number `word` that are set in `lanes`.
    pub(super) fn write_distributor(
        &mut self,
        core: Core,
        reg: Reg,
        word: usize,
        value: u32,
        lanes: u32,
    ) {
        let hardware = if word == 0 {
            value & !SOFTWARE_IDS
        } else {
            value
        };
        let change = |bits: &mut Bits, set: u32, clear: u32| {
            if word < WORDS {
                bits.change(core, word, set, clear);
            }
        };
        match reg {
            Reg::CTLR => self.distributor_control = SPECS[reg as usize].merge(0, value),
            Reg::IGROUPR => change(&mut self.group1, value, u32::MAX),
            Reg::ISENABLER => change(&mut self.enabled, value, 0),
            Reg::ICENABLER => change(&mut self.enabled, 0, hardware),
            Reg::ISPENDR => change(&mut self.latched, hardware, 0),
            Reg::ICPENDR => change(&mut self.latched, 0, hardware),
            Reg::ISACTIVER => change(&mut self.active, value, 0),
            Reg::ICACTIVER => change(&mut self.active, 0, value),
            Reg::ICFGR if (FIRST_SHARED..IDS).contains(&(16 * word as u16)) => {
                for n in 0..16 {
                    let irq = Irq::new(core, 16 * word as u16 + n);
                    self.edge_triggered.set(irq, value >> (2 * n + 1) & 1 == 1);
                }
            }
            Reg::SGIR => self.send_software_interrupt(core, value),
            _ if reg.is_bytewise() => {
                for lane in (0..4).filter(|lane| lanes >> (8 * lane) & 1 == 1) {
                    self.write_byte(
                        core,
                        reg,
                        (4 * word + lane) as u16,
                        value.to_le_bytes()[lane],
                    );
                }
            }
            _ => {}
        }
    }

    fn write_byte(&mut self, core: Core, reg: Reg, id: u16, value: u8) {
        match reg {
            _ if id >= IDS => {}
            Reg::IPRIORITYR => self.set_priority(Irq::new(core, id), value & PRIORITY_BITS),
            Reg::ITARGETSR if id >= FIRST_SHARED => {
                self.shared_targets[usize::from(id)] = value & 0x0f
            }
            Reg::SPENDSGIR => self.set_senders(core, id, self.senders(core, id) | value & 0x0f),
            Reg::CPENDSGIR => self.set_senders(core, id, self.senders(core, id) & !value),
            _ => {}
        }
    }

    fn send_software_interrupt(&mut self, sender: Core, value: u32) {
        use SGIR::filter::Value as Filter;
        let (id, own) = (SGIR::id.read(value) as u16, 1 << sender.index());
        let targets = match SGIR::filter.read_as_enum(value) {
            Some(Filter::List) => SGIR::target_list.read(value) as u8,
            Some(Filter::Others) => !own,
            Some(Filter::Own) => own,
            None => 0,
        };
        for core in Core::ALL {
            let is_in_group = SGIR::group1.is_set(value) == self.group1.get(Irq::new(core, id));
            if targets >> core.index() & 1 == 1 && is_in_group {
                self.set_senders(core, id, self.senders(core, id) | own);
            }
        }
    }
}
