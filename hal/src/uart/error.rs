//! What can go wrong, in words that name the cause.

use core::fmt;

use super::{Signal, Wiring};
use crate::clock::{BaudError, PlanError};
use crate::dma;

/// An error of reading or writing.
///
/// The first four are part of the received stream: each comes once, after the bytes that arrived
/// before it, and reading simply goes on afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// Bytes are missing at this place, because there was no room for them.
    Overrun,
    /// The line was low for longer than a frame.
    Break,
    /// A byte had the wrong parity. The error takes its place.
    Parity,
    /// A byte had no stop bit. The error takes its place.
    Framing,
    /// A time limit passed. Nothing was read or written by this call.
    TimedOut,
    /// The call would wait for ever, since the program has halted the transmitter or holds a break.
    TxHalted,
    /// A DMA channel failed, and bytes may be missing at this place. `tx_dma_error` or
    /// `rx_dma_error` gives the cause. The next call goes on with the stream.
    DmaFault,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overrun => "received bytes were lost for lack of room",
            Self::Break => "a break was received",
            Self::Parity => "a byte was received with the wrong parity",
            Self::Framing => "a byte was received without its stop bit",
            Self::TimedOut => "the time limit passed",
            Self::TxHalted => "the transmitter is halted, or holds a break",
            Self::DmaFault => "a DMA channel failed",
        })
    }
}

impl core::error::Error for Error {}

/// Why a port could not be opened, adopted or changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The clocks cannot make the rate within the tolerance.
    Baudrate(BaudError),
    /// The plan does not fit the clocks as they run.
    Plan(PlanError),
    /// 1.5 stop bits go with 5 data bits only, and 2 stop bits with more.
    StopBits,
    /// Flow control, a TX trigger and DMA need the FIFOs.
    NeedsFifo,
    /// Flow control cannot go with IrDA.
    FlowControlWithIrda,
    /// The wiring lacks the pin of a signal that is needed.
    MissingPin(Signal),
    /// Bytes wait to be sent, and none has left for a quarter of a second and two frames. They
    /// are still there: see [`Config::with_discard_unsent`](super::Config::with_discard_unsent).
    TxStuck,
    /// The port to adopt has no clock or no divisor.
    NotRunning,
    /// The registers did not take the settings.
    NotResponding,
    /// One half of a split port was to change what the other half relies on.
    OtherHalfInUse,
    /// The [idle time](super::Config::with_idle_time) is shorter than one bit.
    IdleTime,
    /// A DMA channel did not start.
    Dma(dma::Error),
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Baudrate(error) => return error.fmt(f),
            Self::Dma(error) => return error.fmt(f),
            Self::Plan(error) => return error.fmt(f),
            Self::MissingPin(signal) => return write!(f, "the wiring has no {signal} pin"),
            Self::StopBits => "1.5 stop bits need 5 data bits, and 2 stop bits need 6 or more",
            Self::NeedsFifo => "flow control, a TX trigger and DMA need the FIFOs",
            Self::FlowControlWithIrda => "flow control cannot go with IrDA",
            Self::TxStuck => {
                "the transmitter does not empty: it has no clock, is halted, or CTS is held off"
            }
            Self::NotRunning => "the port has no clock or no divisor, so there is nothing to adopt",
            Self::NotResponding => "the port's registers did not take the settings",
            Self::OtherHalfInUse => "the other half of the port is in use: join the two first",
            Self::IdleTime => "the idle time is shorter than one bit",
        })
    }
}

impl core::error::Error for ConfigError {}

impl From<BaudError> for ConfigError {
    fn from(error: BaudError) -> Self {
        Self::Baudrate(error)
    }
}

impl From<PlanError> for ConfigError {
    fn from(error: PlanError) -> Self {
        Self::Plan(error)
    }
}

/// A port could not be opened. It and its pins come back for another try.
///
/// `?` turns this into a [`ConfigError`].
#[non_exhaustive]
pub struct OpenError<U> {
    /// The cause.
    pub error: ConfigError,
    /// The peripheral.
    pub uart: U,
    /// The pins.
    pub wiring: Wiring<U>,
}

impl<U> fmt::Debug for OpenError<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.error, f)
    }
}

impl<U> fmt::Display for OpenError<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

#[cfg(feature = "defmt")]
impl<U> defmt::Format for OpenError<U> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}

impl<U> core::error::Error for OpenError<U> {}

impl<U> From<OpenError<U>> for ConfigError {
    fn from(failure: OpenError<U>) -> Self {
        failure.error
    }
}
