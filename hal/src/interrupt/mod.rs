//! Interrupts: binding handlers in the GIC (chapter 9), and sleeping until one has run.
//!
//! ```no_run
//! use core::sync::atomic::{AtomicBool, Ordering};
//! use rk3128_hal::interrupt::{self, Gic};
//! use rk3128_hal::pac::Interrupt;
//!
//! static RANG: AtomicBool = AtomicBool::new(false);
//!
//! fn on_timer() {
//!     // Clear the cause in the peripheral here, or the interrupt comes again at once.
//!     RANG.store(true, Ordering::Relaxed);
//! }
//!
//! let mut gic = Gic::take().unwrap();
//! gic.bind(Interrupt::TIMER0, on_timer).unwrap();
//! interrupt::sleep_until(|| RANG.load(Ordering::Relaxed));
//! ```
//!
//! Handlers run with IRQs masked, on the stack of the code they interrupt, and do not nest.
//!
//! The HAL binds `VIRTUAL_TIMER` when a driver first has to sleep for a given time. A program that
//! wants that timer binds it first, and the drivers then poll instead. The physical timer is free.
//!
//! With the `rt` feature, IRQs are unmasked when the program starts. A program with start-up code of
//! its own unmasks them after [`Gic::take`], and calls [`dispatch`] from its IRQ handler.

mod addresses;
#[cfg(multicore)]
pub(crate) mod between_cores;
mod gic;
#[cfg(not(target_os = "none"))]
mod host;
mod registers;

#[cfg(all(feature = "rt", target_os = "none"))]
pub(crate) use addresses::CPU_INTERFACE;
#[cfg(multicore)]
pub use gic::PrivateInterrupt;
#[cfg(multicore)]
pub(crate) use gic::set_up_core;
pub use gic::{BindError, Gic, dispatch};
pub(crate) use gic::{claim, is_in_handler, is_taken};

use crate::cpu;

/// Has drivers that sleep on other cores look again.
#[inline(always)]
pub(crate) fn wake_other_cores() {
    #[cfg(multicore)]
    between_cores::wake();
}

/// Sleeps in `wfi` until an interrupt is pending. It is taken unless IRQs are masked.
///
/// To wait for something that a handler does, use [`sleep_until`]: an interrupt that comes between
/// a check and this call would not end the sleep. With the feature `multicore`, a handler on
/// another core ends the sleep too.
#[inline]
pub fn wait() {
    cpu::wait_for_interrupt();
}

/// Sleeps until `done` returns true, asking again after each interrupt.
///
/// `done` runs with IRQs masked, and they stay so up to the `wfi`. A pending interrupt ends a `wfi`
/// even so, which is why none can slip in between the check and the sleep.
///
/// # Panics
///
/// If it would have to sleep while IRQs are masked, as they are in a critical section or a
/// handler: no handler could run, so it would never return.
#[track_caller]
pub fn sleep_until(mut done: impl FnMut() -> bool) {
    if cpu::mask_irq() {
        assert!(done(), "`sleep_until` with IRQs masked would never return");
        return;
    }
    loop {
        let finished = done();
        if !finished {
            cpu::wait_for_interrupt();
        }
        // SAFETY: IRQs were unmasked on entry, so the caller is not inside a critical section.
        unsafe { cpu::unmask_irq() };
        if finished {
            return;
        }
        cpu::mask_irq();
    }
}
