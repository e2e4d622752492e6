//! The few things the HAL needs from the processor, on the chip and on the host.

mod hook;
#[cfg(all(feature = "critical-section-single-core", not(target_os = "none")))]
mod host_critical_section;
#[cfg_attr(target_os = "none", path = "chip.rs")]
#[cfg_attr(not(target_os = "none"), path = "host.rs")]
mod platform;
mod spin;

pub(crate) use hook::Hook;
pub(crate) use platform::*;
pub(crate) use spin::spin_on;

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
