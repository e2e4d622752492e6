//! A ring buffer in the caller's memory.

use core::fmt;
use core::ptr::NonNull;

/// Memory for a ring buffer. Every byte of it is used.
///
/// A `&'static mut [u8; N]` converts into one by itself, and an empty array fails to compile.
/// The crate `static_cell` gives one without `unsafe`:
///
/// ```
/// use rk3128_hal::uart::Buffer;
/// use static_cell::ConstStaticCell;
///
/// static RX: ConstStaticCell<[u8; 256]> = ConstStaticCell::new([0; 256]);
/// let buffer = Buffer::from(RX.take());
/// ```
pub struct Buffer(&'static mut [u8]);

impl Buffer {
    /// Memory whose size is known only at run time; `None` if it is empty.
    pub fn new(memory: &'static mut [u8]) -> Option<Self> {
        (!memory.is_empty()).then_some(Self(memory))
    }

    /// The memory.
    pub fn into_inner(self) -> &'static mut [u8] {
        self.0
    }
}

impl<const N: usize> From<&'static mut [u8; N]> for Buffer {
    fn from(memory: &'static mut [u8; N]) -> Self {
        const { assert!(N > 0, "a UART's buffer cannot be empty") };
        Self(memory)
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Buffer({} bytes)", self.0.len())
    }
}

/// Holds a pointer instead of a slice, so that a reader can keep a view of the filled part while
/// the interrupt handler writes to the rest.
pub struct Ring {
    memory: NonNull<[u8]>,
    start: usize,
    len: usize,
}

// SAFETY: the ring stands for the `&'static mut [u8]` that it was made from.
unsafe impl Send for Ring {}

impl Ring {
    pub fn new(buffer: Buffer) -> Self {
        Self {
            memory: NonNull::from(buffer.0),
            start: 0,
            len: 0,
        }
    }

    pub fn into_buffer(mut self) -> Buffer {
        // SAFETY: this is the reference that `new` consumed, and the ring ends here.
        Buffer(unsafe { self.memory.as_mut() })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn room(&self) -> usize {
        self.memory.len() - self.len
    }

    /// The place that lies `offset` behind the oldest byte; `offset` is at most the capacity.
    fn index(&self, offset: usize) -> usize {
        let index = self.start + offset;
        index.checked_sub(self.memory.len()).unwrap_or(index)
    }

    /// Appends up to `count` bytes, and returns how many. `write` fills them in, in up to two parts.
    pub fn extend(&mut self, count: usize, mut write: impl FnMut(&mut [u8])) -> usize {
        let count = count.min(self.room());
        let mut left = count;
        while left > 0 {
            let end = self.index(self.len);
            let len = left.min(self.memory.len() - end);
            // SAFETY: the range is inside the memory, and outside the part that `oldest` lends.
            write(unsafe {
                NonNull::slice_from_raw_parts(self.memory.cast::<u8>().add(end), len).as_mut()
            });
            self.len += len;
            left -= len;
        }
        count
    }

    /// The oldest bytes, up to the end of the memory. They stay as they are until consumed.
    pub fn oldest(&self) -> &[u8] {
        let len = self.len.min(self.memory.len() - self.start);
        // SAFETY: the range is inside the memory, and `extend` does not write to it.
        unsafe {
            NonNull::slice_from_raw_parts(self.memory.cast::<u8>().add(self.start), len).as_ref()
        }
    }

    /// Drops the `count` oldest bytes, or all if there are fewer.
    pub fn consume(&mut self, count: usize) {
        let count = count.min(self.len);
        self.start = self.index(count);
        self.len -= count;
    }
}
