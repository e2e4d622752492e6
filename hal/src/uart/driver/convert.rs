//! Moving between the blocking mode and the two that have ring buffers.

use core::marker::PhantomData;
use core::mem;

use super::{Uart, UartRx, UartTx};
use crate::interrupt::{BindError, Gic};
use crate::uart::buffered;
use crate::uart::wait::drain;
use crate::uart::{Async, Buffer, Buffered, Instance, InterruptDriven, Mode};

/// Proof that the driver's handler serves the interrupt of `U`: see [`Uart::bind`].
///
/// If the program unbinds that interrupt or binds another handler, a call that sleeps never wakes.
#[derive(Debug)]
pub struct Binding<U>(PhantomData<U>);

impl<U> Clone for Binding<U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for Binding<U> {}

macro_rules! bind {
    ($($name:ident),*) => {$(
        impl<U: Instance> $name<U> {
            /// Binds the driver's handler to the port's interrupt, for
            /// [`into_buffered`](Self::into_buffered) or [`into_async`](Self::into_async).
            ///
            /// # Errors
            ///
            /// As [`Gic::bind`].
            pub fn bind(&self, gic: &mut Gic) -> Result<Binding<U>, BindError> {
                gic.bind(U::PORT.interrupt(), || buffered::handle(U::PORT))?;
                Ok(Binding(PhantomData))
            }
        }
    )*};
}
bind!(Uart, UartTx, UartRx);

impl<U: Instance, M: Mode> UartTx<U, M> {
    pub(super) fn in_mode<N: Mode>(self) -> UartTx<U, N> {
        mem::forget(self);
        UartTx(PhantomData)
    }
}

impl<U: Instance, M: Mode> UartRx<U, M> {
    pub(super) fn in_mode<N: Mode>(self) -> UartRx<U, N> {
        mem::forget(self);
        UartRx(PhantomData)
    }
}

impl<U: Instance> Uart<U> {
    /// Lets the port's interrupt move bytes through two ring buffers.
    ///
    /// When `rx` is full the FIFO fills, and then automatic RTS drops or the reader is told of an
    /// [overrun](crate::uart::Error::Overrun). The same holds beyond 16 unread errors.
    pub fn into_buffered(
        self,
        binding: Binding<U>,
        tx: impl Into<Buffer>,
        rx: impl Into<Buffer>,
    ) -> Uart<U, Buffered> {
        Uart::join(
            self.tx.into_buffered(binding, tx),
            self.rx.into_buffered(binding, rx),
        )
    }

    /// As [`into_buffered`](Self::into_buffered), for async code.
    pub fn into_async(
        self,
        binding: Binding<U>,
        tx: impl Into<Buffer>,
        rx: impl Into<Buffer>,
    ) -> Uart<U, Async> {
        Uart::join(
            self.tx.into_async(binding, tx),
            self.rx.into_async(binding, rx),
        )
    }
}

impl<U: Instance> UartTx<U> {
    /// [`Uart::into_buffered`] for this half alone.
    pub fn into_buffered(
        self,
        binding: Binding<U>,
        buffer: impl Into<Buffer>,
    ) -> UartTx<U, Buffered> {
        self.with_ring(binding, buffer.into())
    }

    /// [`Uart::into_async`] for this half alone.
    pub fn into_async(self, binding: Binding<U>, buffer: impl Into<Buffer>) -> UartTx<U, Async> {
        self.with_ring(binding, buffer.into())
    }

    fn with_ring<M: Mode>(self, _: Binding<U>, buffer: Buffer) -> UartTx<U, M> {
        buffered::lock(U::PORT, |engine| engine.open_tx(buffer));
        self.in_mode()
    }
}

impl<U: Instance> UartRx<U> {
    /// [`Uart::into_buffered`] for this half alone.
    pub fn into_buffered(
        self,
        binding: Binding<U>,
        buffer: impl Into<Buffer>,
    ) -> UartRx<U, Buffered> {
        self.with_ring(binding, buffer.into())
    }

    /// [`Uart::into_async`] for this half alone.
    pub fn into_async(self, binding: Binding<U>, buffer: impl Into<Buffer>) -> UartRx<U, Async> {
        self.with_ring(binding, buffer.into())
    }

    fn with_ring<M: Mode>(self, _: Binding<U>, buffer: Buffer) -> UartRx<U, M> {
        buffered::lock(U::PORT, |engine| engine.open_rx(buffer));
        self.in_mode()
    }
}

impl<U: Instance, M: InterruptDriven> Uart<U, M> {
    /// Goes back to polling, and returns the TX and RX buffers, as the two halves do.
    ///
    /// # Errors
    ///
    /// Gives the port back if the transmitter is [stuck](crate::uart::ConfigError::TxStuck).
    pub fn into_blocking(self) -> Result<(Uart<U>, Buffer, Buffer), Self> {
        match self.tx.into_blocking() {
            Ok((tx, tx_buffer)) => {
                let (rx, rx_buffer) = self.rx.into_blocking();
                Ok((Uart::join(tx, rx), tx_buffer, rx_buffer))
            }
            Err(tx) => Err(Self::join(tx, self.rx)),
        }
    }
}

impl<U: Instance, M: InterruptDriven> UartTx<U, M> {
    /// Sends all that was written, goes back to polling, and returns the buffer.
    ///
    /// # Errors
    ///
    /// Gives the half back if the transmitter is [stuck](crate::uart::ConfigError::TxStuck).
    pub fn into_blocking(self) -> Result<(UartTx<U>, Buffer), Self> {
        if drain::<M>(U::PORT).is_err() {
            return Err(self);
        }
        let buffer = buffered::lock(U::PORT, |engine| engine.close_tx());
        Ok((
            self.in_mode(),
            buffer.expect("a half in this mode has its ring"),
        ))
    }
}

impl<U: Instance, M: InterruptDriven> UartRx<U, M> {
    /// Goes back to polling, and returns the buffer. Of its unread input the first 71 bytes and
    /// errors are kept, and more is reported as an [overrun](crate::uart::Error::Overrun).
    pub fn into_blocking(self) -> (UartRx<U>, Buffer) {
        let buffer = buffered::lock(U::PORT, |engine| engine.close_rx());
        (
            self.in_mode(),
            buffer.expect("a half in this mode has its ring"),
        )
    }
}
