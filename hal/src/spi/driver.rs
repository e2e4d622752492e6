//! The public type.

use core::marker::PhantomData;

use super::config::{Config, Timing};
use super::controller::{self, Controller};
use super::data::{Data, Frame, Word};
use super::error::{ConfigError, Error, OpenError};
use super::fifo;
use super::pipes::Pipes;
use super::wiring::{Lines, Wiring};
use crate::clock::{Claim, Clocks};
use crate::cpu::spin_on;
use crate::dma::Pipe;
use crate::gpio::AnyPin;
use crate::interrupt::{self, BindError, Gic};
use crate::pac::{self, Interrupt};

/// A call waits in place. It needs no interrupt, so it also works in a handler.
#[derive(Debug)]
pub enum Blocking {}

/// A call is a future, for any executor.
#[derive(Debug)]
pub enum Async {}

/// The SPI master. A call returns once its last bit has left, so chip select may rise at once.
///
/// Each call takes words of 8 or 16 bits, in any number. While it only reads, it sends zeros.
#[derive(Debug)]
pub struct Spi<M = Blocking> {
    claim: Claim<pac::Spi>,
    bus: Bus,
    lines: Lines,
    mode: PhantomData<M>,
}

impl Spi {
    /// Resets the controller, sets its clock and connects its pins. The clock's pin goes straight to
    /// its idle level.
    ///
    /// # Errors
    ///
    /// If the controller cannot do `config`. Its pins are unchanged then.
    pub fn new<S>(
        spi: pac::Spi,
        wiring: Wiring<S>,
        clocks: &mut Clocks,
        config: Config,
    ) -> Result<Self, OpenError<S>> {
        let timing = match config.resolve(clocks) {
            Ok(timing) => timing,
            Err(error) => return Err(OpenError { error, spi, wiring }),
        };
        let mut claim = clocks.claim(spi);
        // Nothing else uses this reset, so it is not refused.
        let _ = claim.reset();
        if let Err(error) = set_source(&mut claim, clocks, timing) {
            let spi = claim.free();
            return Err(OpenError { error, spi, wiring });
        }
        let bus = Bus {
            controller: Controller::new(config, timing),
            pipes: None,
        };
        let mut lines = wiring.lines;
        lines.connect();
        Ok(Self {
            claim,
            bus,
            lines,
            mode: PhantomData,
        })
    }

    /// Makes the calls futures. Without DMA, they poll until [`bind`](Spi::bind) has been called.
    pub fn into_async(self) -> Spi<Async> {
        self.into_mode()
    }

    /// Sends `write` and fills `read` at the same time. It takes as long as the longer of the two.
    ///
    /// # Errors
    ///
    /// Any [`Error`].
    pub fn transfer<W: Word>(&mut self, read: &mut [W], write: &[W]) -> Result<(), Error> {
        spin_on(self.bus.run(read, Some(write), false))
    }

    /// Sends `words`, and replaces each with the one that comes back.
    ///
    /// # Errors
    ///
    /// Any [`Error`].
    pub fn transfer_in_place<W: Word>(&mut self, words: &mut [W]) -> Result<(), Error> {
        spin_on(self.bus.run(words, None, false))
    }

    /// Fills `words`.
    ///
    /// # Errors
    ///
    /// Any [`Error`].
    pub fn read<W: Word>(&mut self, words: &mut [W]) -> Result<(), Error> {
        self.transfer(words, &[])
    }

    /// Sends `words`, and drops what comes back.
    ///
    /// # Errors
    ///
    /// Any [`Error`].
    pub fn write<W: Word>(&mut self, words: &[W]) -> Result<(), Error> {
        self.transfer(&mut [], words)
    }
}

impl Spi<Async> {
    /// Binds the driver's handler to the controller's interrupt, so that a task sleeps while it
    /// waits.
    ///
    /// # Errors
    ///
    /// As [`Gic::bind`]. The calls go on polling then.
    pub fn bind(&mut self, gic: &mut Gic) -> Result<(), BindError> {
        gic.bind(Interrupt::SPI, controller::on_interrupt)?;
        self.bus.controller.is_bound = true;
        Ok(())
    }

    /// Makes the calls wait in place, and turns the controller's interrupt off.
    pub fn into_blocking(mut self) -> Spi {
        self.quieten();
        self.into_mode()
    }

    /// Like the [blocking call](Spi::transfer).
    ///
    /// Dropping the future ends the transfer early, after a whole word. The drop waits in place for
    /// what is under way, which is at most 66 bytes, and after DMA for 0.1 ms more. The device
    /// keeps what it has got, and `read` holds only a part of the answer.
    ///
    /// # Errors
    ///
    /// Any [`Error`].
    pub async fn transfer<W: Word>(&mut self, read: &mut [W], write: &[W]) -> Result<(), Error> {
        self.bus.run(read, Some(write), interrupt::is_taken()).await
    }

    /// Sends `words`, and replaces each with the one that comes back.
    ///
    /// # Errors
    ///
    /// As for [`transfer`](Self::transfer), which also describes cancellation.
    pub async fn transfer_in_place<W: Word>(&mut self, words: &mut [W]) -> Result<(), Error> {
        self.bus.run(words, None, interrupt::is_taken()).await
    }

    /// Fills `words`.
    ///
    /// # Errors
    ///
    /// As for [`transfer`](Self::transfer), which also describes cancellation.
    pub async fn read<W: Word>(&mut self, words: &mut [W]) -> Result<(), Error> {
        self.transfer(words, &[]).await
    }

    /// Sends `words`, and drops what comes back.
    ///
    /// # Errors
    ///
    /// As for [`transfer`](Self::transfer), which also describes cancellation.
    pub async fn write<W: Word>(&mut self, words: &[W]) -> Result<(), Error> {
        self.transfer(&mut [], words).await
    }
}

impl<M> Spi<M> {
    /// Has DMA move the data of every call of 32 bytes or more, and returns the pipes from before.
    ///
    /// The data passes through the pipes' buffers, so the calls still take any slices, and stay sound
    /// if a future is leaked. The clock pauses after each bufferful; 4 KiB each is a good size.
    pub fn set_dma(&mut self, tx: Pipe, rx: Pipe) -> Option<(Pipe, Pipe)> {
        let old = self.take_dma();
        self.bus.pipes = Some(Pipes::new(tx, rx));
        old
    }

    /// Stops using DMA, and gives back the sending pipe and the receiving one.
    pub fn take_dma(&mut self) -> Option<(Pipe, Pipe)> {
        // An error belongs to a transfer that its caller has abandoned.
        let _ = self.bus.wind_up();
        self.bus.pipes.take().map(|pipes| (pipes.tx, pipes.rx))
    }

    /// Waits until the bus is at rest. It already is, unless a future was leaked.
    ///
    /// # Errors
    ///
    /// [`Error::Stalled`].
    pub fn flush(&mut self) -> Result<(), Error> {
        self.bus.wind_up()
    }

    /// Changes the settings. Do that while no device is selected: the clock's idle level may change.
    ///
    /// # Errors
    ///
    /// If the controller cannot do `config`. Nothing has changed then.
    pub fn apply_config(&mut self, clocks: &mut Clocks, config: Config) -> Result<(), ConfigError> {
        let timing = config.resolve(clocks)?;
        let _ = self.bus.wind_up();
        set_source(&mut self.claim, clocks, timing)?;
        self.bus.controller.configure(config, timing);
        Ok(())
    }

    /// The clock's frequency as the dividers make it, in hertz, rounded down.
    pub fn frequency(&self) -> u32 {
        self.bus.controller.timing.frequency
    }

    /// Gives back the controller and the pins of the clock, TXD and RXD, which stay connected. Call
    /// [`take_dma`](Self::take_dma) first to keep the pipes' buffers.
    pub fn free(mut self) -> (pac::Spi, AnyPin, Option<AnyPin>, Option<AnyPin>) {
        self.quieten();
        let (clk, txd, rxd) = self.lines.free();
        (self.claim.free(), clk, txd, rxd)
    }

    fn quieten(&mut self) {
        let _ = self.bus.wind_up();
        controller::registers().imr().reset();
        self.bus.controller.is_bound = false;
    }

    fn into_mode<N>(self) -> Spi<N> {
        Spi {
            claim: self.claim,
            bus: self.bus,
            lines: self.lines,
            mode: PhantomData,
        }
    }
}

fn set_source(
    claim: &mut Claim<pac::Spi>,
    clocks: &mut Clocks,
    timing: Timing,
) -> Result<(), ConfigError> {
    claim
        .set_rate(clocks, timing.source_limit)
        .map(drop)
        .map_err(ConfigError::Clock)
}

#[derive(Debug)]
struct Bus {
    controller: Controller,
    pipes: Option<Pipes>,
}

impl Bus {
    /// DMA takes the whole bursts, then the core the whole pairs, and then an odd byte.
    async fn run<W: Word>(
        &mut self,
        read: &mut [W],
        write: Option<&[W]>,
        dma_sleeps: bool,
    ) -> Result<(), Error> {
        self.wind_up()?;
        let data = &mut Data::new(read, write, self.controller.config.bit_order());
        let running = Running(self);
        let Bus { controller, pipes } = &mut *running.0;
        let bursts = match pipes {
            Some(pipes) => pipes.exchange(controller, data, dma_sleeps).await?,
            None => 0,
        };
        let (pairs, all) = (data.len() & !1, data.len());
        for (range, frame) in [(bursts..pairs, data.frame), (pairs..all, Frame::Byte)] {
            fifo::exchange(controller, data, range, frame).await?;
        }
        Ok(())
    }

    /// Brings the bus to rest after a transfer that failed, or was dropped or leaked.
    fn wind_up(&mut self) -> Result<(), Error> {
        if let Some(pipes) = &mut self.pipes {
            pipes.halt(&self.controller);
        }
        self.controller.stop()
    }
}

struct Running<'a>(&'a mut Bus);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        // The caller has an error already, or has gone.
        let _ = self.0.wind_up();
    }
}
