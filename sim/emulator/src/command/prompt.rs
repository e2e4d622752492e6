//! Watches the program's output for its prompt.
//!
//! A boot loader throws away what arrives while it counts down or runs a command, and a kernel what
//! arrives while it probes the port. Only the prompt says that a line will be read.

use std::collections::VecDeque;
use std::time::Duration;

use rk3128_sim::{Access, Direction};

/// The silence after the prompt's text that tells it from the same text within other output.
const PAUSE: Duration = Duration::from_millis(2);
/// The same after input that no prompt asked for. A shell may have kept that for its next prompt,
/// and needs time to show that it has.
const PAUSE_AFTER_UNPROMPTED: Duration = Duration::from_millis(100);
/// How long a program must listen in silence before it gets a line without prompting for it.
const UNPROMPTED: Duration = Duration::from_secs(1);
/// Status reads that are further apart belong to a delay that looks for Ctrl-C and drops all else.
const EAGER: Duration = Duration::from_micros(20);

const ESCAPE: u8 = 0x1B;

/// What is known of a program that prompts for its input.
pub struct Dialogue {
    prompt: Prompt,
    has_prompted: bool,
    /// Whether it has prompted since the last input. Its log may have printed more since.
    is_prompting: bool,
    /// Whether part of a line has been sent in answer to a prompt.
    is_answering: bool,
    pause: Duration,
    last_output: Duration,
    last_poll: Duration,
    /// Since when it has read the port's status without a pause.
    polling_since: Duration,
}

impl Dialogue {
    pub fn new(prompt: &str) -> Self {
        Self {
            prompt: Prompt::new(prompt),
            has_prompted: false,
            is_prompting: false,
            is_answering: false,
            pause: PAUSE,
            last_output: Duration::ZERO,
            last_poll: Duration::ZERO,
            polling_since: Duration::ZERO,
        }
    }

    /// Takes note of an access to the port's register `name`.
    pub fn observe(&mut self, access: &Access, name: &str) {
        match (access.direction, name) {
            (Direction::Write, "THR" | "STHR") => {
                self.prompt.push(access.value as u8);
                self.last_output = access.time;
            }
            (Direction::Read, "LSR" | "USR" | "RFL" | "IIR") => {
                if access.time > self.last_poll + EAGER {
                    self.polling_since = access.time;
                }
                self.last_poll = access.time;
            }
            _ => {}
        }
    }

    /// Call while nothing travels on the line.
    pub fn notice_prompt(&mut self, now: Duration) {
        self.is_prompting |= self.prompt.is_last() && now >= self.last_output + self.pause;
        self.has_prompted |= self.is_prompting;
    }

    pub fn has_prompted(&self) -> bool {
        self.has_prompted || self.prompt.is_last()
    }

    pub fn is_prompting(&self) -> bool {
        self.is_prompting
    }

    pub fn is_answering(&self) -> bool {
        self.is_answering
    }

    /// Whether a line may be sent: at the prompt, or to a command that reads without prompting.
    pub fn takes_a_line(&self, held_since: Duration, now: Duration, interrupts: bool) -> bool {
        let has_lasted = |since: Duration| now >= since + UNPROMPTED;
        let polls = has_lasted(self.polling_since) && now <= self.last_poll + EAGER;
        let is_silent = has_lasted(held_since.max(self.last_output));
        self.is_prompting || self.has_prompted && is_silent && (interrupts || polls)
    }

    /// Input is on its way, so the next line needs another prompt.
    pub fn answer(&mut self, bytes: &[u8]) {
        let ends_line = matches!(bytes, [.., b'\r' | b'\n']);
        // A program that is plainly idle gets its input before the pause is over.
        let was_asked = self.is_prompting || self.prompt.is_last();
        self.has_prompted |= was_asked;
        if self.is_prompting {
            self.pause = PAUSE;
        } else if !self.is_answering {
            self.pause = PAUSE_AFTER_UNPROMPTED;
        }
        self.is_answering = (self.is_answering || was_asked) && !ends_line;
        self.is_prompting = false;
        self.prompt.tail.clear();
    }
}

/// Finds a text at the end of the output.
struct Prompt {
    text: Vec<u8>,
    /// The latest output, no longer than `text`.
    tail: VecDeque<u8>,
    sequence: Sequence,
}

/// Where the output is within a terminal's control sequence. Shells send those around a prompt.
#[derive(Clone, Copy)]
enum Sequence {
    Outside,
    Begun,
    Parameters,
}

impl Prompt {
    fn new(text: &str) -> Self {
        Self {
            text: text.into(),
            tail: VecDeque::new(),
            sequence: Sequence::Outside,
        }
    }

    fn push(&mut self, byte: u8) {
        self.sequence = match (self.sequence, byte) {
            (_, ESCAPE) => Sequence::Begun,
            (Sequence::Begun, b'[') | (Sequence::Parameters, b' '..=b'?') => Sequence::Parameters,
            (Sequence::Begun | Sequence::Parameters, _) => Sequence::Outside,
            (Sequence::Outside, _) => {
                self.tail.push_back(byte);
                if self.tail.len() > self.text.len() {
                    self.tail.pop_front();
                }
                Sequence::Outside
            }
        };
    }

    fn is_last(&self) -> bool {
        self.tail == self.text
    }
}
