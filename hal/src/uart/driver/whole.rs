//! A whole port reads and writes through its halves.

use core::time::Duration;

use super::Uart;
#[cfg(doc)]
use super::{UartRx, UartTx};
use crate::uart::{Async, Background, Error, Instance, Mode, Synchronous};

macro_rules! forward {
    ($(
        #[doc = $summary:literal]
        $owner:ident $half:ident: fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $(, $await:ident $async:ident)?;
    )*) => {$(
        #[doc = $summary]
        #[doc = concat!("\nSee [`", stringify!($owner), "`] for the details and the errors.")]
        #[inline]
        pub $($async)? fn $name(&mut self, $($argument: $type),*) -> $output {
            self.$half.$name($($argument),*)$(.$await)?
        }
    )*};
}

impl<U: Instance, M: Mode> Uart<U, M> {
    forward! {
        /// Queues as many of `bytes` as there is room for, without waiting, and returns how many.
        UartTx tx: fn try_write(bytes: &[u8]) -> usize;
        /// Whether a write would take a byte without waiting.
        UartTx tx: fn write_ready() -> bool;
        /// Whether the last stop bit of all that was written has left the pin.
        UartTx tx: fn is_flushed() -> bool;
        /// Begins a break that lasts until it is cleared, or clears it.
        UartTx tx: fn set_break(on: bool) -> Result<(), Error>;
        /// Reads what has arrived, without waiting, and returns how many bytes: perhaps 0.
        UartRx rx: fn try_read(buffer: &mut [u8]) -> Result<usize, Error>;
        /// Whether a read would return a byte or an error without waiting.
        UartRx rx: fn read_ready() -> bool;
    }
}

impl<U: Instance, M: Synchronous> Uart<U, M> {
    forward! {
        /// Waits for room for one byte, queues as many of `bytes` as fit, and returns how many.
        UartTx tx: fn write(bytes: &[u8]) -> Result<usize, Error>;
        /// Queues all of `bytes`, with the fewest bus accesses.
        UartTx tx: fn write_all(bytes: &[u8]) -> Result<(), Error>;
        /// A write that waits no longer than `limit`.
        UartTx tx: fn write_timeout(bytes: &[u8], limit: Duration) -> Result<usize, Error>;
        /// Waits until the last stop bit has left the pin.
        UartTx tx: fn flush() -> Result<(), Error>;
        /// A flush that waits no longer than `limit`.
        UartTx tx: fn flush_timeout(limit: Duration) -> Result<(), Error>;
        /// Flushes, then holds the line low for at least `bits` bit times.
        UartTx tx: fn send_break(bits: u16) -> Result<(), Error>;
        /// Waits for one byte, reads what has arrived, and returns how many bytes.
        UartRx rx: fn read(buffer: &mut [u8]) -> Result<usize, Error>;
        /// Reads one burst, up to a pause of the idle time.
        UartRx rx: fn read_until_idle(buffer: &mut [u8]) -> Result<usize, Error>;
        /// A read that waits no longer than `limit`.
        UartRx rx: fn read_timeout(buffer: &mut [u8], limit: Duration) -> Result<usize, Error>;
    }
}

impl<U: Instance, B: Background> Uart<U, Async<B>> {
    forward! {
        /// Waits for room for one byte, queues as many of `bytes` as fit. Safe to cancel.
        UartTx tx: fn write(bytes: &[u8]) -> Result<usize, Error>, await async;
        /// Queues all of `bytes`. If it is cancelled, some of them are sent.
        UartTx tx: fn write_all(bytes: &[u8]) -> Result<(), Error>, await async;
        /// Waits until the last stop bit has left the pin. Safe to cancel.
        UartTx tx: fn flush() -> Result<(), Error>, await async;
        /// Flushes, then holds the line low for at least `bits` bit times. Safe to cancel.
        UartTx tx: fn send_break(bits: u16) -> Result<(), Error>, await async;
        /// Waits for one byte, and reads what has arrived. Safe to cancel.
        UartRx rx: fn read(buffer: &mut [u8]) -> Result<usize, Error>, await async;
        /// Reads one burst, up to a pause of the idle time. Safe to cancel.
        UartRx rx: fn read_until_idle(buffer: &mut [u8]) -> Result<usize, Error>, await async;
    }
}
