//! A stream of bytes to a peripheral, through a ring buffer.

use super::buffer::Buffer;
use super::channel::Channel;
use super::controller;
use super::endpoint::Endpoint;
use super::error::Error;

/// Sends one part of its ring while the program fills the rest. No method waits.
#[derive(Debug)]
pub struct SendRing {
    channel: Channel,
    buffer: Buffer,
    to: Endpoint,
    /// The place of the oldest byte.
    start: usize,
    len: usize,
    /// How many of the oldest bytes the channel is sending.
    in_flight: usize,
}

impl SendRing {
    /// `to` takes single bytes. `on_event` is called from the interrupt, outside every lock, when
    /// it is time for [`serve`](Self::serve).
    pub fn new(mut channel: Channel, buffer: Buffer, to: Endpoint, on_event: fn()) -> Self {
        channel.abort();
        channel.set_listener(Some(on_event));
        // SAFETY: no transfer uses the buffer yet. On the host, this gives all parts one place.
        unsafe { buffer.lend(0, buffer.len()) };
        Self {
            channel,
            buffer,
            to,
            start: 0,
            len: 0,
            in_flight: 0,
        }
    }

    /// The bytes that are not known to have reached the peripheral.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether all bytes have reached the peripheral.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many bytes [`push`](Self::push) would take.
    pub fn room(&self) -> usize {
        self.buffer.len() - self.len
    }

    /// Whether `on_event` will be called. If not, the owner polls [`serve`](Self::serve).
    pub fn has_interrupt(&self) -> bool {
        controller::has_interrupts()
    }

    /// Queues as many of `bytes` as fit, and returns their number.
    ///
    /// # Errors
    /// The channel could not be started. The ring is then empty.
    pub fn push(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        let count = bytes.len().min(self.room());
        let end = (self.start + self.len) % self.buffer.len();
        let (first, second) = bytes[..count].split_at(count.min(self.buffer.len() - end));
        for (place, piece) in [(end, first), (0, second)] {
            // SAFETY: this is the ring's free part, which the channel does not read.
            unsafe { &mut *self.buffer.part(place, piece.len()) }.copy_from_slice(piece);
        }
        self.len += count;
        self.send_next().map(|()| count)
    }

    /// If the channel has finished its part, starts it on the next.
    ///
    /// # Errors
    /// The channel faulted, and some of that part is lost; or it could not be started again.
    pub fn serve(&mut self) -> Result<(), Error> {
        let Some(outcome) = (self.in_flight > 0)
            .then(|| self.channel.outcome())
            .flatten()
        else {
            return Ok(());
        };
        self.len -= self.in_flight;
        self.start = if self.len == 0 {
            0
        } else {
            (self.start + self.in_flight) % self.buffer.len()
        };
        self.in_flight = 0;
        outcome.and(self.send_next())
    }

    /// Drops whatever has not reached the peripheral.
    pub fn clear(&mut self) {
        self.channel.abort();
        (self.start, self.len, self.in_flight) = (0, 0, 0);
    }

    /// Drops whatever has not reached the peripheral, and gives the parts back.
    pub fn free(mut self) -> (Channel, Buffer) {
        self.clear();
        self.channel.set_listener(None);
        (self.channel, self.buffer)
    }

    /// A part is at most half the ring, so that the program can refill the other half meanwhile.
    fn send_next(&mut self) -> Result<(), Error> {
        if self.in_flight > 0 || self.len == 0 {
            return Ok(());
        }
        let capacity = self.buffer.len();
        self.in_flight = self.len.min(capacity - self.start).min(capacity / 2);
        // SAFETY: these bytes are not written again until `serve` or `clear` has seen the end.
        let started = unsafe {
            let from = self.buffer.lend(self.start, self.in_flight);
            self.channel.start_sending(from, self.in_flight, self.to)
        };
        started.inspect_err(|_| self.clear())
    }
}
