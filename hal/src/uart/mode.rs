//! The ways to drive a port.

use core::convert::Infallible;
use core::marker::PhantomData;

/// The program polls the FIFOs. No interrupt and no memory is needed.
#[derive(Debug)]
pub enum Blocking {}

/// Bytes move between the FIFOs and the caller's ring buffers in the background, [`ByInterrupt`] or
/// [`ByDma`]. A call that must wait sleeps in `wfi`; with IRQs masked it polls instead.
#[derive(Debug)]
pub struct Buffered<B: Background = ByInterrupt>(Infallible, PhantomData<B>);

/// As [`Buffered`], but a call that must wait is a future, for any executor.
#[derive(Debug)]
pub struct Async<B: Background = ByInterrupt>(Infallible, PhantomData<B>);

/// The port's interrupt handler moves the bytes.
#[derive(Debug)]
pub enum ByInterrupt {}

/// The DMA controller moves the bytes: see [`Uart::into_dma`](super::Uart::into_dma).
#[derive(Debug)]
pub enum ByDma {}

/// [`ByInterrupt`] or [`ByDma`].
pub trait Background: sealed::Background {}

/// [`Blocking`], [`Buffered`] or [`Async`].
pub trait Mode: sealed::Mode {}

/// The modes whose calls wait in place: [`Blocking`] and [`Buffered`].
pub trait Synchronous: Mode {}

/// The modes whose ring buffers an interrupt handler serves: [`Buffered`] and [`Async`].
pub trait InterruptDriven: Mode {}

pub(super) use sealed::Mover;

mod sealed {
    /// Who moves bytes into and out of the FIFOs.
    pub enum Mover {
        Caller,
        Handler,
        Dma,
    }

    pub trait Background: Send + Sync + Unpin + 'static {
        const MOVER: Mover;
    }

    pub trait Mode: 'static {
        const MOVER: Mover;
        /// Whether an interrupt can end a sleep.
        const HAS_RINGS: bool = !matches!(Self::MOVER, Mover::Caller);
    }
}

impl sealed::Background for ByInterrupt {
    const MOVER: Mover = Mover::Handler;
}

impl sealed::Background for ByDma {
    const MOVER: Mover = Mover::Dma;
}

impl sealed::Mode for Blocking {
    const MOVER: Mover = Mover::Caller;
}

impl<B: Background> sealed::Mode for Buffered<B> {
    const MOVER: Mover = B::MOVER;
}

impl<B: Background> sealed::Mode for Async<B> {
    const MOVER: Mover = B::MOVER;
}

impl Background for ByInterrupt {}
impl Background for ByDma {}
impl Mode for Blocking {}
impl<B: Background> Mode for Buffered<B> {}
impl<B: Background> Mode for Async<B> {}
impl Synchronous for Blocking {}
impl<B: Background> Synchronous for Buffered<B> {}
impl InterruptDriven for Buffered {}
impl InterruptDriven for Async {}
