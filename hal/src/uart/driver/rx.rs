//! Receiving.

use core::time::Duration;

use super::UartRx;
use crate::uart::buffered::{self, Half};
use crate::uart::wait::{self, Step};
use crate::uart::{
    Async, Buffered, Error, Instance, InterruptDriven, Mode, Port, Synchronous, hardware,
};

fn read_step<M: Mode>(port: Port, buffer: &mut [u8]) -> Step<usize> {
    if buffer.is_empty() {
        return Step::Done(Ok(0));
    }
    let outcome = if M::HAS_RINGS {
        buffered::lock(port, |engine| engine.read(buffer))
    } else {
        hardware::lock(port, |hardware| hardware.read(buffer))
    };
    if outcome == Ok(0) {
        Step::Sleep
    } else {
        Step::Done(outcome)
    }
}

/// What has arrived before a call is not kept waiting for its interrupt.
fn catch_up<M: Mode>(port: Port) {
    if M::HAS_RINGS {
        buffered::lock(port, |engine| engine.catch_up());
    }
}

/// For calls that do not sleep, and so see each byte as it comes.
fn poll_step<M: Mode>(port: Port, buffer: &mut [u8]) -> Step<usize> {
    // An empty buffer takes nothing, so it must not spoil the timing of a pause.
    if !buffer.is_empty() {
        catch_up::<M>(port);
    }
    read_step::<M>(port, buffer)
}

/// For calls that sleep: `step` gets what is there at first, and later what an interrupt brings.
fn sleeping<M: Mode, T>(port: Port, mut step: impl FnMut() -> Step<T>) -> impl FnMut() -> Step<T> {
    let mut is_first = true;
    move || {
        if core::mem::take(&mut is_first) {
            catch_up::<M>(port);
        } else if M::HAS_RINGS && buffered::lock(port, |engine| engine.is_gathering()) {
            return Step::Sleep;
        }
        step()
    }
}

/// The borrow of `_reader` is what keeps the bytes from being consumed.
fn peek_step<U: Instance, M: InterruptDriven>(_reader: &UartRx<U, M>) -> Step<&[u8]> {
    match buffered::lock(U::PORT, |engine| engine.peek()) {
        Ok(bytes) if bytes.is_empty() => Step::Sleep,
        // SAFETY: the handler writes only to free places. These become free, or the ring is
        // closed, only through the reader by value or `&mut`, and it stays borrowed.
        outcome => Step::Done(outcome.map(|bytes| unsafe { &*bytes })),
    }
}

impl<U: Instance, M: Mode> UartRx<U, M> {
    /// Reads what has arrived, without waiting, and returns how many bytes: perhaps 0.
    ///
    /// # Errors
    ///
    /// The next [`Error`] of the stream, once the bytes before it have been read.
    pub fn try_read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        wait::once::<M, _>(U::PORT, || poll_step::<M>(U::PORT, buffer)).unwrap_or(Ok(0))
    }

    /// Whether a read would return a byte or an error without waiting.
    pub fn read_ready(&mut self) -> bool {
        wait::serve_if_masked::<M>(U::PORT);
        if M::HAS_RINGS {
            buffered::lock(U::PORT, |engine| engine.has_input())
        } else {
            hardware::lock(U::PORT, |hardware| hardware.has_input())
        }
    }
}

impl<U: Instance, M: Synchronous> UartRx<U, M> {
    /// Waits for one byte, reads what has arrived, and returns how many bytes. An empty buffer
    /// returns 0 at once.
    ///
    /// # Errors
    ///
    /// The next [`Error`] of the stream, once the bytes before it have been read.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if buffer.is_empty() {
            return Ok(0);
        }
        let step = sleeping::<M, _>(U::PORT, || read_step::<M>(U::PORT, buffer));
        wait::in_place::<M, _>(U::PORT, step)
    }

    /// [`read`](Self::read) that waits no longer than `limit`.
    ///
    /// # Errors
    ///
    /// As that, and [`Error::TimedOut`].
    pub fn read_timeout(&mut self, buffer: &mut [u8], limit: Duration) -> Result<usize, Error> {
        wait::within::<M, _>(U::PORT, limit, || poll_step::<M>(U::PORT, buffer))
    }
}

impl<U: Instance, M: InterruptDriven> UartRx<U, M> {
    pub(super) fn consume_peeked(&mut self, count: usize) {
        buffered::lock(U::PORT, |engine| engine.consume(count));
    }
}

impl<U: Instance> UartRx<U, Buffered> {
    pub(super) fn peek(&mut self) -> Result<&[u8], Error> {
        let reader = &*self;
        let step = sleeping::<Buffered, _>(U::PORT, || peek_step(reader));
        wait::in_place::<Buffered, _>(U::PORT, step)
    }
}

impl<U: Instance> UartRx<U, Async> {
    /// Waits for one byte, reads what has arrived, and returns how many bytes. An empty buffer
    /// returns 0 at once.
    ///
    /// # Errors
    ///
    /// The next [`Error`] of the stream, once the bytes before it have been read.
    ///
    /// # Cancellation
    ///
    /// Safe: a read that has not finished has taken nothing.
    pub async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if buffer.is_empty() {
            return Ok(0);
        }
        let step = sleeping::<Async, _>(U::PORT, || read_step::<Async>(U::PORT, buffer));
        wait::as_future(U::PORT, Half::Rx, step).await
    }

    pub(super) async fn peek(&mut self) -> Result<&[u8], Error> {
        let reader = &*self;
        let step = sleeping::<Async, _>(U::PORT, || peek_step(reader));
        wait::as_future(U::PORT, Half::Rx, step).await
    }
}
