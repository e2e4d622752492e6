//! Looking into the chip, and setting it up, without the bus.

use std::io::{self, Write};

use crate::{Access, Chip, Counts, Diagnostic, Level, Pin, Pll, Probe, Register, Vcd};

impl Chip {
    /// What a 32-bit read would give, with no side effect, time or count, whatever the gates.
    ///
    /// [`UartModel`](crate::UartModel) shows the registers that share an address.
    ///
    /// # Panics
    /// If the model has no register at `address`.
    #[track_caller]
    pub fn peek(&self, address: u32) -> u32 {
        let value = self.soc().peek(address);
        value.unwrap_or_else(|| panic!("the model has no register at {address:#010x}"))
    }

    /// The register that a read of `address` would reach now, if the model has one there.
    pub fn register_at(&self, address: u32) -> Option<Register> {
        self.soc().register_at(address)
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
        let found = self.change(|soc| soc.poke(address, value));
        assert!(found, "the model has no register at {address:#010x}");
    }

    /// A PLL's output in hertz, after the mode switch: 24 MHz in slow mode.
    pub fn pll_rate(&self, pll: Pll) -> f64 {
        self.soc().cru.pll_rate(pll)
    }

    /// The level on a pin.
    pub fn level(&self, pin: Pin) -> Level {
        self.soc().pads.is_high(pin).into()
    }

    /// The value of a pin's mux field: 0 is GPIO.
    pub fn function(&self, pin: Pin) -> u8 {
        self.soc().grf.function(pin)
    }

    /// Records a pin's edges from now on, for as long as the probe lives.
    pub fn probe(&self, pin: Pin) -> Probe {
        Probe::new(self, pin)
    }

    /// Streams a VCD file, in nanoseconds, of the twelve UART pins and `more_pins`.
    ///
    /// The signals are called `uart2_tx`, `uart2_rx`, `uart2_rts_n`, `uart2_cts_n` and `gpio3_c1`.
    ///
    /// # Errors
    /// If the header cannot be written. [`Vcd::finish`] returns any later error.
    pub fn record_vcd(&self, writer: impl Write + 'static, more_pins: &[Pin]) -> io::Result<Vcd> {
        Vcd::new(self, Box::new(writer), more_pins)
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
        self.soc().counts.clone()
    }

    /// Starts counting from zero.
    pub fn reset_counts(&self) {
        self.soc().counts = Counts::new();
    }

    /// Removes and returns the diagnostics so far, oldest first. Call it when the driver is done:
    /// it includes what a driver could still put right, such as an ignored write to LCR.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        self.soc().take_diagnostics()
    }

    /// Like [`Chip::take_diagnostics`], but leaves what the driver could still put right. This is
    /// the one to call while a program runs.
    pub fn take_certain_diagnostics(&self) -> Vec<Diagnostic> {
        self.soc().log.take_certain()
    }

    /// Says, a sentence each, why bytes are stuck or were never heard: no clock, no pin, CTS.
    pub fn obstacles(&self) -> Vec<String> {
        self.soc().obstacles()
    }

    /// How many accesses in a row have moved no byte and seen no event: a sign of a waiting driver.
    pub fn idle_accesses(&self) -> u64 {
        self.soc().watchdog.idle_accesses
    }
}
