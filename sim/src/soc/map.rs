//! The address map (chapter 2 of the manual; the GIC's halves are where Linux has them).

use super::{cru, gic, gpio, grf, timer, uart};
use crate::register::Spec;
use crate::{Port, Register};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Uart(Port),
    Cru,
    Grf,
    Gpio(usize),
    Timer(usize),
    Distributor,
    CpuInterface,
}

pub(crate) struct Block {
    pub name: &'static str,
    pub base: u32,
    pub unit: Unit,
    pub registers: &'static [Spec],
    /// For each word of the block, the last register in the table that covers it.
    indices: &'static [Option<u8>],
}

const fn indices<const WORDS: usize>(registers: &[Spec]) -> [Option<u8>; WORDS] {
    let mut indices = [None; WORDS];
    let mut index = 0;
    while index < registers.len() {
        let mut word = 0;
        while word < registers[index].words {
            indices[(registers[index].offset / 4 + word) as usize] = Some(index as u8);
            word += 1;
        }
        index += 1;
    }
    indices
}

const fn block(name: &'static str, base: u32, unit: Unit) -> Block {
    macro_rules! sized {
        ($size:literal, $registers:expr) => {
            Block {
                name,
                base,
                unit,
                registers: $registers,
                indices: &const { indices::<{ $size / 4 }>($registers) },
            }
        };
    }
    match unit {
        Unit::Uart(_) => sized!(0x4000, uart::SPECS),
        Unit::Cru => sized!(0x4000, cru::SPECS),
        Unit::Grf => sized!(0x2000, grf::SPECS),
        Unit::Gpio(_) => sized!(0x4000, gpio::SPECS),
        Unit::Timer(_) => sized!(0x20, timer::SPECS),
        Unit::Distributor => sized!(0x1000, gic::distributor::SPECS),
        Unit::CpuInterface => sized!(0x2000, gic::cpu_interface::SPECS),
    }
}

pub(crate) static BLOCKS: [Block; 17] = [
    block("UART0", Port::Uart0.base(), Unit::Uart(Port::Uart0)),
    block("UART1", Port::Uart1.base(), Unit::Uart(Port::Uart1)),
    block("UART2", Port::Uart2.base(), Unit::Uart(Port::Uart2)),
    block("GICC", 0x1013_a000, Unit::CpuInterface),
    block("GICD", 0x1013_9000, Unit::Distributor),
    block("CRU", 0x2000_0000, Unit::Cru),
    block("GRF", 0x2000_8000, Unit::Grf),
    block("GPIO0", 0x2007_c000, Unit::Gpio(0)),
    block("GPIO1", 0x2008_0000, Unit::Gpio(1)),
    block("GPIO2", 0x2008_4000, Unit::Gpio(2)),
    block("GPIO3", 0x2008_8000, Unit::Gpio(3)),
    block("TIMER0", 0x2004_4000, Unit::Timer(0)),
    block("TIMER1", 0x2004_4020, Unit::Timer(1)),
    block("TIMER2", 0x2004_4040, Unit::Timer(2)),
    block("TIMER3", 0x2004_4060, Unit::Timer(3)),
    block("TIMER4", 0x2004_4080, Unit::Timer(4)),
    block("TIMER5", 0x2004_40a0, Unit::Timer(5)),
];

impl Block {
    pub fn containing(address: u32) -> Option<(u8, &'static Self)> {
        (0..)
            .zip(&BLOCKS)
            .find(|(_, block)| address.wrapping_sub(block.base) as usize / 4 < block.indices.len())
    }

    pub fn index_at(&self, offset: u32) -> Option<usize> {
        self.indices[offset as usize / 4].map(usize::from)
    }
}

impl Unit {
    /// The register at `index` of this unit's table.
    pub fn register(self, index: usize) -> Register {
        let block = BLOCKS.iter().position(|block| block.unit == self);
        Register {
            block: block.expect("every unit is in the map") as u8,
            index: index as u8,
        }
    }
}
