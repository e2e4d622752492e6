//! The choices that a [`Config`](super::Config) is made of.

/// The bits of data in a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DataBits {
    /// 5 bits.
    Five,
    /// 6 bits.
    Six,
    /// 7 bits.
    Seven,
    /// 8 bits.
    Eight,
}

/// The parity bit of a frame. The chip cannot send a constant (mark or space) one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Parity {
    /// No parity bit.
    None,
    /// Data and parity bit together hold an even number of ones.
    Even,
    /// Data and parity bit together hold an odd number of ones.
    Odd,
}

/// The stop bits sent. The receiver checks only the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum StopBits {
    /// 1 bit.
    One,
    /// 1.5 bits, with [`DataBits::Five`] only.
    OneAndHalf,
    /// 2 bits, with 6 to 8 data bits only.
    Two,
}

/// Flow control done by the hardware. It needs the FIFOs, and cannot go with IrDA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FlowControl {
    /// CTS is ignored, and RTS is the program's to set.
    None,
    /// The transmitter pauses while CTS is not asserted.
    Cts,
    /// As `Cts`, and RTS drops when the RX FIFO reaches its [`RxTrigger`].
    RtsCts,
}

/// The level of the RX FIFO that raises the interrupt and the DMA request, and drops automatic RTS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum RxTrigger {
    /// One byte.
    One,
    /// A quarter of the FIFO.
    Quarter,
    /// Half of the FIFO.
    Half,
    /// Two bytes less than full.
    AlmostFull,
}

impl RxTrigger {
    pub(super) const fn level(self, depth: usize) -> usize {
        match self {
            Self::One => 1,
            Self::Quarter => depth / 4,
            Self::Half => depth / 2,
            Self::AlmostFull => depth - 2,
        }
    }
}

/// The level of the TX FIFO at or below which it raises the interrupt and the DMA request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TxTrigger {
    /// No byte.
    Empty,
    /// Two bytes.
    Two,
    /// A quarter of the FIFO.
    Quarter,
    /// Half of the FIFO.
    Half,
}

impl TxTrigger {
    pub(super) const fn level(self, depth: usize) -> usize {
        match self {
            Self::Empty => 0,
            Self::Two => 2,
            Self::Quarter => depth / 4,
            Self::Half => depth / 2,
        }
    }
}

/// How the port signals its DMA requests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DmaMode {
    /// Mode 0: a request for each transfer.
    Single,
    /// Mode 1: a request lasts until the RX FIFO is empty, or the TX FIFO full.
    Burst,
}
