//! A channel with a buffer of its own, for transfers to and from peripherals.

use super::buffer::Buffer;
use super::channel::Channel;
use super::endpoint::Endpoint;
use super::error::Error;
use crate::cache::{self, LINE};

/// Moves data between its [`Buffer`] and a peripheral, one transfer at a time.
///
/// The controller only ever touches that buffer. A driver can therefore take borrowed slices from
/// its caller, and stays sound if a future is cancelled or leaked. For both directions at once,
/// use two pipes, and start the receiving one first.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pipe {
    channel: Channel,
    buffer: Buffer,
    /// The length of the last transfer, if it received.
    received: usize,
}

impl Pipe {
    /// Joins a channel and a buffer.
    #[must_use]
    pub fn new(channel: Channel, buffer: impl Into<Buffer>) -> Self {
        Self {
            channel,
            buffer: buffer.into(),
            received: 0,
        }
    }

    /// The most bytes that one transfer can move.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.buffer.len()
    }

    /// Starts sending the `length` bytes that `fill` writes. An earlier transfer is aborted.
    ///
    /// If they are no whole number of bursts, the first burst is shorter.
    ///
    /// # Errors
    /// The length exceeds the buffer or is no whole number of beats, or the endpoint is invalid.
    pub fn send(
        &mut self,
        to: Endpoint,
        length: usize,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<(), Error> {
        self.prepare(length)?;
        // SAFETY: the channel has stopped, and the buffer is not touched again before it has.
        unsafe {
            fill(&mut *self.buffer.part(0, length));
            let from = self.buffer.lend(0, length);
            self.channel.start_sending(from, length, to)
        }
    }

    /// Starts receiving `length` bytes. An earlier transfer is aborted.
    ///
    /// # Errors
    /// The length exceeds the buffer or is no whole number of bursts (see
    /// [`burst_dividing`](super::burst_dividing)), or the endpoint is invalid.
    pub fn receive(&mut self, from: Endpoint, length: usize) -> Result<(), Error> {
        self.prepare(length)?;
        // SAFETY: the channel has stopped, and the buffer is not touched again before it has.
        unsafe {
            let to = self.buffer.lend(0, length.next_multiple_of(LINE));
            self.channel.start_receiving(from, to, length)?;
        }
        self.received = length;
        Ok(())
    }

    /// Whether [`wait`](Self::wait) would return at once.
    #[must_use]
    pub fn is_done(&self) -> bool {
        self.channel.is_done()
    }

    /// Waits until the transfer is over, and returns what it received; after sending, nothing.
    ///
    /// Sending is over when the last byte is in the peripheral's FIFO.
    ///
    /// # Errors
    /// The transfer faulted or was aborted.
    pub fn wait(&mut self) -> Result<&[u8], Error> {
        self.channel.wait()?;
        // SAFETY: the transfer is over.
        Ok(unsafe { self.collect() })
    }

    /// Like [`wait`](Self::wait), as a future. If that is dropped, the transfer goes on.
    ///
    /// # Errors
    /// The transfer faulted or was aborted.
    pub async fn finish(&mut self) -> Result<&[u8], Error> {
        self.channel.finish().await?;
        // SAFETY: the transfer is over.
        Ok(unsafe { self.collect() })
    }

    /// Stops a transfer that is under way.
    pub fn abort(&mut self) {
        self.channel.abort();
    }

    /// Stops a transfer that is under way, and gives the parts back.
    #[must_use]
    pub fn free(mut self) -> (Channel, Buffer) {
        self.retire();
        (self.channel, self.buffer)
    }

    fn prepare(&mut self, length: usize) -> Result<(), Error> {
        let capacity = self.capacity();
        if length > capacity {
            return Err(Error::BufferTooShort { length, capacity });
        }
        self.retire();
        Ok(())
    }

    /// Leaves no line in the cache that differs from memory.
    fn retire(&mut self) {
        self.channel.abort();
        // SAFETY: the channel has stopped.
        unsafe { self.collect() };
        self.received = 0;
    }

    /// # Safety
    /// The channel has stopped.
    unsafe fn collect(&mut self) -> &[u8] {
        // SAFETY: the buffer is the pipe's, which is borrowed mutably, and the channel has left it.
        unsafe {
            cache::invalidate(self.buffer.part(0, self.received.next_multiple_of(LINE)));
            &*self.buffer.part(0, self.received)
        }
    }
}
