//! The registers that a core has been reading, and when to look whether it only waits.

/// A register that gives the same value this often is worth a look.
const ENOUGH_REPEATS: u32 = 72;
const MOST_POLLED: usize = 16;

/// Instructions before the first look.
const PATIENCE: u64 = 500;
/// Looking is slow, so a program that computes is looked at ever more rarely.
const MOST_PATIENCE: u64 = 1_000_000;

struct Poll {
    address: u32,
    value: u32,
    repeats: u32,
}

pub struct Polling {
    /// Since the core last wrote a register.
    polls: Vec<Poll>,
    patience: u64,
    /// Instructions until the next look.
    wait: u64,
}

impl Default for Polling {
    fn default() -> Self {
        Self {
            polls: Vec::new(),
            patience: PATIENCE,
            wait: PATIENCE,
        }
    }
}

impl Polling {
    /// Takes note of a read, and tells how it compares with the last ones at that address.
    pub fn read(&mut self, address: u32, value: u32) -> Reading {
        let fresh = Poll {
            address,
            value,
            repeats: 0,
        };
        match self.polls.iter_mut().find(|poll| poll.address == address) {
            Some(poll) if poll.value == value => {
                poll.repeats = poll.repeats.saturating_add(1);
                if poll.repeats == ENOUGH_REPEATS {
                    self.wait = 0;
                    return Reading::JustSettled;
                } else if poll.repeats > ENOUGH_REPEATS {
                    return Reading::Settled;
                }
            }
            Some(poll) => *poll = fresh,
            None => {
                if self.polls.len() == MOST_POLLED {
                    self.polls.clear();
                }
                self.polls.push(fresh);
            }
        }
        Reading::Unsettled
    }

    pub fn wrote(&mut self) {
        self.polls.clear();
    }

    pub fn executed(&mut self, instructions: u64) {
        self.wait = self.wait.saturating_sub(instructions);
    }

    pub fn until_look(&self) -> u64 {
        self.wait
    }

    pub fn looked(&mut self, found_spin: bool) {
        self.patience = if found_spin {
            PATIENCE
        } else {
            (self.patience * 2).min(MOST_PATIENCE)
        };
        self.wait = self.patience;
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// The value is new, or has not been repeated often.
    Unsettled,
    /// It has become time for a look.
    JustSettled,
    Settled,
}
