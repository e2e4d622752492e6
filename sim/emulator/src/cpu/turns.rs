//! Chooses which core runs next, and for how long. The same seed always makes the same choices.

use rk3128_sim::Core;

/// Most turns are long, since a switch costs as much as a thousand instructions.
const LONG_TURN: u64 = 4096;
/// Some are short, so that one core can overtake another within a few instructions.
const SHORT_TURN: u64 = 64;
/// Blocks end only at branches, so a turn adds up to this many instructions of the next.
const LONGEST_TAIL: u64 = 8;

#[derive(Debug, Clone, Copy)]
pub struct Turn {
    pub core: Core,
    /// Instructions left, in whole blocks.
    pub length: u64,
    /// Instructions after those, which end it in the middle of a block.
    pub tail: u8,
}

impl Turn {
    pub fn is_over(&self) -> bool {
        self.length == 0 && self.tail == 0
    }

    pub fn end(&mut self) {
        (self.length, self.tail) = (0, 0);
    }

    /// For a core whose only company is spinning, and so seldom needs a turn.
    pub fn stretch(&mut self) {
        self.length *= 8;
    }
}

pub struct Turns {
    state: u64,
}

impl Turns {
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// A turn for one of the cores that are `ready`: not `last`, unless there is no other.
    pub fn next(&mut self, ready: [bool; 4], last: Core) -> Turn {
        let is_candidate = |core: &Core| ready[core.index()] && *core != last;
        let mut others = Core::ALL.into_iter().filter(is_candidate);
        let choice = self.below(others.clone().count().max(1) as u64);
        let longest = match self.below(4) {
            0 => SHORT_TURN,
            _ => LONG_TURN,
        };
        Turn {
            core: others.nth(choice as usize).unwrap_or(last),
            length: 1 + self.below(longest),
            tail: self.below(LONGEST_TAIL) as u8,
        }
    }

    /// SplitMix64. A library's generator could change with its version, and every run with it.
    fn below(&mut self, limit: u64) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) % limit
    }
}
