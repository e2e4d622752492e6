//! The processor's side of the chip.

use crate::{Access, Chip, Diagnostic, Direction, Mistake, Width, time};

impl Chip {
    /// Reads 32 bits.
    ///
    /// # Panics
    /// On a fatal [`Mistake`], as do the other widths and the writes. [`Chip::try_read`] does not.
    #[track_caller]
    pub fn read(&self, address: u32) -> u32 {
        self.or_fail(self.try_read(address, Width::Word))
    }

    /// Reads 16 bits, like [`Chip::read`].
    #[track_caller]
    pub fn read_u16(&self, address: u32) -> u16 {
        self.or_fail(self.try_read(address, Width::HalfWord)) as u16
    }

    /// Reads 8 bits, like [`Chip::read`].
    #[track_caller]
    pub fn read_u8(&self, address: u32) -> u8 {
        self.or_fail(self.try_read(address, Width::Byte)) as u8
    }

    /// Writes 32 bits.
    ///
    /// # Panics
    /// On a fatal [`Mistake`]. [`Chip::try_write`] does not.
    #[track_caller]
    pub fn write(&self, address: u32, value: u32) {
        self.or_fail(self.try_write(address, Width::Word, value));
    }

    /// Writes 16 bits, like [`Chip::write`].
    #[track_caller]
    pub fn write_u16(&self, address: u32, value: u16) {
        self.or_fail(self.try_write(address, Width::HalfWord, value.into()));
    }

    /// Writes 8 bits, like [`Chip::write`].
    #[track_caller]
    pub fn write_u8(&self, address: u32, value: u8) {
        self.or_fail(self.try_write(address, Width::Byte, value.into()));
    }

    /// Lets the bus cost pass, then reads.
    ///
    /// # Errors
    /// A fatal [`Mistake`]. Any other waits in [`Chip::take_diagnostics`].
    pub fn try_read(&self, address: u32, width: Width) -> Result<u32, Diagnostic> {
        self.access(Direction::Read, address, width, 0)
    }

    /// Lets the bus cost pass, then writes.
    ///
    /// # Errors
    /// A fatal [`Mistake`]. Any other waits in [`Chip::take_diagnostics`].
    pub fn try_write(&self, address: u32, width: Width, value: u32) -> Result<(), Diagnostic> {
        self.access(Direction::Write, address, width, value & width.mask())
            .map(drop)
    }

    /// Whether the GIC's IRQ line into the processor is high.
    pub fn irq_pending(&self) -> bool {
        self.soc().irq_pending()
    }

    /// The architected counter, `CNTPCT`: 24 MHz while TIMER5 is enabled. No time passes.
    pub fn peek_counter(&self) -> u64 {
        let soc = self.soc();
        soc.timers.counter(soc.now)
    }

    /// Reads the architected counter as a driver does, which takes the bus cost.
    ///
    /// In a wait that only polls, each read takes a further 1/1024 of the wait so far, but never
    /// skips an event. A long time-out thus takes thousands of polls, and ends at most 0.1% late.
    ///
    /// # Panics
    /// On [`Mistake::Spinning`].
    #[track_caller]
    pub fn read_counter(&self) -> u64 {
        let end = self.soc().end_of_counter_read();
        self.run_to(end);
        let verdict = self.soc().check_counter_read();
        self.or_fail(verdict);
        self.peek_counter()
    }

    /// Executes `wfi`: lets time pass until the IRQ line is high.
    ///
    /// # Panics
    /// On [`Mistake::EndlessSleep`].
    #[track_caller]
    pub fn wait_for_interrupt(&self) {
        if !self.run_while(|soc| !soc.irq_pending()) {
            let diagnostic = self.soc().endless_sleep();
            self.or_fail::<()>(Err(diagnostic));
        }
    }

    fn access(
        &self,
        direction: Direction,
        address: u32,
        width: Width,
        value: u32,
    ) -> Result<u32, Diagnostic> {
        self.run_access_hooks();
        let end = {
            let soc = self.soc();
            time::later(soc.now, soc.bus_cost)
        };
        self.run_to(end);
        let (register, result) = self.soc().access(direction, address, width, value);

        // A tracer that makes accesses of its own is not shown them.
        if let Ok(mut tracer) = self.0.tracer.try_borrow_mut()
            && let Some(tracer) = tracer.as_mut()
        {
            let time = time::duration(self.soc().now);
            let value = *result.as_ref().unwrap_or(&value);
            tracer(&Access {
                time,
                direction,
                address,
                width,
                value,
                register,
            });
        }
        result
    }

    #[track_caller]
    pub(crate) fn or_fail<T: Default>(&self, result: Result<T, Diagnostic>) -> T {
        let fatal = match result {
            Ok(value) => return value,
            Err(fatal) => fatal,
        };
        // A second panic would abort every test; only a hang is worse than that.
        let hangs = matches!(fatal.mistake, Mistake::Spinning | Mistake::EndlessSleep);
        if std::thread::panicking() && !hangs {
            return T::default();
        }
        let earlier = self.take_diagnostics();
        let earlier: String = earlier
            .iter()
            .map(|d| format!("\n- earlier, {d}"))
            .collect();
        panic!("{fatal}{earlier}")
    }
}
