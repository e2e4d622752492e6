//! Sleeping in `wfi` for something that another core may bring about.
//!
//! A sleeper checks its condition, then calls [`wait_for_interrupt`]. Whoever changes a condition
//! calls [`announce`], and interrupts the cores that it returns. All four accesses below are
//! sequentially consistent, so either the sleeper sees the new count, or it is seen to sleep.

use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicU8, AtomicU32};

use super::number::Core;
use super::platform;

static CHANGES: AtomicU32 = AtomicU32::new(0);
static SLEEPERS: AtomicU8 = AtomicU8::new(0);

/// The count as each core read it before its last check.
static SEEN: [AtomicU32; 4] = [const { AtomicU32::new(0) }; 4];

/// Sleeps until an interrupt is pending, unless a change was announced since the last call.
pub(crate) fn wait_for_interrupt() {
    let core = Core::current();
    let seen = &SEEN[core.index()];
    SLEEPERS.fetch_or(core.bit(), SeqCst);
    if CHANGES.load(SeqCst) == seen.load(Relaxed) {
        platform::wait_for_interrupt();
    }
    SLEEPERS.fetch_and(!core.bit(), SeqCst);
    seen.store(CHANGES.load(SeqCst), Relaxed);
}

/// Notes a change, and returns the set of other cores that must be interrupted to see it.
pub(crate) fn announce() -> u8 {
    CHANGES.fetch_add(1, SeqCst);
    SLEEPERS.load(SeqCst) & !Core::current().bit()
}
