//! Text output from anywhere: [`print!`](crate::print), [`println!`](crate::println), `log`, and
//! the reports of panics and exceptions.
//!
//! ```no_run
//! use rk3128_hal::{console, println};
//!
//! let port = console::adopt();
//! println!("{} cores, and the console is on {port}", 4);
//! ```
//!
//! The console is UART2 unless [`adopt`] or [`set`] has moved it. A port that is running with seven
//! or eight data bits, as UART2 is after U-Boot, keeps its settings; any other is set up for
//! 115,200 8N1. The first message routes the TX pin, and that of UART2, GPIO1_C2, is shared with
//! the SD card. Each `\n` is sent as `\r\n`. If the transmitter takes no byte for a quarter of a
//! second, what waits for it is dropped.
//!
//! # Interrupts
//!
//! Printing returns once the message is in the FIFO, and interrupts are served while it waits. A
//! handler's message goes into a queue of 4 KiB instead, which the timer's interrupt sends. Messages
//! do not mix, and they keep their order with what a driver writes to the same port.
//!
//! A handler that finds the queue full waits for the line, with IRQs masked. If it has also
//! interrupted a message of over 1 KiB, it cuts into that message, since nothing else could make
//! room. Before [`Gic::take`](crate::interrupt::Gic::take) there is no queue, and IRQs are masked
//! for the length of a message.
//!
//! # Several cores
//!
//! Messages from different cores do not mix either, and no core holds the shared lock while it
//! waits for the line. Inside a critical section, printing therefore queues as it does in a handler,
//! and waits only if the queue is full. A message of over 1 KiB that is printed with IRQs masked
//! goes out in parts of that size.

#[cfg(feature = "defmt-logger")]
mod defmt_logger;
#[cfg(feature = "log")]
mod logger;
mod outbox;

use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[cfg(feature = "log")]
pub use logger::init_logger;

use crate::cpu::{self, Hook, chip_static};
use crate::uart::{self, Instance, Port, RawTx, UartTx};
use crate::{clock, interrupt};
use outbox::Lane;

// Whether the console has been set or used, and so has its pin.
chip_static!(fn is_open() -> &'static AtomicBool = AtomicBool::new(false));

// Sends what the outbox holds when the program ends. Through this, one that never prints has none.
chip_static!(fn last_words() -> &'static Hook<(), ()> = Hook::new());

fn transmitter() -> RawTx {
    RawTx::new(uart::console_port())
}

fn move_to(port: Port, has_pin: bool, has_loaders_rate: bool) {
    while uart::console_step().call(uart::console_port()) == Some(true) {}
    cpu::critical(|_| {
        uart::set_console_port(port, has_loaders_rate);
        clock::set_console(port);
        is_open().store(has_pin, Relaxed);
    });
}

/// Makes `tx` the console, for the rest of the program or until the next call.
pub fn set<U: Instance>(tx: UartTx<U>) {
    move_to(tx.into_raw().port(), true, false);
}

/// Moves the console to the port that the boot loader used, and returns that port.
///
/// That is the one which runs with seven or eight data bits and has its TX pin routed. It keeps its
/// rate, even after a driver has adopted it and been dropped. Among several the highest number
/// wins, and without any it is UART2. Call this before the program prints or opens a port, since
/// those would look like the loader's.
pub fn adopt() -> Port {
    let mut ports = Port::ALL.into_iter().rev();
    let found = ports.find(|&port| RawTx::new(port).is_connected());
    let port = found.unwrap_or(Port::Uart2);
    move_to(port, found.is_some(), found.is_some());
    port
}

/// Waits until all that was printed has left the pin, or the transmitter proves to be stalled.
///
/// That includes what handlers and other cores print meanwhile.
pub fn flush() {
    let tx = transmitter();
    if is_open().load(Relaxed) && tx.is_running() {
        while uart::console_step().call(tx.port()) == Some(true) {}
        tx.drain();
    }
}

/// [`flush`] for a caller that has stopped all other code, perhaps in the middle of a message.
pub(crate) fn flush_alone() {
    if transmitter().is_running() {
        last_words().call(());
    }
    flush();
}

/// [`flush`] for a program that is ending: it is smaller, and takes line errors from the receiver.
#[cfg(feature = "rt")]
pub(crate) fn finish() {
    let tx = transmitter();
    if is_open().load(Relaxed) && tx.is_running() {
        last_words().call(());
        tx.flush();
    }
}

/// Prints one message, as [`print!`](crate::print) does.
pub fn print(message: fmt::Arguments<'_>) {
    send(message);
}

/// Sends `bytes` as one message, and as they are: a `\n` gets no `\r`.
pub fn write_bytes(bytes: &[u8]) {
    send(bytes);
}

/// Adds a piece of a message. IRQs must stay masked from its first piece to its last; unmask them
/// after that, and call [`send_queued`].
#[cfg(feature = "defmt-logger")]
pub(crate) fn queue_bytes(bytes: &[u8]) {
    if interrupt::is_taken() {
        queue(bytes);
    } else {
        send_directly(bytes);
    }
}

/// Waits until all messages are in the FIFO, or leaves them to the timer's interrupt where a
/// wait would hold others up.
pub(crate) fn send_queued() {
    if !interrupt::is_taken() {
        // There is no outbox.
    } else if interrupt::is_in_handler() || cpu::holds_lock() {
        outbox::send_in_background();
    } else {
        outbox::send_all();
    }
}

/// What can be sent on the console.
trait Message {
    /// Hands the bytes to `sink` in pieces, until it returns false. There is nowhere else to tell
    /// of that.
    fn write_to(self, sink: impl FnMut(&[u8]) -> bool);
}

impl Message for &[u8] {
    fn write_to(self, mut sink: impl FnMut(&[u8]) -> bool) {
        sink(self);
    }
}

impl Message for fmt::Arguments<'_> {
    fn write_to(self, sink: impl FnMut(&[u8]) -> bool) {
        let _ = fmt::write(&mut Lines(sink), self);
    }
}

/// Ends each line as a terminal wants it.
struct Lines<F>(F);

impl<F: FnMut(&[u8]) -> bool> fmt::Write for Lines<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut pieces = text.as_bytes().split(|&byte| byte == b'\n').enumerate();
        let sent = pieces.all(|(index, piece)| (index == 0 || self.0(b"\r\n")) && self.0(piece));
        sent.then_some(()).ok_or(fmt::Error)
    }
}

fn send(message: impl Message) {
    if !interrupt::is_taken() {
        return cpu::masked(|| send_directly(message));
    }
    if cpu::irq_is_masked() || interrupt::is_in_handler() || !outbox::open_draft() {
        cpu::masked(|| queue(message));
    } else {
        open_outbox();
        message.write_to(|bytes| outbox::write(Lane::Draft, bytes));
        outbox::close_draft();
    }
    send_queued();
}

fn send_directly(message: impl Message) {
    let tx = open();
    // DMA needs no interrupts, so there may be a ring even now.
    tx.let_ring_finish();
    message.write_to(|bytes| bytes.iter().all(|&byte| tx.write_byte(byte)));
}

#[cfg(not(multicore))]
fn queue(message: impl Message) {
    open_outbox();
    message.write_to(|bytes| outbox::write(Lane::Queue, bytes));
}

/// Masking IRQs keeps no other core out of the queue, so the message is put together first.
#[cfg(multicore)]
fn queue(message: impl Message) {
    open_outbox();
    let mut whole = heapless::Vec::<u8, 1024>::new();
    message.write_to(|bytes| {
        bytes.iter().all(|&byte| {
            if whole.is_full() && !outbox::write(Lane::Queue, &core::mem::take(&mut whole)) {
                return false;
            }
            whole.push(byte).is_ok()
        })
    });
    outbox::write(Lane::Queue, &whole);
}

fn open_outbox() {
    last_words().set(|()| {
        outbox::close_draft();
        outbox::send_all();
    });
    cpu::masked(|| cpu::without_other_cores(open));
}

/// Makes sure that the port can print. IRQs must be masked.
fn open() -> RawTx {
    let tx = transmitter();
    if !tx.is_reserved() && !tx.is_running() {
        tx.start();
    } else if !is_open().load(Relaxed) {
        // Booting from an SD card, Rockchip's first stage starts UART2 and leaves its pins.
        tx.connect();
    }
    is_open().store(true, Relaxed);
    clock::set_console(tx.port());
    tx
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

/// Writes the report of a panic or an exception. It takes no lock, so it can cut into a message.
#[cfg(all(feature = "rt", target_os = "none"))]
pub(crate) struct Writer(RawTx);

#[cfg(all(feature = "rt", target_os = "none"))]
impl Writer {
    /// Returns false if the transmitter is stalled.
    #[inline(never)]
    pub(crate) fn byte(&self, byte: u8) -> bool {
        (byte != b'\n' || self.0.write_byte(b'\r')) && self.0.write_byte(byte)
    }

    /// The console, on a new line whatever the program has done to it.
    pub(crate) fn rescue() -> Self {
        let tx = transmitter();
        tx.rescue(|| _ = last_words().call(()));
        Self(tx)
    }

    /// Ends the line, and waits until it has left.
    pub(crate) fn finish(&self) {
        self.byte(b'\n');
        self.0.flush();
    }
}

#[cfg(all(feature = "rt", target_os = "none"))]
impl fmt::Write for Writer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let sent = text.bytes().all(|byte| self.byte(byte));
        sent.then_some(()).ok_or(fmt::Error)
    }
}
