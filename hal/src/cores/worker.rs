//! Handing a closure to a running core.

use core::cell::UnsafeCell;
use core::mem::MaybeUninit;
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};

use crate::cpu::Core;
use crate::interrupt::{between_cores, sleep_until};

#[repr(align(64))]
struct Room(#[expect(dead_code, reason = "it only takes up space")] [u8; 4096]);

/// Calls the closure that lies at this address, and so uses it up.
type Call = unsafe fn(*mut Room);

struct Desk {
    /// Null, or the [`Call`] for `closure` until that has returned.
    call: AtomicPtr<()>,
    closure: UnsafeCell<MaybeUninit<Room>>,
}

// SAFETY: `closure` is the one `Worker`'s while `call` is null, and its core's while it is not.
unsafe impl Sync for Desk {}

static DESKS: [Desk; 4] = [const {
    Desk {
        call: AtomicPtr::new(ptr::null_mut()),
        closure: UnsafeCell::new(MaybeUninit::uninit()),
    }
}; 4];

/// The right to give a started core its work. If this is dropped, the core goes on with what it has.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Worker(Core);

impl Worker {
    pub(super) const fn new(core: Core) -> Self {
        Self(core)
    }

    /// Which core this is.
    pub const fn core(&self) -> Core {
        self.0
    }

    /// Has the core run `work`, once its last closure has returned. That wait is [`join`](Self::join).
    ///
    /// A closure that captures more than 4 KiB does not compile: move a reference in instead.
    #[track_caller]
    pub fn spawn<F: FnOnce() + Send + 'static>(&mut self, work: F) {
        const {
            assert!(
                size_of::<F>() <= size_of::<Room>() && align_of::<F>() <= align_of::<Room>(),
                "the closure captures more than 4 KiB, or is aligned to more than 64 bytes"
            );
        }
        self.join();
        let desk = &DESKS[self.0.index()];
        // SAFETY: the desk is ours while the core is idle, and the closure fits.
        unsafe { desk.closure.get().cast::<F>().write(work) };
        // SAFETY: `serve` calls this once, with the place that was just written.
        let call: Call = |closure| unsafe { closure.cast::<F>().read()() };
        desk.call.store(call as *mut (), Ordering::Release);
        between_cores::wake();
    }

    /// Whether the last closure has returned. If so, all that it stored can be seen.
    pub fn is_idle(&self) -> bool {
        DESKS[self.0.index()].call.load(Ordering::Acquire).is_null()
    }

    /// Sleeps until the last closure has returned.
    ///
    /// # Panics
    ///
    /// If it would never return: when that closure is the caller, or when it has to sleep with IRQs
    /// masked.
    #[track_caller]
    pub fn join(&self) {
        let is_caller = self.0 == Core::current() && !self.is_idle();
        assert!(!is_caller, "a core cannot wait for its own closure");
        sleep_until(|| self.is_idle());
    }
}

/// Runs each closure that this core is given.
pub(super) fn serve() -> ! {
    let desk = &DESKS[Core::current().index()];
    loop {
        sleep_until(|| !desk.call.load(Ordering::Relaxed).is_null());
        let call = desk.call.load(Ordering::Acquire);
        // SAFETY: `spawn` stored a `Call`, after the closure that it belongs to.
        unsafe { core::mem::transmute::<*mut (), Call>(call)(desk.closure.get().cast()) };
        desk.call.store(ptr::null_mut(), Ordering::Release);
        between_cores::wake();
    }
}
