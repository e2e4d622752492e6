//! Faults, and the mistakes that the controller itself lets pass.

use std::fmt;

use super::decode::Side;
use crate::cache::Hazard;
use crate::diagnostic::{Finding, Mistake};

/// Why a thread stops in the Faulting state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Undefined {
        opcode: u8,
    },
    NoSuch {
        what: &'static str,
        number: u8,
    },
    BeatTooWide,
    Misaligned {
        side: Side,
        address: u32,
        size: usize,
    },
    SecureChannel,
    SecureEvent(u8),
    SecureRequest(u8),
    SecureAccess,
    BufferTooSmall,
    NothingToStore {
        needed: usize,
        loaded: usize,
    },
    Fetch,
    Bus {
        side: Side,
        address: u32,
    },
    LockUp,
}

impl Fault {
    /// Its bit in FTR and FTRD.
    pub fn bit(self) -> u32 {
        1 << match self {
            Self::Undefined { .. } => 0,
            Self::NoSuch { .. } | Self::BeatTooWide | Self::Misaligned { .. } => 1,
            Self::SecureChannel => 4,
            Self::SecureEvent(_) => 5,
            Self::SecureRequest(_) => 6,
            Self::SecureAccess => 7,
            Self::BufferTooSmall => 12,
            Self::NothingToStore { .. } => 13,
            Self::Fetch => 16,
            Self::Bus { side, .. } => 18 - side as u32,
            Self::LockUp => 31,
        }
    }

    fn remedy(self) -> &'static str {
        match self {
            Self::Undefined { .. } | Self::Fetch => {
                "give DMAGO the physical address of a program that ends with DMAEND"
            }
            Self::NoSuch { .. } => "keep to the numbers that CR0 gives",
            Self::BeatTooWide => "use beats of at most 8 bytes",
            Self::Misaligned { .. } => "align the address, or use smaller beats and no byte swap",
            Self::SecureChannel | Self::SecureAccess => {
                "set the non-secure bits of both DMAGO and CCR if DSR says that the manager is non-secure"
            }
            Self::SecureEvent(_) => "use an event that CR3 marks as non-secure",
            Self::SecureRequest(_) => "use a request line that CR4 marks as non-secure",
            Self::BufferTooSmall | Self::LockUp => {
                "store what was loaded before loading more, and use shorter bursts"
            }
            Self::NothingToStore { .. } => {
                "load as many bytes as are stored, and mind that an unaligned address shortens the first burst"
            }
            Self::Bus { .. } => "use the physical address of memory or of a register",
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Undefined { opcode } => write!(f, "{opcode:#04x} is no instruction for it"),
            Self::NoSuch { what, number } => write!(f, "there is no {what} {number}"),
            Self::BeatTooWide => write!(f, "CCR asks for more bytes at once than the bus has"),
            Self::Misaligned {
                side,
                address,
                size,
            } => {
                let register = ["SAR", "DAR"][side as usize];
                write!(
                    f,
                    "{register} is {address:#010x}, which is misaligned for units of {size} bytes"
                )
            }
            Self::SecureChannel => write!(f, "it is non-secure, and started a secure channel"),
            Self::SecureEvent(event) => write!(f, "it is non-secure, and event {event} is secure"),
            Self::SecureRequest(line) => {
                write!(f, "it is non-secure, and request {line} is secure")
            }
            Self::SecureAccess => write!(f, "it is non-secure, and CCR asks for secure accesses"),
            Self::BufferTooSmall => write!(f, "it loads more than the data buffer holds"),
            Self::NothingToStore { needed, loaded } => {
                write!(f, "it stores {needed} bytes, and has loaded {loaded}")
            }
            Self::Fetch => write!(f, "there is no memory there"),
            Self::Bus { side, address } => {
                let access = ["read of", "write to"][side as usize];
                write!(f, "nothing answers its {access} {address:#010x}")
            }
            Self::LockUp => write!(f, "channels that wait for room have filled the data buffer"),
        }
    }
}

/// The manager or a channel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Thread {
    Manager,
    Channel { number: u8, pc: u32 },
}

impl fmt::Display for Thread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Manager => write!(f, "the DMA manager"),
            Self::Channel { number, pc } => write!(f, "DMA channel {number}, at {pc:#010x},"),
        }
    }
}

/// What a thread did wrong, or what keeps it waiting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trouble {
    Fault(Fault),
    StaleProgram,
    StaleSource { address: u32 },
    CachedDestination { address: u32, hazard: Hazard },
    SingleRequest(u8),
    NotAcknowledged(u8),
    Flush,
    SplitBeats { size: usize },
    LeftOver { bytes: usize },
    Discarded { bytes: usize },
    StartedTwice,
    StillBusy,
    AwaitsRequest(u8),
    AwaitsEvent(u8),
}

pub(super) struct DmaFinding(pub Thread, pub Trouble);

impl fmt::Display for DmaFinding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NOT_CLEANED: &str = "was not cleaned from the core's cache";
        write!(f, "{} ", self.0)?;
        match self.1 {
            Trouble::Fault(fault) => write!(f, "has faulted: {fault}"),
            Trouble::StaleProgram => write!(f, "runs a program that {NOT_CLEANED}"),
            Trouble::StaleSource { address } => {
                write!(f, "reads a buffer at {address:#010x} that {NOT_CLEANED}")
            }
            Trouble::CachedDestination {
                address,
                hazard: Hazard::Dirty,
            } => {
                write!(
                    f,
                    "writes a buffer at {address:#010x} that {NOT_CLEANED}, which may overwrite it"
                )
            }
            Trouble::CachedDestination {
                address,
                hazard: Hazard::Shared,
            } => {
                write!(
                    f,
                    "writes a buffer at {address:#010x} that shares a cache line with other data"
                )
            }
            Trouble::SingleRequest(line) => {
                write!(
                    f,
                    "waits for a single request on line {line}, and this chip requests only bursts"
                )
            }
            Trouble::NotAcknowledged(line) => {
                write!(
                    f,
                    "waits for request {line} again, and has not acknowledged the last burst"
                )
            }
            Trouble::Flush => write!(
                f,
                "executes DMAFLUSHP, which Linux marks as broken on this chip"
            ),
            Trouble::SplitBeats { size } => write!(
                f,
                "reads beats of {size} bytes, and the distance between SAR and DAR is no multiple of \
                 that: channel 0 can then corrupt the data (section 8.7.4 of the manual)"
            ),
            Trouble::LeftOver { bytes } => {
                write!(f, "ends with {bytes} bytes loaded and not stored")
            }
            Trouble::Discarded { bytes } => write!(
                f,
                "loses {bytes} loaded bytes, as it changes DAR or CCR before storing them (section \
                 8.7.3 of the manual)"
            ),
            Trouble::StartedTwice => write!(f, "ignores DMAGO, as it has not stopped"),
            Trouble::StillBusy => write!(f, "ignores an instruction, as it is busy with the last"),
            Trouble::AwaitsRequest(line) => write!(f, "waits for request {line}"),
            Trouble::AwaitsEvent(event) => write!(f, "waits for event {event}"),
        }
    }
}

impl Finding for DmaFinding {
    fn mistake(&self) -> Mistake {
        match self.1 {
            Trouble::Fault(_) => Mistake::DmaFault,
            Trouble::StaleProgram
            | Trouble::StaleSource { .. }
            | Trouble::CachedDestination { .. } => Mistake::CacheNotMaintained,
            Trouble::SingleRequest(_) | Trouble::NotAcknowledged(_) => Mistake::DmaRequestType,
            Trouble::StartedTwice | Trouble::StillBusy => Mistake::IgnoredAccess,
            _ => Mistake::BrokenRule,
        }
    }

    fn problem(&self) -> String {
        self.to_string()
    }

    fn remedy(&self) -> String {
        match self.1 {
            Trouble::Fault(fault) => fault.remedy(),
            Trouble::CachedDestination {
                hazard: Hazard::Shared,
                ..
            } => "let the buffer begin and end at a multiple of 64 bytes",
            Trouble::StaleProgram
            | Trouble::StaleSource { .. }
            | Trouble::CachedDestination { .. } => {
                "clean it from the cache before the channel starts"
            }
            Trouble::SingleRequest(_) | Trouble::NotAcknowledged(_) => {
                "wait with DMAWFP burst, and reach the peripheral with DMALDPB or DMASTPB"
            }
            Trouble::Flush => "leave it out",
            Trouble::SplitBeats { .. } => "read in beats whose size divides that distance",
            Trouble::LeftOver { .. } => "store as many bytes as are loaded",
            Trouble::Discarded { .. } => "set the destination up before the load",
            Trouble::StartedTwice => "wait until CSR shows Stopped, or send DMAKILL first",
            Trouble::StillBusy => "wait until DBGSTATUS is 0",
            Trouble::AwaitsRequest(_) | Trouble::AwaitsEvent(_) => "raise it, or send DMAKILL",
        }
        .to_owned()
    }

    fn repeats(&self, earlier: &Self) -> bool {
        std::mem::discriminant(&self.1) == std::mem::discriminant(&earlier.1)
            && self.remedy() == earlier.remedy()
    }
}
