//! A function that a higher layer lends to a lower one.

use core::marker::PhantomData;
use core::sync::atomic::{AtomicPtr, Ordering};

/// Holds a `fn(A) -> R` once it is set. In a program that never sets it, the linker's optimiser
/// removes the function and the calls alike, which it could not do around a critical section.
pub(crate) struct Hook<A, R>(AtomicPtr<()>, PhantomData<fn(A) -> R>);

impl<A, R> Hook<A, R> {
    pub(crate) const fn new() -> Self {
        Self(AtomicPtr::new(core::ptr::null_mut()), PhantomData)
    }

    pub(crate) fn set(&self, function: fn(A) -> R) {
        self.0.store(function as *mut (), Ordering::Relaxed);
    }

    #[inline(always)]
    pub(crate) fn call(&self, argument: A) -> Option<R> {
        let pointer = self.0.load(Ordering::Relaxed);
        // SAFETY: it is null, which stands for `None`, or a function of this type from `set`.
        let function = unsafe { core::mem::transmute::<*mut (), Option<fn(A) -> R>>(pointer) };
        function.map(|function| function(argument))
    }
}
