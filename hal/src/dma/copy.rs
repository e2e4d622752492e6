//! Copies from memory to memory.
//!
//! The controller writes only whole cache lines of the destination. The core copies the few bytes
//! before and after them, so a neighbour in the same line is never at risk.

use core::{fmt, ptr};

use embedded_dma::{ReadBuffer, Word, WriteBuffer};

use super::channel::Channel;
use super::error::Error;
use super::instruction::Instruction::{Load, Move, Store};
use super::instruction::{Register, Side, When, Width};
use crate::cache::{self, LINE};

/// An eighth of the controller's data buffer, so that all channels can copy at once.
const BURST_BYTES: usize = 32;
const MOST_BEATS: usize = 16;

/// A copy that has been started. Dropping it stops the channel, and shows the core what was written.
struct Running<'a> {
    channel: &'a mut Channel,
    /// What the controller writes; empty if the core has done it all.
    lines: *mut [u8],
}

// SAFETY: the pointer stands for a mutable borrow of plain bytes.
unsafe impl Send for Running<'_> {}

impl<'a> Running<'a> {
    /// # Safety
    ///
    /// `source` is valid for reads and `destination` for writes, and they do not overlap. Nothing
    /// else uses them until the result is dropped, or ever if it is leaked.
    unsafe fn start(
        channel: &'a mut Channel,
        source: *const [u8],
        destination: *mut [u8],
    ) -> Result<Self, Error> {
        if source.len() != destination.len() {
            return Err(Error::UnequalLengths {
                source: source.len(),
                destination: destination.len(),
            });
        }
        // SAFETY: by the caller's promise, these are the only references for now.
        let (source, destination) = unsafe { (&*source, &mut *destination) };
        let head = (destination.as_ptr().addr().wrapping_neg() % LINE).min(source.len());
        let tail = head + (source.len() - head) / LINE * LINE;
        destination[..head].copy_from_slice(&source[..head]);
        destination[tail..].copy_from_slice(&source[tail..]);
        let (source, lines) = (&source[head..tail], &mut destination[head..tail]);
        if lines.is_empty() {
            channel.abort();
            return Ok(Self { channel, lines });
        }

        cache::clean(source);
        cache::clean(lines);
        let (from, to) = (cache::bus_address(source), cache::bus_address(lines));
        // Wider beats would be split in the controller's buffer, which the manual's section 8.7.4
        // says can corrupt them.
        let width = match from.trailing_zeros() {
            0 => Width::Byte,
            1 => Width::HalfWord,
            2 => Width::Word,
            _ => Width::DoubleWord,
        };
        let burst = BURST_BYTES.min(MOST_BEATS * width.bytes());
        let side = |width: Width| Side::incrementing(width, (burst / width.bytes()) as u8);
        let bursts = (lines.len() / burst) as u32;
        let running = Self { channel, lines };
        // SAFETY: the program reaches `source` and `lines`, which the caller has lent.
        unsafe {
            running.channel.start(|program, setting| {
                program
                    .set_control(setting.control(side(width), side(Width::DoubleWord)))
                    .extend(&[
                        Move(Register::Source, from),
                        Move(Register::Destination, to),
                    ])
                    .repeat(bursts, &[Load(When::Always), Store(When::Always)]);
            })?;
        }
        Ok(running)
    }

    fn is_done(&self) -> bool {
        self.lines.is_empty() || self.channel.is_done()
    }

    fn wait(self) -> Result<(), Error> {
        if self.lines.is_empty() {
            Ok(())
        } else {
            self.channel.wait()
        }
    }

    async fn finish(self) -> Result<(), Error> {
        if self.lines.is_empty() {
            Ok(())
        } else {
            self.channel.finish().await
        }
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.channel.abort();
        // SAFETY: the lines are still lent, and the channel has stopped.
        unsafe { cache::invalidate(self.lines) };
    }
}

impl Channel {
    /// Copies `source` to `destination`, at any length and alignment, and waits until it is done.
    ///
    /// # Errors
    /// [`Error::UnequalLengths`], before anything is copied; or the channel's fault.
    pub fn copy(&mut self, source: &[u8], destination: &mut [u8]) -> Result<(), Error> {
        // SAFETY: both stay borrowed until the copy is dropped here, even in a panic.
        unsafe { Running::start(self, source, destination) }?.wait()
    }

    /// Starts such a copy, and returns while it runs.
    ///
    /// The buffers must be owned or `'static`, such as a `&'static mut [u32; 64]`. If the
    /// transfer is leaked they are leaked with it, so safe code cannot reach what it still writes.
    /// An error is reported by [`Transfer::wait`], which also returns the buffers.
    pub fn start_copy<W, S, D>(&mut self, source: S, mut destination: D) -> Transfer<'_, S, D>
    where
        W: Word,
        S: ReadBuffer<Word = W> + 'static,
        D: WriteBuffer<Word = W> + 'static,
    {
        // SAFETY: the buffers are not used again until the copy has been dropped, and their memory
        // stays where it is when they move. A `Word` may hold any bytes.
        let running = unsafe {
            let (from, from_words) = source.read_buffer();
            let (to, to_words) = destination.write_buffer();
            Running::start(
                self,
                ptr::slice_from_raw_parts(from.cast(), from_words * size_of::<W>()),
                ptr::slice_from_raw_parts_mut(to.cast(), to_words * size_of::<W>()),
            )
        };
        Transfer {
            running,
            buffers: (source, destination),
        }
    }
}

/// A copy that is under way, from [`Channel::start_copy`]. Dropping it aborts the copy.
#[must_use = "dropping a transfer aborts it"]
pub struct Transfer<'a, S, D> {
    /// First, so that the channel stops before the buffers are dropped.
    running: Result<Running<'a>, Error>,
    buffers: (S, D),
}

impl<S, D> Transfer<'_, S, D> {
    /// Whether [`wait`](Self::wait) would return at once.
    #[must_use]
    pub fn is_done(&self) -> bool {
        self.running.as_ref().map_or(true, Running::is_done)
    }

    /// Waits for the copy's end, and returns its outcome, the source and the destination.
    pub fn wait(self) -> (Result<(), Error>, S, D) {
        let Self { buffers, running } = self;
        let outcome = running.and_then(Running::wait);
        (outcome, buffers.0, buffers.1)
    }

    /// Like [`wait`](Self::wait), as a future. Dropping that aborts the copy, and drops the buffers.
    pub async fn finish(mut self) -> (Result<(), Error>, S, D) {
        let outcome = match core::mem::replace(&mut self.running, Err(Error::Aborted)) {
            Ok(running) => running.finish().await,
            Err(error) => Err(error),
        };
        (outcome, self.buffers.0, self.buffers.1)
    }

    /// Stops the copy, and returns the source and the destination, of which any part may be written.
    pub fn abort(self) -> (S, D) {
        drop(self.running);
        self.buffers
    }
}

impl<S, D> fmt::Debug for Transfer<'_, S, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transfer").finish_non_exhaustive()
    }
}
