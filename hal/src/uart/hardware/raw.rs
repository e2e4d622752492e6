//! A transmitter for the console, which must work at any moment and in any state.

use super::registers;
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

/// Sends without a lock and without the driver's state, which a panic may have interrupted.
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
    #[cfg(all(feature = "rt", target_os = "none"))]
    pub(crate) fn rescue(self) {
        self.connect();
        let uart = registers(self.0);
        uart.far().reset();
        uart.htx().reset();
        uart.sbcr().reset();
        uart.mcr().reset();
        if !(self.has_text_format() && self.write_byte(b'\r') && self.flush()) {
            self.program();
            self.write_byte(b'\r');
        }
        self.write_byte(b'\n');
    }

    /// Returns false, with the byte unsent, if the transmitter is stuck.
    #[inline(never)]
    pub(crate) fn write_byte(self, byte: u8) -> bool {
        let uart = registers(self.0);
        // The manual defines USR's flags for the FIFOs only.
        let has_fifo = uart.sfe().read().shadow_fifo_en().bit();
        let has_room = within(BYTE_LIMIT_TICKS, || {
            if has_fifo {
                uart.usr().read().trans_fifo_not_full().bit()
            } else {
                uart.lsr().read().trans_hold_reg_empty().bit()
            }
        });
        if has_room {
            uart.thr().write(|w| w.data_output().set(byte));
        }
        has_room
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
