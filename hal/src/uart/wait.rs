//! The ways to repeat a step until it is done: in place, up to a deadline, or as a future.

use core::future::poll_fn;
use core::task::Poll;
use core::time::Duration;

use super::hardware::{self, Stuck};
use super::mode::Mover;
use super::step::Step;
use super::wakers::{self, Half};
use super::{Error, Mode, Port, buffered, by_dma};
use crate::cpu;
use crate::time::Instant;
use crate::time::alarm::{self, Client};

/// With IRQs masked, no handler will move the bytes, so the caller does. Returns whether they are.
pub(super) fn serve_if_masked<M: Mode>(port: Port) -> bool {
    let masked = M::HAS_RINGS && cpu::irq_is_masked();
    match M::MOVER {
        Mover::Handler if masked => buffered::handle(port),
        Mover::Dma if masked => by_dma::tx::serve(port),
        _ => return masked,
    }
    // The port's other half may sleep there, and no interrupt is left to wake it.
    crate::interrupt::wake_other_cores();
    masked
}

/// Waits for the last stop bit, for as long as bytes keep leaving.
pub(super) fn drain<M: Mode>(port: Port) -> Result<(), Stuck> {
    hardware::let_console_finish(port);
    hardware::drain(port, || match M::MOVER {
        Mover::Caller => 0,
        Mover::Handler => buffered::lock(port, |engine| engine.send()),
        Mover::Dma => by_dma::tx::feed(port),
    })
}

/// Tries once.
pub(super) fn once<M: Mode, T>(
    port: Port,
    step: impl FnOnce() -> Step<T>,
) -> Option<Result<T, Error>> {
    serve_if_masked::<M>(port);
    match step() {
        Step::Done(outcome) => Some(outcome),
        Step::Sleep | Step::Until(_) | Step::Spin => {
            cpu::pass_time();
            None
        }
    }
}

pub(super) fn in_place<M: Mode, T>(
    port: Port,
    mut step: impl FnMut() -> Step<T>,
) -> Result<T, Error> {
    loop {
        let may_sleep = M::HAS_RINGS && !serve_if_masked::<M>(port);
        let outcome = if may_sleep {
            // A pending interrupt ends `wfi` even while masked, so none slips in before the sleep.
            cpu::masked(|| {
                let outcome = step();
                match outcome {
                    Step::Sleep => cpu::wait_for_interrupt(),
                    Step::Until(time) => sleep_at_most_until(time),
                    Step::Done(_) | Step::Spin => {}
                }
                outcome
            })
        } else {
            step()
        };
        if let Step::Done(outcome) = outcome {
            return outcome;
        }
    }
}

fn sleep_at_most_until(time: Instant) {
    if alarm::set(Client::Sleeper, time, || {}) {
        cpu::wait_for_interrupt();
        alarm::cancel(Client::Sleeper);
    }
}

/// Spins, so that it sees each byte as it comes. The last try comes after the deadline.
pub(super) fn within<M: Mode, T>(
    port: Port,
    limit: Duration,
    mut step: impl FnMut() -> Step<T>,
) -> Result<T, Error> {
    let deadline = Instant::now() + limit;
    loop {
        let late = deadline.has_passed();
        match once::<M, T>(port, &mut step) {
            Some(outcome) => return outcome,
            None if late => return Err(Error::TimedOut),
            None => {}
        }
    }
}

pub(super) async fn as_future<T>(
    port: Port,
    half: Half,
    mut step: impl FnMut() -> Step<T>,
) -> Result<T, Error> {
    poll_fn(|context| {
        let mut outcome = step();
        if matches!(outcome, Step::Sleep) {
            // An interrupt just before the waker is in place would wake nobody, so try again after.
            wakers::register(port, half, context.waker());
            outcome = step();
        }
        match outcome {
            Step::Done(outcome) => return Poll::Ready(outcome),
            Step::Until(time) => alarm::wake_at(time, context.waker()),
            Step::Spin => context.waker().wake_by_ref(),
            Step::Sleep => {}
        }
        Poll::Pending
    })
    .await
}
