//! From the TX ring into the FIFO.

use super::ring::{Buffer, Ring};
use super::{Engine, lock};
use crate::uart::Event;
use crate::uart::hardware::{self, RingJob, TxProgress};

pub(super) struct Sender {
    ring: Option<Ring>,
    /// Whether the FIFO has fallen to its trigger level since it was last fed. Only the interrupt
    /// can tell, since the level register may wrap.
    has_reached_trigger: bool,
}

impl Sender {
    pub const CLOSED: Self = Self {
        ring: None,
        has_reached_trigger: false,
    };
}

impl Engine<'_, '_> {
    pub fn open_tx(&mut self, buffer: Buffer) {
        self.queues.tx = Sender {
            ring: Some(Ring::new(buffer)),
            has_reached_trigger: false,
        };
        // The program may have listened, and taken the interrupt that `write` would count on.
        self.hardware.listen(Event::TxEmpty, false);
        hardware::lend_ring(self.hardware.port, |(port, job)| {
            lock(port, |engine| match job {
                // This leaves the interrupt on, so that a task that waits for it still wakes.
                RingJob::Feed => engine.feed_fifo(),
                RingJob::Discard => engine.close_tx().map_or(0, |_| 0),
            })
        });
    }

    /// Whatever the ring still holds is dropped.
    pub fn close_tx(&mut self) -> Option<Buffer> {
        self.hardware.listen(Event::TxEmpty, false);
        self.queues.tx.ring.take().map(Ring::into_buffer)
    }

    pub(super) fn on_tx_trigger(&mut self) {
        self.queues.tx.has_reached_trigger = true;
        self.send();
    }

    /// Returns how many bytes are left in the ring.
    fn feed_fifo(&mut self) -> usize {
        let sender = &mut self.queues.tx;
        sender.ring.as_mut().map_or(0, |ring| {
            // The oldest bytes may end at the end of the memory, and go on at its start.
            for _ in 0..2 {
                let offered = ring.oldest().len();
                let taken = self.hardware.write(ring.oldest());
                ring.consume(taken);
                sender.has_reached_trigger &= taken == 0;
                if taken < offered {
                    break;
                }
            }
            ring.len()
        })
    }

    /// Moves output into the FIFO, and listens for room while some is left. Returns how much.
    pub fn send(&mut self) -> usize {
        let left = self.feed_fifo();
        self.hardware.listen(Event::TxEmpty, left > 0);
        left
    }

    pub fn clear_tx(&mut self) {
        if let Some(ring) = &mut self.queues.tx.ring {
            ring.consume(ring.len());
        }
    }

    pub fn write(&mut self, mut bytes: &[u8]) -> usize {
        let count = self.queues.tx.ring.as_mut().map_or(0, |ring| {
            ring.extend(bytes.len(), |places| {
                let (part, rest) = bytes.split_at(places.len());
                places.copy_from_slice(part);
                bytes = rest;
            })
        });
        // While it listens, the FIFO has been full, and the handler will fill it in one go.
        if !self.hardware.is_listening(Event::TxEmpty) {
            self.send();
        }
        count
    }

    pub fn has_room(&self) -> bool {
        let ring = self.queues.tx.ring.as_ref();
        ring.is_some_and(|ring| ring.room() > 0)
    }

    pub fn tx_progress(&mut self) -> TxProgress {
        let sender = &self.queues.tx;
        if sender.ring.as_ref().is_some_and(|ring| ring.len() > 0) {
            return TxProgress::Sending;
        }
        let has_trigger = self.hardware.state.setup.line.programmable_thre;
        let progress = match self.hardware.tx_progress() {
            TxProgress::Finishing if has_trigger && !sender.has_reached_trigger => {
                TxProgress::Sending
            }
            progress => progress,
        };
        self.hardware
            .listen(Event::TxEmpty, progress == TxProgress::Sending);
        progress
    }
}
