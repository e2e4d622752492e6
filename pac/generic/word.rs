//! The one place where registers are loaded and stored.

#[cfg(on_host)]
use crate::host::{self, Width};

/// The raw type of a register.
pub trait Word: Copy + PartialOrd + Into<u32> {
    fn from_low_bits(bits: u32) -> Self;

    /// # Safety
    ///
    /// `address` must be that of a register of this width.
    unsafe fn load(address: usize) -> Self;

    /// # Safety
    ///
    /// `address` must be that of a register of this width.
    unsafe fn store(self, address: usize);
}

macro_rules! word {
    ($raw:ty, $width:ident) => {
        impl Word for $raw {
            #[inline(always)]
            fn from_low_bits(bits: u32) -> Self {
                bits as Self
            }

            #[cfg(not(on_host))]
            #[inline(always)]
            unsafe fn load(address: usize) -> Self {
                // SAFETY: the caller vouches for the address, which is outside Rust's memory.
                unsafe { core::ptr::with_exposed_provenance::<Self>(address).read_volatile() }
            }

            #[cfg(not(on_host))]
            #[inline(always)]
            unsafe fn store(self, address: usize) {
                let register = core::ptr::with_exposed_provenance_mut::<Self>(address);
                // SAFETY: as for `load`.
                unsafe { register.write_volatile(self) }
            }

            #[cfg(on_host)]
            unsafe fn load(address: usize) -> Self {
                Self::from_low_bits(host::read(address as u32, Width::$width))
            }

            #[cfg(on_host)]
            unsafe fn store(self, address: usize) {
                host::write(address as u32, Width::$width, self.into());
            }
        }
    };
}

word!(u8, Byte);
word!(u16, HalfWord);
word!(u32, Word);
