//! From the TX ring into the FIFO.

use super::ring::{Buffer, Ring};
use super::{Engine, lock};
use crate::time::Instant;
use crate::uart::Event;
use crate::uart::hardware::{self, TxProgress};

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
        // This leaves the interrupt on, so that a task that waits for it still wakes.
        hardware::ring_step().set(|port| lock(port, |engine| engine.feed_fifo()));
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

    pub fn write(&mut self, bytes: &[u8]) -> usize {
        let count = self.queues.tx.ring.as_mut().map_or(0, |ring| {
            bytes.iter().take_while(|&&byte| ring.push(byte)).count()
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

    /// Below the trigger level: a time at which more than a frame is still to be sent, if there is
    /// one. That frame is for the latency of the interrupt that ends a sleep.
    pub fn busy_until(&mut self) -> Option<Instant> {
        let setup = self.hardware.state.setup;
        if !setup.line.programmable_thre {
            return None;
        }
        let now = Instant::now();
        let frames = self.hardware.tx_level().saturating_sub(1) as u64;
        (frames > 0).then(|| now.add_ticks(frames * setup.exact_frame_ticks()))
    }
}
