//! The task, if any, that waits for each half of each port.

use core::cell::Cell;
use core::task::Waker;

use critical_section::Mutex;

use super::Port;
use crate::cpu;

/// One of a port's two halves.
#[derive(Clone, Copy)]
pub(super) enum Half {
    Tx,
    Rx,
}

type Wakers = [[Cell<Option<Waker>>; 2]; 3];

cpu::chip_static! {
    fn wakers() -> &'static Mutex<Wakers> = Mutex::new([const { [const { Cell::new(None) }; 2] }; 3]);
}

/// A waker is foreign code, so callers clone, wake and drop it outside every lock.
fn replace(port: Port, half: Half, waker: Option<Waker>) -> Option<Waker> {
    cpu::critical(|cs| wakers().borrow(cs)[port.index()][half as usize].replace(waker))
}

/// Has `waker` woken by the next [`wake`] of `half`.
pub(super) fn register(port: Port, half: Half, waker: &Waker) {
    replace(port, half, Some(waker.clone()));
}

pub(super) fn wake(port: Port, half: Half) {
    crate::interrupt::wake_other_cores();
    if let Some(waker) = replace(port, half, None) {
        waker.wake();
    }
}
