//! The chip's side of one core.

use crate::core_timer::Comparators;
use crate::{Chip, Core, CoreTimer};

/// The chip's side of one core, from [`Chip::core`]. Nothing here takes time.
#[derive(Clone, Debug)]
pub struct CoreModel {
    chip: Chip,
    core: Core,
}

impl Chip {
    /// The chip's side of a core: its architected timer.
    pub fn core(&self, core: Core) -> CoreModel {
        CoreModel {
            chip: self.clone(),
            core,
        }
    }

    /// Sets the architected counter, `CNTPCT`. It goes on from there while TIMER5 is enabled.
    pub fn set_counter(&self, count: u64) {
        self.change(|soc| soc.timers.set_counter(soc.now, count));
    }
}

impl CoreModel {
    /// The count that a timer compares with: `CNTVCT` for the virtual one, else `CNTPCT`.
    pub fn timer_count(&self, timer: CoreTimer) -> u64 {
        self.comparators().count(timer, self.chip.peek_counter())
    }

    /// A timer's control register: bit 0 enables it, bit 1 masks it, and bit 2 says that it is due.
    pub fn timer_control(&self, timer: CoreTimer) -> u32 {
        self.comparators().control(timer, self.chip.peek_counter())
    }

    /// Writes a timer's control register.
    pub fn set_timer_control(&self, timer: CoreTimer, value: u32) {
        self.change(|comparators| comparators.set_control(timer, value));
    }

    /// The count at which a timer falls due.
    pub fn timer_compare(&self, timer: CoreTimer) -> u64 {
        self.comparators().compare[timer as usize]
    }

    /// Sets the count at which a timer falls due.
    pub fn set_timer_compare(&self, timer: CoreTimer, count: u64) {
        self.change(|comparators| comparators.compare[timer as usize] = count);
    }

    /// `CNTVOFF`: how far the virtual count lags the physical one.
    pub fn virtual_offset(&self) -> u64 {
        self.comparators().virtual_offset
    }

    /// Writes `CNTVOFF`.
    pub fn set_virtual_offset(&self, offset: u64) {
        self.change(|comparators| comparators.virtual_offset = offset);
    }

    fn comparators(&self) -> Comparators {
        self.chip.soc().comparators[self.core.index()]
    }

    fn change(&self, change: impl FnOnce(&mut Comparators)) {
        self.chip
            .change(|soc| change(&mut soc.comparators[self.core.index()]));
    }
}
