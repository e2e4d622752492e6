//! What travels on a serial line.

use std::num::NonZeroU32;
use std::time::Duration;

use crate::time::{self, Picos};

/// Data bits in a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataBits {
    /// 5 bits.
    Five = 5,
    /// 6 bits.
    Six,
    /// 7 bits.
    Seven,
    /// 8 bits.
    Eight,
}

/// The parity bit of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parity {
    /// No parity bit.
    None,
    /// Data and parity hold an even number of ones.
    Even,
    /// Data and parity hold an odd number of ones.
    Odd,
}

/// Stop bits in a frame. A receiver checks only the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StopBits {
    /// 1 bit.
    One,
    /// 1.5 bits.
    OneAndAHalf,
    /// 2 bits.
    Two,
}

/// The rate and format of one end of a line. The default is 115,200 baud, 8N1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    baud: NonZeroU32,
    pub(crate) format: Format,
}

impl Line {
    /// 8N1 at `baud`.
    ///
    /// # Panics
    /// If `baud` is zero.
    pub const fn new(baud: u32) -> Self {
        Self {
            baud: NonZeroU32::new(baud).expect("a line's rate is at least 1 baud"),
            format: Format::PLAIN,
        }
    }

    /// Sets the number of data bits.
    #[must_use]
    pub const fn with_data_bits(mut self, data_bits: DataBits) -> Self {
        self.format.data_bits = data_bits;
        self
    }

    /// Sets the parity.
    #[must_use]
    pub const fn with_parity(mut self, parity: Parity) -> Self {
        self.format.parity = parity;
        self
    }

    /// Sets the number of stop bits.
    #[must_use]
    pub const fn with_stop_bits(mut self, stop_bits: StopBits) -> Self {
        self.format.stop_bits = stop_bits;
        self
    }

    /// Uses IrDA SIR: a pulse of 3/16 of a bit for each zero, high on TX and low on RX.
    #[must_use]
    pub const fn with_infrared(mut self, infrared: bool) -> Self {
        self.format.infrared = infrared;
        self
    }

    /// The rate in bits per second.
    pub const fn baud(&self) -> u32 {
        self.baud.get()
    }

    /// How long one bit lasts, rounded up to a nanosecond.
    pub fn bit_time(&self) -> Duration {
        time::duration(self.bit())
    }

    /// How long one frame lasts, rounded up to a nanosecond.
    pub fn frame_time(&self) -> Duration {
        time::duration(self.format.frame(self.bit()))
    }

    pub(crate) fn bit(&self) -> Picos {
        time::SECOND / u64::from(self.baud.get())
    }
}

impl Default for Line {
    fn default() -> Self {
        Self::new(115_200)
    }
}

/// What was wrong with a frame. A break hides the other two, and a framing error a parity error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LineError {
    /// The parity bit was wrong.
    Parity,
    /// The stop bit was low.
    Framing,
    /// The line was low for a whole frame.
    Break,
}

/// A frame as a [`FarEnd`](crate::FarEnd) decoded it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Received {
    /// When its start bit began.
    pub time: Duration,
    /// Its data bits; zero for a break.
    pub byte: u8,
    /// What was wrong with it.
    pub error: Option<LineError>,
}

/// A UART divides each bit into sixteen ticks.
pub(crate) const TICKS_PER_BIT: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Format {
    pub data_bits: DataBits,
    pub parity: Parity,
    pub stop_bits: StopBits,
    pub infrared: bool,
}

impl Format {
    pub const PLAIN: Self = Self {
        data_bits: DataBits::Eight,
        parity: Parity::None,
        stop_bits: StopBits::One,
        infrared: false,
    };

    /// The position of the first stop bit, counting the start bit as 0.
    pub fn stop_position(self) -> u32 {
        1 + self.data_bits as u32 + u32::from(self.parity != Parity::None)
    }

    pub fn ticks(self) -> u32 {
        self.stop_position() * TICKS_PER_BIT
            + match self.stop_bits {
                StopBits::One => 16,
                StopBits::OneAndAHalf => 24,
                StopBits::Two => 32,
            }
    }

    pub fn frame(self, bit: Picos) -> Picos {
        bit * u64::from(self.ticks()) / u64::from(TICKS_PER_BIT)
    }

    pub fn truncate(self, byte: u8) -> u8 {
        byte & (0xff >> (8 - self.data_bits as u32))
    }

    pub fn parity_bit(self, byte: u8) -> Option<bool> {
        let odd_ones = self.truncate(byte).count_ones() % 2 == 1;
        match self.parity {
            Parity::None => None,
            Parity::Even => Some(odd_ones),
            Parity::Odd => Some(!odd_ones),
        }
    }
}
