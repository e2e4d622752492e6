//! Opening, changing, splitting and releasing a port.

use core::marker::PhantomData;
use core::mem;

use super::{Uart, UartRx, UartTx, breaks};
use crate::clock::{self, Clocks};
use crate::uart::hardware::{self, FifoReader, HeldOutputs, RawTx, Setup};
use crate::uart::mode::Mover;
use crate::uart::wait::drain;
use crate::uart::{
    Blocking, Config, ConfigError, Event, FlowControl, Instance, Mode, OpenError, Port, Signal,
    Wiring, buffered, by_dma,
};

/// Runs `start` on the port, and on success counts its `halves`.
#[inline(always)]
fn claim<U: Instance>(
    uart: U,
    wiring: Wiring<U>,
    halves: u8,
    start: impl FnOnce(&Wiring<U>) -> Result<(), ConfigError>,
) -> Result<(), OpenError<U>> {
    if let Err(error) = start(&wiring) {
        return Err(OpenError {
            error,
            uart,
            wiring,
        });
    }
    hardware::lock(U::PORT, |hardware| hardware.state.halves = halves);
    clock::set_driven(U::PORT.block(), true);
    Ok(())
}

#[inline(always)]
fn open<U: Instance>(
    wiring: &Wiring<U>,
    needs: Option<Signal>,
    clocks: &mut Clocks,
    config: &Config,
) -> Result<(), ConfigError> {
    if let Some(signal) = needs.filter(|&signal| !wiring.wired.has(signal)) {
        return Err(ConfigError::MissingPin(signal));
    }
    let plan = config.resolve(U::PORT, wiring.wired, clocks)?;
    hardware::open(U::PORT, wiring.wired, clocks, config, &plan)
}

pub(super) fn clear_tx_ring<M: Mode>(port: Port) {
    match M::MOVER {
        Mover::Caller => {}
        Mover::Handler => buffered::lock(port, |engine| engine.clear_tx()),
        Mover::Dma => by_dma::tx::clear(port),
    }
}

/// Resets the port and programs it again, keeping its input. The transmitter's bytes are lost.
pub(super) fn reprogram<M: Mode>(
    port: Port,
    setup: &Setup,
    switch_clock: impl FnOnce(),
) -> Result<(), ConfigError> {
    clear_tx_ring::<M>(port);
    if let Mover::Dma = M::MOVER {
        by_dma::rx::give_fifo_to(port, FifoReader::Core);
    }
    let held = HeldOutputs::new(port);
    hardware::quiesce(port);
    let outcome = hardware::restart(port, setup, switch_clock);
    drop(held);
    match M::MOVER {
        Mover::Caller => {}
        Mover::Handler => buffered::lock(port, |engine| engine.resume_rx()),
        Mover::Dma => by_dma::rx::give_fifo_to(port, FifoReader::Dma),
    }
    outcome
}

fn reconfigure<M: Mode>(
    port: Port,
    clocks: &mut Clocks,
    config: &Config,
) -> Result<(), ConfigError> {
    let (wired, old) = hardware::lock(port, |hardware| {
        (hardware.state.wired, hardware.state.setup)
    });
    let plan = config.resolve(port, wired, clocks)?;
    if matches!(M::MOVER, Mover::Dma) && !config.line.fifo {
        return Err(ConfigError::NeedsFifo);
    }
    let is_stuck = drain::<M>(port).is_err();
    if is_stuck && !config.discard_unsent {
        return Err(ConfigError::TxStuck);
    }
    hardware::without_console(port, || {
        if !is_stuck {
            // A handler may have printed since. Should that stall, the console gives up too.
            let _ = drain::<M>(port);
        }
        let mut setup = Setup::new(config, old.outputs, &plan);
        if let Mover::Dma = M::MOVER {
            setup.line = setup.line.for_dma();
        }
        if config.flow_control() == FlowControl::Cts && old.line.flow_control == FlowControl::Cts {
            setup.outputs.rts = old.outputs.rts;
        }
        reprogram::<M>(port, &setup, || clocks.apply(port, &plan))
    })
}

fn is_alone(port: Port) -> bool {
    hardware::lock(port, |hardware| hardware.state.halves == 1)
}

/// Closes the port by dropping `last`, and gives back what it was made from.
fn give_back<U: Instance>(last: impl Sized) -> (U, Wiring<U>) {
    drop(last);
    let wired = hardware::lock(U::PORT, |hardware| hardware.state.wired);
    // SAFETY: opening the port consumed the peripheral, and its last half has just been dropped.
    (unsafe { U::give_back() }, Wiring::owning(wired))
}

/// One half is gone. With the second, the port's interrupts go off and its PLL is free again.
fn leave(port: Port) {
    let is_finished = hardware::lock(port, |hardware| {
        hardware.state.halves -= 1;
        clock::set_driven(port.block(), hardware.state.halves != 0);
        hardware.state.halves == 0 && hardware.close()
    });
    if is_finished {
        hardware::release(port);
    }
}

impl<U: Instance> Uart<U> {
    /// Opens a port, in whatever state reset or a boot loader left it.
    ///
    /// What the loader was sending leaves first, and what it had not read is dropped. Then this
    /// opens the port's clock gates, sets its rate and format, and routes the pins of `wiring`.
    /// TX stays high throughout. Given a data pin, UART2 also leaves the USB port, where a loader
    /// may have put it. RTS starts released, unless it is automatic.
    ///
    /// # Errors
    ///
    /// If the chip cannot do `config` with these pins and clocks, in which case nothing has
    /// changed, or if the transmitter is [stuck](ConfigError::TxStuck).
    #[inline(always)]
    pub fn new(
        uart: U,
        wiring: Wiring<U>,
        clocks: &mut Clocks,
        config: Config,
    ) -> Result<Self, OpenError<U>> {
        claim(uart, wiring, 2, |wiring| {
            open(wiring, None, clocks, &config)
        })?;
        Ok(Self::join(UartTx(PhantomData), UartRx(PhantomData)))
    }

    /// Takes over the port that a boot loader left running, with its rate, format and unread
    /// input. [`config`](Self::config) tells what they are.
    ///
    /// Nothing is reset and no clock changes; the loader's interrupts and test modes go off. The
    /// divisor can be read only between frames, so a byte that is arriving at that moment is
    /// reported as an [overrun](crate::uart::Error::Overrun).
    ///
    /// # Errors
    ///
    /// [`ConfigError::NotRunning`], [`ConfigError::TxStuck`] or [`ConfigError::NotResponding`].
    /// Open the port with [`new`](Self::new) then.
    pub fn adopt(uart: U, wiring: Wiring<U>, clocks: &Clocks) -> Result<Self, OpenError<U>> {
        // The borrow keeps the PLLs still while their rates are read.
        let _ = clocks;
        claim(uart, wiring, 2, |wiring| {
            hardware::let_console_finish(U::PORT);
            hardware::adopt(U::PORT, wiring.wired)
        })?;
        Ok(Self::join(UartTx(PhantomData), UartRx(PhantomData)))
    }

    /// Closes the port as dropping it does, and gives the peripheral and the pins back. The pins
    /// stay routed, so TX stays high.
    pub fn free(self) -> (U, Wiring<U>) {
        give_back(self)
    }
}

impl<U: Instance, M: Mode> Uart<U, M> {
    /// Changes the settings, after the last stop bit of all that was written has left.
    ///
    /// Unread input is kept. The receiver is deaf for two bit times and 20 µs; a byte that is
    /// arriving as that begins is reported as an [overrun](crate::uart::Error::Overrun). With
    /// automatic RTS the far end is held off first, and nothing is lost. An RTS that the program
    /// has asserted stays so, without an edge.
    ///
    /// # Errors
    ///
    /// As [`new`](Uart::new). The port then runs on as it was.
    pub fn apply_config(&mut self, clocks: &mut Clocks, config: Config) -> Result<(), ConfigError> {
        reconfigure::<M>(U::PORT, clocks, &config)
    }

    /// Splits the port into halves that can be used, moved and dropped apart.
    pub fn split(self) -> (UartTx<U, M>, UartRx<U, M>) {
        (self.tx, self.rx)
    }

    /// Lends both halves at once, as two futures that run side by side need them.
    pub fn split_mut(&mut self) -> (&mut UartTx<U, M>, &mut UartRx<U, M>) {
        (&mut self.tx, &mut self.rx)
    }

    /// Puts a split port together again.
    pub fn join(tx: UartTx<U, M>, rx: UartRx<U, M>) -> Self {
        Self { tx, rx }
    }
}

macro_rules! one_way_port {
    ($name:ident, $signal:ident, $verb:literal) => {
        impl<U: Instance> $name<U> {
            #[doc = concat!("Opens a port that only ", $verb, ", as [`Uart::new`] does.")]
            ///
            /// # Errors
            ///
            /// As [`Uart::new`], and [`ConfigError::MissingPin`] without the data pin.
            #[inline(always)]
            pub fn new(
                uart: U,
                wiring: Wiring<U>,
                clocks: &mut Clocks,
                config: Config,
            ) -> Result<Self, OpenError<U>> {
                let needs = Some(Signal::$signal);
                claim(uart, wiring, 1, |wiring| {
                    open(wiring, needs, clocks, &config)
                })?;
                Ok(Self(PhantomData))
            }

            /// Closes the port, as [`Uart::free`] does.
            ///
            /// # Errors
            ///
            /// Gives this half back if the port's other half exists.
            pub fn free(self) -> Result<(U, Wiring<U>), Self> {
                if is_alone(U::PORT) {
                    Ok(give_back(self))
                } else {
                    Err(self)
                }
            }
        }

        impl<U: Instance, M: Mode> $name<U, M> {
            /// Changes the settings, as [`Uart::apply_config`] does.
            ///
            /// # Errors
            ///
            /// As that, and [`ConfigError::OtherHalfInUse`] if the port's other half exists.
            pub fn apply_config(
                &mut self,
                clocks: &mut Clocks,
                config: Config,
            ) -> Result<(), ConfigError> {
                if !is_alone(U::PORT) {
                    return Err(ConfigError::OtherHalfInUse);
                }
                reconfigure::<M>(U::PORT, clocks, &config)
            }
        }
    };
}
one_way_port!(UartTx, Tx, "sends");
one_way_port!(UartRx, Rx, "receives");

impl<U: Instance> UartTx<U, Blocking> {
    /// Hands the half to the console for good.
    pub(crate) fn into_raw(self) -> RawTx {
        breaks::end(U::PORT);
        mem::forget(self);
        RawTx::new(U::PORT)
    }
}

impl<U: Instance, M: Mode> Drop for UartTx<U, M> {
    fn drop(&mut self) {
        breaks::end(U::PORT);
        let is_empty = drain::<M>(U::PORT).is_ok();
        match M::MOVER {
            Mover::Caller => hardware::lock(U::PORT, |port| port.listen(Event::TxEmpty, false)),
            Mover::Handler if is_empty => _ = buffered::lock(U::PORT, |engine| engine.close_tx()),
            Mover::Dma if is_empty => _ = by_dma::tx::close(U::PORT),
            Mover::Handler | Mover::Dma => {}
        }
        leave(U::PORT);
    }
}

impl<U: Instance, M: Mode> Drop for UartRx<U, M> {
    fn drop(&mut self) {
        match M::MOVER {
            Mover::Caller => hardware::lock(U::PORT, |hardware| hardware.unlisten_rx()),
            Mover::Handler => _ = buffered::lock(U::PORT, |engine| engine.close_rx()),
            Mover::Dma => _ = by_dma::rx::close(U::PORT),
        }
        leave(U::PORT);
    }
}
