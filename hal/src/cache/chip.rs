//! The Cortex-A7's maintenance by address, to the point of coherency. It covers L2 as well.

use core::arch::asm;

use aarch32_cpu::asm::dsb;

pub(super) fn bus_address(bytes: &[u8]) -> u32 {
    bytes.as_ptr().expose_provenance() as u32
}

pub(super) fn clean(bytes: &[u8], line: usize) {
    let start = bytes.as_ptr().expose_provenance();
    for address in (start & !(line - 1)..start + bytes.len()).step_by(line) {
        // SAFETY: DCCMVAC changes no value that the program can see.
        unsafe {
            asm!("mcr p15, 0, {}, c7, c10, 1", in(reg) address, options(nostack, preserves_flags))
        };
    }
    dsb();
}

/// # Safety
///
/// `bytes` is valid for writes, and no reference to them is in use.
pub(super) unsafe fn invalidate(bytes: *mut [u8], line: usize) {
    let start = bytes.expose_provenance();
    let end = start + bytes.len();
    // The read that showed the master to be done must not be overtaken.
    dsb();
    for address in (start & !(line - 1)..end).step_by(line) {
        if start <= address && address + line <= end {
            // SAFETY: DCIMVAC changes only this line, which lies within `bytes`.
            unsafe {
                asm!("mcr p15, 0, {}, c7, c6, 1", in(reg) address, options(nostack, preserves_flags))
            };
        } else {
            // SAFETY: DCCIMVAC keeps whatever the program has stored in the line.
            unsafe {
                asm!("mcr p15, 0, {}, c7, c14, 1", in(reg) address, options(nostack, preserves_flags))
            };
        }
    }
    dsb();
}
