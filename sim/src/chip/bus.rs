//! The processor's side of the chip.

use super::handle::Chip;
use crate::access::{Access, Direction, Master, Request, Width};
use crate::cores::Core;
use crate::devices::gic::cpu_interface::OTHER_GROUP;
use crate::devices::gic::state::Gic;
use crate::diagnostic::{Diagnostic, Mistake};
use crate::memory::Ram;
use crate::register::RegisterId;
use crate::rk3128::GIC;
use crate::soc::Soc;
use crate::{hang, time};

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
        self.try_read_as(Master::Core(Core::Core0), address, width)
    }

    /// Lets the bus cost pass, then writes.
    ///
    /// # Errors
    /// A fatal [`Mistake`]. Any other waits in [`Chip::take_diagnostics`].
    pub fn try_write(&self, address: u32, width: Width, value: u32) -> Result<(), Diagnostic> {
        self.try_write_as(Master::Core(Core::Core0), address, width, value)
    }

    /// Like [`Chip::try_read`], which is core 0's, for any master.
    ///
    /// # Errors
    /// A fatal [`Mistake`].
    pub fn try_read_as(
        &self,
        master: Master,
        address: u32,
        width: Width,
    ) -> Result<u32, Diagnostic> {
        self.access(Request {
            master,
            direction: Direction::Read,
            address,
            width,
            value: 0,
        })
    }

    /// Like [`Chip::try_write`], which is core 0's, for any master.
    ///
    /// # Errors
    /// A fatal [`Mistake`].
    pub fn try_write_as(
        &self,
        master: Master,
        address: u32,
        width: Width,
        value: u32,
    ) -> Result<(), Diagnostic> {
        let (direction, value) = (Direction::Write, value & width.mask());
        self.access(Request {
            master,
            direction,
            address,
            width,
            value,
        })
        .map(drop)
    }

    /// How many reads so far have changed a device, as one that takes a word from a FIFO does. A
    /// loop that makes such reads is not waiting, even if each gives the same value.
    pub fn changing_reads(&self) -> u64 {
        self.soc().fabric.activity.changing_reads
    }

    /// Whether the GIC's IRQ line into core 0 is high.
    pub fn irq_pending(&self) -> bool {
        self.soc().cluster.irq_lines & 1 == 1
    }

    /// The architected counter, `CNTPCT`: 24 MHz while TIMER5 is enabled. No time passes.
    pub fn peek_counter(&self) -> u64 {
        let soc = self.soc();
        soc.counter().count(soc.now())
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
        let end = hang::end_of_counter_read(&mut self.soc());
        self.run_to(end);
        let fatal = self.soc().fabric.log.take_fatal();
        let verdict = fatal.map_or_else(|| hang::check_counter_read(&mut self.soc()), Err);
        self.or_fail(verdict);
        self.peek_counter()
    }

    /// Executes `wfi`: lets time pass until the IRQ line is high.
    ///
    /// # Panics
    /// On [`Mistake::EndlessSleep`].
    #[track_caller]
    pub fn wait_for_interrupt(&self) {
        let woke =
            self.run_while(|soc| soc.cluster.irq_lines & 1 == 0 && !soc.fabric.log.has_fatal());
        let fatal = self.soc().fabric.log.take_fatal();
        if let Some(fatal) = fatal.or_else(|| (!woke).then(|| hang::endless_sleep(&mut self.soc())))
        {
            self.or_fail::<()>(Err(fatal));
        }
    }

    #[inline]
    fn access(&self, request: Request) -> Result<u32, Diagnostic> {
        self.run_access_hooks();
        let (register, result) = access(&mut self.pass(|soc| soc.bus_cost), request);

        // A tracer that makes accesses of its own is not shown them.
        if let Ok(mut tracer) = self.0.tracer.try_borrow_mut()
            && let Some(tracer) = tracer.as_mut()
        {
            let soc = self.soc();
            let access = Access {
                time: time::duration(soc.now()),
                direction: request.direction,
                address: request.address,
                width: request.width,
                value: *result.as_ref().unwrap_or(&request.value),
                register: register.map(|id| soc.fabric.register(id)),
            };
            drop(soc);
            tracer(&access);
        }
        result
    }

    #[track_caller]
    pub(super) fn or_fail<T: Default>(&self, result: Result<T, Diagnostic>) -> T {
        let fatal = match result {
            Ok(value) => return value,
            Err(fatal) => fatal,
        };
        // A second panic would abort every test; only a hang is worse than that.
        let hangs = matches!(fatal.mistake, Mistake::Spinning | Mistake::EndlessSleep);
        if std::thread::panicking() && !hangs {
            return T::default();
        }
        let earlier = self.soc().fabric.log.take_all();
        let earlier: String = earlier
            .iter()
            .map(|d| format!("\n- earlier, {d}"))
            .collect();
        panic!("{fatal}{earlier}")
    }
}

/// Makes an access at the present time, lets it spread, and looks for a hang.
#[inline]
fn access(soc: &mut Soc, request: Request) -> (Option<RegisterId>, Result<u32, Diagnostic>) {
    let levels = soc.fabric.pads.levels();
    let (register, result) = soc.bus.access(&mut soc.fabric, request);
    let checked = result.and_then(|value| {
        if soc.fabric.updated != 0 {
            follow_up(soc, levels)?;
        }
        if soc.fabric.log.has_fatal() {
            soc.fabric.log.take_fatal().map_or(Ok(()), Err)?;
        }
        if register.is_some() || Ram::containing(request.address).is_none() {
            hang::check_access(
                soc,
                register.filter(|_| request.direction == Direction::Read),
            )?;
        }
        Ok(value)
    });
    (register, checked)
}

/// Follows an access that changed a device. `levels` are the pins' from before it.
fn follow_up(soc: &mut Soc, levels: u128) -> Result<(), Diagnostic> {
    let reached_gic = soc.fabric.updated >> GIC & 1 == 1;
    soc.settle();
    if soc.fabric.pads.levels() != levels {
        soc.fabric.activity.progress();
    }
    if reached_gic && let Some(taken) = soc.bus.device_mut::<Gic>(GIC).acknowledgement.take() {
        if taken.id < OTHER_GROUP {
            soc.bus.counts.count_interrupt(taken.id);
        }
        hang::check_interrupt(soc, taken)?;
    }
    Ok(())
}
