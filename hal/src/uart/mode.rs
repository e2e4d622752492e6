//! The three ways to drive a port.

/// The program polls the FIFOs. No interrupt and no memory is needed.
#[derive(Debug)]
pub enum Blocking {}

/// An interrupt handler moves bytes between the FIFOs and the caller's ring buffers. A call that
/// must wait sleeps in `wfi`; with IRQs masked it does the handler's work itself.
#[derive(Debug)]
pub enum Buffered {}

/// As [`Buffered`], but a call that must wait is a future, for any executor.
#[derive(Debug)]
pub enum Async {}

/// [`Blocking`], [`Buffered`] or [`Async`].
pub trait Mode: sealed::Mode {}

/// The modes whose calls wait in place: [`Blocking`] and [`Buffered`].
pub trait Synchronous: Mode {}

/// The modes that have ring buffers: [`Buffered`] and [`Async`].
pub trait InterruptDriven: Mode {}

mod sealed {
    pub trait Mode: 'static {
        const HAS_RINGS: bool;
    }
}

macro_rules! modes {
    ($($name:ident: $has_rings:literal;)*) => {$(
        impl Mode for $name {}

        impl sealed::Mode for $name {
            const HAS_RINGS: bool = $has_rings;
        }
    )*};
}

modes! {
    Blocking: false;
    Buffered: true;
    Async: true;
}

impl Synchronous for Blocking {}
impl Synchronous for Buffered {}
impl InterruptDriven for Buffered {}
impl InterruptDriven for Async {}
