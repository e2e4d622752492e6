//! A caller's words, as the bytes that the FIFOs and DMA move.

use core::slice;

use super::config::BitOrder;

/// What is sent while only reading.
const FILLER: u8 = 0;

/// A word on the bus: `u8` or `u16`.
pub trait Word: Copy + sealed::Sealed + 'static {}

impl Word for u8 {}
impl Word for u16 {}

mod sealed {
    /// Every pattern of bits is a value, and there is no padding.
    pub trait Sealed {}

    impl Sealed for u8 {}
    impl Sealed for u16 {}
}

/// What a frame of the controller holds. Two bytes share one where they can, which halves the work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Frame {
    Byte,
    /// In the order of memory, as U-Boot reads a flash.
    LowByteFirst,
    /// As Linux sends 16-bit words.
    HighByteFirst,
}

impl Frame {
    pub fn bytes(self) -> usize {
        if self == Self::Byte { 1 } else { 2 }
    }
}

pub(super) struct Data<'a> {
    read: &'a mut [u8],
    /// With none, `read` is sent too.
    write: Option<&'a [u8]>,
    /// The manual does not say what the hardware's own bit order does to a frame of two bytes.
    reverses_bits: bool,
    /// For all but an odd last byte.
    pub frame: Frame,
}

impl<'a> Data<'a> {
    pub fn new<W: Word>(read: &'a mut [W], write: Option<&'a [W]>, order: BitOrder) -> Self {
        let is_wide = size_of::<W>() == 2;
        Self {
            // SAFETY: the same memory for the same time, and any bytes make valid words.
            read: unsafe { slice::from_raw_parts_mut(read.as_mut_ptr().cast(), size_of_val(read)) },
            // SAFETY: the same memory for the same time, and words have no padding.
            write: write.map(|words| unsafe {
                slice::from_raw_parts(words.as_ptr().cast(), size_of_val(words))
            }),
            reverses_bits: order == BitOrder::LsbFirst,
            frame: if is_wide && order == BitOrder::MsbFirst {
                Frame::HighByteFirst
            } else {
                Frame::LowByteFirst
            },
        }
    }

    /// In bytes.
    pub fn len(&self) -> usize {
        self.read.len().max(self.write.map_or(0, <[u8]>::len))
    }

    /// Fills `bytes` with what is to be sent from byte `at` on.
    pub fn fetch(&self, at: usize, bytes: &mut [u8]) {
        let given = self
            .write
            .unwrap_or(self.read)
            .get(at..)
            .unwrap_or_default();
        let (front, rest) = bytes.split_at_mut(given.len().min(bytes.len()));
        copy(front, given, self.reverses_bits);
        rest.fill(FILLER);
    }

    /// Keeps what was received from byte `at` on, as far as the caller wants it.
    pub fn store(&mut self, at: usize, bytes: &[u8]) {
        copy(
            self.read.get_mut(at..).unwrap_or_default(),
            bytes,
            self.reverses_bits,
        );
    }
}

/// Copies as much as both hold.
fn copy(to: &mut [u8], from: &[u8], reverses_bits: bool) {
    let length = to.len().min(from.len());
    to[..length].copy_from_slice(&from[..length]);
    if reverses_bits {
        to[..length]
            .iter_mut()
            .for_each(|byte| *byte = byte.reverse_bits());
    }
}
