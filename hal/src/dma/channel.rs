//! One channel: starting a program, and waiting for its end.

use core::cell::UnsafeCell;
use core::future::poll_fn;
use core::task::Poll;

use super::controller::{self, CHANNELS, Work, lock};
use super::error::Error;
use super::instruction::{Control, Instruction, Side};
use super::program::Program;
use crate::cache;
use crate::cpu::{self, chip_static};

/// Enough for a copy of half of DRAM in the shortest bursts.
const PROGRAM_BYTES: usize = 1280;

pub(super) type ChannelProgram = Program<PROGRAM_BYTES>;

struct Programs([UnsafeCell<ChannelProgram>; CHANNELS]);

// SAFETY: each program is reached only through the one `Channel` of its number.
unsafe impl Sync for Programs {}

chip_static!(fn programs() -> &'static Programs = Programs([const { UnsafeCell::new(Program::new()) }; CHANNELS]));

/// What a program needs to know about the channel that will run it.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub event: u8,
    is_non_secure: bool,
}

impl Setting {
    pub fn control(self, source: Side, destination: Side) -> Control {
        Control::new(source, destination).with_non_secure(self.is_non_secure)
    }
}

/// A channel of the DMA controller, from [`Dma::channel`](super::Dma::channel).
///
/// It runs one transfer at a time. Starting another, or dropping the channel, aborts one that is
/// still under way. A dropped channel can be taken again.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Channel(usize);

impl Channel {
    pub(super) fn take() -> Result<Self, Error> {
        lock(|controller| controller.take_channel()).map(Self)
    }

    /// The channel's number, which indexes its registers.
    #[must_use]
    pub fn number(&self) -> usize {
        self.0
    }

    /// Whether the channel is non-secure. Programs of your own must then say so in [`Control`].
    #[must_use]
    pub fn is_non_secure(&self) -> bool {
        lock(|controller| controller.is_non_secure)
    }

    /// Starts a copy of `code`, followed by `DMAWMB`, the signal for its end and `DMAEND`.
    ///
    /// # Errors
    /// [`Error::Program`] if the code is longer than 1,276 bytes.
    ///
    /// # Safety
    /// The memory and the registers that the code reaches must be its to use until the transfer is
    /// over, and the caller maintains the [`cache`] for them. The code must not use `DMASEV`,
    /// `DMAWFE`, `DMAEND` or `DMAKILL`, nor jump out of itself.
    pub unsafe fn start_program(&mut self, code: &[u8]) -> Result<(), Error> {
        // SAFETY: the caller's promise is the same.
        unsafe { self.start(|program, _| _ = program.append(code)) }
    }

    /// Whether the last transfer is over, so that [`wait`](Self::wait) would return at once.
    #[must_use]
    pub fn is_done(&self) -> bool {
        self.outcome().is_some()
    }

    /// Waits until the last transfer is over. With interrupts, the core sleeps meanwhile.
    ///
    /// # Errors
    /// The transfer faulted or was aborted.
    pub fn wait(&mut self) -> Result<(), Error> {
        let may_sleep = !cpu::irq_is_masked() && controller::has_interrupts();
        loop {
            // A pending interrupt ends `wfi` even while masked, so none slips in before the sleep.
            let outcome = cpu::masked(|| {
                let outcome = self.outcome();
                if outcome.is_none() && may_sleep {
                    cpu::wait_for_interrupt();
                }
                outcome
            });
            if let Some(outcome) = outcome {
                return outcome;
            }
        }
    }

    /// Like [`wait`](Self::wait), as a future. If that is dropped, the transfer goes on.
    ///
    /// # Errors
    /// The transfer faulted or was aborted.
    pub async fn finish(&mut self) -> Result<(), Error> {
        poll_fn(|context| {
            // A waker is foreign code, so it is cloned and dropped outside the lock.
            let waker = context.waker().clone();
            drop(lock(|controller| {
                controller.slot(self.0).waker.replace(waker)
            }));
            let outcome = self.outcome();
            if outcome.is_none() && !controller::has_interrupts() {
                context.waker().wake_by_ref();
            }
            outcome.map_or(Poll::Pending, Poll::Ready)
        })
        .await
    }

    /// Stops a transfer that is under way. Once this returns, the channel touches no memory.
    pub fn abort(&mut self) {
        lock(|controller| controller.abort(self.0));
    }

    pub(super) fn outcome(&self) -> Option<Result<(), Error>> {
        match lock(|controller| controller.check(self.0)) {
            Work::Over(outcome) => Some(outcome),
            Work::Transfer | Work::Stream => None,
        }
    }

    /// Has `on_event` called from the interrupt when the program signals or faults.
    pub(super) fn set_listener(&mut self, on_event: Option<fn()>) {
        lock(|controller| controller.slot(self.0).on_event = on_event);
    }

    /// Starts the program that `write` makes, with an end that signals.
    ///
    /// # Safety
    /// As for [`start_program`](Self::start_program).
    pub(super) unsafe fn start(
        &mut self,
        write: impl FnOnce(&mut ChannelProgram, Setting),
    ) -> Result<(), Error> {
        let with_end = |program: &mut ChannelProgram, setting: Setting| {
            use Instruction::{End, SendEvent, WriteBarrier};
            write(program, setting);
            program.extend(&[WriteBarrier, SendEvent(setting.event), End]);
        };
        // SAFETY: the caller's promise is the same.
        unsafe { self.launch(Work::Transfer, with_end) }.map(drop)
    }

    /// Starts the program that `write` makes, and returns its address.
    ///
    /// # Safety
    /// The memory and the registers that it reaches must be its to use until its work is over.
    pub(super) unsafe fn launch(
        &mut self,
        work: Work,
        write: impl FnOnce(&mut ChannelProgram, Setting),
    ) -> Result<u32, Error> {
        let setting = lock(|controller| {
            controller.abort(self.0);
            let slot = controller.slot(self.0);
            // This stands if the program cannot be encoded.
            slot.work = Work::Over(Err(Error::Aborted));
            Setting {
                event: slot.event,
                is_non_secure: controller.is_non_secure,
            }
        });
        // SAFETY: the program is this channel's, which is borrowed mutably and has stopped.
        let program = unsafe { &mut *programs().0[self.0].get() };
        program.clear();
        write(program, setting);
        let code = program.bytes()?;
        cache::clean(code);
        let address = cache::bus_address(code);
        controller::has_interrupts();
        // SAFETY: the channel has stopped, its program is static, and the caller vouches for it.
        lock(|controller| unsafe { controller.start(self.0, address, work) })?;
        Ok(address)
    }
}

impl Drop for Channel {
    fn drop(&mut self) {
        drop(lock(|controller| controller.return_channel(self.0)));
    }
}
