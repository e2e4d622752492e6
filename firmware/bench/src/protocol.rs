//! What the benchmark's two sides agree on. Both include this file.
//!
//! The program calls `checkpoint(report)`. The host stops it there, reads the report, and sets the
//! value that the call returns. The first answer is a [`Job`], the second its variant.

/// UART1's rate in every job that moves bytes.
pub const BAUD: u32 = 4_000_000;
pub const SHORT: usize = 16 * 1024;
pub const LONG: usize = 1024 * 1024;
pub const HALF_FIFO: usize = 16;
/// How many levels each of the two triggers has.
pub const TRIGGERS: usize = 4;

#[derive(Clone, Copy)]
pub enum Job {
    /// The [`Driver`] sends `SHORT` bytes, between two checkpoints.
    Send,
    /// The [`Driver`] reads `HALF_FIFO` bytes after each checkpoint, and reports the total so far.
    Receive,
    /// As `Send`, interrupt-driven, at the given trigger.
    SendByInterrupt,
    /// Receives until the line is quiet, at the given trigger, and reports how much.
    ReceiveByInterrupt,
    /// Sends `LONG` bytes while receiving, and reports how much came.
    Duplex,
    /// Sets the port to each rate that it is given.
    Rates,
    /// Takes CPLL, GPLL and a rate, and solves between that last checkpoint and the next.
    Solve,
    /// Writes one field by hand, then through the PAC, with a checkpoint before and after each.
    Field,
    /// Takes the numbers of bytes to send and to receive, and moves them in the [`Mode`] between
    /// two checkpoints. The one after those reports how many came.
    Transfer,
}

#[derive(Clone, Copy)]
pub enum Mode {
    Blocking,
    Buffered,
    Async,
    Dma,
    AsyncDma,
}

pub const MODES: [Mode; 5] = [
    Mode::Blocking,
    Mode::Buffered,
    Mode::Async,
    Mode::Dma,
    Mode::AsyncDma,
];

#[derive(Clone, Copy)]
pub enum Driver {
    Hal,
    Uart16550,
    DwApbUart,
}

pub const DRIVERS: [Driver; 3] = [Driver::Hal, Driver::Uart16550, Driver::DwApbUart];

/// The byte at `position` of every stream. A slip by any distance soon shows.
pub const fn byte_at(position: usize) -> u8 {
    (position ^ position >> 8 ^ position >> 16) as u8
}
