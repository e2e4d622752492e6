//! Where RAM is, and what it holds at first.

use std::ops::Range;

/// One gibibyte, where Linux and U-Boot put it.
pub const DRAM: Range<u32> = 0x6000_0000..0xA000_0000;
pub const SRAM: Range<u32> = 0x1008_0000..0x1008_2000;

/// What memory and registers hold before the program sets them. As an address it is unmapped.
pub const JUNK: u8 = 0xA5;
