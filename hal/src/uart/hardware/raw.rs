//! A transmitter for the console, which must work at any moment and in any state.

use super::sharing::{self, RingJob, ask_ring};
use super::{drain, lock, note_cores_output, registers};
use crate::clock;
use crate::time::{self, Stopwatch, TICKS_PER_SECOND};
use crate::uart::wiring::route;
use crate::uart::{Port, Signal};

/// The longest wait for room for one byte: a frame at 50 baud.
const BYTE_LIMIT_TICKS: u32 = TICKS_PER_SECOND / 4;

/// 115,200 baud from the crystal, as boot loaders make it.
const DIVISOR: u8 = 13;

/// For a reset or a divisor to reach the UART's clock domain: 20 µs, which is over two bits.
const SETTLE_TICKS: u64 = TICKS_PER_SECOND as u64 / 50_000;

/// What became of the bytes offered to [`RawTx::try_send`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sent {
    /// This many went into the FIFO: perhaps none.
    Bytes(usize),
    /// None, since the driver's ring holds earlier bytes. The number changes as they leave.
    Behind(usize),
    /// None, since the driver is setting the port up or holds a break. It will call the console.
    Held,
}

/// Sends past the driver. A report needs none of the driver's state, which a panic may have spoilt.
/// With FIFOs it does not read LSR, so the receiving half loses no error to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RawTx(Port);

impl RawTx {
    pub(crate) const fn new(port: Port) -> Self {
        Self(port)
    }

    pub(crate) const fn port(self) -> Port {
        self.0
    }

    /// Whether someone has set the port up for text, and its clock runs.
    pub(crate) fn is_running(self) -> bool {
        clock::is_clocked(self.0) && self.has_text_format()
    }

    /// Whether it runs, and its TX pin is routed to it.
    pub(crate) fn is_connected(self) -> bool {
        clock::open_grf_bus();
        self.is_running() && route(self.0, Signal::Tx).is_applied()
    }

    /// Whether a driver is setting the port up, so that its registers mean nothing yet.
    pub(crate) fn is_reserved(self) -> bool {
        sharing::is_reserved(self.0)
    }

    /// The divisor cannot be read at any moment, but the format can, and reset leaves it at five bits.
    fn has_text_format(self) -> bool {
        let format = registers(self.0).lcr().read();
        let width = format.data_length_sel();
        format.div_lat_access().bit_is_clear() && (width.is_seven() || width.is_eight())
    }

    /// Sets the port up afresh, for 115,200 8N1 from the crystal.
    pub(crate) fn start(self) {
        self.connect();
        self.program();
    }

    fn program(self) {
        // The steps of `Setup::write`, without the code for other settings.
        let uart = registers(self.0);
        uart.srr().write(|w| w.uart_reset().set_bit());
        clock::use_crystal(self.0);
        time::delay_ticks(SETTLE_TICKS);
        uart.mcr().write(|w| w.loopback().set_bit());
        uart.lcr().write(|w| w.div_lat_access().set_bit());
        uart.dll().write(|w| w.baud_rate_divisor_l().set(DIVISOR));
        uart.lcr().write(|w| w.data_length_sel().eight());
        uart.fcr().write(|w| w.fifo_en().set_bit());
        time::delay_ticks(SETTLE_TICKS);
        uart.mcr().reset();
    }

    pub(crate) fn connect(self) {
        clock::open_bus(self.0);
        clock::open_grf_bus();
        route(self.0, Signal::Tx).apply();
    }

    /// Begins a new line whatever the port's state: at its own rate if that works, else at 115,200.
    ///
    /// Trying it takes far less code than reading the clock tree, and this is in every program.
    /// What the driver's ring holds, and then what `send_earlier` sends, comes first.
    #[cfg(all(feature = "rt", target_os = "none"))]
    #[inline(always)]
    pub(crate) fn rescue(self, send_earlier: impl FnOnce()) {
        self.connect();
        let uart = registers(self.0);
        uart.far().reset();
        uart.htx().reset();
        uart.sbcr().reset();
        uart.mcr().reset();
        self.let_ring_finish();
        send_earlier();
        if !(self.has_text_format() && self.write_byte(b'\r') && self.flush()) {
            self.program();
            self.write_byte(b'\r');
        }
        self.write_byte(b'\n');
    }

    /// Waits until the driver's ring is empty, or has made no progress for a while.
    #[inline(always)]
    pub(crate) fn let_ring_finish(self) {
        let left = || Some(ask_ring(self.0, RingJob::Feed)).filter(|&left| left > 0);
        while left().is_some_and(|before| within(BYTE_LIMIT_TICKS, || left() != Some(before))) {}
    }

    /// How long a transmitter may take no byte before the console gives up on it.
    pub(crate) const PATIENCE_TICKS: u32 = BYTE_LIMIT_TICKS;

    /// Puts up to a FIFO's worth of `bytes` into the FIFO, without waiting.
    pub(crate) fn try_send(self, bytes: &[u8]) -> Sent {
        if self.is_reserved() || lock(self.0, |hardware| hardware.state.breaking) {
            return Sent::Held;
        }
        if let left @ 1.. = ask_ring(self.0, RingJob::Feed) {
            return Sent::Behind(left);
        }
        let has_fifo = self.has_fifo();
        let bytes = bytes.iter().take(self.0.fifo_depth());
        let fitting = bytes.take_while(|_| self.has_room(has_fifo));
        Sent::Bytes(fitting.inspect(|&&byte| self.put(byte)).count())
    }

    /// Returns false, with the byte unsent, if the transmitter is stuck.
    #[inline(never)]
    pub(crate) fn write_byte(self, byte: u8) -> bool {
        let has_fifo = self.has_fifo();
        let has_room = within(BYTE_LIMIT_TICKS, || self.has_room(has_fifo));
        if has_room {
            self.put(byte);
        }
        has_room
    }

    #[inline(always)]
    fn has_fifo(self) -> bool {
        registers(self.0).sfe().read().shadow_fifo_en().bit()
    }

    #[inline(always)]
    fn has_room(self, has_fifo: bool) -> bool {
        let uart = registers(self.0);
        // The manual defines USR's flags for the FIFOs only.
        if has_fifo {
            uart.usr().read().trans_fifo_not_full().bit()
        } else {
            uart.lsr().read().trans_hold_reg_empty().bit()
        }
    }

    #[inline(always)]
    fn put(self, byte: u8) {
        note_cores_output(self.0);
        registers(self.0).thr().write(|w| w.data_output().set(byte));
    }

    /// Waits for the last stop bit, unless the transmitter is stuck. The receiver keeps its errors.
    pub(crate) fn drain(self) {
        let _ = drain(self.0, || 0);
    }

    /// Waits for the last stop bit, and returns false if the transmitter is stuck. This reads LSR,
    /// so it is for a program that is ending.
    #[cfg(feature = "rt")]
    #[inline(never)]
    pub(crate) fn flush(self) -> bool {
        let uart = registers(self.0);
        // Time for a full FIFO at 300 baud.
        within(12 * BYTE_LIMIT_TICKS, || {
            uart.lsr().read().trans_empty().bit()
        })
    }
}

#[inline(always)]
fn within(ticks: u32, mut done: impl FnMut() -> bool) -> bool {
    let stopwatch = Stopwatch::start();
    loop {
        let late = stopwatch.ticks() > ticks;
        if done() {
            return true;
        }
        if late {
            return false;
        }
    }
}
