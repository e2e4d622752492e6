//! The machinery behind a [`FarEnd`](crate::FarEnd).

use std::collections::VecDeque;

use super::serial::{Flaw, Frame, Sampler, Shifter, Timing};
use crate::time::{self, Picos};
use crate::{Flow, Level, Line, LineError, Received};

/// One entry of the queue. Lengths are kept apart, so that a queued byte stays small.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Frame(u8, Option<Flaw>),
    Break,
    Pause,
    IdleBit,
}

pub(crate) struct Remote {
    /// `None` follows the port.
    pub line: Option<Line>,
    pub flow: Flow,
    /// CTS, DSR, RI and DCD, true if asserted.
    pub modem: [bool; 4],
    pub held_low: bool,
    steps: VecDeque<Step>,
    lengths: VecDeque<Picos>,
    pattern: VecDeque<u8>,
    shifter: Shifter,
    sampler: Sampler,
    received: Vec<Frame>,
}

impl Remote {
    pub fn new() -> Self {
        Self {
            line: Some(Line::default()),
            flow: Flow::None,
            modem: [true, false, false, false],
            held_low: false,
            steps: VecDeque::new(),
            lengths: VecDeque::new(),
            pattern: VecDeque::new(),
            shifter: Shifter::new(),
            sampler: Sampler::new(Level::High),
            received: Vec::new(),
        }
    }

    pub fn timing(&self, port: Timing) -> Timing {
        self.line.map_or(port, |line| Timing {
            format: line.format,
            bit: Some(line.bit()),
        })
    }

    pub fn queue(&mut self, steps: impl IntoIterator<Item = Step>) {
        self.steps.extend(steps);
    }

    pub fn queue_break(&mut self, length: Picos) {
        self.lengths.push_back(length);
        self.steps.push_back(Step::Break);
    }

    pub fn queue_pause(&mut self, length: Picos) {
        self.lengths.push_back(length);
        self.steps.push_back(Step::Pause);
    }

    pub fn repeat(&mut self, pattern: &[u8]) {
        self.pattern = pattern.iter().copied().collect();
    }

    pub fn stop(&mut self) {
        self.steps.clear();
        self.lengths.clear();
        self.pattern.clear();
    }

    pub fn queued(&self) -> usize {
        let idle_bit = matches!(self.steps.front(), Some(Step::IdleBit));
        self.steps.len() + usize::from(self.shifter.is_busy() && !idle_bit)
    }

    pub fn is_endless(&self) -> bool {
        self.steps.is_empty() && !self.pattern.is_empty()
    }

    pub fn is_held_back(&self) -> bool {
        !self.shifter.is_busy() && !self.steps.is_empty()
    }

    pub fn take_received(&mut self) -> impl Iterator<Item = Received> {
        self.received.drain(..).map(|frame| Received {
            time: time::duration(frame.start),
            byte: frame.byte,
            error: match frame {
                Frame { is_break: true, .. } => Some(LineError::Break),
                Frame {
                    framing_error: true,
                    ..
                } => Some(LineError::Framing),
                Frame {
                    parity_error: true, ..
                } => Some(LineError::Parity),
                _ => None,
            },
        })
    }

    pub fn next(&self) -> Picos {
        self.shifter.next.min(self.sampler.next())
    }

    /// The level that it puts on the port's RX.
    pub fn output(&self) -> Level {
        (!self.shifter.active && !self.held_low).into()
    }

    pub fn step(&mut self, now: Picos) {
        self.shifter.step(now);
        while self.sampler.next() <= now {
            self.received.extend(self.sampler.step(now));
        }
    }

    pub fn listen(&mut self, now: Picos, port: Timing, input: Level) {
        let timing = self.timing(port);
        // When the port leaves infrared its pin rises, and that edge is no pulse.
        if !timing.format.infrared && input == Level::High && self.sampler.is_infrared() {
            self.sampler = Sampler::new(Level::High);
        }
        if !self.sampler.is_in_frame() {
            self.sampler.configure(now, timing);
        }
        self.received.extend(self.sampler.set_input(now, input));
    }

    /// Starts the next step if it can, and says whether that was a frame or a break.
    pub fn start(&mut self, now: Picos, port: Timing, may_send: impl Fn(Flow) -> bool) -> bool {
        if self.shifter.is_busy() {
            return false;
        }
        let repeated = self.pattern.front().map(|&byte| Step::Frame(byte, None));
        let Some(step) = self.steps.front().copied().or(repeated) else {
            return false;
        };
        let timing = self.timing(port);
        let Some(bit) = timing.bit else { return false };
        if matches!(step, Step::Frame(..)) && !may_send(self.flow) {
            return false;
        }
        if self.steps.pop_front().is_none() {
            self.pattern.rotate_left(1);
        }

        match step {
            Step::Frame(byte, flaw) => self.shifter.send(now, timing, byte, flaw),
            Step::IdleBit => self.shifter.hold(now, false, bit),
            Step::Pause => {
                let length = self.lengths.pop_front().unwrap_or_default();
                self.shifter.hold(now, false, length);
            }
            Step::Break => self.start_break(now, bit, timing.format.infrared),
        }
        matches!(step, Step::Frame(..) | Step::Break)
    }

    fn start_break(&mut self, now: Picos, bit: Picos, infrared: bool) {
        let length = self.lengths.pop_front().unwrap_or_default();
        if infrared {
            self.shifter.send_pulse(now, Some(bit));
        } else {
            self.shifter.hold(now, true, length);
        }
        if infrared && length > bit {
            self.lengths.push_front(length - bit);
            self.steps.push_front(Step::Break);
        } else {
            self.steps.push_front(Step::IdleBit);
        }
    }
}
