//! Tells whoever runs the program how it ended.
//!
//! The emulator and a debugger read the registers of the sleeping core. The board runner has only
//! the console, so it asks for a line there: it fills in [`MARK`] before it sends the program.

use core::arch::asm;

use crate::console::Writer;

/// Zero, or four bytes that the last line is to consist of, with the status added to the first.
#[unsafe(export_name = "_rk3128_verdict_mark")]
#[unsafe(link_section = ".data._rk3128_verdict_mark")]
static mut MARK: u32 = 0;

#[inline(always)]
fn mark() -> u32 {
    let mark;
    // `read_volatile` is ARM code, which is not inlined into Thumb code.
    // SAFETY: the word is written only before the program starts.
    unsafe {
        asm!(
            "ldr {0}, [{0}]",
            inout(reg) (&raw const MARK) as u32 => mark,
            options(nostack, readonly, preserves_flags),
        );
    }
    mark
}

/// Whether the board runner has loaded this program.
#[cfg(feature = "panic-handler")]
pub(super) fn has_runner() -> bool {
    mark() != 0
}

/// Sleeps with `status` in r0 and a mark in r1, after sending it to a runner that asked for it.
#[inline(never)]
#[instruction_set(arm::t32)]
pub(super) fn halt(status: u32) -> ! {
    const ENDED: u32 = 0x3128_E817;
    // SAFETY: it only masks interrupts.
    unsafe { asm!("cpsid if", options(nostack, preserves_flags)) };
    let mut bytes = mark();
    if bytes != 0 {
        bytes |= status;
        let console = Writer::rescue();
        while bytes != 0 {
            console.byte(bytes as u8);
            bytes >>= 8;
        }
        console.finish();
    }
    // SAFETY: it touches no memory and does not return.
    unsafe {
        asm!(
            "dsb",
            "2: wfi",
            "b 2b",
            in("r0") status,
            in("r1") ENDED,
            options(noreturn, nostack),
        )
    }
}
