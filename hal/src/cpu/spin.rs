//! How a blocking call shares a driver's async code.

use core::pin::pin;
use core::task::{Context, Poll, Waker};

/// Polls a future in place until it is ready.
pub(crate) fn spin_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
}
