//! The Cortex-A7.

use core::arch::asm;
use core::cell::Cell;

use aarch32_cpu::asm::{dsb, isb, wfi};
use aarch32_cpu::interrupt;
use aarch32_cpu::register::{CntPct, Cpsr};
use critical_section::Mutex;

pub(crate) use critical_section::with as critical;

/// Masks IRQs, and returns whether they were masked already.
#[inline]
pub(crate) fn mask_irq() -> bool {
    let was_masked = Cpsr::read().i();
    interrupt::disable();
    was_masked
}

#[inline]
pub(crate) fn irq_is_masked() -> bool {
    Cpsr::read().i()
}

/// Unmasks IRQs, and takes one that is pending.
///
/// # Safety
///
/// The caller is not inside a critical section.
#[inline]
pub(crate) unsafe fn unmask_irq() {
    // SAFETY: the caller is not inside a critical section.
    unsafe { interrupt::enable() };
    // Without the barrier, a `cpsid` right behind could shut the pending IRQ out again.
    isb();
}

#[inline]
pub(crate) fn wait_for_interrupt() {
    // The store that enables the interrupt may still be in the write buffer.
    dsb();
    wfi();
}

/// Marks a poll that found nothing to do. On the chip, time passes by itself.
#[inline(always)]
pub(crate) fn pass_time() {}

/// Waits for earlier stores. Accesses to Device memory are ordered within one peripheral only.
#[inline(always)]
pub(crate) fn finish_stores() {
    dsb();
}

/// Makes the `strex` of interrupted code fail. Neither an exception nor a plain store must do so.
#[inline(always)]
pub(crate) fn clear_exclusive() {
    // SAFETY: it only resets the core's exclusive monitor, which every `strex` loop allows for.
    unsafe { asm!("clrex", options(nostack, preserves_flags)) };
}

/// The physical count: the virtual one has an offset that is unknown after reset.
#[inline]
pub(crate) fn counter() -> u64 {
    // Otherwise the processor may read the counter ahead of earlier instructions.
    isb();
    CntPct::read().0
}

/// Raises the virtual timer's interrupt in `ticks`. Being relative, it ignores the count's offset.
pub(crate) fn start_timer(ticks: i32) {
    // SAFETY: it writes CNTV_TVAL, which touches no memory.
    unsafe { asm!("mcr p15, 0, {}, c14, c3, 0", in(reg) ticks, options(nostack, preserves_flags)) };
    enable_timer(true);
}

/// Lowers the virtual timer's interrupt.
pub(crate) fn stop_timer() {
    enable_timer(false);
}

fn enable_timer(enabled: bool) {
    let control = u32::from(enabled);
    // SAFETY: it writes CNTV_CTL, which touches no memory.
    unsafe {
        asm!("mcr p15, 0, {}, c14, c3, 1", in(reg) control, options(nostack, preserves_flags));
    }
    // The line must have fallen before the interrupt is ended in the GIC.
    isb();
}

type Handler = fn();

/// Start-up calls the dispatcher through this, so a program without interrupts does not contain it.
pub(crate) static IRQ_VECTOR: Mutex<Cell<Option<Handler>>> = Mutex::new(Cell::new(None));

/// Has `handler` called on each IRQ.
pub(crate) fn set_irq_vector(handler: Handler) {
    critical(|cs| IRQ_VECTOR.borrow(cs).set(Some(handler)));
}
