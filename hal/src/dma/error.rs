//! What can go wrong with a transfer.

use core::fmt;

use super::instruction::EncodeError;
use crate::pac::dmac::ftr;

/// Why a transfer did not start, or did not complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// All channels are in use.
    NoChannel,
    /// All of the controller's events are in use. A channel needs one, and a receive ring another.
    NoEvent,
    /// The controller has no request line of this number, or keeps it for secure software.
    NoRequestLine(u8),
    /// The source and the destination of a copy differ in length.
    UnequalLengths {
        /// The source's length in bytes.
        source: usize,
        /// The destination's length in bytes.
        destination: usize,
    },
    /// The length is not a whole number of beats, or for receiving, of bursts.
    UnevenLength {
        /// The length in bytes.
        length: usize,
        /// What it must be a multiple of.
        unit: usize,
    },
    /// The transfer is longer than its buffer.
    BufferTooShort {
        /// The transfer's length in bytes.
        length: usize,
        /// The buffer's length in bytes.
        capacity: usize,
    },
    /// The transfer's program cannot be encoded.
    Program(EncodeError),
    /// The channel stopped on a fault. It is ready for the next transfer.
    Fault(Fault),
    /// The transfer was aborted.
    Aborted,
    /// The controller ignored a command. It has been reset, which has ended all transfers.
    NotResponding,
}

/// The cause of a channel's fault, from its FTR register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// The bus refused a read of data.
    Read,
    /// The bus refused a write.
    Write,
    /// The bus refused the fetch of an instruction.
    Fetch,
    /// An instruction is undefined.
    UndefinedInstruction,
    /// An operand is invalid, as with a fixed address that is misaligned.
    InvalidOperand,
    /// A non-secure channel used a secure event, request line or access.
    Security,
    /// A store needed more data than had been loaded.
    NothingToStore,
    /// A load does not fit the controller's data buffer.
    BufferTooSmall,
    /// Channels have locked each other out of the data buffer.
    LockUp,
}

impl Fault {
    pub(super) fn from_register(ftr: &ftr::R) -> Self {
        let is_insecure =
            ftr.ch_event_err().bit() | ftr.ch_periph_err().bit() | ftr.ch_rdwr_err().bit();
        let causes = [
            (ftr.data_read_err().bit(), Self::Read),
            (ftr.data_write_err().bit(), Self::Write),
            (ftr.instr_fetch_err().bit(), Self::Fetch),
            (ftr.undef_instr().bit(), Self::UndefinedInstruction),
            (ftr.operand_invalid().bit(), Self::InvalidOperand),
            (is_insecure, Self::Security),
            (ftr.st_data_unavailable().bit(), Self::NothingToStore),
            (ftr.mfifo_err().bit(), Self::BufferTooSmall),
        ];
        let cause = causes.into_iter().find(|&(is_set, _)| is_set);
        cause.map_or(Self::LockUp, |(_, fault)| fault)
    }
}

impl From<EncodeError> for Error {
    fn from(error: EncodeError) -> Self {
        Self::Program(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoChannel => f.write_str("all DMA channels are in use"),
            Self::NoEvent => f.write_str("all events of the DMA controller are in use"),
            Self::NoRequestLine(line) => {
                write!(f, "the DMA controller offers no request line {line}")
            }
            Self::UnequalLengths {
                source,
                destination,
            } => {
                write!(f, "cannot copy {source} bytes into {destination}")
            }
            Self::UnevenLength { length, unit } => {
                write!(f, "cannot transfer {length} bytes in units of {unit}")
            }
            Self::BufferTooShort { length, capacity } => {
                write!(f, "{length} bytes do not fit a DMA buffer of {capacity}")
            }
            Self::Program(error) => write!(f, "cannot encode the DMA program: {error}"),
            Self::Fault(fault) => write!(f, "the DMA channel faulted: {fault}"),
            Self::Aborted => f.write_str("the DMA transfer was aborted"),
            Self::NotResponding => {
                f.write_str("the DMA controller ignored a command, and was reset")
            }
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Read => "the bus refused a read",
            Self::Write => "the bus refused a write",
            Self::Fetch => "the bus refused the fetch of an instruction",
            Self::UndefinedInstruction => "an instruction is undefined",
            Self::InvalidOperand => "an operand is invalid, or an address is misaligned",
            Self::Security => "a non-secure channel used something secure",
            Self::NothingToStore => "a store needed more data than had been loaded",
            Self::BufferTooSmall => "a load does not fit the controller's buffer",
            Self::LockUp => "channels locked each other out of the controller's buffer",
        })
    }
}

impl core::error::Error for Error {}

impl core::error::Error for Fault {}
