//! Hands out the peripherals once.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::Peripherals;

// Not mangled, so that two versions of this crate, each with its own `take`, cannot be linked.
#[cfg(not(on_host))]
#[unsafe(no_mangle)]
static RK3128_PERIPHERALS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Returns whether the peripherals were still free.
fn claim() -> bool {
    #[cfg(not(on_host))]
    let taken = &RK3128_PERIPHERALS_TAKEN;
    #[cfg(on_host)]
    let taken = {
        struct Taken(AtomicBool);
        &crate::host::local(|| Taken(AtomicBool::new(false))).0
    };
    // Not `swap`: exclusive loads and stores are unreliable while the MMU is off.
    let free = !taken.load(Relaxed);
    taken.store(true, Relaxed);
    free
}

impl Peripherals {
    /// Returns the peripherals on the first call, and `None` after that or after
    /// [`steal`](Self::steal), whichever crate calls it.
    ///
    /// # Panics
    ///
    /// On the host, where each attachment has peripherals of its own, if no machine is attached.
    #[cfg(any(feature = "critical-section", on_host))]
    #[inline]
    pub fn take() -> Option<Self> {
        #[cfg(not(on_host))]
        let free = critical_section::with(|_| claim());
        #[cfg(on_host)]
        let free = claim();
        // SAFETY: nobody has had them yet.
        free.then(|| unsafe { Self::new() })
    }

    /// Returns the peripherals whether or not they were taken.
    ///
    /// # Safety
    ///
    /// As for the `steal` of each peripheral that is used.
    ///
    /// # Panics
    ///
    /// On the host, if no machine is attached.
    #[inline]
    pub unsafe fn steal() -> Self {
        claim();
        // SAFETY: the caller's promise.
        unsafe { Self::new() }
    }
}
