//! Reading up to a pause of the line.

use super::UartRx;
use crate::time::Instant;
use crate::uart::buffered::{self, Burst};
use crate::uart::hardware::{self, Age, SliceSink};
use crate::uart::mode::Mover;
use crate::uart::step::Step;
use crate::uart::wait;
use crate::uart::wakers::Half;
use crate::uart::{Async, Background, Error, Instance, Mode, Port, Synchronous, by_dma};

fn ring_step<M: Mode>(port: Port, buffer: &mut [u8]) -> Step<usize> {
    if buffer.is_empty() {
        return Step::Done(Ok(0));
    }
    if let Mover::Dma = M::MOVER {
        return by_dma::rx::read_burst(port, buffer);
    }
    match buffered::lock(port, |engine| engine.read_burst(buffer)) {
        Burst::Finished(outcome) => Step::Done(outcome),
        Burst::Awaited => Step::Sleep,
        Burst::Timed => Step::Spin,
    }
}

/// Leaves the bytes that came before the call in the FIFO, until it is clear how old they are.
fn age_of_waiting_bytes(port: Port, wanted: usize) -> Age {
    let (level, due) = hardware::lock(port, |hardware| {
        (hardware.rx_level(), hardware.timeout_is_due_by())
    });
    let Some(due) = due.filter(|_| (1..wanted).contains(&level)) else {
        return Age::Unknown;
    };
    loop {
        let is_due = Instant::now() >= due;
        let (timed_out, has_grown) = hardware::lock(port, |hardware| {
            (hardware.poll_timeout(), hardware.rx_level() != level)
        });
        match timed_out {
            _ if has_grown => return Age::Fresh,
            None => return Age::Unknown,
            Some(timed_out) if timed_out || is_due => return Age::TimedOut,
            Some(_) => {}
        }
    }
}

fn poll_burst(port: Port, buffer: &mut [u8]) -> Result<usize, Error> {
    let mut age = age_of_waiting_bytes(port, buffer.len());
    let mut sink = SliceSink::new(buffer);
    while hardware::lock(port, |hardware| {
        if sink.outcome != Ok(0) && hardware.burst_has_ended(Age::Unknown) {
            false
        } else if age == Age::TimedOut {
            hardware.deliver_timed_out(&mut sink)
        } else {
            hardware.deliver(&mut sink, hardware.depth(), age)
        }
    }) {
        age = Age::Unknown;
    }
    sink.outcome
}

impl<U: Instance, M: Synchronous> UartRx<U, M> {
    /// Reads one burst: waits for a byte, and then until the line has paused for the
    /// [idle time](crate::uart::Config::with_idle_time). An empty buffer returns 0 at once.
    ///
    /// It returns earlier if `buffer` or the ring is full, or an error comes next. A buffered port
    /// sleeps meanwhile, and keeps up to eight bursts apart while they wait unread. A blocking port
    /// sees a pause only if this call begins before the pause is over. With DMA, any number stay
    /// apart, and the ring counts as full at a third of its length.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read).
    pub fn read_until_idle(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if M::HAS_RINGS {
            wait::in_place::<M, _>(U::PORT, || ring_step::<M>(U::PORT, buffer))
        } else {
            poll_burst(U::PORT, buffer)
        }
    }
}

impl<U: Instance, B: Background> UartRx<U, Async<B>> {
    /// Reads one burst: waits for a byte, and then until the line has paused for the
    /// [idle time](crate::uart::Config::with_idle_time). An empty buffer returns 0 at once.
    ///
    /// It returns earlier if `buffer` or the ring is full, or an error comes next. The task sleeps
    /// meanwhile, and up to eight bursts stay apart while they wait unread. With DMA, any number
    /// do, and the ring counts as full at a third of its length.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read).
    ///
    /// # Cancellation
    ///
    /// Safe: the burst stays in the ring until it is returned.
    pub async fn read_until_idle(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        wait::as_future(U::PORT, Half::Rx, || ring_step::<Async<B>>(U::PORT, buffer)).await
    }
}
