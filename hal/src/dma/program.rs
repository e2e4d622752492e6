//! An encoder for the controller's instruction set. It touches no hardware, and works in `const`.
//!
//! ```
//! use rk3128_hal::dma::program::{Control, Instruction::*, Program, Register, Side, When, Width};
//!
//! /// Copies 4 KiB from SRAM to DRAM, 32 bytes at a time.
//! const COPY: Program<32> = {
//!     let side = Side::incrementing(Width::DoubleWord, 4);
//!     let mut program = Program::new();
//!     program
//!         .set_control(Control::new(side, side))
//!         .push(Move(Register::Source, 0x1008_1000))
//!         .push(Move(Register::Destination, 0x6100_0000))
//!         .repeat(128, &[Load(When::Always), Store(When::Always)]);
//!     program
//! };
//!
//! assert_eq!(COPY.bytes()?[18..], [0x22, 127, 0x04, 0x08, 0x3c, 2]);
//! # Ok::<(), rk3128_hal::dma::program::EncodeError>(())
//! ```

pub use super::instruction::{
    Address, Control, Counter, EncodeError, Instruction, Register, Request, Side, When, Width,
};

/// The most times that one loop can run.
const ROUNDS: u32 = 256;
/// The most bytes that fit between the ends of two nested loops, given the reach of a jump.
const NESTED_BODY: usize = u8::MAX as usize - 4;

/// Up to `N` bytes of instructions.
///
/// The methods that add to it can be chained. The first of them that fails leaves its error for
/// [`bytes`](Self::bytes) to report.
#[derive(Clone, Debug)]
pub struct Program<const N: usize> {
    bytes: [u8; N],
    len: usize,
    has_failed: bool,
    /// Apart from its flag, so that a new program is all zeros and takes no room in an image.
    error: EncodeError,
}

/// A place in a [`Program`] that a loop jumps back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(usize);

impl<const N: usize> Program<N> {
    /// A program without instructions.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            bytes: [0; N],
            len: 0,
            has_failed: false,
            error: EncodeError::Full,
        }
    }

    /// The machine code.
    ///
    /// # Errors
    /// The first instruction that could not be added says why.
    pub const fn bytes(&self) -> Result<&[u8], EncodeError> {
        if self.has_failed {
            return Err(self.error);
        }
        Ok(self.bytes.split_at(self.len).0)
    }

    /// Adds an instruction.
    pub const fn push(&mut self, instruction: Instruction) -> &mut Self {
        match instruction.encode() {
            Ok((bytes, len)) => self.append(bytes.split_at(len).0),
            Err(error) => self.fail(error),
        }
    }

    /// Adds several instructions.
    pub const fn extend(&mut self, mut instructions: &[Instruction]) -> &mut Self {
        while let [first, rest @ ..] = instructions {
            self.push(*first);
            instructions = rest;
        }
        self
    }

    /// Adds the `DMAMOV` that sets CCR.
    pub const fn set_control(&mut self, control: Control) -> &mut Self {
        match control.encode() {
            Ok(value) => self.push(Instruction::Move(Register::Control, value)),
            Err(error) => self.fail(error),
        }
    }

    /// The place of the next instruction.
    #[must_use]
    pub const fn label(&self) -> Label {
        Label(self.len)
    }

    /// Adds the `DMALPEND` that jumps back to `start`. Without a counter, it always does.
    pub const fn end_loop(&mut self, start: Label, counter: Option<Counter>) -> &mut Self {
        match self.len.checked_sub(start.0) {
            Some(back @ ..=255) => self.push(Instruction::LoopEnd {
                counter,
                when: When::Always,
                back: back as u8,
            }),
            _ => self.fail(EncodeError::LoopTooLong),
        }
    }

    /// Adds loops that run `body` any number of times. They use both counters.
    ///
    /// Up to 65,536 times, this takes at most 12 bytes and two copies of the body. Each further
    /// 65,536 take one more copy.
    pub const fn repeat(&mut self, mut times: u32, body: &[Instruction]) -> &mut Self {
        while times > 1 && !self.has_failed {
            let inner = if times < ROUNDS { times } else { ROUNDS };
            let outer = if times / inner < ROUNDS {
                times / inner
            } else {
                ROUNDS
            };
            if outer > 1 {
                self.push(Instruction::Loop(Counter::Zero, outer as u16));
            }
            let outer_start = self.label();
            self.push(Instruction::Loop(Counter::One, inner as u16));
            let start = self.label();
            self.extend(body);
            times -= inner * outer;
            let body_len = self.len - start.0;
            while times >= ROUNDS * ROUNDS
                && self.len - start.0 + body_len <= NESTED_BODY
                && !self.has_failed
            {
                self.extend(body);
                times -= ROUNDS * ROUNDS;
            }
            self.end_loop(start, Some(Counter::One));
            if outer > 1 {
                self.end_loop(outer_start, Some(Counter::Zero));
            }
        }
        if times == 1 {
            self.extend(body);
        }
        self
    }

    pub(super) const fn append(&mut self, bytes: &[u8]) -> &mut Self {
        let Some((space, _)) = self
            .bytes
            .split_at_mut(self.len)
            .1
            .split_at_mut_checked(bytes.len())
        else {
            return self.fail(EncodeError::Full);
        };
        space.copy_from_slice(bytes);
        self.len += bytes.len();
        self
    }

    pub(super) const fn clear(&mut self) {
        (self.len, self.has_failed) = (0, false);
    }

    const fn fail(&mut self, error: EncodeError) -> &mut Self {
        if !self.has_failed {
            (self.has_failed, self.error) = (true, error);
        }
        self
    }
}

impl Label {
    pub(super) const fn offset(self) -> u32 {
        self.0 as u32
    }
}

impl<const N: usize> Default for Program<N> {
    fn default() -> Self {
        Self::new()
    }
}
