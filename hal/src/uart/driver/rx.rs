//! Receiving.

use core::time::Duration;

use super::UartRx;
use crate::uart::mode::Mover;
use crate::uart::step::Step;
use crate::uart::wait;
use crate::uart::wakers::Half;
use crate::uart::{
    Async, Background, Buffered, Error, Instance, Mode, Port, Synchronous, buffered, by_dma,
    hardware,
};

fn read_step<M: Mode>(port: Port, buffer: &mut [u8]) -> Step<usize> {
    let outcome = match M::MOVER {
        Mover::Caller => hardware::lock(port, |hardware| hardware.read(buffer)),
        Mover::Handler => buffered::lock(port, |engine| engine.read(buffer)),
        Mover::Dma => by_dma::rx::read(port, buffer),
    };
    if outcome == Ok(0) {
        Step::Sleep
    } else {
        Step::Done(outcome)
    }
}

/// For calls that do not sleep, and so see each byte as it comes.
fn poll_step<M: Mode>(port: Port, buffer: &mut [u8]) -> Step<usize> {
    if buffer.is_empty() {
        return Step::Done(Ok(0));
    }
    if let Mover::Handler = M::MOVER {
        buffered::lock(port, |engine| engine.catch_up());
    }
    read_step::<M>(port, buffer)
}

/// For calls that sleep: `step` gets what is there at first, and later what an interrupt brings.
fn sleeping<M: Mode, T>(port: Port, mut step: impl FnMut() -> Step<T>) -> impl FnMut() -> Step<T> {
    let mut is_first = true;
    move || match M::MOVER {
        Mover::Caller => step(),
        Mover::Handler if core::mem::take(&mut is_first) => {
            buffered::lock(port, |engine| engine.catch_up_before_sleeping());
            step()
        }
        Mover::Handler if buffered::lock(port, |engine| engine.is_gathering()) => Step::Sleep,
        Mover::Handler => step(),
        Mover::Dma if core::mem::take(&mut is_first) && by_dma::rx::may_nap_first(port) => {
            by_dma::rx::await_input(port)
        }
        Mover::Dma => match step() {
            Step::Sleep => by_dma::rx::await_input(port),
            done => done,
        },
    }
}

/// The borrow of `_reader` is what keeps the bytes from being consumed.
fn peek_step<U: Instance, M: Mode>(_reader: &UartRx<U, M>) -> Step<&[u8]> {
    let peeked = match M::MOVER {
        Mover::Dma => by_dma::rx::peek(U::PORT),
        _ => buffered::lock(U::PORT, |engine| engine.peek()),
    };
    match peeked {
        Ok(bytes) if bytes.is_empty() => Step::Sleep,
        // SAFETY: these bytes change, become free, or lose their ring only through the reader by
        // value or `&mut`, and it stays borrowed.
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
        match M::MOVER {
            Mover::Caller => hardware::lock(U::PORT, |hardware| hardware.has_input()),
            Mover::Handler => buffered::lock(U::PORT, |engine| engine.has_input()),
            Mover::Dma => by_dma::rx::has_input(U::PORT),
        }
    }

    pub(super) fn consume_peeked(&mut self, count: usize) {
        match M::MOVER {
            Mover::Dma => by_dma::rx::consume(U::PORT, count),
            _ => buffered::lock(U::PORT, |engine| engine.consume(count)),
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

impl<U: Instance, B: Background> UartRx<U, Buffered<B>> {
    pub(super) fn peek(&mut self) -> Result<&[u8], Error> {
        let reader = &*self;
        let step = sleeping::<Buffered<B>, _>(U::PORT, || peek_step(reader));
        wait::in_place::<Buffered<B>, _>(U::PORT, step)
    }
}

impl<U: Instance, B: Background> UartRx<U, Async<B>> {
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
        let step = sleeping::<Async<B>, _>(U::PORT, || read_step::<Async<B>>(U::PORT, buffer));
        wait::as_future(U::PORT, Half::Rx, step).await
    }

    pub(super) async fn peek(&mut self) -> Result<&[u8], Error> {
        let reader = &*self;
        let step = sleeping::<Async<B>, _>(U::PORT, || peek_step(reader));
        wait::as_future(U::PORT, Half::Rx, step).await
    }
}
