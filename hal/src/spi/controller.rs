//! Starting and stopping the hardware, and waiting for it.

use core::cell::Cell;
use core::task::{Poll, Waker};

use critical_section::Mutex;
use embedded_hal::spi::{Phase, Polarity};

use super::config::{Config, Timing};
use super::data::Frame;
use super::error::Error;
use crate::cpu::{self, chip_static};
use crate::pac::{self, spi::RegisterBlock};
use crate::time::{Instant, TICKS_PER_SECOND, alarm};

/// The entries of each FIFO.
pub(super) const DEPTH: usize = 32;
/// How late the hardware may be, beyond twice the time of its work, before it counts as stalled.
const PATIENCE: u64 = TICKS_PER_SECOND as u64 / 100;

chip_static!(fn sleeper() -> &'static Mutex<Cell<Option<Waker>>> = Mutex::new(Cell::new(None)));

pub(super) fn registers() -> &'static RegisterBlock {
    // SAFETY: the PAC's own pointer, and only the controller's owner and its handler get here.
    unsafe { &*pac::Spi::ptr() }
}

/// The interrupt is a level, so it stays masked until the task has served the FIFO.
pub(super) fn on_interrupt() {
    registers().imr().reset();
    if let Some(waker) = cpu::critical(|cs| sleeper().borrow(cs).take()) {
        waker.wake();
    }
}

/// When the hardware should have done some work, and when it is given up.
#[derive(Clone, Copy)]
pub(super) struct Expectation {
    pub due: Instant,
    pub deadline: Instant,
}

#[derive(Debug)]
pub(super) struct Controller {
    pub config: Config,
    pub timing: Timing,
    /// Whether the interrupt handler is bound.
    pub is_bound: bool,
    is_running: bool,
}

impl Controller {
    /// The hardware must have been reset.
    pub fn new(config: Config, timing: Timing) -> Self {
        let mut controller = Self {
            config,
            timing,
            is_bound: false,
            is_running: false,
        };
        controller.configure(config, timing);
        controller
    }

    /// It must be stopped. The clock's pin takes its new idle level at once.
    pub fn configure(&mut self, config: Config, timing: Timing) {
        (self.config, self.timing) = (config, timing);
        self.set_format(Frame::Byte);
        registers().baudr().write(|w| w.baudr().set(timing.divider));
    }

    /// The RX FIFO interrupts at `batch` entries, which cannot change while it runs.
    pub fn start(&mut self, frame: Frame, batch: usize) {
        let registers = registers();
        self.set_format(frame);
        registers
            .rxftlr()
            .write(|w| w.rxftlr().set(batch as u8 - 1));
        // Nothing moves without a chip select of the controller's own, even one that has no pin.
        registers.ser().write(|w| w.ser().set(1));
        registers.enr().write(|w| w.enr().set_bit());
        self.is_running = true;
    }

    /// Lets what is in the TX FIFO go out, and then empties both FIFOs. No interrupt marks that end.
    pub fn stop(&mut self) -> Result<(), Error> {
        if !core::mem::take(&mut self.is_running) {
            return Ok(());
        }
        let registers = registers();
        let outcome = self.spin_until(|| {
            let status = registers.sr().read();
            if status.rff().bit() {
                // A full RX FIFO holds the clock.
                registers.rxdr(0).read();
            }
            status.tfe().bit() && !status.bsf().bit()
        });
        registers.enr().reset();
        registers.ser().reset();
        outcome
    }

    /// Waits in place for something that a FIFO's worth of frames brings about.
    pub fn spin_until(&self, mut is_done: impl FnMut() -> bool) -> Result<(), Error> {
        let deadline = self.expect(Instant::now(), 2 * DEPTH).deadline;
        loop {
            // The time comes first, so that a long interrupt cannot cause a false error.
            let is_late = deadline.has_passed();
            if is_done() {
                return Ok(());
            } else if is_late {
                return Err(Error::Stalled);
            }
        }
    }

    /// The bytes were under way by now, and began no earlier than `since`.
    pub fn expect(&self, since: Instant, bytes: usize) -> Expectation {
        let ticks = self.timing.ticks(bytes);
        Expectation {
            due: since.add_ticks(ticks),
            deadline: Instant::now().add_ticks(2 * ticks + PATIENCE),
        }
    }

    /// Whether a task may sleep until the controller interrupts.
    pub fn can_sleep(&self) -> bool {
        self.is_bound && !cpu::irq_is_masked()
    }

    /// Has the task woken when the RX FIFO holds a batch, or at the deadline.
    pub fn sleep<T>(&self, waker: &Waker, deadline: Instant) -> Poll<T> {
        // A waker is foreign code, so it is cloned and dropped outside the lock.
        let new = Some(waker.clone());
        drop(cpu::critical(|cs| sleeper().borrow(cs).replace(new)));
        registers().imr().write(|w| w.rffim().set_bit());
        alarm::wake_at(deadline, waker);
        Poll::Pending
    }

    /// It always sends and receives. The RX FIFO then tells how far the wire has got, and the clock
    /// never runs ahead of the driver.
    fn set_format(&self, frame: Frame) {
        let mode = self.config.mode();
        registers().ctrlr0().write(|w| {
            w.xfm().transmit_and_receive().bht().byte();
            w.scpol().bit(mode.polarity == Polarity::IdleHigh);
            w.scph().bit(mode.phase == Phase::CaptureOnSecondTransition);
            w.rsd().set(self.config.sample_delay() as u8);
            match frame {
                Frame::Byte => w.dfs().eight(),
                Frame::LowByteFirst => w.dfs().sixteen().em().little_endian(),
                Frame::HighByteFirst => w.dfs().sixteen().em().big_endian(),
            }
        });
    }
}
