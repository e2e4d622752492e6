//! The stacks of cores 1 to 3. Each has two MiB: an unmapped guard, then its stacks.

use core::arch::asm;
use core::ops::Range;

use crate::cpu::Core;

const MIB: u32 = 1 << 20;

unsafe extern "C" {
    static _rk3128_core_stacks: u8;
    static mut _rk3128_translation_table: [u32; 4096];
}

/// The stacks of a core other than core 0. That of Supervisor mode is at the top.
pub(crate) fn of(core: Core) -> Option<Range<u32>> {
    let index = core.index().checked_sub(1)? as u32;
    let bottom = &raw const _rk3128_core_stacks as u32 + (2 * index + 1) * MIB;
    Some(bottom..bottom + MIB)
}

pub(super) fn unmap_guard(core: Core) {
    let Some(stacks) = of(core) else { return };
    let section = (stacks.start / MIB - 1) as usize;
    // SAFETY: the table has an entry for each MiB, and nothing lies in this one. Table walks look
    // in the caches, so the barriers and the broadcast invalidation are all that the change needs.
    unsafe {
        (&raw mut _rk3128_translation_table[section]).write_volatile(0);
        asm!(
            "dsb",
            "mcr p15, 0, {0}, c8, c3, 0", // TLBIALLIS
            "dsb",
            "isb",
            in(reg) 0,
            options(nostack, preserves_flags),
        );
    }
}
