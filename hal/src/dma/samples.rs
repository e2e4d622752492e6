//! The memory of a receive ring.

use core::ptr::NonNull;
use core::{fmt, mem};

/// A received byte, as the channel stores it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Sample {
    /// The low word of TIMER5, which counts the architected counter's ticks.
    pub(super) time: u32,
    /// The status register, just before the byte was read.
    pub status: u8,
    /// The byte.
    pub data: u8,
    padding: u16,
}

/// The bytes at the end of a sample that the channel skips.
pub(super) const PADDING: usize = size_of::<Sample>() - mem::offset_of!(Sample, padding);

impl Sample {
    /// The counter's ticks from `earlier` to this sample, if they are less than 89 seconds.
    pub fn ticks_since(self, earlier: Self) -> u32 {
        earlier.ticks_until(self.time)
    }

    /// Right for a timer that counts down, as the manual says, and for one that counts up.
    pub(super) fn ticks_until(self, time: u32) -> u32 {
        self.time.wrapping_sub(time).cast_signed().unsigned_abs()
    }
}

/// Memory for a ring that receives `N` bytes by DMA. `N` is a power of two, from 16 to 131,072.
///
/// Each byte is kept with its status and its time of arrival, so this takes `8 * N` bytes of RAM.
///
/// ```
/// use rk3128_hal::dma::{RingBuffer, RingMemory};
/// use static_cell::ConstStaticCell;
///
/// static RX: ConstStaticCell<RingBuffer<4096>> = ConstStaticCell::new(RingBuffer::new());
/// let memory = RingMemory::from(RX.take());
/// ```
#[repr(C, align(64))]
pub struct RingBuffer<const N: usize>([Sample; N]);

impl<const N: usize> RingBuffer<N> {
    /// An empty ring. It is all zeros, so a static takes no room in the image.
    #[must_use]
    pub const fn new() -> Self {
        const {
            assert!(
                N.is_power_of_two() && N >= 16 && N <= 131_072,
                "a DMA ring's length must be a power of two, from 16 to 131,072"
            );
        }
        Self(
            [Sample {
                time: 0,
                status: 0,
                data: 0,
                padding: 0,
            }; N],
        )
    }
}

impl<const N: usize> Default for RingBuffer<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> fmt::Debug for RingBuffer<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RingBuffer<{N}>")
    }
}

/// A static [`RingBuffer`] of any length.
pub struct RingMemory(NonNull<[Sample]>);

// SAFETY: it stands for the `&'static mut RingBuffer` that it was made from.
unsafe impl Send for RingMemory {}

impl RingMemory {
    /// The `N` of its [`RingBuffer`].
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.0.len()
    }

    /// A pointer, since the controller may be writing to another part.
    ///
    /// # Panics
    /// If the part does not lie within the ring.
    pub(super) fn part(&self, start: usize, len: usize) -> *mut [Sample] {
        assert!(start + len <= self.capacity());
        core::ptr::slice_from_raw_parts_mut(
            self.0.as_ptr().cast::<Sample>().wrapping_add(start),
            len,
        )
    }

    /// The same part as bytes.
    pub(super) fn bytes(&self, start: usize, len: usize) -> *mut [u8] {
        core::ptr::slice_from_raw_parts_mut(self.part(start, len).cast(), len * size_of::<Sample>())
    }
}

impl<const N: usize> From<&'static mut RingBuffer<N>> for RingMemory {
    fn from(buffer: &'static mut RingBuffer<N>) -> Self {
        Self(NonNull::from(&mut buffer.0[..]))
    }
}

impl fmt::Debug for RingMemory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RingMemory({} bytes)", self.capacity())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for RingMemory {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "RingMemory({=usize} bytes)", self.capacity());
    }
}
