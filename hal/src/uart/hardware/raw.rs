//! A transmitter for the console, which must work at any moment and in any state.

use super::{Outputs, Setup, registers};
use crate::clock::{self, Plan, Source};
use crate::time::{Instant, TICKS_PER_SECOND};
use crate::uart::config::Line;
use crate::uart::wiring::route;
use crate::uart::{Port, Signal};

/// The longest wait for room for one byte: a frame at 50 baud.
const BYTE_LIMIT_TICKS: u64 = TICKS_PER_SECOND as u64 / 4;

/// 115,200 baud as boot loaders make it.
const FALLBACK: Setup = match Plan::new(Source::Crystal, 13) {
    Ok(plan) => Setup::new(
        Line::DEFAULT,
        Outputs::NONE,
        plan.divisor(),
        plan.baudrate(),
    ),
    Err(_) => unreachable!(),
};

/// Sends without a lock and without the driver's state, which a panic may have interrupted.
/// It reads only USR, so the receiving half loses no error to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RawTx(Port);

impl RawTx {
    pub(crate) const fn new(port: Port) -> Self {
        Self(port)
    }

    pub(crate) const fn port(self) -> Port {
        self.0
    }

    /// Whether someone has set the port up for text. The divisor cannot be read at any moment, but
    /// the format can, and reset leaves it at five bits.
    pub(crate) fn is_running(self) -> bool {
        clock::is_clocked(self.0) && {
            let format = registers(self.0).lcr().read();
            let width = format.data_length_sel();
            format.div_lat_access().bit_is_clear() && (width.is_seven() || width.is_eight())
        }
    }

    /// Makes `port` able to print: at its own rate if it is running, else at 115,200 baud.
    pub(crate) fn rescue(port: Port) -> Self {
        let (this, uart) = (Self(port), registers(port));
        if this.is_running() {
            uart.far().reset();
            uart.htx().reset();
            uart.sbcr().reset();
            uart.mcr().reset();
        } else {
            clock::open_bus(port);
            // There is nobody left to tell of a failure.
            let _ = FALLBACK.write(port, || clock::use_crystal(port));
        }
        clock::open_grf_bus();
        route(port, Signal::Tx).apply();
        this
    }

    /// Returns false, with the byte unsent, if the transmitter is stuck.
    pub(crate) fn write_byte(self, byte: u8) -> bool {
        let uart = registers(self.0);
        let has_room = within(BYTE_LIMIT_TICKS, || {
            uart.usr().read().trans_fifo_not_full().bit()
        });
        if has_room {
            uart.thr().write(|w| w.data_output().set(byte));
        }
        has_room
    }

    /// Waits for the last stop bit. This reads LSR, so it is for a program that is ending.
    pub(crate) fn flush(self) {
        let uart = registers(self.0);
        // Time for a full FIFO at 300 baud.
        within(12 * BYTE_LIMIT_TICKS, || {
            uart.lsr().read().trans_empty().bit()
        });
    }
}

#[inline(always)]
fn within(ticks: u64, mut done: impl FnMut() -> bool) -> bool {
    let deadline = Instant::now().add_ticks(ticks);
    loop {
        let late = deadline.has_passed();
        if done() {
            return true;
        }
        if late {
            return false;
        }
    }
}
