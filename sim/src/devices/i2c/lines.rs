//! The waveforms on SCL and SDA.
//!
//! Each half of a clock has eight parts, and a part lasts its divider's number of bus cycles. The
//! manual gives only the halves. Linux's driver notes the rest: SDA changes in the middle of the
//! low half, and a START keeps SCL high for two halves, with SDA falling after seven parts.

use std::collections::VecDeque;

use crate::cycles::Cycles;
use crate::device::Context;
use crate::pin::Level;
use crate::time::{NEVER, Picos};

pub(super) const SCL: usize = 0;
pub(super) const SDA: usize = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    /// Waits for so many parts of the low half.
    Low(u8),
    /// Waits for so many parts of the high half.
    High(u8),
    Scl(Level),
    Sda(Level),
    /// Waits while a device stretches the clock.
    Rise,
    Sample,
}

/// The bus cycles in one part of each half.
#[derive(Clone, Copy)]
pub(super) struct Dividers {
    pub low: u64,
    pub high: u64,
}

/// Plays one waveform at a time.
#[derive(Default)]
pub(super) struct Lines {
    steps: VecDeque<Step>,
    clock: Cycles,
    /// The cycle at which the wait under way ends.
    due: Option<u64>,
    /// Whether the master pulls each line low.
    is_low: [bool; 2],
    samples: u16,
}

impl Lines {
    /// Whether the master holds SCL low.
    pub fn holds_clock(&self) -> bool {
        self.is_low[SCL]
    }

    pub fn is_stretched(&self) -> bool {
        self.steps.front() == Some(&Step::Rise)
    }

    /// The eight bits of the last byte as they were on SDA, and whether the ninth was an ACK.
    pub fn sampled(&self) -> (u8, bool) {
        ((self.samples >> 1) as u8, self.samples & 1 == 0)
    }

    /// Leaves SCL as it finds it, so only an idle bus sees a START.
    pub fn start(&mut self) {
        self.steps
            .extend([Step::High(7), Step::Sda(Level::Low), Step::High(9)]);
        if !self.holds_clock() {
            self.steps.push_front(Step::Rise);
        }
        self.steps.push_back(Step::Scl(Level::Low));
    }

    pub fn repeated_start(&mut self) {
        self.low_half(Level::High);
        self.start();
    }

    pub fn stop(&mut self) {
        self.low_half(Level::Low);
        self.steps.extend([Step::High(8), Step::Sda(Level::High)]);
    }

    /// Nine clocks. The master lets go of SDA for a one, so it receives by sending 0xff.
    pub fn byte(&mut self, byte: u8, acknowledges: bool) {
        let bits = u16::from(byte) << 1 | u16::from(!acknowledges);
        for bit in (0..9).rev() {
            self.low_half((bits >> bit & 1 == 1).into());
            self.steps
                .extend([Step::High(8), Step::Sample, Step::Scl(Level::Low)]);
        }
    }

    fn low_half(&mut self, sda: Level) {
        self.steps.extend([
            Step::Low(4),
            Step::Sda(sda),
            Step::Low(4),
            Step::Scl(Level::High),
            Step::Rise,
        ]);
    }

    /// Lets go of both lines at once.
    pub fn release(&mut self) {
        self.steps.clear();
        (self.due, self.is_low) = (None, [false; 2]);
    }

    /// Does what is due, and says whether the waveform is over.
    pub fn play(&mut self, dividers: Dividers, context: &mut Context) -> bool {
        let now = context.now();
        self.clock.set_rate(now, context.bus_clock_rate());
        while self.due.is_none_or(|due| self.clock.time_of(due) <= now) {
            let began = self.due.take();
            let after = |cycles| Some(began.unwrap_or_else(|| self.clock.at(now)) + cycles);
            match self.steps.front().copied() {
                None => break,
                Some(Step::Rise) if context.input(SCL) == Level::Low => break,
                Some(Step::Rise) => {}
                Some(Step::Low(parts)) => self.due = after(u64::from(parts) * dividers.low),
                Some(Step::High(parts)) => self.due = after(u64::from(parts) * dividers.high),
                Some(Step::Scl(level)) => self.is_low[SCL] = level == Level::Low,
                Some(Step::Sda(level)) => self.is_low[SDA] = level == Level::Low,
                Some(Step::Sample) => {
                    let bit = context.input(SDA) == Level::High;
                    self.samples = self.samples << 1 | u16::from(bit);
                }
            }
            self.steps.pop_front();
        }
        for line in [SCL, SDA] {
            context.drive(line, self.is_low[line].then_some(Level::Low));
        }
        context.listen(u32::from(self.is_stretched()) << SCL);
        self.due.is_none() && self.steps.is_empty()
    }

    pub fn next_event(&self) -> Picos {
        self.due.map_or(NEVER, |due| self.clock.time_of(due))
    }
}
