//! Taking turns between a port's driver and the console, which may print on the same port.
//!
//! Each side lets the other's earlier bytes go first. The console lies above this module, so it
//! lends a function; so do the ring buffers, which a program without them should not contain.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU8};

use crate::cpu::{self, Hook, chip_static};
use crate::interrupt;
use crate::uart::Port;

chip_static! {
    /// The console's step: it sends what it can, and returns whether it has more for this port.
    pub(crate) fn console_step() -> &'static Hook<Port, bool> = Hook::new();
}

/// What can be asked of a port's TX ring.
#[derive(Clone, Copy)]
pub enum RingJob {
    /// Send what fits. The answer is 0 if the ring is empty, and otherwise changes as bytes leave.
    Feed,
    /// Drop the ring, which a port that was stuck has left behind.
    Discard,
}

chip_static!(fn rings() -> &'static [Hook<(Port, RingJob), usize>; 3] = [const { Hook::new() }; 3]);

pub fn lend_ring(port: Port, serve: fn((Port, RingJob)) -> usize) {
    rings()[port.index()].set(serve);
}

#[inline(always)]
pub fn ask_ring(port: Port, job: RingJob) -> usize {
    rings()[port.index()].call((port, job)).unwrap_or(0)
}

chip_static!(fn reserved() -> &'static [AtomicBool; 3] = [const { AtomicBool::new(false) }; 3]);

// Counted down from UART2, so that the default is zero and adds nothing to an image.
chip_static!(fn console() -> &'static AtomicU8 = AtomicU8::new(0));

/// The port that the console prints on.
#[inline(always)]
pub(crate) fn console_port() -> Port {
    match console().load(Relaxed) {
        0 => Port::Uart2,
        1 => Port::Uart1,
        _ => Port::Uart0,
    }
}

chip_static!(fn is_loaders() -> &'static AtomicBool = AtomicBool::new(false));

/// Whether the console counts on the rate that the boot loader gave `port`.
pub fn is_loaders_console(port: Port) -> bool {
    is_loaders().load(Relaxed) && port == console_port()
}

pub(crate) fn set_console_port(port: Port, has_loaders_rate: bool) {
    is_loaders().store(has_loaders_rate, Relaxed);
    console().store(Port::Uart2 as u8 - port as u8, Relaxed);
}

/// Lets the console send, and returns whether it still has bytes that must go before the caller's.
#[inline(always)]
pub fn console_is_ahead(port: Port) -> bool {
    console_step().call(port) == Some(true)
}

/// Sends what the console had to keep back. It gives up on a stalled transmitter by itself.
#[inline(always)]
pub fn let_console_finish(port: Port) {
    while console_is_ahead(port) {}
}

pub fn is_reserved(port: Port) -> bool {
    reserved()[port.index()].load(Acquire)
}

/// Keeps the console off `port`: it would take a port in reset for one that nobody has set up.
#[inline(always)]
pub fn without_console<R>(port: Port, section: impl FnOnce() -> R) -> R {
    // Until the HAL has the interrupts, the console has no queue for what a handler prints.
    let must_unmask = !interrupt::is_taken() && port == console_port() && !cpu::mask_irq();
    let_console_finish(port);
    cpu::without_other_cores(|| reserved()[port.index()].store(true, Relaxed));
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
    let outcome = section();
    reserved()[port.index()].store(false, Release);
    let_console_finish(port);
    if must_unmask {
        // SAFETY: IRQs were unmasked on entry, so the caller is not inside a critical section.
        unsafe { cpu::unmask_irq() };
    }
    outcome
}
