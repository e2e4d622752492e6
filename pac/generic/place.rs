//! The zero-sized places that registers are made of.

use core::cell::UnsafeCell;

/// A zero-sized mark at a physical address.
///
/// A reference to it claims no memory. So it is valid on the host too, and the compiler has no
/// licence to read a register early. The cell keeps registers from being `Sync`.
pub(crate) struct Place(UnsafeCell<()>);

impl Place {
    /// The register or cluster `offset` bytes further on.
    ///
    /// # Safety
    ///
    /// The chip must have a `T` there.
    #[inline(always)]
    #[allow(dead_code, reason = "unused while no peripheral is enabled")]
    pub(crate) const unsafe fn at<T>(&self, offset: usize) -> &T {
        const { assert!(size_of::<T>() == 0 && align_of::<T>() == 1) };
        // SAFETY: any address but null holds a `T` of size 0 and alignment 1.
        unsafe { &*self.0.get().wrapping_byte_add(offset).cast() }
    }

    #[inline(always)]
    pub(super) fn address(&self) -> usize {
        self.0.get().addr()
    }
}
