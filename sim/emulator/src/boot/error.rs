//! Why a file cannot be run.

use std::fmt;

use crate::memory::{DRAM, SRAM};

/// Why a file cannot be run.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// It does not start like an ELF file.
    NotElf,
    /// It is for another processor, word size or byte order.
    NotArm,
    /// It is an object file or a library.
    NotExecutable,
    /// Its headers name bytes that it does not have.
    CutShort,
    /// A segment lies outside DRAM and SRAM.
    OutsideMemory {
        /// Where the segment starts.
        address: u32,
        /// Its size in bytes.
        size: u32,
    },
    /// Its entry point is not in what it loads.
    NoCodeAtEntry(u32),
    /// A raw image has no bytes.
    Empty,
    /// A raw image was asked for, but it is an ELF file.
    NotRaw,
    /// A raw image cannot start at this address, which is not a multiple of four.
    MisalignedAddress(u32),
    /// Two things would be loaded at this address.
    Overlap(u32),
    /// It does not start like a compressed Linux kernel for ARM.
    NotZImage,
    /// The device tree does not start like a compiled one.
    NotDeviceTree,
    /// The device tree is cut short or damaged.
    DamagedDeviceTree,
    /// The kernel's command line has a zero byte, which would end it early.
    ZeroInCommandLine,
    /// DRAM above the program has no room for the device tree and the initramfs.
    NoRoom,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotElf => f.write_str("it is not an ELF file"),
            Self::NotArm => f.write_str(
                "it is not a 32-bit little-endian ARM ELF file; build it for armv7a-none-eabi",
            ),
            Self::NotExecutable => f.write_str("it is not a linked, static executable"),
            Self::CutShort => f.write_str("it is cut short or damaged"),
            Self::OutsideMemory { address, size } => write!(
                f,
                "it loads {size} bytes at {address:#010x}, outside memory: \
                 DRAM is {DRAM:#010x?} and SRAM {SRAM:#010x?}; \
                 check its linker script or load address"
            ),
            Self::NoCodeAtEntry(entry) => write!(
                f,
                "it has no code at its entry point, {entry:#010x}; check its linker script"
            ),
            Self::Empty => f.write_str("it is empty"),
            Self::NotRaw => f.write_str("it is an ELF file, which says itself where it loads"),
            Self::MisalignedAddress(address) => {
                write!(f, "the load address {address:#010x} is not a multiple of 4")
            }
            Self::Overlap(address) => write!(f, "something else is loaded at {address:#010x}"),
            Self::NotZImage => f.write_str("it is not a zImage for 32-bit ARM"),
            Self::NotDeviceTree => f.write_str("the device tree is not a compiled one (.dtb)"),
            Self::DamagedDeviceTree => f.write_str("the device tree is cut short or damaged"),
            Self::ZeroInCommandLine => f.write_str("the kernel's command line has a zero byte"),
            Self::NoRoom => {
                f.write_str("the device tree and the initramfs do not fit in DRAM above it")
            }
        }
    }
}

impl std::error::Error for LoadError {}
