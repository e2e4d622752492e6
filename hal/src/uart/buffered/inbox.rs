//! The received stream, while it waits for the reader.

use heapless::Deque;

use super::ring::{Buffer, Ring};
use crate::uart::Error;
use crate::uart::hardware::{Received, Sink};

/// Unread errors that have a place here. More of them wait in the FIFO.
const ERRORS: usize = 16;
/// Unread pauses of the line that are remembered. Bursts after that many run together.
const PAUSES: usize = 8;

/// A place in the stream: the bytes before it, counted with wrapping.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Position(usize);

/// Bytes in a ring, and beside it the places of errors and pauses among them.
pub struct Inbox {
    ring: Ring,
    /// The place of the ring's oldest byte.
    front: Position,
    errors: Deque<(Position, Error), ERRORS>,
    pauses: Deque<Position, PAUSES>,
}

impl Inbox {
    pub fn new(buffer: Buffer) -> Self {
        Self {
            ring: Ring::new(buffer),
            front: Position(0),
            errors: Deque::new(),
            pauses: Deque::new(),
        }
    }

    /// Hands all that is unread to `keep`, in order, and gives the memory back.
    pub fn close(mut self, mut keep: impl FnMut(Received)) -> Buffer {
        let mut byte = [0];
        while !self.is_empty() {
            keep(self.read(&mut byte).map(|_| byte[0]));
        }
        self.ring.into_buffer()
    }

    pub fn clear(&mut self) {
        self.errors.clear();
        self.consume(self.ring.len());
    }

    pub fn is_empty(&self) -> bool {
        self.ring.len() == 0 && self.errors.is_empty()
    }

    fn back(&self) -> Position {
        Position(self.front.0.wrapping_add(self.ring.len()))
    }

    fn distance(&self, position: Position) -> usize {
        position.0.wrapping_sub(self.front.0)
    }

    /// The bytes before the next error.
    fn good_bytes(&self) -> usize {
        let end = self.errors.front().map_or(self.back(), |&(place, _)| place);
        self.distance(end)
    }

    /// Records that the line paused after the newest byte.
    pub fn mark_pause(&mut self) {
        if self.ring.len() > 0 && self.pauses.back() != Some(&self.back()) {
            let _ = self.pauses.push_back(self.back());
        }
    }

    /// The next bytes that lie side by side, or the error if that comes first.
    pub fn peek(&mut self) -> Result<&[u8], Error> {
        if self.good_bytes() == 0
            && let Some((_, error)) = self.errors.pop_front()
        {
            return Err(error);
        }
        let oldest = self.ring.oldest();
        Ok(&oldest[..oldest.len().min(self.good_bytes())])
    }

    /// Drops up to `count` bytes, but none beyond an error.
    pub fn consume(&mut self, count: usize) {
        let count = count.min(self.good_bytes());
        while self
            .pauses
            .front()
            .is_some_and(|&pause| self.distance(pause) <= count)
        {
            self.pauses.pop_front();
        }
        self.ring.consume(count);
        self.front.0 = self.front.0.wrapping_add(count);
    }

    /// Reads up to the next error, or that error if it comes first.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.peek()?;
        let total = buffer.len().min(self.good_bytes());
        let mut rest = &mut buffer[..total];
        while !rest.is_empty() {
            let oldest = self.ring.oldest();
            let count = oldest.len().min(rest.len());
            let (filled, tail) = rest.split_at_mut(count);
            filled.copy_from_slice(&oldest[..count]);
            self.consume(count);
            rest = tail;
        }
        Ok(total)
    }

    /// How much of a buffer of `capacity` the next burst fills, once waiting cannot add to that.
    pub fn finished_burst(&self, capacity: usize) -> Option<usize> {
        if let Some(&pause) = self.pauses.front() {
            return Some(capacity.min(self.distance(pause)));
        }
        let finished = !self.errors.is_empty() || self.ring.len() >= capacity || self.room() == 0;
        finished.then_some(capacity)
    }
}

impl Sink for Inbox {
    fn room(&self) -> usize {
        if self.errors.is_full() {
            0
        } else {
            self.ring.room()
        }
    }

    fn offer(&mut self, item: Received) -> bool {
        match item {
            Ok(byte) => self.ring.extend(1, |place| place.fill(byte)) == 1,
            Err(error) => self.errors.push_back((self.back(), error)).is_ok(),
        }
    }

    fn fill(&mut self, count: usize, mut next: impl FnMut() -> u8) {
        let write = |places: &mut [u8]| places.iter_mut().for_each(|place| *place = next());
        self.ring.extend(count, write);
    }
}
