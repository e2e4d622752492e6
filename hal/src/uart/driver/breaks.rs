//! Holding the line low.

use super::UartTx;
use crate::time;
use crate::uart::hardware;
use crate::uart::wait::drain;
use crate::uart::{Async, Background, Error, Instance, Mode, Port, Synchronous};

/// Returns false, with no break begun, if a handler has printed since the transmitter was idle.
fn begin(port: Port) -> bool {
    hardware::lock(port, |hardware| hardware.begin_break())
}

/// Ends the break, if there is one, and lets the mark after it pass.
pub(super) fn end(port: Port) {
    if let Some(mark_ticks) = hardware::lock(port, |hardware| hardware.end_break()) {
        time::delay_ticks(mark_ticks);
        hardware::lock(port, |hardware| hardware.state.breaking = false);
        hardware::let_console_finish(port);
    }
}

fn end_after(port: Port, bits: u16) {
    let setup = hardware::lock(port, |hardware| hardware.state.setup);
    let asked = u64::from(bits) * setup.bit_ticks();
    // One bit more covers the crossing into the serial clock's domain.
    time::delay_ticks(asked.max(setup.frame_ticks()) + setup.bit_ticks());
    end(port);
}

impl<U: Instance, M: Mode> UartTx<U, M> {
    /// Begins a break that lasts until it is cleared, or clears it.
    ///
    /// All that was written leaves first, and this waits for that in place: async code should
    /// flush before. Clearing waits for the
    /// [mark after the break](crate::uart::Config::with_mark_after_break). In between, a write
    /// fails with [`Error::TxHalted`], since its bytes would not be seen. The break outlasts a
    /// change of settings, and ends when the port is dropped.
    ///
    /// # Errors
    ///
    /// If the bytes before the break cannot leave: [`Error::TxHalted`], or [`Error::TimedOut`] if
    /// the transmitter is [stuck](crate::uart::ConfigError::TxStuck). Clearing never fails.
    pub fn set_break(&mut self, on: bool) -> Result<(), Error> {
        if !on {
            end(U::PORT);
            return Ok(());
        }
        loop {
            match self.poll_flush() {
                Some(flushed) => flushed?,
                None => drain::<M>(U::PORT).map_err(|_| Error::TimedOut)?,
            }
            if begin(U::PORT) {
                return Ok(());
            }
        }
    }
}

impl<U: Instance, M: Synchronous> UartTx<U, M> {
    /// Flushes, then holds the line low for at least `bits` bit times, and always for longer than
    /// a frame, since less would not be a break. It returns after the
    /// [mark](crate::uart::Config::with_mark_after_break) that follows.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush).
    pub fn send_break(&mut self, bits: u16) -> Result<(), Error> {
        while !self.flush().map(|()| begin(U::PORT))? {}
        end_after(U::PORT, bits);
        Ok(())
    }
}

impl<U: Instance, B: Background> UartTx<U, Async<B>> {
    /// Flushes, then holds the line low for at least `bits` bit times, and always for longer than
    /// a frame. The break and the [mark](crate::uart::Config::with_mark_after_break) after it are
    /// timed by spinning.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush).
    ///
    /// # Cancellation
    ///
    /// Safe: the break is sent whole or not at all.
    pub async fn send_break(&mut self, bits: u16) -> Result<(), Error> {
        while !self.flush().await.map(|()| begin(U::PORT))? {}
        end_after(U::PORT, bits);
        Ok(())
    }
}
