//! Takes the kernel out of a zImage. It would unpack itself, but in the emulator that takes longer
//! than the rest of the boot.

use std::process::Command;

use anyhow::{Context, Result};

use crate::process::filter;

/// The start of an xz stream whose check is CRC32, the only kind that the kernel's build makes.
const XZ_STREAM: &[u8] = b"\xFD7zXZ\0\0\x01\x69\x22\xDE\x36";

/// The kernel as the zImage would leave it in memory.
pub fn unpack(z_image: &[u8]) -> Result<Vec<u8>> {
    let mut windows = z_image.windows(XZ_STREAM.len());
    let start = windows.position(|window| window == XZ_STREAM);
    let stream = &z_image[start.context("it is not packed with xz")?..];
    filter(Command::new("xz").args(["-dc", "--single-stream"]), stream)
}

/// How far above the start of DRAM the kernel runs. The zImage has a table that says so, for kexec.
pub fn text_offset(z_image: &[u8]) -> Result<u32> {
    const HAS_TABLE: u32 = 0x4545_4545;
    const SIZES: u32 = u32::from_le_bytes(*b"KLSZ");
    let word = |at: usize| Some(u32::from_le_bytes(*z_image.get(at..)?.first_chunk()?));
    let offset = || {
        let table = word(0x38)? as usize;
        (word(0x34)? == HAS_TABLE && word(table + 4)? == SIZES).then(|| word(table + 16))?
    };
    offset().context("it is not a zImage of Linux 5.10 or later")
}
