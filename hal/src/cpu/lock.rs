//! The lock that all cores share, and `critical-section` on top of it.
//!
//! It is a ticket lock. `aarch32-cpu`'s lets a core that takes it in a loop starve the others, and
//! an interrupt handler among them would lose bytes.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU8, AtomicU32, compiler_fence};

use aarch32_cpu::asm::{dsb, sev, wfe};

use super::number::Core;
use super::platform::{mask_irq, unmask_irq};

static NEXT_TICKET: AtomicU32 = AtomicU32::new(0);
static SERVED: AtomicU32 = AtomicU32::new(0);

/// How deep each core is in sections, and what its outermost found. Only that core touches them.
static DEPTH: [AtomicU32; 4] = [const { AtomicU32::new(0) }; 4];
#[cfg_attr(feature = "critical-section-single-core", allow(dead_code))]
static WAS_MASKED: [AtomicBool; 4] = [const { AtomicBool::new(false) }; 4];

/// The bit of the core that is ending the program, or 0.
static ENDING: AtomicU8 = AtomicU8::new(0);

#[cfg_attr(feature = "critical-section-single-core", expect(dead_code))]
struct AllCores;

// Any other implementation in the program fails to link beside this one.
#[cfg(not(feature = "critical-section-single-core"))]
critical_section::set_impl!(AllCores);

// SAFETY: from its outermost `acquire` to that one's `release`, a core has its IRQs masked and
// holds the ticket that is served, which it got with `Acquire` and passes on with `Release`.
unsafe impl critical_section::Impl for AllCores {
    unsafe fn acquire() -> critical_section::RawRestoreState {
        let was_masked = mask_irq();
        compiler_fence(Acquire);
        let core = Core::current().index();
        let depth = DEPTH[core].load(Relaxed);
        if depth == 0 {
            let ticket = NEXT_TICKET.fetch_add(1, Relaxed);
            while SERVED.load(Acquire) != ticket {
                wfe();
            }
            WAS_MASKED[core].store(was_masked, Relaxed);
        }
        DEPTH[core].store(depth + 1, Relaxed);
        Default::default()
    }

    unsafe fn release(_: critical_section::RawRestoreState) {
        let core = Core::current().index();
        let depth = DEPTH[core].load(Relaxed) - 1;
        DEPTH[core].store(depth, Relaxed);
        if depth == 0 {
            // The section's stores to peripherals must arrive before the next holder's accesses.
            dsb();
            SERVED.store(SERVED.load(Relaxed).wrapping_add(1), Release);
            // The store must be visible before the event that makes a waiting core look.
            dsb();
            sev();
            compiler_fence(Release);
            if !WAS_MASKED[core].load(Relaxed) {
                // SAFETY: IRQs were unmasked when the outermost section began.
                unsafe { unmask_irq() };
            }
        }
    }
}

/// Whether this core is inside a critical section.
pub(crate) fn holds_lock() -> bool {
    DEPTH[Core::current().index()].load(Relaxed) > 0
}

/// Whether a core has called [`seize`].
pub(crate) fn is_seized() -> bool {
    ENDING.load(Relaxed) != 0
}

/// Takes the lock for good, so that each other core stops at its next critical section. A second
/// core that calls this stops here.
///
/// The holder may itself be stuck, and the report must come out even so. This therefore stops
/// waiting once `is_late` says so.
pub(crate) fn seize(mut is_late: impl FnMut() -> bool) {
    mask_irq();
    let core = Core::current();
    let depth = &DEPTH[core.index()];
    let first = ENDING.compare_exchange(0, core.bit(), Relaxed, Relaxed);
    if first.is_err_and(|first| first != core.bit()) {
        loop {
            wfe();
        }
    }
    if depth.load(Relaxed) == 0 {
        let ticket = NEXT_TICKET.fetch_add(1, Relaxed);
        while SERVED.load(Acquire) != ticket && !is_late() {}
    }
    depth.store(depth.load(Relaxed) + 1, Relaxed);
}
