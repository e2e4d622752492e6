//! The chip's side of one core.

use super::handle::Chip;
use crate::cores::{Comparators, Core, CoreTimer};
use crate::devices::gic::state::Gic;
use crate::devices::timer::Timer;
use crate::event::Event;
use crate::rk3128::{COUNTER, GIC};
use crate::scheduler::Actor;

/// The chip's side of one core, from [`Chip::core`]. Nothing here takes time.
#[derive(Clone, Debug)]
pub struct CoreModel {
    chip: Chip,
    core: Core,
}

impl Chip {
    /// The chip's side of a core: its interrupt lines, its reset and its architected timer.
    pub fn core(&self, core: Core) -> CoreModel {
        CoreModel {
            chip: self.clone(),
            core,
        }
    }

    /// Sets the architected counter, `CNTPCT`. It goes on from there while TIMER5 is enabled.
    pub fn set_counter(&self, count: u64) {
        self.change(|soc| {
            let now = soc.now();
            soc.device_mut::<Timer>(COUNTER).set_count(now, count);
        });
    }

    /// Whether the architected counter runs: TIMER5 is enabled, and has its clock.
    pub fn is_counter_running(&self) -> bool {
        self.soc().counter().is_running()
    }

    /// The IRQ lines into the cores, with core 0's in bit 0.
    pub fn irq_lines(&self) -> u8 {
        self.soc().cluster.irq_lines
    }

    /// The FIQ lines into the cores, with core 0's in bit 0.
    pub fn fiq_lines(&self) -> u8 {
        self.soc().cluster.fiq_lines
    }

    /// Drives an input of the GIC, for a source that the model lacks. IDs below 32 are core 0's.
    ///
    /// # Panics
    /// If `id` is not 16 to 159.
    pub fn drive_interrupt(&self, id: u16, asserted: bool) {
        assert!(
            (16..160).contains(&id),
            "the GIC's inputs are IDs 16 to 159, not {id}"
        );
        self.change(|soc| soc.device_mut::<Gic>(GIC).drive(Core::Core0, id, asserted));
    }

    /// Whether [`Chip::take_events`] would return any.
    pub fn has_events(&self) -> bool {
        !self.soc().fabric.events.0.is_empty()
    }

    /// Removes and returns what has happened that an emulator must act on, oldest first.
    pub fn take_events(&self) -> Vec<Event> {
        std::mem::take(&mut self.soc().fabric.events.0)
    }
}

impl CoreModel {
    /// Whether the GIC's IRQ line into the core is high.
    pub fn irq_pending(&self) -> bool {
        self.is_among(self.chip.irq_lines())
    }

    /// Whether the GIC's FIQ line into the core is high.
    pub fn fiq_pending(&self) -> bool {
        self.is_among(self.chip.fiq_lines())
    }

    /// Whether `CRU.SOFTRST0_CON` holds the core in reset. Core 0's reset clears itself.
    pub fn is_in_reset(&self) -> bool {
        self.is_among(self.chip.soc().cluster.held)
    }

    /// The count that a timer compares with: `CNTVCT` for the virtual one, else `CNTPCT`.
    pub fn timer_count(&self, timer: CoreTimer) -> u64 {
        self.comparators().count(timer, self.counter())
    }

    /// A timer's control register: bit 0 enables it, bit 1 masks it, and bit 2 says that it is due.
    pub fn timer_control(&self, timer: CoreTimer) -> u32 {
        self.comparators().control(timer, self.counter())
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

    fn counter(&self) -> u64 {
        let soc = self.chip.soc();
        soc.counter().count(soc.now())
    }

    fn is_among(&self, cores: u8) -> bool {
        cores >> self.core.index() & 1 == 1
    }

    fn comparators(&self) -> Comparators {
        self.chip.soc().cluster.comparators[self.core.index()]
    }

    fn change(&self, change: impl FnOnce(&mut Comparators)) {
        self.chip.change(|soc| {
            change(&mut soc.cluster.comparators[self.core.index()]);
            soc.fabric.scheduler.wake(Actor::CoreTimers);
        });
    }
}
