//! Peripherals, and the zero-sized places that registers are made of.

use core::cell::UnsafeCell;
use core::marker::PhantomData;
use core::ops::Deref;
use core::ptr;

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

/// Ownership of the peripheral at address `A`. It dereferences to the register block `RB`.
pub struct Periph<RB, const A: usize> {
    block: PhantomData<RB>,
}

impl<RB, const A: usize> Periph<RB, A> {
    /// The physical address of the first register.
    pub const ADDRESS: u32 = A as u32;

    /// Points to the register block. It may be dereferenced on the host as well as on the chip.
    pub const PTR: *const RB = {
        assert!(A != 0 && size_of::<RB>() == 0 && align_of::<RB>() == 1);
        ptr::without_provenance(A)
    };

    /// Returns [`PTR`](Self::PTR).
    #[inline(always)]
    pub const fn ptr() -> *const RB {
        Self::PTR
    }

    /// Makes another owner of the peripheral.
    ///
    /// # Safety
    ///
    /// Drivers count on being the only user of their peripheral. The caller must not race with
    /// another owner, nor change anything that it relies on. `RB` and `A` must be those of one of
    /// this crate's peripherals.
    #[inline(always)]
    pub const unsafe fn steal() -> Self {
        Self { block: PhantomData }
    }
}

impl<RB, const A: usize> Deref for Periph<RB, A> {
    type Target = RB;

    #[inline(always)]
    fn deref(&self) -> &RB {
        // SAFETY: `PTR` is not null, and a register block has size 0 and alignment 1.
        unsafe { &*Self::PTR }
    }
}
