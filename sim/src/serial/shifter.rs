//! A transmitter's shift register.

use super::timing::{Pace, Timing};
use crate::line::TICKS_PER_BIT;
use crate::time::{NEVER, Picos};

/// A fault that a far end puts into a frame on purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    Parity,
    Framing,
}

/// The ticks of a zero bit between which an infrared pulse is on.
const PULSE: [u32; 2] = [7, 10];
/// How long a flawed stop bit stays low: past its middle, yet too short to complete a break.
const BAD_STOP_TICKS: u32 = 12;

/// Plays one frame as a list of edges.
pub(crate) struct Shifter {
    pace: Pace,
    /// The ticks at which the output toggles, and last the tick at which the frame ends.
    ticks: [u8; 24],
    len: usize,
    position: usize,
    /// Whether the output is a zero, or in infrared a pulse.
    pub active: bool,
    pub next: Picos,
}

impl Shifter {
    pub fn new() -> Self {
        Self {
            pace: Pace::default(),
            ticks: [0; 24],
            len: 0,
            position: 0,
            active: false,
            next: NEVER,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.position < self.len
    }

    pub fn send(&mut self, now: Picos, timing: Timing, byte: u8, flaw: Option<Flaw>) {
        let format = timing.format;
        let stop = format.stop_position();
        let mut ones = u32::from(format.truncate(byte)) << 1;
        if let Some(parity) = format.parity_bit(byte) {
            ones |= u32::from(parity != (flaw == Some(Flaw::Parity))) << (stop - 1);
        }

        self.len = 0;
        for position in (0..stop).filter(|position| ones >> position & 1 == 0) {
            self.push_zero(position, TICKS_PER_BIT, format.infrared);
        }
        let mut end = format.ticks();
        if flaw == Some(Flaw::Framing) {
            self.push_zero(stop, BAD_STOP_TICKS, format.infrared);
            end += TICKS_PER_BIT;
        }
        self.play(now, timing.bit, end);
    }

    /// Sends a single zero bit in infrared: a break is a train of these.
    pub fn send_pulse(&mut self, now: Picos, bit: Option<Picos>) {
        self.len = 0;
        self.push_zero(0, TICKS_PER_BIT, true);
        self.play(now, bit, TICKS_PER_BIT);
    }

    /// Keeps the output at one level for `span`.
    pub fn hold(&mut self, now: Picos, active: bool, span: Picos) {
        self.len = 0;
        if active {
            self.push_zero(0, TICKS_PER_BIT, false);
        }
        self.play(now, Some(span.max(1)), TICKS_PER_BIT);
    }

    pub fn retime(&mut self, now: Picos, bit: Option<Picos>) {
        if self.is_busy() {
            self.pace.retime(now, bit);
            self.next = self.pace.time_of(self.ticks[self.position].into());
        }
    }

    /// Makes the edges that are due.
    pub fn step(&mut self, now: Picos) {
        while self.next <= now {
            self.position += 1;
            if self.is_busy() {
                self.active = !self.active;
                self.next = self.pace.time_of(self.ticks[self.position].into());
            } else {
                self.next = NEVER;
            }
        }
    }

    fn push_zero(&mut self, position: u32, length: u32, infrared: bool) {
        let span = if infrared { PULSE } else { [0, length] };
        let [from, to] = span.map(|tick| (position * TICKS_PER_BIT + tick) as u8);
        if self.len > 0 && self.ticks[self.len - 1] == from {
            self.ticks[self.len - 1] = to;
        } else {
            self.ticks[self.len..self.len + 2].copy_from_slice(&[from, to]);
            self.len += 2;
        }
    }

    fn play(&mut self, now: Picos, bit: Option<Picos>, end: u32) {
        self.ticks[self.len] = end as u8;
        self.len += 1;
        self.position = 0;
        self.pace = Pace::starting(now, bit);
        self.next = self.pace.time_of(self.ticks[0].into());
        self.step(now);
    }
}
