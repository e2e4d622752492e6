//! The self-test, and the FIFO access mode that it uses.

use core::fmt;

use super::Uart;
use crate::time;
use crate::uart::config::Line;
use crate::uart::hardware::{self, Backlog, HeldOutputs, Msr, Outputs, Setup, registers};
use crate::uart::{Blocking, ConfigError, Error, Instance, ModemStatus, Parity, Port};

/// The part of a port that failed its [self-test](Uart::self_test).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SelfTestError {
    /// The port could not be put into loopback, or back.
    Config(ConfigError),
    /// The scratch register did not hold its value.
    Scratch,
    /// The modem inputs did not follow the outputs.
    ModemLines,
    /// The TX FIFO did not hold as many bytes as it should.
    FifoDepth,
    /// The bytes sent did not come back.
    Loopback,
    /// Bytes did not pass through the FIFO access mode.
    FifoAccess,
}

impl fmt::Display for SelfTestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Config(error) => return error.fmt(f),
            Self::Scratch => "the scratch register did not hold its value",
            Self::ModemLines => "the modem inputs did not follow the outputs in loopback",
            Self::FifoDepth => "the TX FIFO did not hold as many bytes as it should",
            Self::Loopback => "the bytes sent in loopback did not come back",
            Self::FifoAccess => "bytes did not pass through the FIFO access mode",
        })
    }
}

impl core::error::Error for SelfTestError {}

impl From<ConfigError> for SelfTestError {
    fn from(error: ConfigError) -> Self {
        Self::Config(error)
    }
}

/// A port that is cut off from its pins and interrupts, and what it takes to put it back.
struct Isolated {
    port: Port,
    setup: Setup,
    unread: Backlog,
    listening: hardware::Listening,
    modem_changes: Msr,
    _held: HeldOutputs,
}

impl Isolated {
    fn enter(port: Port, line: impl FnOnce(Line) -> Line) -> Result<Self, ConfigError> {
        hardware::drain(port, || 0).map_err(|_| ConfigError::TxStuck)?;
        let held = HeldOutputs::new(port);
        hardware::quiesce(port);
        let this = hardware::lock(port, |hardware| Self {
            port,
            setup: hardware.state.setup,
            unread: core::mem::replace(&mut hardware.state.backlog, Backlog::new()),
            listening: core::mem::replace(&mut hardware.state.listening, hardware::Listening::NONE),
            modem_changes: hardware.state.modem_changes,
            _held: held,
        });
        let mut setup = this.setup;
        setup.line = line(setup.line);
        setup.line.loopback = true;
        setup.outputs = Outputs::NONE;
        hardware::program(port, &setup, || {}).map(|()| this)
    }

    fn write(&self, bytes: &[u8]) -> usize {
        hardware::lock(self.port, |hardware| hardware.write(bytes))
    }

    fn read(&self, buffer: &mut [u8]) -> Result<usize, Error> {
        hardware::lock(self.port, |hardware| hardware.read(buffer))
    }

    fn next(&self) -> Option<Result<u8, Error>> {
        let mut byte = [0];
        match self.read(&mut byte) {
            Ok(0) => None,
            outcome => Some(outcome.map(|_| byte[0])),
        }
    }

    fn open_fifos(&self) {
        registers(self.port)
            .far()
            .write(|w| w.fifo_access_test_en().set_bit());
    }

    fn push_rx(&self, byte: u8, parity_error: bool, framing_error: bool) -> bool {
        let has_room = hardware::lock(self.port, |hardware| hardware.rx_level() < hardware.depth());
        if has_room {
            registers(self.port).rfw().write(|w| {
                w.receive_fifo_write().set(byte);
                w.receive_fifo_parity_error().bit(parity_error);
                w.receive_fifo_framing_error().bit(framing_error)
            });
        }
        has_room
    }

    fn pop_tx(&self) -> Option<u8> {
        let has_byte = hardware::lock(self.port, |hardware| hardware.tx_level() > 0);
        has_byte.then(|| registers(self.port).tfr().read().trans_fifo_read().bits())
    }

    fn check_scratch(&self) -> bool {
        let scratch = registers(self.port).scr();
        [0x55, 0xAA].into_iter().all(|pattern| {
            scratch.write(|w| w.temp_store_space().set(pattern));
            scratch.read().temp_store_space().bits() == pattern
        })
    }

    fn check_modem_lines(&self) -> bool {
        [true, false].into_iter().all(|level| {
            hardware::lock(self.port, |hardware| {
                hardware.set_outputs(|outputs| {
                    *outputs = Outputs {
                        rts: level,
                        dtr: !level,
                        out1: level,
                        out2: !level,
                    };
                });
            });
            // The inputs pass through synchronisers.
            time::delay_ticks(self.setup.bit_ticks());
            let ModemStatus {
                cts,
                dsr,
                ring,
                dcd,
                ..
            } = hardware::lock(self.port, |hardware| hardware.modem_status());
            [cts, dsr, ring, dcd] == [level, !level, level, !level]
        })
    }

    /// Fills the halted FIFO a byte at a time, so that the hardware decides when it is full.
    fn check_fifo_depth(&self) -> bool {
        hardware::lock(self.port, |hardware| hardware.set_halted(true));
        let held = (0..u8::MAX)
            .take_while(|&index| self.write(&[pattern(index)]) == 1)
            .count();
        hardware::lock(self.port, |hardware| hardware.set_halted(false));
        held == self.port.fifo_depth()
    }

    fn check_loopback(&self) -> bool {
        let sent = hardware::drain(self.port, || 0).is_ok();
        time::delay_ticks(self.setup.frame_ticks());
        let expected = (0..)
            .map(|index| Ok(pattern(index)))
            .take(self.port.fifo_depth());
        sent && core::iter::from_fn(|| self.next()).eq(expected)
    }

    fn check_fifo_access(&self) -> bool {
        self.open_fifos();
        self.write(&[0x3C]);
        self.push_rx(0xC3, false, false);
        self.push_rx(0, true, false);
        let received = core::iter::from_fn(|| self.next());
        self.pop_tx() == Some(0x3C) && received.eq([Ok(0xC3), Err(Error::Parity)])
    }
}

/// Differs from byte to byte, and moves every bit.
const fn pattern(index: u8) -> u8 {
    index.wrapping_mul(0x9D)
}

impl Drop for Isolated {
    fn drop(&mut self) {
        hardware::lock(self.port, |hardware| {
            core::mem::swap(&mut hardware.state.backlog, &mut self.unread);
            hardware.state.listening = self.listening;
            hardware.state.modem_changes = self.modem_changes;
        });
        // These registers took the same settings before.
        let _ = hardware::without_console(self.port, || {
            hardware::restart(self.port, &self.setup, || {})
        });
    }
}

fn self_test(port: Port) -> Result<(), SelfTestError> {
    let line = |_| Line {
        parity: Parity::Even,
        ..Line::DEFAULT
    };
    let port = Isolated::enter(port, line)?;
    let require = |passed: bool, failure| passed.then_some(()).ok_or(failure);
    require(port.check_scratch(), SelfTestError::Scratch)?;
    require(port.check_modem_lines(), SelfTestError::ModemLines)?;
    require(port.check_fifo_depth(), SelfTestError::FifoDepth)?;
    require(port.check_loopback(), SelfTestError::Loopback)?;
    require(port.check_fifo_access(), SelfTestError::FifoAccess)
}

impl<U: Instance> Uart<U> {
    /// Tests the port from the inside, at its present rate: the scratch register, the modem lines,
    /// the depth of the FIFO, a FIFO's worth of bytes through loopback, and the FIFO access mode.
    ///
    /// Nothing is sent on TX. Settings and unread input are kept, as by
    /// [`apply_config`](Self::apply_config); what arrives during the test is not seen.
    ///
    /// # Errors
    ///
    /// The first part that failed.
    pub fn self_test(&mut self) -> Result<(), SelfTestError> {
        hardware::without_console(U::PORT, || self_test(U::PORT))
    }

    /// Enters the FIFO access mode, in which the program plays the line. It lasts until the guard
    /// is dropped; settings and unread input are kept, as by [`self_test`](Self::self_test).
    /// What the console prints on this port meanwhile lands in the TX FIFO.
    ///
    /// # Errors
    ///
    /// [`ConfigError::TxStuck`] or [`ConfigError::NotResponding`].
    pub fn fifo_access(&mut self) -> Result<FifoAccess<'_>, ConfigError> {
        let port = hardware::without_console(U::PORT, || Isolated::enter(U::PORT, |line| line))?;
        port.open_fifos();
        Ok(FifoAccess {
            port,
            borrow: core::marker::PhantomData,
        })
    }
}

/// A port in the FIFO access mode: see [`Uart::fifo_access`]. No call waits.
pub struct FifoAccess<'a> {
    port: Isolated,
    borrow: core::marker::PhantomData<&'a mut Blocking>,
}

impl FifoAccess<'_> {
    /// Puts a byte into the RX FIFO as if it had arrived. Returns false if there is no room.
    pub fn push_rx(&mut self, byte: u8) -> bool {
        self.port.push_rx(byte, false, false)
    }

    /// As [`push_rx`](Self::push_rx), with a parity error.
    pub fn push_rx_parity_error(&mut self, byte: u8) -> bool {
        self.port.push_rx(byte, true, false)
    }

    /// As [`push_rx`](Self::push_rx), with a framing error.
    pub fn push_rx_framing_error(&mut self, byte: u8) -> bool {
        self.port.push_rx(byte, false, true)
    }

    /// Takes the oldest byte out of the TX FIFO, as if it had been sent.
    pub fn pop_tx(&mut self) -> Option<u8> {
        self.port.pop_tx()
    }

    /// As [`Uart::try_write`].
    pub fn try_write(&mut self, bytes: &[u8]) -> usize {
        self.port.write(bytes)
    }

    /// As [`Uart::try_read`].
    ///
    /// # Errors
    ///
    /// Those that were pushed.
    pub fn try_read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.port.read(buffer)
    }
}

impl fmt::Debug for FifoAccess<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FifoAccess({})", self.port.port)
    }
}
