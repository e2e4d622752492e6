//! Text output from anywhere: [`print!`](crate::print), [`println!`](crate::println), `log`, and
//! the reports of panics and exceptions.
//!
//! The console is UART2 unless [`set`] has moved it. A port that is running with seven or eight
//! data bits, as UART2 is after U-Boot, keeps its settings; any other is set up for 115,200 8N1.
//! The first message routes the TX pin, and that of UART2, GPIO1_C2, is shared with the SD card.
//!
//! ```no_run
//! use rk3128_hal::println;
//!
//! println!("{} cores", 4);
//! ```
//!
//! A message is sent with IRQs masked. So handlers may print, and messages never mix; but no
//! interrupt is served until all but a FIFO's worth has gone, at 87 µs a byte at 115,200 baud.
//! Each `\n` is sent as `\r\n`. If the transmitter stalls, the rest of the message is dropped after
//! a bounded wait.

#[cfg(feature = "log")]
mod logger;

use core::cell::Cell;
use core::fmt;

use critical_section::Mutex;

#[cfg(feature = "log")]
pub use logger::init_logger;

use crate::cpu::{self, chip_static};
use crate::uart::{Instance, Port, RawTx, UartTx};

pub(crate) const DEFAULT_PORT: Port = Port::Uart2;

// `None` until the console is set or first used.
chip_static!(fn port() -> &'static Mutex<Cell<Option<Port>>> = Mutex::new(Cell::new(None)));

/// Makes `tx` the console, for the rest of the program or until the next call.
pub fn set<U: Instance>(tx: UartTx<U>) {
    let new = tx.into_raw().port();
    cpu::critical(|cs| port().borrow(cs).set(Some(new)));
    crate::clock::set_console(new);
}

/// Waits until all that was printed has left the pin, or the transmitter proves to be stalled.
///
/// Only for a program that is ending: it takes line errors away from the port's receiver.
#[cfg(feature = "rt")]
pub(crate) fn flush() {
    if let Some(port) = cpu::critical(|cs| port().borrow(cs).get()) {
        let tx = RawTx::new(port);
        if tx.is_running() {
            tx.flush();
        }
    }
}

/// Prints one message, as [`print!`](crate::print) does.
pub fn print(message: fmt::Arguments<'_>) {
    cpu::critical(|cs| {
        let port = port().borrow(cs);
        let tx = RawTx::new(port.get().unwrap_or(DEFAULT_PORT));
        let is_first_use = port.replace(Some(tx.port())).is_none();
        crate::clock::set_console(tx.port());
        if !tx.is_running() {
            tx.start();
        } else if is_first_use {
            // Booting from an SD card, Rockchip's first stage starts UART2 and leaves its pins.
            tx.connect();
        }
        // There is nowhere else to tell of a stalled transmitter.
        let _ = fmt::write(&mut Writer(tx), message);
    });
}

/// Prints on the [console](crate::console).
#[macro_export]
macro_rules! print {
    ($($argument:tt)*) => {
        $crate::console::print(::core::format_args!($($argument)*))
    };
}

/// Prints a line on the [console](crate::console).
#[macro_export]
macro_rules! println {
    () => {
        $crate::print!("\n")
    };
    ($($argument:tt)*) => {
        $crate::print!("{}\n", ::core::format_args!($($argument)*))
    };
}

/// Writes to the console. It takes no lock, so a report can cut into a message.
pub(crate) struct Writer(RawTx);

impl Writer {
    /// Returns false if the transmitter is stalled.
    #[inline(never)]
    pub(crate) fn byte(&self, byte: u8) -> bool {
        (byte != b'\n' || self.0.write_byte(b'\r')) && self.0.write_byte(byte)
    }
}

#[cfg(all(feature = "rt", target_os = "none"))]
impl Writer {
    /// The console, on a new line whatever the program has done to it.
    pub(crate) fn rescue() -> Self {
        let port = cpu::critical(|cs| port().borrow(cs).get());
        let tx = RawTx::new(port.unwrap_or(DEFAULT_PORT));
        tx.rescue();
        Self(tx)
    }

    /// Ends the line, and waits until it has left.
    pub(crate) fn finish(&self) {
        self.byte(b'\n');
        self.0.flush();
    }
}

impl fmt::Write for Writer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let sent = text.bytes().all(|byte| self.byte(byte));
        sent.then_some(()).ok_or(fmt::Error)
    }
}
