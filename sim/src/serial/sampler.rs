//! A receiver: it finds a start bit and samples each bit in its middle.

use super::timing::{Pace, Timing};
use crate::line::TICKS_PER_BIT;
use crate::pin::Level;
use crate::time::{NEVER, Picos};

/// A frame as it was sampled. A break also has a framing error, and a parity error if odd.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub start: Picos,
    pub byte: u8,
    pub parity_error: bool,
    pub framing_error: bool,
    pub is_break: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Idle,
    /// The line fell; the middle of the start bit will tell whether it was noise.
    Starting,
    /// The bits before `position` are in `ones`. Later ones are filled in at the next edge.
    Sampling {
        position: u32,
        ones: u32,
    },
    /// Every bit was low, the stop bit too: a break, unless the line rises before the frame ends.
    AllLow,
    /// A framing error was delivered and the line is still low: a break may have begun inside it.
    LowAfterError,
    /// A break was delivered; nothing more happens until the line rises.
    InBreak,
}

pub(crate) struct Sampler {
    timing: Timing,
    /// The level of an infrared pulse at this end.
    pulse: Level,
    input: Level,
    /// Whether the line says zero: the input is low, or an infrared pulse was lately seen.
    zero: bool,
    zero_until: Picos,
    state: State,
    start: Picos,
    pace: Pace,
    decision: Picos,
}

impl Sampler {
    pub fn new(pulse: Level) -> Self {
        Self {
            timing: Timing::STOPPED,
            pulse,
            input: Level::High,
            zero: false,
            zero_until: NEVER,
            state: State::Idle,
            start: 0,
            pace: Pace::default(),
            decision: NEVER,
        }
    }

    pub fn next(&self) -> Picos {
        self.decision.min(self.zero_until)
    }

    /// Whether a valid start bit has been seen and the line has not been idle since.
    pub fn is_busy(&self) -> bool {
        !matches!(self.state, State::Idle | State::Starting)
    }

    pub fn is_in_frame(&self) -> bool {
        !matches!(self.state, State::Idle | State::InBreak)
    }

    pub fn is_infrared(&self) -> bool {
        self.timing.format.infrared
    }

    pub fn configure(&mut self, now: Picos, timing: Timing) {
        if timing == self.timing {
            return;
        }
        self.catch_up(now);
        let old = std::mem::replace(&mut self.timing, timing);
        if timing.bit != old.bit {
            self.pace.retime(now, timing.bit);
        }
        if timing.format.infrared != old.format.infrared {
            self.state = State::Idle;
            self.zero = !timing.format.infrared && self.input == Level::Low;
            self.zero_until = NEVER;
        }
        if self.state == State::Idle && self.zero {
            self.begin(now);
        } else {
            self.enter(now, self.state);
        }
    }

    pub fn set_input(&mut self, now: Picos, input: Level) -> Option<Frame> {
        if input == self.input {
            return None;
        }
        self.input = input;
        if !self.timing.format.infrared {
            return self.set_zero(now, input == Level::Low);
        }
        let bit = self.timing.bit.filter(|_| input == self.pulse)?;
        // Stretched a little past one bit, so that a run of pulses reads as one low level.
        self.zero_until = now + bit + bit / 8;
        self.set_zero(now, true)
    }

    /// Does one thing that is due.
    pub fn step(&mut self, now: Picos) -> Option<Frame> {
        if self.zero_until < self.decision {
            self.zero_until = NEVER;
            return self.set_zero(now, false);
        }
        self.catch_up(now);
        match self.state {
            State::Starting if self.zero => self.enter(
                now,
                State::Sampling {
                    position: 1,
                    ones: 0,
                },
            ),
            State::Sampling { ones: 0, .. } if self.zero => self.enter(now, State::AllLow),
            State::Sampling { ones, .. } => {
                let frame = self.frame(ones, self.zero, false);
                if self.zero {
                    self.start = now;
                    self.pace = Pace::starting(now, self.timing.bit);
                }
                self.enter(
                    now,
                    if self.zero {
                        State::LowAfterError
                    } else {
                        State::Idle
                    },
                );
                return Some(frame);
            }
            State::AllLow | State::LowAfterError => {
                self.enter(now, State::InBreak);
                return Some(self.frame(0, true, true));
            }
            State::Idle | State::Starting | State::InBreak => self.enter(now, State::Idle),
        }
        None
    }

    fn set_zero(&mut self, now: Picos, zero: bool) -> Option<Frame> {
        self.catch_up(now);
        self.zero = zero;
        match (self.state, zero) {
            (State::Idle, true) => self.begin(now),
            (State::AllLow, false) => {
                self.enter(now, State::Idle);
                return Some(self.frame(0, true, false));
            }
            (State::LowAfterError | State::InBreak, false) => self.enter(now, State::Idle),
            _ => {}
        }
        None
    }

    fn begin(&mut self, now: Picos) {
        self.start = now;
        self.pace = Pace::starting(now, self.timing.bit);
        self.enter(
            now,
            if self.timing.bit.is_some() {
                State::Starting
            } else {
                State::Idle
            },
        );
    }

    fn enter(&mut self, now: Picos, state: State) {
        let format = self.timing.format;
        self.state = state;
        self.decision = match state {
            State::Idle | State::InBreak => NEVER,
            State::Starting => self.pace.time_of(middle(0)),
            State::Sampling { .. } => self.pace.time_of(middle(format.stop_position())),
            State::AllLow | State::LowAfterError => self.pace.time_of(format.ticks() - 1),
        }
        .max(now);
    }

    fn catch_up(&mut self, now: Picos) {
        if let State::Sampling { position, ones } = &mut self.state {
            let stop = self.timing.format.stop_position();
            while *position < stop && self.pace.time_of(middle(*position)) <= now {
                *ones |= u32::from(!self.zero) << *position;
                *position += 1;
            }
        }
    }

    fn frame(&self, ones: u32, framing_error: bool, is_break: bool) -> Frame {
        let format = self.timing.format;
        let byte = format.truncate((ones >> 1) as u8);
        let parity = ones >> (format.stop_position() - 1) & 1 == 1;
        let parity_error = format
            .parity_bit(byte)
            .is_some_and(|expected| expected != parity);
        Frame {
            start: self.start,
            byte,
            parity_error,
            framing_error,
            is_break,
        }
    }
}

fn middle(position: u32) -> u32 {
    position * TICKS_PER_BIT + TICKS_PER_BIT / 2
}
