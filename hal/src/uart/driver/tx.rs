//! Sending.

use core::time::Duration;

use super::UartTx;
use crate::cpu;
use crate::uart::hardware::{self, Hardware, TxProgress};
use crate::uart::mode::Mover;
use crate::uart::step::Step;
use crate::uart::wait;
use crate::uart::wakers::Half;
use crate::uart::{Async, Background, Error, Instance, Mode, Port, Synchronous, buffered, by_dma};

/// Waiting is the right answer to a full FIFO, unless the program itself has halted it.
fn blocked<T>(hardware: &Hardware<'_>, wait: Step<T>) -> Step<T> {
    if hardware.state.halted {
        Step::Done(Err(Error::TxHalted))
    } else {
        wait
    }
}

fn wrote(hardware: &Hardware<'_>, count: usize) -> Step<usize> {
    if count == 0 {
        blocked(hardware, Step::Sleep)
    } else {
        Step::Done(Ok(count))
    }
}

/// `fill` is how a port without rings fills its FIFO.
fn write_step<M: Mode>(
    port: Port,
    bytes: &[u8],
    fill: impl FnOnce(&mut Hardware<'_>, &[u8]) -> usize,
) -> Step<usize> {
    if bytes.is_empty() {
        Step::Done(Ok(0))
    } else if hardware::console_is_ahead(port) {
        Step::Spin
    } else if let Mover::Dma = M::MOVER {
        by_dma::tx::write(port, bytes)
    } else if M::HAS_RINGS {
        buffered::lock(port, |engine| {
            if engine.hardware.state.breaking {
                return Step::Done(Err(Error::TxHalted));
            }
            let count = engine.write(bytes);
            wrote(engine.hardware, count)
        })
    } else {
        hardware::lock(port, |hardware| {
            if hardware.state.breaking {
                return Step::Done(Err(Error::TxHalted));
            }
            let count = fill(hardware, bytes);
            wrote(hardware, count)
        })
    }
}

fn write_some<M: Mode>(port: Port, bytes: &[u8]) -> Step<usize> {
    write_step::<M>(port, bytes, |hardware, bytes| hardware.write(bytes))
}

fn flushed(hardware: &Hardware<'_>, progress: TxProgress) -> Step<()> {
    match progress {
        TxProgress::Idle => Step::Done(Ok(())),
        TxProgress::Finishing => blocked(hardware, Step::Spin),
        TxProgress::Sending => blocked(hardware, Step::Sleep),
    }
}

fn flush_step<M: Mode>(port: Port) -> Step<()> {
    if hardware::console_is_ahead(port) {
        Step::Spin
    } else if let Mover::Dma = M::MOVER {
        by_dma::tx::flush(port)
    } else if M::HAS_RINGS {
        buffered::lock(port, |engine| {
            let progress = engine.tx_progress();
            let has_trigger = engine.hardware.state.setup.line.programmable_thre;
            match flushed(engine.hardware, progress) {
                Step::Spin if has_trigger => {
                    engine.hardware.busy_until().map_or(Step::Spin, Step::Until)
                }
                step => step,
            }
        })
    } else {
        hardware::lock(port, |hardware| {
            let progress = hardware.tx_progress();
            flushed(hardware, progress)
        })
    }
}

/// For calls that cannot report an error. That of a channel comes only once, so it is kept.
fn unreported<M: Mode, T>(port: Port, outcome: Option<Result<T, Error>>) -> Option<T> {
    if let (Mover::Dma, Some(Err(Error::DmaFault))) = (M::MOVER, &outcome) {
        by_dma::tx::postpone_fault(port);
    }
    outcome?.ok()
}

impl<U: Instance, M: Mode> UartTx<U, M> {
    /// Queues as many of `bytes` as there is room for, without waiting, and returns how many.
    pub fn try_write(&mut self, bytes: &[u8]) -> usize {
        unreported::<M, _>(U::PORT, self.poll_write(bytes)).unwrap_or(0)
    }

    /// One try of a write; `None` if it would wait.
    pub(super) fn poll_write(&mut self, bytes: &[u8]) -> Option<Result<usize, Error>> {
        wait::once::<M, _>(U::PORT, || write_some::<M>(U::PORT, bytes))
    }

    /// One try of a flush; `None` if it would wait.
    pub(super) fn poll_flush(&mut self) -> Option<Result<(), Error>> {
        wait::once::<M, _>(U::PORT, || flush_step::<M>(U::PORT))
    }

    /// Whether a write would take a byte without waiting.
    pub fn write_ready(&mut self) -> bool {
        wait::serve_if_masked::<M>(U::PORT);
        cpu::pass_time();
        let is_breaking = hardware::lock(U::PORT, |hardware| hardware.state.breaking);
        if is_breaking || hardware::console_is_ahead(U::PORT) {
            false
        } else if let Mover::Dma = M::MOVER {
            by_dma::tx::has_room(U::PORT)
        } else if M::HAS_RINGS {
            buffered::lock(U::PORT, |engine| engine.has_room())
        } else {
            hardware::lock(U::PORT, |hardware| hardware.has_room())
        }
    }

    /// Whether the last stop bit of all that was written has left the pin.
    pub fn is_flushed(&mut self) -> bool {
        unreported::<M, _>(U::PORT, self.poll_flush()).is_some()
    }
}

impl<U: Instance, M: Synchronous> UartTx<U, M> {
    /// Waits for room for one byte, queues as many of `bytes` as fit, and returns how many. An
    /// empty slice returns 0 at once.
    ///
    /// # Errors
    ///
    /// [`Error::TxHalted`] if it would wait for a halted transmitter.
    pub fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        wait::in_place::<M, _>(U::PORT, || write_some::<M>(U::PORT, bytes))
    }

    /// Queues all of `bytes`, with the fewest bus accesses.
    ///
    /// # Errors
    ///
    /// As [`write`](Self::write). Some of the bytes may have been queued then.
    pub fn write_all(&mut self, mut bytes: &[u8]) -> Result<(), Error> {
        while !bytes.is_empty() {
            let count = wait::in_place::<M, _>(U::PORT, || {
                write_step::<M>(U::PORT, bytes, |hardware, bytes| {
                    hardware.write_burst(bytes)
                })
            })?;
            bytes = bytes.get(count..).unwrap_or_default();
        }
        Ok(())
    }

    /// [`write`](Self::write) that waits no longer than `limit`.
    ///
    /// # Errors
    ///
    /// As that, and [`Error::TimedOut`].
    pub fn write_timeout(&mut self, bytes: &[u8], limit: Duration) -> Result<usize, Error> {
        wait::within::<M, _>(U::PORT, limit, || write_some::<M>(U::PORT, bytes))
    }

    /// Waits until the last stop bit has left the pin, for as long as CTS holds it off.
    ///
    /// # Errors
    ///
    /// [`Error::TxHalted`] if it would wait for a halted transmitter.
    pub fn flush(&mut self) -> Result<(), Error> {
        wait::in_place::<M, _>(U::PORT, || flush_step::<M>(U::PORT))
    }

    /// [`flush`](Self::flush) that waits no longer than `limit`.
    ///
    /// # Errors
    ///
    /// As that, and [`Error::TimedOut`]. The bytes stay queued.
    pub fn flush_timeout(&mut self, limit: Duration) -> Result<(), Error> {
        wait::within::<M, _>(U::PORT, limit, || flush_step::<M>(U::PORT))
    }
}

impl<U: Instance, B: Background> UartTx<U, Async<B>> {
    /// Waits for room for one byte, queues as many of `bytes` as fit, and returns how many. An
    /// empty slice returns 0 at once.
    ///
    /// # Errors
    ///
    /// [`Error::TxHalted`] if it would wait for a halted transmitter.
    ///
    /// # Cancellation
    ///
    /// Safe: a write that has not finished has queued nothing.
    pub async fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        wait::as_future(U::PORT, Half::Tx, || write_some::<Async<B>>(U::PORT, bytes)).await
    }

    /// Queues all of `bytes`.
    ///
    /// # Errors
    ///
    /// As [`write`](Self::write).
    ///
    /// # Cancellation
    ///
    /// The bytes queued so far are sent, and the caller does not learn how many. Where that
    /// matters, call [`write`](Self::write) in a loop.
    pub async fn write_all(&mut self, mut bytes: &[u8]) -> Result<(), Error> {
        while !bytes.is_empty() {
            bytes = &bytes[self.write(bytes).await?..];
        }
        Ok(())
    }

    /// Waits until the last stop bit has left the pin. No interrupt marks that moment, so through
    /// the last two frames the task yields instead of sleeping.
    ///
    /// # Errors
    ///
    /// [`Error::TxHalted`] if it would wait for a halted transmitter.
    ///
    /// # Cancellation
    ///
    /// Safe: the bytes are sent all the same.
    pub async fn flush(&mut self) -> Result<(), Error> {
        wait::as_future(U::PORT, Half::Tx, || flush_step::<Async<B>>(U::PORT)).await
    }
}
