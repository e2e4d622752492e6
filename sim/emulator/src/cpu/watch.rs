//! Watchpoints, on the addresses that the program uses.

use rk3128_sim::Direction;

use super::engine::{PAGE, Spied};

/// Which accesses a [`Watchpoint`] pauses at.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Watch {
    /// Loads.
    Reads,
    /// Stores.
    Writes,
    /// Loads and stores.
    Both,
}

/// Bytes at which a core pauses before it touches them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Watchpoint {
    /// The first byte's address, as the program sees it.
    pub address: u32,
    /// How many bytes.
    pub length: u32,
    /// Which accesses count.
    pub watch: Watch,
}

impl Watchpoint {
    fn overlaps(&self, start: u32, length: u32) -> bool {
        let end = |start: u32, length: u32| u64::from(start) + u64::from(length);
        u64::from(start.max(self.address)) < end(start, length).min(end(self.address, self.length))
    }
}

#[derive(Default)]
pub struct Watchpoints {
    pub all: Vec<Watchpoint>,
    /// While a core executes the instruction that was reported.
    pub is_suspended: bool,
}

impl Watchpoints {
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn touch_page_of(&self, address: u32) -> bool {
        let page = address & !(PAGE - 1);
        self.all.iter().any(|point| point.overlaps(page, PAGE))
    }

    /// The watchpoint that stops `access`, and the first watched byte that it touches.
    pub fn hit_by(&self, access: Spied) -> Option<(Watchpoint, u32)> {
        let ignored = match access.direction {
            Direction::Read => Watch::Writes,
            Direction::Write => Watch::Reads,
        };
        let mut armed = self.all.iter().filter(|point| point.watch != ignored);
        let hit = armed.find(|point| point.overlaps(access.address, access.size))?;
        (!self.is_suspended).then_some((*hit, hit.address.max(access.address)))
    }
}
