//! The PL330's instruction set.

/// The kind of request that a peripheral makes, or that an instruction is meant for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Request {
    #[default]
    Single,
    Burst,
}

/// One end of a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Source,
    Destination,
}

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    End,
    Kill,
    Nop,
    ReadBarrier,
    WriteBarrier,
    /// DMALD and DMAST; with a request line to acknowledge, DMALDP and DMASTP.
    Move {
        side: Side,
        only_for: Option<Request>,
        acknowledges: Option<u8>,
    },
    StoreZero,
    Loop {
        counter: usize,
        repeats: u8,
    },
    /// Without a counter, it loops for ever.
    LoopEnd {
        counter: Option<usize>,
        only_for: Option<Request>,
        back: u8,
    },
    SetAddress(Side, u32),
    AddToAddress(Side, u32),
    SetControl(u32),
    /// Without a kind, the peripheral chooses.
    WaitForPeripheral(u8, Option<Request>),
    FlushPeripheral(u8),
    SendEvent(u8),
    WaitForEvent(u8),
    Go {
        channel: u8,
        is_non_secure: bool,
        address: u32,
    },
}

pub(super) const LONGEST: usize = 6;

/// The length of the instruction that begins with `opcode`.
pub(super) fn length(opcode: u8) -> usize {
    match opcode {
        0x20..=0x3f => 2,
        0x54..=0x5f => 3,
        0xa0 | 0xa2 | 0xbc => LONGEST,
        _ => 1,
    }
}

/// There is no result for an undefined instruction.
pub(super) fn decode(bytes: [u8; LONGEST]) -> Option<Instruction> {
    use Instruction::*;
    let [opcode, operand, immediate @ ..] = bytes;
    let bit = |n: u8| opcode >> n & 1 == 1;
    let kind = [Request::Single, Request::Burst][usize::from(bit(1))];
    let only_for = bit(0).then_some(kind);
    let side = |is_destination| [Side::Source, Side::Destination][usize::from(is_destination)];
    let number = operand >> 3;
    let half_word = u32::from(u16::from_le_bytes([operand, immediate[0]]));
    let word = u32::from_le_bytes(immediate);
    Some(match opcode {
        0x00 => End,
        0x01 => Kill,
        0x04 | 0x05 | 0x07 | 0x08 | 0x09 | 0x0b | 0x25 | 0x27 | 0x29 | 0x2b => Move {
            side: side(bit(3)),
            only_for,
            acknowledges: bit(5).then_some(number),
        },
        0x0c => StoreZero,
        0x12 => ReadBarrier,
        0x13 => WriteBarrier,
        0x18 => Nop,
        0x20 | 0x22 => Loop {
            counter: bit(1).into(),
            repeats: operand,
        },
        0x28 | 0x2c | 0x2d | 0x2f | 0x38 | 0x39 | 0x3b | 0x3c | 0x3d | 0x3f => LoopEnd {
            counter: bit(4).then_some(bit(2).into()),
            only_for,
            back: operand,
        },
        0x30 | 0x32 => WaitForPeripheral(number, Some(kind)),
        0x31 => WaitForPeripheral(number, None),
        0x34 => SendEvent(number),
        0x35 => FlushPeripheral(number),
        0x36 => WaitForEvent(number),
        0x54 | 0x56 => AddToAddress(side(bit(1)), half_word),
        0x5c | 0x5e => AddToAddress(side(bit(1)), 0xffff_0000 | half_word),
        0xa0 | 0xa2 => Go {
            channel: operand & 7,
            is_non_secure: bit(1),
            address: word,
        },
        0xbc if operand == 1 => SetControl(word),
        0xbc if operand == 0 || operand == 2 => SetAddress(side(operand == 2), word),
        _ => return None,
    })
}

/// What CCR says about one side.
#[derive(Clone, Copy)]
pub(super) struct Burst {
    pub increments: bool,
    /// The bytes in a beat.
    pub size: usize,
    pub beats: usize,
    pub is_non_secure: bool,
}

impl Burst {
    pub fn of(control: u32, side: Side) -> Self {
        let bits = control >> (14 * side as u32);
        Self {
            increments: bits & 1 == 1,
            size: 1 << (bits >> 1 & 7),
            beats: (bits >> 4 & 15) as usize + 1,
            is_non_secure: bits >> 9 & 1 == 1,
        }
    }

    /// The first beat of a burst that starts unaligned is short.
    pub fn length_at(self, address: u32) -> usize {
        self.beats * self.size - address as usize % self.size
    }
}

/// The size of the groups whose bytes CCR has reversed; 1 for none.
pub(super) fn swap_size(control: u32) -> usize {
    1 << (control >> 28 & 7)
}
