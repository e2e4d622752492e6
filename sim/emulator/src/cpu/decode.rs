//! Picks out the few instructions that Unicorn leaves to us.

/// An instruction, as far as it matters here.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Instruction {
    Ordinary,
    Yield,
    WaitForEvent,
    SendEvent,
    LoadExclusive,
    /// A write to SCTLR.
    SetControl,
    /// Cache or TLB maintenance, or a new page table: an address may now hold other code.
    RemapCode,
    Timer(TimerAccess),
}

/// A move between core registers and the architected timer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TimerAccess {
    pub register: TimerRegister,
    pub reads: bool,
    pub low: u8,
    /// The core register for the upper half of a 64-bit register.
    pub high: Option<u8>,
    pub condition: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TimerRegister {
    Count(Timer),
    Compare(Timer),
    Remaining(Timer),
    Control(Timer),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Timer {
    Physical,
    Virtual,
}

/// Decodes the two or four bytes of one instruction.
pub fn decode(bytes: &[u8], thumb: bool) -> Instruction {
    match (bytes, thumb) {
        (&[operand, 0xBF], _) if operand & 0xF == 0 => hint(operand >> 4),
        (&[a, b, c, d], true) => thumb32(u32::from_le_bytes([c, d, a, b])),
        (&[a, b, c, d], false) => arm(u32::from_le_bytes([a, b, c, d])),
        _ => Instruction::Ordinary,
    }
}

/// Whether an ARM condition holds for the flags in `cpsr`.
pub fn holds(condition: u8, cpsr: u32) -> bool {
    let [n, z, c, v] = [31, 30, 29, 28].map(|bit| cpsr >> bit & 1 == 1);
    let even = match condition >> 1 {
        0 => z,
        1 => c,
        2 => n,
        3 => v,
        4 => c && !z,
        5 => n == v,
        6 => n == v && !z,
        _ => return true,
    };
    even != (condition & 1 == 1)
}

fn arm(word: u32) -> Instruction {
    if word & 0x0FFF_FF00 == 0x0320_F000 {
        hint(word as u8)
    } else if word & 0x0F90_0FFF == 0x0190_0F9F {
        Instruction::LoadExclusive
    } else {
        coprocessor(word)
    }
}

fn thumb32(word: u32) -> Instruction {
    let narrow_exclusive = word & 0xFFF0_00C0 == 0xE8D0_0040;
    if word & 0xFFFF_FF00 == 0xF3AF_8000 {
        hint(word as u8)
    } else if word & 0xFFF0_0000 == 0xE850_0000 || narrow_exclusive {
        Instruction::LoadExclusive
    } else if word >> 28 == 0xE {
        coprocessor(word)
    } else {
        Instruction::Ordinary
    }
}

fn hint(number: u8) -> Instruction {
    match number {
        1 => Instruction::Yield,
        2 => Instruction::WaitForEvent,
        4 => Instruction::SendEvent,
        _ => Instruction::Ordinary,
    }
}

/// `mcr`, `mrc`, `mcrr` and `mrrc` on CP15, which both instruction sets encode alike.
fn coprocessor(word: u32) -> Instruction {
    use {Timer::*, TimerRegister::*};

    let nibble = |at: u32| (word >> at & 0xF) as u8;
    let reads = word >> 20 & 1 == 1;
    let timer = |register, high| {
        Instruction::Timer(TimerAccess {
            register,
            reads,
            low: nibble(12),
            high,
            condition: nibble(28),
        })
    };
    if word & 0x0FE0_0F00 == 0x0C40_0F00 {
        let high = Some(nibble(16));
        match (nibble(0), nibble(4), reads) {
            (14, 0, true) => timer(Count(Physical), high),
            (14, 1, true) => timer(Count(Virtual), high),
            (14, 2, _) => timer(Compare(Physical), high),
            (14, 3, _) => timer(Compare(Virtual), high),
            (2, _, false) => Instruction::RemapCode,
            _ => Instruction::Ordinary,
        }
    } else if word & 0x0FE0_0F10 == 0x0E00_0F10 {
        match (nibble(16), nibble(0), word >> 5 & 7, reads) {
            (14, 2, 0, _) => timer(Remaining(Physical), None),
            (14, 2, 1, _) => timer(Control(Physical), None),
            (14, 3, 0, _) => timer(Remaining(Virtual), None),
            (14, 3, 1, _) => timer(Control(Virtual), None),
            (1, 0, 0, false) => Instruction::SetControl,
            (2 | 8, _, _, false) | (7, 1 | 5, _, false) => Instruction::RemapCode,
            _ => Instruction::Ordinary,
        }
    } else {
        Instruction::Ordinary
    }
}
