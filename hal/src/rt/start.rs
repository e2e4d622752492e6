//! From a loader's jump to `main`.
//!
//! This replaces the reset code of `aarch32-rt`, which expects a processor fresh from reset, and
//! keeps its vector table, exception trampolines, sections and stack layout.

use aarch32_rt as _;

#[cfg(multicore)]
use crate::cores;
use crate::{interrupt, time};

/// Operands for the code that is then left out.
#[cfg(not(multicore))]
mod cores {
    pub(super) use crate::time::start as main;
    pub(super) const WANTED: u32 = 0;
}

/// The reset value, with the instruction cache on: MMU, data cache and alignment checks off,
/// vectors at `VBAR`, exceptions little-endian and in ARM state, no remapping of attributes.
const SCTLR: u32 = 0x00C5_1878;

// Bits of a section descriptor in the short format.
const SECTION: u32 = 0b10;
const BUFFERABLE: u32 = 1 << 2;
const CACHEABLE: u32 = 1 << 3;
const EXECUTE_NEVER: u32 = 1 << 4;
const READ_WRITE: u32 = 0b11 << 10;
const WRITE_ALLOCATE: u32 = 1 << 12;
const SHAREABLE: u32 = 1 << 16;

core::arch::global_asm!(
    include_str!("start.s"),
    include_str!("start_core.s"),
    multicore = const cfg!(multicore) as u32,
    wanted = const cores::WANTED,
    core_main = sym cores::main,
    sctlr = const SCTLR,
    fpu = const cfg!(target_abi = "eabihf") as u32,
    peripherals = const 0x1000_0000_u32,
    peripherals_size = const 0x2000_0000_u32,
    device = const SECTION | READ_WRITE | BUFFERABLE | EXECUTE_NEVER,
    dram = const 0x6000_0000_u32,
    dram_size = const 0x8000_0000_u32,
    normal = const SECTION | READ_WRITE | BUFFERABLE | CACHEABLE | WRITE_ALLOCATE | SHAREABLE,
    gic_cpu_interface = const interrupt::CPU_INTERFACE,
    start_counter = sym time::start,
);
