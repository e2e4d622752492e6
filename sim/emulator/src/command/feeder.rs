//! Decides when input goes on the line, so that none is lost.
//!
//! The model's far end holds a byte back while the FIFO is full. What it cannot know is whether the
//! program has finished setting the port up, which discards the FIFO; that is judged here, from the
//! program's accesses, or from its prompt if the user has named that.

use std::collections::VecDeque;
use std::time::Duration;

use rk3128_sim::{Access, Chip, Direction, Flow, Port};

use super::prompt::Dialogue;

/// How long set-up must have been over before a program that waits for input gets any.
const SETTLED: Duration = Duration::from_millis(2);
/// The same for a program that looks at the port but never simply waits on it.
const LONG_SETTLED: Duration = Duration::from_millis(100);
/// Status reads in a row, with nothing to send, that mean waiting for input.
const WAITING: u32 = 8;
/// Enough to keep the fastest line busy for a slice of the session.
const MOST_QUEUED: usize = 1024;

const LSR: u32 = 0x14;
const TRANSMITTER_EMPTY: u32 = 1 << 6;
const RECEIVE_INTERRUPT: u8 = 1 << 0;

pub struct Feeder {
    port: Port,
    pending: VecDeque<u8>,
    /// Since when input is held back, if it is.
    held: Option<Duration>,
    has_looked: bool,
    idle_polls: u32,
    dialogue: Option<Dialogue>,
}

impl Feeder {
    pub fn new(chip: &Chip, port: Port, prompt: Option<&str>) -> Self {
        chip.far_end(port).set_flow(Flow::Lossless);
        Self {
            port,
            pending: VecDeque::new(),
            held: Some(Duration::ZERO),
            has_looked: false,
            idle_polls: 0,
            dialogue: prompt.map(Dialogue::new),
        }
    }

    pub fn wants_more(&self) -> bool {
        self.pending.len() < MOST_QUEUED
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.pending.extend(bytes);
    }

    /// No more input will come. A last line that answers a prompt gets the end that it lacks.
    pub fn end_input(&mut self) {
        let is_answering = self.dialogue.as_ref().is_some_and(Dialogue::is_answering);
        if is_answering && self.pending.is_empty() {
            self.pending.push_back(b'\n');
        }
    }

    /// Whether some input has not reached the port yet.
    pub fn has_input(&self, chip: &Chip) -> bool {
        !self.pending.is_empty() || chip.far_end(self.port).queued() > 0
    }

    /// Whether the program has prompted for a line, and there is none.
    pub fn has_unanswered_prompt(&self, chip: &Chip) -> bool {
        self.dialogue.as_ref().is_some_and(Dialogue::is_prompting) && !self.has_input(chip)
    }

    /// Whether a prompt has been named, and has not come yet.
    pub fn awaits_first_prompt(&self) -> bool {
        self.dialogue.as_ref().is_some_and(|it| !it.has_prompted())
    }

    /// Whether the port would interrupt for a byte, or a DMA channel would fetch it.
    pub fn has_interrupt_enabled(&self, chip: &Chip) -> bool {
        let uart = chip.uart(self.port);
        uart.ier() & RECEIVE_INTERRUPT != 0 || uart.is_read_by_dma()
    }

    /// Takes note of an access to the port.
    pub fn observe(&mut self, chip: &Chip, access: &Access) {
        let name = access.register.map_or("", |register| register.name());
        if let Some(dialogue) = &mut self.dialogue {
            dialogue.observe(access, name);
        }
        match (access.direction, name) {
            (Direction::Write, "LCR" | "DLL" | "DLH" | "FCR" | "SRR") => self.hold(access.time),
            (Direction::Read, "LSR" | "USR" | "RFL" | "IIR") => {
                self.idle_polls = if is_transmitter_empty(chip, self.port) {
                    self.idle_polls.saturating_add(1)
                } else {
                    0
                };
                self.has_looked = true;
            }
            (Direction::Write, _) | (_, "RBR" | "SRBR") => self.idle_polls = 0,
            (Direction::Read, _) => {}
        }
    }

    /// Queues input if the program is ready for it, as it certainly is when `waiting`.
    pub fn feed(&mut self, chip: &Chip, waiting: bool) {
        let (far_end, now) = (chip.far_end(self.port), chip.now());
        let interrupts = self.has_interrupt_enabled(chip);
        if let Some(dialogue) = &mut self.dialogue
            && far_end.queued() == 0
            && is_transmitter_empty(chip, self.port)
        {
            dialogue.notice_prompt(now);
        }
        if let Some(since) = self.held {
            let wants = interrupts || self.idle_polls >= WAITING;
            let is_ready = match &self.dialogue {
                Some(dialogue) => dialogue.takes_a_line(since, now, interrupts),
                None => {
                    wants && now >= since + SETTLED
                        || self.has_looked && now >= since + LONG_SETTLED
                }
            };
            if !(waiting || is_ready) || far_end.queued() > 0 {
                return;
            }
            self.held = None;
        }
        let room = MOST_QUEUED.saturating_sub(far_end.queued());
        let mut length = self.pending.len().min(room);
        // A line may be a command that sets the port up anew, so the next waits for its effect.
        let mut bytes = self.pending.range(..length);
        let is_line_by_line = !interrupts || self.dialogue.is_some();
        if is_line_by_line && let Some(end) = bytes.position(|byte| b"\r\n".contains(byte)) {
            length = end + 1;
            self.hold(now);
        }
        if length > 0 {
            let bytes: Vec<u8> = self.pending.drain(..length).collect();
            if let Some(dialogue) = &mut self.dialogue {
                dialogue.answer(&bytes);
            }
            far_end.send(&bytes);
        }
    }

    fn hold(&mut self, now: Duration) {
        (self.held, self.has_looked, self.idle_polls) = (Some(now), false, 0);
    }
}

fn is_transmitter_empty(chip: &Chip, port: Port) -> bool {
    chip.peek(port.base() + LSR) & TRANSMITTER_EMPTY != 0
}
