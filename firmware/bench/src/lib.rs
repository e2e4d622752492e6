//! What the benchmark's programs share.
#![no_std]

use core::arch::global_asm;
use core::pin::pin;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use core::task::{Context, Poll, RawWaker, RawWakerVTable, Waker};

use rk3128_hal::interrupt;

global_asm!(
    ".global checkpoint",
    ".type checkpoint, %function",
    "checkpoint: bx lr"
);

unsafe extern "C" {
    /// The host stops the program here, reads `report`, and may put an answer in its place.
    pub safe fn checkpoint(report: usize) -> usize;
}

/// The least that an executor does: it sleeps until its task is woken.
pub fn block_on<T>(task: impl Future<Output = T>) -> T {
    static IS_WOKEN: AtomicBool = AtomicBool::new(false);
    static VTABLE: RawWakerVTable = RawWakerVTable::new(
        |data| RawWaker::new(data, &VTABLE),
        |_| IS_WOKEN.store(true, Relaxed),
        |_| IS_WOKEN.store(true, Relaxed),
        |_| {},
    );
    // SAFETY: no function of the table touches the data pointer.
    let waker = unsafe { Waker::new(core::ptr::null(), &VTABLE) };
    let mut task = pin!(task);
    loop {
        if let Poll::Ready(output) = task.as_mut().poll(&mut Context::from_waker(&waker)) {
            return output;
        }
        interrupt::sleep_until(|| IS_WOKEN.swap(false, Relaxed));
    }
}
