//! Looking into the chip, and setting it up, without the bus.

use super::handle::Chip;
use crate::access::{Access, Master};
use crate::counts::Counts;
use crate::devices::cru::Cru;
use crate::devices::cru::rates::{Clock, ClockId};
use crate::diagnostic::Diagnostic;
use crate::hang;
use crate::obstacle::{Obstacle, Wait};
use crate::options::Pll;
use crate::register::Register;
use crate::rk3128::CRU;

impl Chip {
    /// What a 32-bit read would give, with no side effect, time or count, whatever the gates.
    ///
    /// [`UartModel`](crate::UartModel) shows the registers that share an address.
    ///
    /// # Panics
    /// If the model has no register at `address`.
    #[track_caller]
    pub fn peek(&self, address: u32) -> u32 {
        let value = self.peek_as(Master::Test, address);
        value.unwrap_or_else(|| panic!("the model has no register at {address:#010x}"))
    }

    /// Like [`Chip::peek`], as `master` would see it, and with no result where there is no register.
    pub fn peek_as(&self, master: Master, address: u32) -> Option<u32> {
        let soc = &mut *self.soc();
        soc.bus.peek(&mut soc.fabric, master, address)
    }

    /// The register that a read of `address` would reach now, if the model has one there.
    pub fn register_at(&self, address: u32) -> Option<Register> {
        let soc = &mut *self.soc();
        soc.bus
            .register_at(address)
            .map(|id| soc.fabric.register(id))
    }

    /// A 32-bit write by someone else, such as a boot loader, with no time, count or diagnostic.
    ///
    /// It means what it does on the bus, write mask included, but it passes closed gates and a busy
    /// UART, and a PLL locks at once.
    ///
    /// # Panics
    /// If the model has no register at `address`.
    #[track_caller]
    pub fn poke(&self, address: u32, value: u32) {
        let found = self.change(|soc| soc.bus.poke(&mut soc.fabric, address, value).is_some());
        assert!(found, "the model has no register at {address:#010x}");
    }

    /// A PLL's output in hertz, after the mode switch: 24 MHz in slow mode.
    pub fn pll_rate(&self, pll: Pll) -> f64 {
        let clock = self.clock(["apll", "dpll", "cpll", "gpll"][pll as usize]);
        clock.map_or(0.0, |clock| clock.hertz)
    }

    /// A clock by its name in Linux's `clk-rk3128.c`, such as `"sclk_uart0"`, if the chip has it.
    pub fn clock(&self, name: &str) -> Option<Clock> {
        let readings = self.soc().bus.device::<Cru>(CRU).clocks();
        ClockId::named(name).map(|id| readings.get(id).clock)
    }

    /// Every clock, each after all that can be its parent.
    pub fn clocks(&self) -> Vec<Clock> {
        self.soc().bus.device::<Cru>(CRU).clocks().clocks()
    }

    /// Calls `tracer` after each bus access, in place of any earlier tracer.
    ///
    /// `chip.trace(|access| println!("{access}"))` prints a trace. Call it from outside the tracer.
    pub fn trace(&self, tracer: impl FnMut(&Access) + 'static) {
        self.0.tracer.replace(Some(Box::new(tracer)));
    }

    /// Ends the trace. Call it from outside the tracer.
    pub fn stop_trace(&self) {
        self.0.tracer.take();
    }

    /// The accesses and interrupts since the start, or since [`Chip::reset_counts`].
    pub fn counts(&self) -> Counts {
        self.soc().bus.counts.clone()
    }

    /// Starts counting from zero.
    pub fn reset_counts(&self) {
        self.soc().bus.counts.clear();
    }

    /// Removes and returns the diagnostics so far, oldest first. Call it when the driver is done:
    /// it includes what a driver could still put right, such as an ignored write to LCR.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        self.soc().fabric.log.take_all()
    }

    /// Like [`Chip::take_diagnostics`], but leaves what the driver could still put right. This is
    /// the one to call while a program runs.
    pub fn take_certain_diagnostics(&self) -> Vec<Diagnostic> {
        self.soc().fabric.log.take_certain()
    }

    /// Says, a sentence each, why bytes are stuck or were never heard: no clock, no pin, CTS.
    pub fn obstacles(&self) -> Vec<String> {
        self.find_obstacles()
            .iter()
            .map(Obstacle::to_string)
            .collect()
    }

    /// Like [`Chip::obstacles`], as values.
    pub fn find_obstacles(&self) -> Vec<Obstacle> {
        hang::obstacles(&mut self.soc(), Wait::Polling)
    }

    /// How many accesses in a row have moved no byte and seen no event: a sign of a waiting driver.
    pub fn idle_accesses(&self) -> u64 {
        self.soc().fabric.activity.idle_accesses
    }
}
