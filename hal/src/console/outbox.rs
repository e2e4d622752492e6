//! Messages on their way to the FIFO, in a program that has interrupts.
//!
//! Code that can be interrupted writes its message into the *draft*, and handlers write theirs into
//! the *queue*. Whoever waits moves bytes on, a FIFO's worth for each time it takes the lock. The
//! draft goes out only once it is whole, so a handler that runs out of room can send all that is
//! before it by itself. Only a message that overflows the draft is sent in parts.

use core::cell::UnsafeCell;

use critical_section::Mutex;
use heapless::Deque;

use crate::cpu::{self, chip_static};
use crate::time::alarm::{self, Client};
use crate::time::{Instant, TICKS_PER_SECOND};
use crate::uart::{self, Port, RawTx, Sent};

const DRAFT_BYTES: usize = 1024;
const QUEUE_BYTES: usize = 4096;

/// Bytes copied for each time the lock is taken.
const CHUNK: usize = 32;

/// How often the alarm refills the FIFO: 200 µs, which 32 bytes outlast at up to 1,500,000 baud.
const REFILL_TICKS: u64 = TICKS_PER_SECOND as u64 / 5_000;

/// Where a message is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lane {
    /// For the one caller that [`open_draft`] has let in.
    Draft,
    /// For callers that keep IRQs masked from their first byte to their last.
    Queue,
}

/// The outcome of one try to move bytes on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Moved,
    /// The transmitter has no room yet.
    Waiting,
    /// Nothing can be sent before more is written.
    Dry,
    /// The driver has the line, and will call when it is done.
    Held,
    /// The transmitter takes nothing, so all was dropped.
    Stalled,
}

/// All zeros at first, so it adds nothing to an image.
struct Outbox {
    draft: Deque<u8, DRAFT_BYTES>,
    queue: Deque<u8, QUEUE_BYTES>,
    /// Whether more of the draft's message is to come.
    is_drafting: bool,
    /// The core that opened the draft.
    drafter: usize,
    /// Whether the draft's message has begun, so that the queue must wait for its end.
    draft_has_line: bool,
    /// The transmitter's last answer, and since when it has taken nothing with that answer.
    answer: Sent,
    refused_since: Option<Instant>,
}

chip_static! {
    fn outbox() -> &'static Mutex<UnsafeCell<Outbox>> = Mutex::new(UnsafeCell::new(Outbox {
        draft: Deque::new(),
        queue: Deque::new(),
        is_drafting: false,
        drafter: 0,
        draft_has_line: false,
        answer: Sent::Bytes(0),
        refused_since: None,
    }));
}

fn lock<R>(section: impl FnOnce(&mut Outbox) -> R) -> R {
    // SAFETY: the critical section keeps other contexts out, and no section calls back in here.
    cpu::critical(|cs| section(unsafe { &mut *outbox().borrow(cs).get() }))
}

impl Outbox {
    fn step(&mut self) -> Flow {
        let is_ready = !self.is_drafting || self.draft.is_full();
        if self.draft.is_empty() && !self.is_drafting {
            self.draft_has_line = false;
        } else if is_ready && self.queue.is_empty() {
            self.draft_has_line = true;
        }
        let source = if self.draft_has_line {
            self.draft.as_mut_view()
        } else {
            self.queue.as_mut_view()
        };
        if source.is_empty() {
            return Flow::Dry;
        }
        // Taken first, so that it speaks for a time before the answer.
        let now = Instant::now();
        let answer = RawTx::new(uart::console_port()).try_send(source.as_slices().0);
        let is_same = core::mem::replace(&mut self.answer, answer) == answer;
        let since = self.refused_since.take().filter(|_| is_same).unwrap_or(now);
        match answer {
            Sent::Held => Flow::Held,
            Sent::Bytes(count @ 1..) => {
                (0..count).for_each(|_| _ = source.pop_front());
                Flow::Moved
            }
            _ if now > since.add_ticks(RawTx::PATIENCE_TICKS.into()) => {
                self.draft.clear();
                self.queue.clear();
                Flow::Stalled
            }
            _ => {
                self.refused_since = Some(since);
                Flow::Waiting
            }
        }
    }

    fn push(&mut self, lane: Lane, bytes: &[u8]) -> usize {
        let target = match lane {
            Lane::Draft => self.draft.as_mut_view(),
            Lane::Queue => self.queue.as_mut_view(),
        };
        // Another core could come between two pieces, so its messages enter the queue whole.
        let is_whole = cfg!(multicore) && lane == Lane::Queue;
        if is_whole && target.storage_capacity() - target.storage_len() < bytes.len() {
            return 0;
        }
        let bytes = bytes
            .iter()
            .take(if is_whole { bytes.len() } else { CHUNK });
        bytes
            .take_while(|&&byte| target.push_back(byte).is_ok())
            .count()
    }
}

/// Returns whether the draft was free. It is the caller's until [`close_draft`].
pub fn open_draft() -> bool {
    // Waiting for another core's message keeps ours whole at any length, with IRQs unmasked.
    while !try_to_open_draft() {
        let is_ours = |outbox: &Outbox| outbox.is_drafting && outbox.drafter == cpu::core_index();
        if !cfg!(multicore) || lock(|outbox| is_ours(outbox) || outbox.step() == Flow::Held) {
            return false;
        }
    }
    true
}

fn try_to_open_draft() -> bool {
    lock(|outbox| {
        let is_free = !outbox.is_drafting && outbox.draft.is_empty();
        outbox.draft_has_line &= !is_free;
        outbox.is_drafting |= is_free;
        if is_free {
            outbox.drafter = cpu::core_index();
        }
        is_free
    })
}

pub fn close_draft() {
    lock(|outbox| outbox.is_drafting = false);
}

/// Adds to a message, and waits for the line only if `lane` is full. Returns false if the line
/// takes nothing, in which case the rest of the message should be dropped.
pub fn write(lane: Lane, mut bytes: &[u8]) -> bool {
    uart::console_step().set(send_for_driver);
    // A draft on another core goes on by itself, unless the caller keeps it from the lock.
    let stops_other_cores = cpu::holds_lock();
    while !bytes.is_empty() {
        let is_stuck = lock(|outbox| {
            let count = outbox.push(lane, bytes);
            bytes = bytes.get(count..).unwrap_or_default();
            count == 0
                && match outbox.step() {
                    Flow::Moved | Flow::Waiting => false,
                    Flow::Held | Flow::Stalled => true,
                    Flow::Dry if outbox.drafter != cpu::core_index() && !stops_other_cores => false,
                    // A handler has filled the queue in the middle of a message that overflowed the
                    // draft. That cannot go on before the handler ends, so the handler cuts in.
                    Flow::Dry => !core::mem::take(&mut outbox.draft_has_line),
                }
        });
        if is_stuck {
            return false;
        }
    }
    true
}

/// Fills the FIFO, and returns whether bytes are left that only wait for room.
fn send_some() -> bool {
    loop {
        match lock(Outbox::step) {
            Flow::Moved => {}
            flow => return flow == Flow::Waiting,
        }
    }
}

fn send_for_driver(port: Port) -> bool {
    port == uart::console_port() && send_some()
}

/// Waits until all that can be sent is in the FIFO.
pub fn send_all() {
    while send_some() {}
}

/// Fills the FIFO and leaves the rest to the alarm, or waits if there is none. Under the lock that
/// all cores share, it leaves the rest to the next message or flush instead.
pub fn send_in_background() {
    let next = || Instant::now().add_ticks(REFILL_TICKS);
    if send_some() && !alarm::set(Client::Console, next(), send_in_background) && !cpu::holds_lock()
    {
        send_all();
    }
}
