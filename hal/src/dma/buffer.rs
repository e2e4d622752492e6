//! Memory that a driver keeps for DMA.

use core::fmt;
use core::ptr::NonNull;

use crate::cache::{self, Aligned, LINE};

/// Static memory that is made of whole cache lines.
///
/// ```
/// use rk3128_hal::{cache::Aligned, dma::Buffer};
/// use static_cell::ConstStaticCell;
///
/// static MEMORY: ConstStaticCell<Aligned<[u8; 256]>> = ConstStaticCell::new(Aligned([0; 256]));
/// let buffer = Buffer::from(MEMORY.take());
/// ```
///
/// Memory that could share a line with other data does not compile:
///
/// ```compile_fail,E0277
/// # use {rk3128_hal::dma::Buffer, static_cell::ConstStaticCell};
/// static MEMORY: ConstStaticCell<[u8; 256]> = ConstStaticCell::new([0; 256]);
/// let buffer = Buffer::from(MEMORY.take());
/// ```
///
/// Nor does a length that is no multiple of [`LINE`]:
///
/// ```compile_fail,E0080
/// # use {rk3128_hal::{cache::Aligned, dma::Buffer}, static_cell::ConstStaticCell};
/// static MEMORY: ConstStaticCell<Aligned<[u8; 100]>> = ConstStaticCell::new(Aligned([0; 100]));
/// let buffer = Buffer::from(MEMORY.take());
/// ```
pub struct Buffer(NonNull<[u8]>);

// SAFETY: it stands for the `&'static mut [u8]` that it was made from.
unsafe impl Send for Buffer {}

impl Buffer {
    /// Memory that is known only at run time.
    ///
    /// # Errors
    /// Gives the memory back if it is empty, or does not begin and end at a multiple of [`LINE`].
    pub fn new(memory: &'static mut [u8]) -> Result<Self, &'static mut [u8]> {
        if memory.is_empty() || !(memory.as_ptr().addr() | memory.len()).is_multiple_of(LINE) {
            return Err(memory);
        }
        Ok(Self(memory.into()))
    }

    /// The memory.
    #[must_use]
    pub fn into_inner(mut self) -> &'static mut [u8] {
        // SAFETY: whoever runs a transfer owns the buffer until it is over.
        unsafe { self.0.as_mut() }
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// A pointer, since the controller may be using another part.
    ///
    /// # Panics
    /// If the part does not lie within the buffer.
    pub(super) fn part(&self, start: usize, len: usize) -> *mut [u8] {
        assert!(start <= self.len() && len <= self.len() - start);
        core::ptr::slice_from_raw_parts_mut(self.0.as_ptr().cast::<u8>().wrapping_add(start), len)
    }

    /// Cleans a part from the cache, and returns its address on the bus.
    ///
    /// # Safety
    /// Nothing writes to that part meanwhile.
    pub(super) unsafe fn lend(&self, start: usize, len: usize) -> u32 {
        // SAFETY: it lies within the buffer, and the caller rules out writes.
        let bytes = unsafe { &*self.part(start, len) };
        cache::clean(bytes);
        cache::bus_address(bytes)
    }
}

impl<const N: usize> From<&'static mut Aligned<[u8; N]>> for Buffer {
    fn from(memory: &'static mut Aligned<[u8; N]>) -> Self {
        const {
            assert!(
                N > 0 && N.is_multiple_of(LINE),
                "a DMA buffer's length must be a multiple of 64, and not 0"
            );
        }
        Self(NonNull::from(&mut memory.0[..]))
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Buffer({} bytes)", self.len())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Buffer {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Buffer({=usize} bytes)", self.len());
    }
}
