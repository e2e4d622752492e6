//! Turns the channel's samples into one stream of bytes and errors, in order.
//!
//! The core reads the FIFO itself while the port is reprogrammed or drives an RS-485 bus. What it
//! finds there is set aside, with its place among the samples.

use heapless::Deque;

use crate::dma::Sample;
use crate::uart::hardware::{Lsr, Received};
use crate::uart::{Error, Port};

const OVERRUN: Received = Err(Error::Overrun);

/// A backlog's worth, and some overruns.
const ASIDE: usize = Port::Uart0.fifo_depth() + 16;

/// What the stream's meaning depends on.
#[derive(Clone, Copy)]
pub struct Timing {
    pub fifo_depth: usize,
    pub frame_ticks: u64,
    /// The time between two samples that ends a burst, if the reader cares.
    pub burst_gap_ticks: Option<u64>,
}

/// A reader's place in the stream.
#[derive(Clone, Copy)]
struct Cursor {
    /// The samples passed, counted with wrapping.
    samples: usize,
    /// Bit n: bytes were lost after the one that is n places behind the next.
    gaps: u64,
    is_at_gap: bool,
    /// Whether an overrun was the last item, so that a second one here would say nothing new.
    is_behind_gap: bool,
    /// The last sample, unless something that was set aside came after it.
    previous: Option<Sample>,
}

impl Cursor {
    fn pass_byte(&mut self) {
        self.is_at_gap = self.gaps & 1 != 0;
        self.gaps >>= 1;
    }

    fn pass_sample(&mut self, sample: Sample, timing: &Timing) -> Received {
        let status = Lsr::from_bits(sample.status);
        if status.overrun() {
            // The FIFO was full. It takes over a frame to fill again after a byte has left, so a
            // quicker sample tells of an overrun from when the previous byte was still in it.
            let is_quick = |previous| u64::from(sample.ticks_since(previous)) < timing.frame_ticks;
            let behind = timing.fifo_depth - 1 - usize::from(self.previous.is_some_and(is_quick));
            self.gaps |= 1 << behind;
        }
        self.previous = Some(sample);
        self.pass_byte();
        status.fault().map_or(Ok(sample.data), Err)
    }

    /// The common case, in a loop of its own: copies good bytes that follow each other closely.
    /// Returns how many, and the sample that is none of those.
    #[inline(never)]
    fn copy_plain(
        &mut self,
        samples: &mut impl Iterator<Item = Sample>,
        timing: &Timing,
        places: &mut [u8],
    ) -> (usize, Option<Sample>) {
        let Some(mut previous) = self.previous else {
            return (0, None);
        };
        let gap = timing.burst_gap_ticks.and_then(|gap| gap.try_into().ok());
        let (gap, mut count) = (gap.unwrap_or(u32::MAX), 0);
        let held = samples.find(|&sample| {
            let is_plain =
                Lsr::from_bits(sample.status).is_plain() && sample.ticks_since(previous) < gap;
            let Some(place) = places.get_mut(count).filter(|_| is_plain) else {
                return true;
            };
            (*place, previous, count) = (sample.data, sample, count + 1);
            false
        });
        self.previous = Some(previous);
        self.samples = self.samples.wrapping_add(count);
        (count, held)
    }

    fn is_pause_before(&self, sample: Sample, timing: &Timing) -> bool {
        timing.burst_gap_ticks.is_some_and(|gap| {
            let is_long = |previous| u64::from(sample.ticks_since(previous)) >= gap;
            self.previous.is_none_or(is_long)
        })
    }
}

/// What a read would give. The stream moves on only when this is [taken](Stream::take).
pub struct Reading {
    pub outcome: Result<usize, Error>,
    /// Whether more input could not add to it: a pause or an error comes next, or it is full.
    pub is_complete: bool,
    cursor: Cursor,
    aside: usize,
}

pub struct Stream {
    cursor: Cursor,
    /// Items, each with the count of samples before it.
    aside: Deque<(usize, Received), ASIDE>,
}

impl Stream {
    pub const fn new() -> Self {
        Self {
            cursor: Cursor {
                samples: 0,
                gaps: 0,
                is_at_gap: false,
                is_behind_gap: false,
                previous: None,
            },
            aside: Deque::new(),
        }
    }

    /// Puts `item` behind the `unread` samples. Without room, the stream has an overrun instead.
    pub fn set_aside(&mut self, unread: usize, item: Received) {
        let is_last_place = self.aside.len() + 1 >= ASIDE;
        let item = if is_last_place { OVERRUN } else { item };
        let _ = self
            .aside
            .push_back((self.cursor.samples.wrapping_add(unread), item));
    }

    /// Copies bytes into `buffer` up to the next error, or finds that error if it comes first.
    pub fn read(
        &self,
        mut samples: impl Iterator<Item = Sample>,
        timing: &Timing,
        buffer: &mut [u8],
    ) -> Reading {
        let (mut cursor, mut aside, mut len) = (self.cursor, 0, 0);
        let mut next_aside = self.aside.front();
        let is_complete = loop {
            let mut held = None;
            if cursor.gaps == 0 && !cursor.is_at_gap && next_aside.is_none() && len > 0 {
                let places = buffer.get_mut(len..).unwrap_or_default();
                let count;
                (count, held) = cursor.copy_plain(&mut samples, timing, places);
                len += count;
            }
            let Some(place) = buffer.get_mut(len) else {
                break true;
            };
            let (mut after, mut aside_after) = (cursor, aside);
            let item = if core::mem::take(&mut after.is_at_gap) {
                OVERRUN
            } else if let Some(&(_, item)) = next_aside.filter(|(at, _)| *at == cursor.samples) {
                aside_after += 1;
                next_aside = self.aside.get(aside_after);
                after.previous = None;
                if item != OVERRUN {
                    after.pass_byte();
                }
                item
            } else if let Some(sample) = held.or_else(|| samples.next()) {
                after.samples = after.samples.wrapping_add(1);
                if !Lsr::from_bits(sample.status).data_ready() {
                    // The request had outlived its byte.
                    cursor = after;
                    continue;
                }
                if len > 0 && cursor.is_pause_before(sample, timing) {
                    break true;
                }
                after.pass_sample(sample, timing)
            } else {
                break false;
            };
            after.is_behind_gap = item == OVERRUN;
            match item {
                Ok(byte) => (*place, len) = (byte, len + 1),
                OVERRUN if cursor.is_behind_gap => {}
                Err(_) if len > 0 => break true,
                Err(error) => {
                    return Reading {
                        outcome: Err(error),
                        is_complete: true,
                        cursor: after,
                        aside: aside_after,
                    };
                }
            }
            (cursor, aside) = (after, aside_after);
        };
        Reading {
            outcome: Ok(len),
            is_complete,
            cursor,
            aside,
        }
    }

    /// Moves on past `reading`, and returns how many samples that was.
    pub fn take(&mut self, reading: &Reading) -> usize {
        (0..reading.aside).for_each(|_| _ = self.aside.pop_front());
        let before = core::mem::replace(&mut self.cursor, reading.cursor);
        reading.cursor.samples.wrapping_sub(before.samples)
    }
}
