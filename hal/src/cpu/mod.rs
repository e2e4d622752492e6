//! The few things the HAL needs from the processor, on the chip and on the host.

mod hook;
#[cfg(all(feature = "critical-section-single-core", not(target_os = "none")))]
mod host_critical_section;
#[cfg(multicore)]
mod lock;
#[cfg(multicore)]
mod number;
#[cfg_attr(target_os = "none", path = "chip.rs")]
#[cfg_attr(not(target_os = "none"), path = "host.rs")]
mod platform;
#[cfg(multicore)]
mod sleep;
mod spin;

pub(crate) use hook::Hook;
#[cfg(multicore)]
pub(crate) use lock::{holds_lock, is_seized, seize};
#[cfg(multicore)]
pub use number::Core;
pub(crate) use platform::*;
#[cfg(multicore)]
pub(crate) use sleep::{announce, wait_for_interrupt};
pub(crate) use spin::spin_on;

/// How many cores may run the program.
pub(crate) const CORES: usize = if cfg!(multicore) { 4 } else { 1 };

/// This core's place in an array of [`CORES`] values.
#[inline(always)]
pub(crate) fn core_index() -> usize {
    #[cfg(multicore)]
    return Core::current().index();
    #[cfg(not(multicore))]
    0
}

/// One core has no lock to hold.
#[cfg(not(multicore))]
#[inline(always)]
pub(crate) fn holds_lock() -> bool {
    false
}

/// Runs `section` with the other cores kept out. With one core that takes nothing.
#[inline(always)]
pub(crate) fn without_other_cores<R>(section: impl FnOnce() -> R) -> R {
    if cfg!(multicore) {
        critical(|_| section())
    } else {
        section()
    }
}

/// Runs `section` with this core's IRQs masked. Unlike a critical section it keeps no other core
/// waiting, so it may sleep or wait for the line.
pub(crate) fn masked<R>(section: impl FnOnce() -> R) -> R {
    let was_masked = mask_irq();
    let outcome = section();
    if !was_masked {
        // SAFETY: IRQs were unmasked on entry, so the caller is not inside a critical section.
        unsafe { unmask_irq() };
    }
    outcome
}

/// Declares a function that returns a `static`.
///
/// On the host there is one value per attached model, so that tests share no state.
macro_rules! chip_static {
    ($(#[$meta:meta])* $vis:vis fn $name:ident() -> &'static $type:ty = $init:expr $(;)?) => {
        $(#[$meta])*
        #[inline]
        $vis fn $name() -> &'static $type {
            #[cfg(target_os = "none")]
            {
                static VALUE: $type = $init;
                &VALUE
            }
            #[cfg(not(target_os = "none"))]
            {
                // Locals are keyed by type, and two statics may well have the same.
                struct Unique($type);
                &rk3128_pac::host::local(|| Unique(const { $init })).0
            }
        }
    };
}
pub(crate) use chip_static;
