//! The processor that the PAC simulates for each thread.

use critical_section::CriticalSection;
use rk3128_pac::host::{self, TimerRegister};

pub(crate) use host::{counter, wait_for_interrupt};

/// Marks a poll that found nothing to do. A model's time passes only with accesses, so a loop that
/// looks at nothing but memory would never end.
pub(crate) fn pass_time() {
    counter();
}

/// A model takes each store at once.
pub(crate) fn finish_stores() {}

/// The host's atomics need no help.
pub(crate) fn clear_exclusive() {}

/// Masks IRQs, and returns whether they were masked already.
pub(crate) fn mask_irq() -> bool {
    host::set_irq_masked(true)
}

pub(crate) fn irq_is_masked() -> bool {
    let is_masked = mask_irq();
    host::set_irq_masked(is_masked);
    is_masked
}

/// Raises the virtual timer's interrupt in `ticks`. The host's virtual count has no offset.
pub(crate) fn start_timer(ticks: i32) {
    let compare = counter().saturating_add_signed(ticks.into());
    host::write_timer(TimerRegister::VirtualCompare, compare);
    host::write_timer(TimerRegister::VirtualControl, 1);
}

/// Lowers the virtual timer's interrupt.
pub(crate) fn stop_timer() {
    host::write_timer(TimerRegister::VirtualControl, 0);
}

/// Unmasks IRQs, and takes one that is pending.
///
/// # Safety
///
/// The caller is not inside a critical section.
pub(crate) unsafe fn unmask_irq() {
    host::set_irq_masked(false);
}

/// Runs `section` with this thread's simulated IRQs masked. Other threads run on, so the token
/// is good for values of `chip_static!` only, and those must not be kept in anything `Send`.
pub(crate) fn critical<R>(section: impl FnOnce(CriticalSection<'_>) -> R) -> R {
    let was_masked = mask_irq();
    // SAFETY: the token opens only statics of this thread's attachment, which nothing but this
    // thread and its IRQ handlers can reach, and those are masked.
    let result = section(unsafe { CriticalSection::new() });
    host::set_irq_masked(was_masked);
    result
}

/// Has `handler` called on each IRQ, and unmasks IRQs as start-up does on the chip.
pub(crate) fn set_irq_vector(handler: fn()) {
    host::set_irq_vector(handler);
    host::set_irq_masked(false);
}
