//! Single instructions, and their machine code.

use core::fmt;

/// The kind of request that a peripheral makes. On this chip, all are bursts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Request {
    /// For one beat.
    Single,
    /// For one burst.
    Burst,
}

/// When an instruction takes effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum When {
    /// Whatever the last request was.
    Always,
    /// Only if the last request was of this kind.
    After(Request),
}

/// One of a channel's two loop counters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Counter {
    /// LC0.
    Zero,
    /// LC1.
    One,
}

/// One of a channel's two addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// SAR.
    Source,
    /// DAR.
    Destination,
}

/// A register that a program can set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// SAR.
    Source,
    /// CCR.
    Control,
    /// DAR.
    Destination,
}

/// The size of a beat, which is one access on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Width {
    /// 8 bits.
    Byte,
    /// 16 bits.
    HalfWord,
    /// 32 bits.
    Word,
    /// 64 bits, which is the whole bus.
    DoubleWord,
}

impl Width {
    /// The size in bytes.
    #[must_use]
    pub const fn bytes(self) -> usize {
        1 << self as usize
    }
}

/// The shape of the bursts that a channel reads, or of those that it writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Side {
    increments: bool,
    width: Width,
    beats: u8,
}

impl Side {
    /// Bursts of 1 to 16 beats, whose address moves on as in memory.
    #[must_use]
    pub const fn incrementing(width: Width, beats: u8) -> Self {
        Self {
            increments: true,
            width,
            beats,
        }
    }

    /// Bursts of 1 to 16 beats, all at one address as with a FIFO.
    #[must_use]
    pub const fn fixed(width: Width, beats: u8) -> Self {
        Self {
            increments: false,
            width,
            beats,
        }
    }

    const fn bits(self) -> u32 {
        self.increments as u32 | (self.width as u32) << 1 | (self.beats as u32 - 1) << 4
    }
}

/// A value for CCR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Control {
    source: Side,
    destination: Side,
    non_secure: bool,
}

impl Control {
    /// Secure accesses of the given shapes.
    #[must_use]
    pub const fn new(source: Side, destination: Side) -> Self {
        Self {
            source,
            destination,
            non_secure: false,
        }
    }

    /// Sets whether the accesses are non-secure. They must be on a channel that is.
    #[must_use]
    pub const fn with_non_secure(mut self, non_secure: bool) -> Self {
        self.non_secure = non_secure;
        self
    }

    /// The register's value.
    ///
    /// # Errors
    /// [`EncodeError::Beats`] if a burst has no beats, or more than 16.
    pub const fn encode(self) -> Result<u32, EncodeError> {
        if !matches!(
            (self.source.beats, self.destination.beats),
            (1..=16, 1..=16)
        ) {
            return Err(EncodeError::Beats);
        }
        let protection = (self.non_secure as u32) << 9;
        Ok(self.source.bits() | protection | (self.destination.bits() | protection) << 14)
    }
}

/// An instruction of the PL330. A plain `u8` is the number of an event or of a request line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Instruction {
    /// `DMAADDH` adds to an address.
    Add(Address, u16),
    /// `DMAADNH` adds the value less 65,536, so 0xFFF0 subtracts 16.
    AddNegative(Address, u16),
    /// `DMAEND` stops the thread once its transfers are complete.
    End,
    /// `DMAFLUSHP` makes a peripheral repeat its request. Linux marks it as broken on this chip.
    FlushPeripheral(u8),
    /// `DMAGO` starts a channel. Only the manager executes it.
    Go {
        /// The channel, from 0 to 7.
        channel: u8,
        /// Whether the channel is non-secure.
        non_secure: bool,
        /// Where its program begins.
        address: u32,
    },
    /// `DMAKILL` stops the thread at once.
    Kill,
    /// `DMALD` reads a burst into the controller's buffer.
    Load(When),
    /// `DMALDP` reads like `DMALD`, and acknowledges a request.
    LoadPeripheral(Request, u8),
    /// `DMALP` begins a loop that runs from 1 to 256 times.
    Loop(Counter, u16),
    /// `DMALPEND` ends a loop.
    LoopEnd {
        /// The loop's counter. Without one, the loop never ends.
        counter: Option<Counter>,
        /// If this does not hold, the loop is left.
        when: When,
        /// The bytes from the loop's first instruction to this one.
        back: u8,
    },
    /// `DMAMOV` sets a register.
    Move(Register, u32),
    /// `DMANOP` does nothing.
    Nop,
    /// `DMARMB` waits for earlier reads.
    ReadBarrier,
    /// `DMASEV` signals an event, or raises its interrupt.
    SendEvent(u8),
    /// `DMAST` writes a burst from the controller's buffer.
    Store(When),
    /// `DMASTP` writes like `DMAST`, and acknowledges a request.
    StorePeripheral(Request, u8),
    /// `DMASTZ` writes a burst of zeros.
    StoreZero,
    /// `DMAWFE` waits for an event.
    WaitForEvent(u8),
    /// `DMAWFE` with `invalid` also empties the instruction cache, for a program that has changed.
    WaitForEventAndInvalidate(u8),
    /// `DMAWFP` waits for a request of the given kind, or with `None` of either.
    WaitForPeripheral(Option<Request>, u8),
    /// `DMAWMB` waits for earlier writes.
    WriteBarrier,
}

type Encoded = Result<([u8; 6], usize), EncodeError>;

const fn plain(opcode: u8) -> Encoded {
    Ok(([opcode, 0, 0, 0, 0, 0], 1))
}

const fn with_byte(opcode: u8, operand: u8) -> Encoded {
    Ok(([opcode, operand, 0, 0, 0, 0], 2))
}

const fn with_number(opcode: u8, number: u8) -> Encoded {
    if number >= 32 {
        return Err(EncodeError::Number);
    }
    with_byte(opcode, number << 3)
}

const fn with_half_word(opcode: u8, value: u16) -> Encoded {
    let [low, high] = value.to_le_bytes();
    Ok(([opcode, low, high, 0, 0, 0], 3))
}

const fn with_word(opcode: u8, operand: u8, value: u32) -> Encoded {
    let [a, b, c, d] = value.to_le_bytes();
    Ok(([opcode, operand, a, b, c, d], 6))
}

impl When {
    const fn bits(self) -> u8 {
        match self {
            Self::Always => 0,
            Self::After(request) => (request as u8) << 1 | 1,
        }
    }
}

impl Instruction {
    /// The machine code, padded with zeros, and its length.
    ///
    /// # Errors
    /// If an operand does not fit its field.
    pub const fn encode(self) -> Result<([u8; 6], usize), EncodeError> {
        match self {
            Self::Add(address, value) => with_half_word(0x54 | (address as u8) << 1, value),
            Self::AddNegative(address, value) => with_half_word(0x5C | (address as u8) << 1, value),
            Self::End => plain(0x00),
            Self::FlushPeripheral(line) => with_number(0x35, line),
            Self::Go { channel: 8.., .. } => Err(EncodeError::Number),
            Self::Go {
                channel,
                non_secure,
                address,
            } => with_word(0xA0 | (non_secure as u8) << 1, channel, address),
            Self::Kill => plain(0x01),
            Self::Load(when) => plain(0x04 | when.bits()),
            Self::LoadPeripheral(request, line) => with_number(0x25 | (request as u8) << 1, line),
            Self::Loop(_, 0 | 257..) => Err(EncodeError::LoopCount),
            Self::Loop(counter, times) => with_byte(0x20 | (counter as u8) << 1, (times - 1) as u8),
            Self::LoopEnd {
                counter,
                when,
                back,
            } => match counter {
                Some(counter) => with_byte(0x38 | (counter as u8) << 2 | when.bits(), back),
                None => with_byte(0x2C | when.bits(), back),
            },
            Self::Move(register, value) => with_word(0xBC, register as u8, value),
            Self::Nop => plain(0x18),
            Self::ReadBarrier => plain(0x12),
            Self::SendEvent(event) => with_number(0x34, event),
            Self::Store(when) => plain(0x08 | when.bits()),
            Self::StorePeripheral(request, line) => with_number(0x29 | (request as u8) << 1, line),
            Self::StoreZero => plain(0x0C),
            Self::WaitForEvent(event) => with_number(0x36, event),
            Self::WaitForEventAndInvalidate(32..) => Err(EncodeError::Number),
            Self::WaitForEventAndInvalidate(event) => with_byte(0x36, event << 3 | 1 << 1),
            Self::WaitForPeripheral(Some(request), line) => {
                with_number(0x30 | (request as u8) << 1, line)
            }
            Self::WaitForPeripheral(None, line) => with_number(0x31, line),
            Self::WriteBarrier => plain(0x13),
        }
    }
}

/// Why a program cannot be encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EncodeError {
    /// The program has no room for more.
    Full,
    /// A burst has no beats, or more than 16.
    Beats,
    /// A loop is to run no times, or more than 256.
    LoopCount,
    /// A loop's start is not within the 255 bytes before its end.
    LoopTooLong,
    /// An event or a request line is above 31, or a channel above 7.
    Number,
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Full => "the program does not fit its memory",
            Self::Beats => "a burst must have 1 to 16 beats",
            Self::LoopCount => "a loop must run 1 to 256 times",
            Self::LoopTooLong => "a loop can span at most 255 bytes",
            Self::Number => "events and request lines go up to 31, and channels up to 7",
        })
    }
}

impl core::error::Error for EncodeError {}
