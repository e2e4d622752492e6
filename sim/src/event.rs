//! What the chip does that whoever runs its cores must act on.

use std::ops::Range;

use crate::cores::Core;

/// What reset the whole chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ResetCause {
    /// `CRU.GLB_SRST_FST_VALUE`, which resets every block.
    FirstSoftware,
    /// `CRU.GLB_SRST_SND_VALUE`, which spares the GRF and the GPIO banks.
    SecondSoftware,
    /// The watchdog. `CRU.GLB_CNT_TH` chooses which of the two resets it makes.
    Watchdog,
}

/// Something that an emulator must act on, from [`Chip::take_events`](crate::Chip::take_events).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// Something other than a core wrote this RAM, so code translated from it is stale. It is
    /// noted only after a call of [`Chip::ram_pointer`](crate::Chip::ram_pointer).
    RamWritten(Range<u32>),
    /// The CRU put a core into reset.
    CoreHeld(Core),
    /// The CRU let a core out of reset, so it starts in the boot ROM.
    CoreReleased(Core),
    /// The chip was reset. RAM, time and the board are as they were.
    GlobalReset(ResetCause),
}

#[derive(Default)]
pub(crate) struct Events(pub Vec<Event>);

impl Events {
    pub fn push(&mut self, event: Event) {
        self.0.push(event);
    }

    /// Joins a write to one that it touches, among the last few: DMA channels take turns.
    pub fn ram_written(&mut self, new: Range<u32>) {
        const LOOK_BACK: usize = 16;
        for event in self.0.iter_mut().rev().take(LOOK_BACK) {
            if let Event::RamWritten(old) = event
                && old.start <= new.end
                && new.start <= old.end
            {
                *old = old.start.min(new.start)..old.end.max(new.end);
                return;
            }
        }
        self.push(Event::RamWritten(new));
    }
}
