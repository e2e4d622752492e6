//! Runs one future, as an executor that sleeps would.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Poll, Wake, Waker};

use rk3128_hal::interrupt;

/// Counts how often a task was woken.
#[derive(Default)]
pub struct Wakes(AtomicUsize);

impl Wakes {
    /// The number of wakes so far.
    pub fn count(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }
}

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

/// Polls only when woken, and sleeps otherwise: the model fails a task that is never woken.
/// Returns the number of polls too.
pub fn run_counting<T>(future: impl Future<Output = T>) -> (T, usize) {
    let wakes = Arc::new(Wakes::default());
    let waker = Waker::from(wakes.clone());
    let mut future = pin!(future);
    for polls in 1..1_000_000 {
        let seen = wakes.count();
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(&waker)) {
            return (output, polls);
        }
        interrupt::sleep_until(|| wakes.count() > seen);
    }
    panic!("the future never finishes");
}

/// As [`run_counting`], without the count.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    run_counting(future).0
}
