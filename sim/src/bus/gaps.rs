//! The addresses where the model has no device.

use std::collections::BTreeSet;
use std::ops::Range;

use super::findings::BusFinding;
use crate::diagnostic::Diagnostic;
use crate::fabric::Fabric;
use crate::placement::Placement;

/// Where the chip has its peripherals.
const PERIPHERALS: Range<u32> = 0x1000_0000..0x3000_0000;
/// The size of a block that has no name.
const PAGE: u32 = 0x1000;

/// What an access to a block that the model lacks does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unmodelled {
    /// It fails with [`Mistake::NotModelled`](crate::Mistake::NotModelled).
    #[default]
    Fatal,
    /// From 0x1000_0000 to 0x2FFF_FFFF, it reads as zero or is ignored. The first access to each
    /// block leaves a [`Mistake::IdleBlock`](crate::Mistake::IdleBlock).
    Idle,
}

#[derive(Default)]
pub(crate) struct Gaps {
    pub policy: Unmodelled,
    /// The chip's blocks that the model lacks.
    pub blocks: Vec<&'static Placement>,
    reported: BTreeSet<u32>,
}

impl Gaps {
    pub fn is_idle(&self, address: u32) -> bool {
        self.policy == Unmodelled::Idle && PERIPHERALS.contains(&address)
    }

    pub(super) fn access(&mut self, fabric: &mut Fabric, address: u32) -> Result<(), Diagnostic> {
        let found = self.blocks.iter().find(|block| block.contains(address));
        let (now, block) = (fabric.now(), found.map(|block| block.name));
        if !self.is_idle(address) {
            return Err(Diagnostic::new(
                now,
                None,
                &BusFinding::NotModelled { address, block },
            ));
        }
        let address = found.map_or(address / PAGE * PAGE, |block| block.base);
        if self.reported.insert(address) {
            fabric
                .log
                .report(now, None, BusFinding::Idle { address, block });
        }
        Ok(())
    }
}
