//! The mistakes that the bus finds, whatever the block.

use std::mem::discriminant;

use crate::access::Width;
use crate::diagnostic::{Finding, Mistake};
use crate::socket::Switch;

#[derive(PartialEq, Eq)]
pub(super) enum BusFinding {
    Unaligned {
        address: u32,
        width: Width,
    },
    NotModelled {
        address: u32,
        block: Option<&'static str>,
    },
    Idle {
        address: u32,
        block: Option<&'static str>,
    },
    OwnRegister {
        address: u32,
    },
    NoSuchRegister {
        block: &'static str,
        address: u32,
        offset: u32,
    },
    Gated(Switch),
    InReset(Switch),
    ReadOnly,
    Narrow {
        word: u32,
    },
    MissingWriteMask {
        value: u32,
        lost: u32,
    },
}

impl Finding for BusFinding {
    fn mistake(&self) -> Mistake {
        match self {
            Self::Unaligned { .. } => Mistake::Unaligned,
            Self::NotModelled { .. } | Self::OwnRegister { .. } => Mistake::NotModelled,
            Self::Idle { .. } => Mistake::IdleBlock,
            Self::NoSuchRegister { .. } => Mistake::NoSuchRegister,
            Self::Gated(_) => Mistake::BusClockGated,
            Self::InReset(_) => Mistake::HeldInReset,
            Self::ReadOnly | Self::Narrow { .. } => Mistake::IgnoredAccess,
            Self::MissingWriteMask { .. } => Mistake::MissingWriteMask,
        }
    }

    fn problem(&self) -> String {
        match *self {
            Self::Unaligned { address, width } => {
                format!("{}-bit access to {address:#010x}", 8 * width as u32)
            }
            Self::NotModelled {
                address,
                block: None,
            } => {
                format!("the model has nothing at {address:#010x}")
            }
            Self::NotModelled {
                address,
                block: Some(block),
            } => {
                format!("the model has nothing at {address:#010x}, where the chip has {block}")
            }
            Self::Idle { address, block } => format!(
                "the model lacks {} at {address:#010x}, which reads as zero and ignores writes",
                block.unwrap_or("the block")
            ),
            Self::OwnRegister { address } => {
                format!("a device accessed its own register at {address:#010x}")
            }
            Self::NoSuchRegister { block, offset, .. } => {
                format!("{block} has no register at offset {offset:#x}")
            }
            Self::Gated(_) => "accessed while its bus clock is gated".into(),
            Self::InReset(_) => "accessed while held in reset".into(),
            Self::ReadOnly => "written, but it is read-only".into(),
            Self::Narrow { .. } => "only a part of it was written".into(),
            Self::MissingWriteMask { value, lost } => {
                format!("{value:#010x} was written, but bits {lost:#06x} did not change")
            }
        }
    }

    fn remedy(&self) -> String {
        match self {
            Self::Unaligned { .. } => {
                "align the address to the width: on device memory, the processor faults otherwise"
                    .into()
            }
            Self::NotModelled { block: None, .. } | Self::OwnRegister { .. } => {
                "check the address".into()
            }
            Self::NotModelled { .. } => {
                "check the address, or have the blocks that the model lacks read as idle".into()
            }
            Self::Idle { .. } => "do not rely on what its driver reports".into(),
            Self::NoSuchRegister { address, .. } => format!("leave {address:#010x} alone"),
            Self::Gated(switch) | Self::InReset(switch) => {
                format!("clear bit {} of {} first", switch.bit, switch.register)
            }
            Self::ReadOnly => "do not write it".into(),
            Self::Narrow { word } => format!("write 32 bits at {word:#010x}"),
            Self::MissingWriteMask { .. } => "to change bit n, also write 1 to bit n + 16".into(),
        }
    }

    fn repeats(&self, earlier: &Self) -> bool {
        match self {
            Self::MissingWriteMask { .. } => discriminant(self) == discriminant(earlier),
            _ => self == earlier,
        }
    }
}
