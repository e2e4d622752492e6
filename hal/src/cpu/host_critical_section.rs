//! The `critical-section` implementation for tests on the host.
//!
//! That crate's own, behind its `std` feature, keeps other threads out but not this thread's
//! simulated interrupts. This one does both.

use core::cell::RefCell;
use std::sync::{Mutex, MutexGuard, PoisonError};

use critical_section::RawRestoreState;
use rk3128_pac::host;

static LOCK: Mutex<()> = Mutex::new(());

/// The outermost section that a thread is in.
struct Section {
    _lock: MutexGuard<'static, ()>,
    unmask_afterwards: bool,
    nested: usize,
}

std::thread_local! {
    static SECTION: RefCell<Option<Section>> = const { RefCell::new(None) };
}

struct Host;
critical_section::set_impl!(Host);

// SAFETY: from the outermost `acquire` to its `release` the thread holds `LOCK`, which excludes and
// orders other threads, and its IRQs are masked. The restore state carries nothing.
unsafe impl critical_section::Impl for Host {
    unsafe fn acquire() -> RawRestoreState {
        let unmask_afterwards = host::is_attached() && !host::set_irq_masked(true);
        SECTION.with_borrow_mut(|section| match section {
            Some(outermost) => outermost.nested += 1,
            None => {
                *section = Some(Section {
                    // One test that fails inside a section must not fail all others.
                    _lock: LOCK.lock().unwrap_or_else(PoisonError::into_inner),
                    unmask_afterwards,
                    nested: 0,
                });
            }
        });
        RawRestoreState::default()
    }

    unsafe fn release(_: RawRestoreState) {
        let unmask = SECTION.with_borrow_mut(|section| match section {
            Some(outermost) if outermost.nested > 0 => {
                outermost.nested -= 1;
                false
            }
            _ => section.take().is_some_and(|ended| ended.unmask_afterwards),
        });
        if unmask {
            host::set_irq_masked(false);
        }
    }
}
