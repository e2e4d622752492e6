//! The interrupt handler, and the ring buffers between it and the program.
//!
//! When the RX ring is full the handler stops emptying the FIFO. From there the hardware does the
//! rest: it drops automatic RTS, or else overruns, and so reports the loss at its proper place.

mod inbox;
mod ring;

use core::cell::UnsafeCell;
use core::task::Waker;

use critical_section::Mutex;

pub use ring::Buffer;

use super::hardware::{self, Backlog, Hardware, PerPort, TxProgress};
use super::{Error, Event, Port};
use crate::cpu;
use crate::time::Instant;
use inbox::Inbox;
use ring::Ring;

/// Causes served in one call of the handler. One that is left raises the interrupt again, so
/// other interrupts get their turn in between.
const EVENTS_PER_CALL: usize = 8;

/// The length of a pause, as the hardware's time-out has it.
const PAUSE_FRAMES: u64 = 4;

/// One of a port's two halves.
#[derive(Clone, Copy)]
pub(super) enum Half {
    Tx,
    Rx,
}

struct Queues {
    outbox: Option<Ring>,
    inbox: Option<Inbox>,
    wakers: [Option<Waker>; 2],
}

cpu::chip_static! {
    fn queues() -> &'static PerPort<Queues> = [const {
        Mutex::new(UnsafeCell::new(Queues { outbox: None, inbox: None, wakers: [None, None] }))
    }; 3];
}

/// A port's hardware and ring buffers, with interrupts masked.
pub(super) struct Engine<'a, 'b> {
    pub hardware: &'a mut Hardware<'b>,
    queues: &'a mut Queues,
}

/// Runs `section` alone with the port, under the rule of [`hardware::lock`].
pub(super) fn lock<R>(port: Port, section: impl FnOnce(&mut Engine<'_, '_>) -> R) -> R {
    cpu::critical(|token| {
        // SAFETY: the critical section keeps other contexts out, and sections do not nest.
        let queues = unsafe { &mut *queues()[port.index()].borrow(token).get() };
        hardware::lock(port, |hardware| section(&mut Engine { hardware, queues }))
    })
}

/// Serves the port's interrupt.
pub(super) fn handle(port: Port) {
    let woken = lock(port, |engine| {
        let mut woken = [None, None];
        for _ in 0..EVENTS_PER_CALL {
            let Some(event) = engine.hardware.pending_event() else {
                break;
            };
            if let Some(half) = engine.serve(event)
                && let Some(waker) = engine.queues.wakers[half as usize].take()
            {
                woken[half as usize] = Some(waker);
            }
        }
        woken
    });
    woken.into_iter().flatten().for_each(Waker::wake);
}

/// Has `waker` woken by the next interrupt that concerns `half`.
pub(super) fn wake_on_progress(port: Port, half: Half, waker: &Waker) {
    // A waker is foreign code, so it is cloned and dropped outside the lock.
    let waker = waker.clone();
    drop(lock(port, |engine| {
        engine.queues.wakers[half as usize].replace(waker)
    }));
}

/// What `read_until_idle` can do at this moment.
pub(super) enum Burst {
    Finished(Result<usize, Error>),
    /// An interrupt will tell when there is more to know.
    Awaited,
    /// The FIFO is empty, so no time-out will come, and only the clock can tell.
    Timed,
}

impl Engine<'_, '_> {
    /// Returns the half that the event concerns.
    fn serve(&mut self, event: Event) -> Option<Half> {
        match event {
            Event::TxEmpty => {
                self.send();
                Some(Half::Tx)
            }
            Event::RxData => {
                self.receive(self.quota_at_trigger());
                Some(Half::Rx)
            }
            Event::RxTimeout => {
                self.hardware.clear_empty_timeout();
                if self.receive(usize::MAX)
                    && let Some(inbox) = &mut self.queues.inbox
                {
                    inbox.mark_pause();
                }
                Some(Half::Rx)
            }
            Event::LineStatus | Event::ModemStatus | Event::BusyDetect => {
                self.hardware.clear(event);
                None
            }
        }
    }

    /// The hardware times a pause only while its FIFO holds a byte, so one is left there for a
    /// reader who wants pauses. With automatic RTS that byte would hold the far end off.
    fn quota_at_trigger(&self) -> usize {
        let setup = &self.hardware.state.setup;
        let line = &setup.line;
        let wants_pauses = self
            .queues
            .inbox
            .as_ref()
            .is_some_and(|inbox| inbox.wants_pauses);
        let spare = line.rx_trigger.level(self.hardware.port.fifo_depth()) - 1;
        if wants_pauses && line.fifo && !setup.has_automatic_rts() && spare > 0 {
            spare
        } else {
            usize::MAX
        }
    }

    /// Moves input into the ring, and listens for more unless the ring is full. Returns which.
    pub fn receive(&mut self, quota: usize) -> bool {
        let has_room = self.queues.inbox.as_mut().is_some_and(|inbox| {
            inbox.last_filled = Instant::now();
            self.hardware.deliver(inbox, quota)
        });
        self.hardware.listen(Event::RxData, has_room);
        has_room
    }

    /// Moves output into the FIFO, and listens for room while some is left. Returns how much.
    pub fn send(&mut self) -> usize {
        let left = self.queues.outbox.as_mut().map_or(0, |ring| {
            // The oldest bytes may end at the end of the memory, and go on at its start.
            for _ in 0..2 {
                let offered = ring.oldest().len();
                let taken = self.hardware.write(ring.oldest());
                ring.consume(taken);
                if taken < offered {
                    break;
                }
            }
            ring.len()
        });
        self.hardware.listen(Event::TxEmpty, left > 0);
        left
    }

    pub fn open_tx(&mut self, buffer: Buffer) {
        self.queues.outbox = Some(Ring::new(buffer));
        // The program may have listened, and taken the interrupt that `write` would count on.
        self.hardware.listen(Event::TxEmpty, false);
    }

    pub fn open_rx(&mut self, buffer: Buffer, wants_pauses: bool) {
        self.queues.inbox = Some(Inbox::new(buffer, wants_pauses));
        self.receive(usize::MAX);
    }

    /// Whatever the ring still holds is dropped.
    pub fn close_tx(&mut self) -> Option<Buffer> {
        self.hardware.listen(Event::TxEmpty, false);
        self.queues.outbox.take().map(Ring::into_buffer)
    }

    /// Whatever the ring still holds moves to the front of the backlog.
    pub fn close_rx(&mut self) -> Option<Buffer> {
        self.hardware.listen(Event::RxData, false);
        let inbox = self.queues.inbox.take()?;
        let backlog = &mut self.hardware.state.backlog;
        let mut newer = core::mem::replace(backlog, Backlog::new());
        let buffer = inbox.close(|item| backlog.push(item));
        core::iter::from_fn(|| newer.pop()).for_each(|item| backlog.push(item));
        Some(buffer)
    }

    pub fn clear_tx(&mut self) {
        if let Some(ring) = &mut self.queues.outbox {
            ring.consume(ring.len());
        }
    }

    pub fn clear_rx(&mut self) {
        self.with_inbox(Inbox::clear);
    }

    pub fn write(&mut self, bytes: &[u8]) -> usize {
        let count = self.queues.outbox.as_mut().map_or(0, |ring| {
            bytes.iter().take_while(|&&byte| ring.push(byte)).count()
        });
        // While it listens, the FIFO has been full, and the handler will fill it in one go.
        if !self.hardware.is_listening(Event::TxEmpty) {
            self.send();
        }
        count
    }

    pub fn has_room(&self) -> bool {
        self.queues
            .outbox
            .as_ref()
            .is_some_and(|ring| ring.room() > 0)
    }

    pub fn tx_progress(&mut self) -> TxProgress {
        if self
            .queues
            .outbox
            .as_ref()
            .is_some_and(|ring| ring.len() > 0)
        {
            return TxProgress::Sending;
        }
        let progress = self.hardware.tx_progress();
        self.hardware
            .listen(Event::TxEmpty, progress == TxProgress::Sending);
        progress
    }

    /// Takes from the ring, and lets input flow again if a full ring had stopped it.
    fn with_inbox<R>(&mut self, take: impl FnOnce(&mut Inbox) -> R) -> Option<R> {
        let taken = take(self.queues.inbox.as_mut()?);
        if !self.hardware.is_listening(Event::RxData) {
            self.receive(usize::MAX);
        }
        Some(taken)
    }

    /// Fills an empty ring with the bytes that are too few and too new to have raised an interrupt.
    pub fn catch_up(&mut self) {
        if !self.has_input() {
            self.receive(usize::MAX);
        }
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.with_inbox(|inbox| inbox.read(buffer)).unwrap_or(Ok(0))
    }

    pub fn has_input(&self) -> bool {
        self.queues
            .inbox
            .as_ref()
            .is_some_and(|inbox| !inbox.is_empty())
    }

    /// The next bytes in the ring. They stay valid until they are consumed or the ring is closed.
    pub fn peek(&mut self) -> Result<*const [u8], Error> {
        self.with_inbox(|inbox| inbox.peek().map(core::ptr::from_ref))
            .unwrap_or(Ok(&[]))
    }

    pub fn consume(&mut self, count: usize) {
        self.with_inbox(|inbox| inbox.consume(count));
    }

    /// Nothing leaves the ring until the burst is finished, which makes waiting safe to cancel.
    pub fn read_burst(&mut self, buffer: &mut [u8]) -> Burst {
        let Some(inbox) = self.queues.inbox.as_ref().filter(|inbox| !inbox.is_empty()) else {
            return Burst::Awaited;
        };
        let pause_ticks = PAUSE_FRAMES * self.hardware.state.setup.frame_ticks();
        let len = match inbox.finished_burst(buffer.len()) {
            Some(len) => len,
            None if self.hardware.has_input() => return Burst::Awaited,
            None if inbox.last_filled.add_ticks(pause_ticks).has_passed() => buffer.len(),
            None => return Burst::Timed,
        };
        Burst::Finished(self.read(&mut buffer[..len]))
    }
}
