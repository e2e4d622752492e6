//! What the architecture says of an instruction, and Unicorn leaves out.

/// An instruction that Unicorn would execute without telling.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    WaitForEvent,
    SendEvent,
    /// An exclusive load. It is reported only while the MMU or the data cache is off.
    UncachedExclusive,
}

impl Hint {
    pub const ALL: [Self; 3] = [Self::WaitForEvent, Self::SendEvent, Self::UncachedExclusive];
}

/// In bytes. No access needs more alignment than its size, but for the `first`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Alignment {
    /// Of the first access, from a qualifier such as `[r0:128]`.
    pub first: u8,
    pub always: u8,
    /// While SCTLR.A is set or the MMU is off.
    pub strictly: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Instruction {
    pub hint: Option<Hint>,
    pub alignment: Alignment,
    /// CPACR.ASEDIS makes it undefined.
    pub is_simd: bool,
}

const ORDINARY: Instruction = Instruction {
    hint: None,
    alignment: Alignment {
        first: 1,
        always: 1,
        strictly: 4,
    },
    is_simd: false,
};

/// `ldm`, `ldrd`, `vldr`, `rfe`, their stores and the like.
const WORDS: Instruction = Instruction {
    alignment: Alignment {
        always: 4,
        ..ORDINARY.alignment
    },
    ..ORDINARY
};

const SIMD: Instruction = Instruction {
    is_simd: true,
    ..ORDINARY
};

/// Unicorn checks the alignment of these itself.
const LOAD_EXCLUSIVE: Instruction = Instruction {
    hint: Some(Hint::UncachedExclusive),
    ..ORDINARY
};

/// Decodes one instruction. A 32-bit Thumb instruction has its first half on top.
pub fn decode(word: u32, is_thumb: bool) -> Instruction {
    let is = |mask: u32, bits: u32| word & mask == bits;
    match (is_thumb, word > 0xFFFF) {
        (false, _) if is(0xFF10_0000, 0xF400_0000) => elements(word),
        (false, _) if is(0xFE00_0000, 0xF200_0000) => SIMD,
        (false, _) if is(0x0FFF_FF00, 0x0320_F000) => hint(word & 0xFF),
        (false, _) if is(0x0F90_0FFF, 0x0190_0F9F) => LOAD_EXCLUSIVE,
        (false, _) if is(0x0A00_0000, 0x0800_0000) || is(0x0E10_00D0, 0x0000_00D0) => WORDS,

        (true, false) if is(0xFF0F, 0xBF00) => hint(word >> 4 & 0xF),
        (true, false) if is(0xF600, 0xB400) || is(0xF000, 0xC000) => WORDS,

        (true, true) if is(0xFF10_0000, 0xF900_0000) => elements(word),
        (true, true) if is(0xEF00_0000, 0xEF00_0000) => SIMD,
        (true, true) if is(0xFFFF_FF00, 0xF3AF_8000) => hint(word & 0xFF),
        (true, true) if is(0xFFF0_0000, 0xE850_0000) => LOAD_EXCLUSIVE,
        (true, true) if is(0xFFF0_00C0, 0xE8D0_0040) => LOAD_EXCLUSIVE,
        // `tbb` and `tbh`, which are encoded among the loads of two words.
        (true, true) if is(0xFFF0_00E0, 0xE8D0_0000) => ORDINARY,
        (true, true) if is(0xFA00_0000, 0xE800_0000) => WORDS,
        _ => ORDINARY,
    }
}

/// Whether an ARM condition holds. `cpsr` is called only if the flags matter.
pub fn holds(condition: u8, cpsr: impl FnOnce() -> u32) -> bool {
    if condition >= 0xE {
        return true;
    }
    let cpsr = cpsr();
    let [n, z, c, v] = [31, 30, 29, 28].map(|bit| cpsr >> bit & 1 == 1);
    let even = match condition >> 1 {
        0 => z,
        1 => c,
        2 => n,
        3 => v,
        4 => c && !z,
        5 => n == v,
        _ => n == v && !z,
    };
    even != (condition & 1 == 1)
}

fn hint(number: u32) -> Instruction {
    let hint = match number {
        2 => Some(Hint::WaitForEvent),
        4 => Some(Hint::SendEvent),
        _ => None,
    };
    Instruction { hint, ..ORDINARY }
}

/// `vld1` to `vld4` and their stores, whose low 24 bits both instruction sets share.
fn elements(word: u32) -> Instruction {
    let field = |at: u32| (word >> at & 3) as u8;
    let (qualifier, structure) = (field(4), field(8) + 1);
    let (element, first) = if word >> 23 & 1 == 0 {
        let first = if qualifier == 0 { 1 } else { 4 << qualifier };
        (1 << field(6), first)
    } else {
        let to_all_lanes = field(10) == 3;
        let size = if to_all_lanes { field(6) } else { field(10) };
        let element = 1 << size.min(2);
        let first = match (structure, size) {
            (4, 2) if !to_all_lanes && qualifier != 0 => 4 << qualifier,
            _ if qualifier & 1 == 0 => 1,
            (4, 2) => 8,
            (3, _) => 1,
            _ => structure * element,
        };
        (element, first)
    };
    let alignment = Alignment {
        first,
        always: 1,
        strictly: element,
    };
    Instruction { alignment, ..SIMD }
}
