//! The public type.

use core::marker::PhantomData;

use embedded_hal::i2c::Operation;

use super::lines::Lines;
use super::master::Master;
use super::port::{self, Port};
use super::transaction::{self, wind_up};
use super::{Address, Config, ConfigError, Error, Instance, OpenError};
use crate::clock::{Claim, Clocks};
use crate::cpu::spin_on;
use crate::gpio::{AnyPin, Carries, SignalPin};
use crate::interrupt::{BindError, Gic};

/// A call waits in place. It needs no interrupt, so it also works in a handler.
#[derive(Debug)]
pub enum Blocking {}

/// A call is a future, for any executor.
#[derive(Debug)]
pub enum Async {}

/// An I2C master. Between calls it leaves both lines alone.
#[derive(Debug)]
pub struct I2c<I: Instance, M = Blocking> {
    claim: Claim<I>,
    master: Master,
    lines: Lines,
    mode: PhantomData<M>,
}

impl<I: Instance> I2c<I> {
    /// Resets a master and connects its pins, which makes no START or STOP.
    ///
    /// The pads' weak resistors are turned on where they pull up, and off on I2C2, where they pull
    /// down. The board needs pull-up resistors of its own.
    ///
    /// # Errors
    ///
    /// If the master cannot do `config`. It and its pins are unchanged then.
    pub fn new(
        i2c: I,
        scl: impl Carries<I::Scl>,
        sda: impl Carries<I::Sda>,
        clocks: &mut Clocks,
        config: Config,
    ) -> Result<Self, OpenError<I>> {
        let (scl, sda) = (SignalPin::new(scl), SignalPin::new(sda));
        let timing = match config.resolve(clocks.ungated_rate(I::BLOCK.clock())) {
            Ok(timing) => timing,
            Err(error) => {
                return Err(OpenError {
                    error,
                    i2c,
                    scl: scl.free(),
                    sda: sda.free(),
                });
            }
        };
        let mut claim = clocks.claim(i2c);
        // Nothing else uses this reset, so it is not refused.
        let _ = claim.reset();
        Ok(Self {
            claim,
            master: Master::new(Port::of::<I>(), timing),
            lines: Lines::connect(scl, sda),
            mode: PhantomData,
        })
    }

    /// Makes the calls futures. They poll until [`bind`](I2c::bind) has been called.
    pub fn into_async(self) -> I2c<I, Async> {
        self.into_mode()
    }

    /// Sends a START, the operations and a STOP.
    ///
    /// Neighbours of one kind make one message, of any length. A repeated START comes between a
    /// write and a read, in either order. An empty write sends just the address.
    ///
    /// # Errors
    ///
    /// Any [`Error`]. After a NACK, the rest is left out and the STOP is sent.
    pub fn transaction(
        &mut self,
        address: impl Into<Address>,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        spin_on(self.run(address.into(), operations))
    }

    /// Fills `buffer` from a device.
    ///
    /// # Errors
    ///
    /// As for [`transaction`](Self::transaction).
    pub fn read(&mut self, address: impl Into<Address>, buffer: &mut [u8]) -> Result<(), Error> {
        self.transaction(address, &mut [Operation::Read(buffer)])
    }

    /// Sends `bytes` to a device. With none, this finds out whether the device is there.
    ///
    /// # Errors
    ///
    /// As for [`transaction`](Self::transaction).
    pub fn write(&mut self, address: impl Into<Address>, bytes: &[u8]) -> Result<(), Error> {
        self.transaction(address, &mut [Operation::Write(bytes)])
    }

    /// Sends `bytes`, and fills `buffer` after a repeated START.
    ///
    /// # Errors
    ///
    /// As for [`transaction`](Self::transaction).
    pub fn write_read(
        &mut self,
        address: impl Into<Address>,
        bytes: &[u8],
        buffer: &mut [u8],
    ) -> Result<(), Error> {
        let operations = &mut [Operation::Write(bytes), Operation::Read(buffer)];
        self.transaction(address, operations)
    }
}

impl<I: Instance> I2c<I, Async> {
    /// Binds the driver's handler to the master's interrupt, so that a task sleeps while it waits.
    ///
    /// # Errors
    ///
    /// As [`Gic::bind`]. The calls go on polling then.
    pub fn bind(&mut self, gic: &mut Gic) -> Result<(), BindError> {
        gic.bind(I::BLOCK.interrupts()[0], port::on_interrupt::<I>)?;
        self.master.port.listen();
        self.master.is_bound = true;
        Ok(())
    }

    /// Makes the calls wait in place, and turns the master's interrupt off.
    pub fn into_blocking(mut self) -> I2c<I> {
        self.quieten();
        self.into_mode()
    }

    /// Like the [blocking call](I2c::transaction).
    ///
    /// Dropping the future ends the transaction early, with a STOP after a whole byte. The drop waits
    /// for that in place, which takes up to 33 bytes' time beside the address. The device keeps the
    /// part of a write that it has got.
    ///
    /// # Errors
    ///
    /// Any [`Error`]. After a NACK, the rest is left out and the STOP is sent.
    pub async fn transaction(
        &mut self,
        address: impl Into<Address>,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        self.run(address.into(), operations).await
    }

    /// Fills `buffer` from a device.
    ///
    /// # Errors
    ///
    /// As for [`transaction`](Self::transaction), which also describes cancellation.
    pub async fn read(
        &mut self,
        address: impl Into<Address>,
        buffer: &mut [u8],
    ) -> Result<(), Error> {
        self.transaction(address, &mut [Operation::Read(buffer)])
            .await
    }

    /// Sends `bytes` to a device. With none, this finds out whether the device is there.
    ///
    /// # Errors
    ///
    /// As for [`transaction`](Self::transaction), which also describes cancellation.
    pub async fn write(&mut self, address: impl Into<Address>, bytes: &[u8]) -> Result<(), Error> {
        self.transaction(address, &mut [Operation::Write(bytes)])
            .await
    }

    /// Sends `bytes`, and fills `buffer` after a repeated START.
    ///
    /// # Errors
    ///
    /// As for [`transaction`](Self::transaction), which also describes cancellation.
    pub async fn write_read(
        &mut self,
        address: impl Into<Address>,
        bytes: &[u8],
        buffer: &mut [u8],
    ) -> Result<(), Error> {
        let operations = &mut [Operation::Write(bytes), Operation::Read(buffer)];
        self.transaction(address, operations).await
    }
}

impl<I: Instance, M> I2c<I, M> {
    /// Changes the settings.
    ///
    /// # Errors
    ///
    /// If the master cannot do `config`. Nothing has changed then.
    pub fn apply_config(&mut self, config: Config) -> Result<(), ConfigError> {
        let timing = config.resolve(self.claim.rate())?;
        wind_up(&mut self.master);
        self.master.set_timing(timing);
        Ok(())
    }

    /// SCL's frequency as the dividers make it, in hertz, rounded down.
    pub fn frequency(&self) -> u32 {
        self.master.timing.frequency
    }

    /// Frees a bus whose SDA a device holds low, as one does after a reset in the middle of a read.
    ///
    /// This clocks SCL up to nine times, until SDA is high, and then sends a START and a STOP. It
    /// waits in place, and leaves a free bus alone.
    ///
    /// # Errors
    ///
    /// [`Error::SclLow`] if SCL stays low for the [time limit](Config::with_timeout), and
    /// [`Error::SdaLow`] if SDA stays low. Only a reset of the device, or of its power, helps then.
    pub fn recover_bus(&mut self) -> Result<(), Error> {
        wind_up(&mut self.master);
        self.lines.recover(&self.master.timing)
    }

    /// Gives back the master, SCL's pin and SDA's pin. The pins stay connected, and both lines free.
    pub fn free(mut self) -> (I, AnyPin, AnyPin) {
        self.quieten();
        let (scl, sda) = self.lines.free();
        (self.claim.free(), scl, sda)
    }

    fn run(
        &mut self,
        address: Address,
        operations: &mut [Operation<'_>],
    ) -> impl Future<Output = Result<(), Error>> {
        transaction::run(&mut self.master, &mut self.lines, address, operations)
    }

    fn quieten(&mut self) {
        wind_up(&mut self.master);
        self.master.port.registers().ien().reset();
        self.master.is_bound = false;
    }

    fn into_mode<N>(self) -> I2c<I, N> {
        I2c {
            claim: self.claim,
            master: self.master,
            lines: self.lines,
            mode: PhantomData,
        }
    }
}
