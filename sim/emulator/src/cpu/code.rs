//! Remembers what the instruction at each address is, so that most cost one comparison.

use super::decode::Instruction;

const SLOTS: usize = 1 << 14;

/// What to do before the instruction at an address.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Site {
    pub instruction: Instruction,
    /// A breakpoint, the start of a panic or the way back into the boot loader.
    pub is_landmark: bool,
}

pub struct Sites {
    /// Each tagged with its generation and address.
    slots: Vec<(u64, Site)>,
    generation: u32,
}

impl Sites {
    pub fn new() -> Self {
        let nothing = Site {
            instruction: Instruction::Ordinary,
            is_landmark: false,
        };
        Self {
            slots: vec![(0, nothing); SLOTS],
            generation: 1,
        }
    }

    #[inline]
    pub fn get(&self, address: u32) -> Option<Site> {
        let (tag, site) = self.slots[slot(address)];
        (tag == self.tag(address)).then_some(site)
    }

    pub fn insert(&mut self, address: u32, site: Site) {
        self.slots[slot(address)] = (self.tag(address), site);
    }

    pub fn forget(&mut self) {
        self.generation = self.generation.wrapping_add(1);
    }

    fn tag(&self, address: u32) -> u64 {
        u64::from(self.generation) << 32 | u64::from(address)
    }
}

fn slot(address: u32) -> usize {
    address as usize / 2 % SLOTS
}
