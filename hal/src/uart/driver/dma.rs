//! Moving between the blocking mode and the two that use DMA.

use core::fmt;

use super::{Uart, UartRx, UartTx};
use crate::dma::{self, Buffer, Channel, RingMemory};
use crate::uart::by_dma::{rx, tx};
use crate::uart::wait::drain;
use crate::uart::{Async, Buffered, ByDma, ConfigError, Instance, Port, hardware};

/// A port could not begin to use DMA. It comes back, with the channels and the memory.
///
/// `?` turns this into a [`ConfigError`].
#[non_exhaustive]
pub struct IntoDmaError<T> {
    /// The cause.
    pub error: ConfigError,
    /// What the call was given, in that order.
    pub parts: T,
}

impl<T> fmt::Debug for IntoDmaError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.error, f)
    }
}

impl<T> fmt::Display for IntoDmaError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

#[cfg(feature = "defmt")]
impl<T> defmt::Format for IntoDmaError<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}

impl<T> core::error::Error for IntoDmaError<T> {}

impl<T> From<IntoDmaError<T>> for ConfigError {
    fn from(failure: IntoDmaError<T>) -> Self {
        failure.error
    }
}

type TxParts = (Channel, Buffer);
type RxParts = (Channel, RingMemory);
type Converted<New, Given> = Result<New, IntoDmaError<Given>>;

fn has_fifo(port: Port) -> bool {
    hardware::lock(port, |hardware| hardware.state.setup.line.fifo)
}

impl<U: Instance> Uart<U> {
    /// Lets two DMA channels move the bytes, each through memory of its own.
    ///
    /// The port then reads and writes as a buffered one does, and [`into_async`](Uart::into_async)
    /// makes its calls futures. Calls sleep once [`Gic::take`](crate::interrupt::Gic::take) has
    /// been called. The port's own interrupt and its RX trigger are not used. Its TX trigger
    /// becomes `Half`, unless the configuration has one, and its DMA mode becomes `Single`.
    ///
    /// Each byte is received with its status and its time, so errors and pauses keep their exact
    /// places however late the reader comes. The ring always has room for half of its length.
    /// Beyond that the FIFO fills, and then automatic RTS drops or the reader is told of an
    /// [overrun](crate::uart::Error::Overrun).
    ///
    /// ```no_run
    /// use rk3128_hal::cache::Aligned;
    /// use rk3128_hal::dma::{Dma, RingBuffer};
    /// use rk3128_hal::{pac::Uart1, uart::Uart};
    /// use static_cell::ConstStaticCell;
    ///
    /// static TX: ConstStaticCell<Aligned<[u8; 4096]>> = ConstStaticCell::new(Aligned([0; 4096]));
    /// static RX: ConstStaticCell<RingBuffer<4096>> = ConstStaticCell::new(RingBuffer::new());
    ///
    /// fn greet(uart: Uart<Uart1>, dma: &mut Dma) -> Result<(), Box<dyn core::error::Error>> {
    ///     let mut uart = uart.into_dma((dma.channel()?, TX.take()), (dma.channel()?, RX.take()))?;
    ///     Ok(uart.write_all(b"Hello")?)
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// [`ConfigError::NeedsFifo`], or [`ConfigError::Dma`] if the receiving channel does not start.
    pub fn into_dma(
        self,
        tx: (Channel, impl Into<Buffer>),
        rx: (Channel, impl Into<RingMemory>),
    ) -> Converted<Uart<U, Buffered<ByDma>>, (Self, TxParts, RxParts)> {
        let tx = (tx.0, tx.1.into());
        match self.rx.into_dma(rx) {
            Ok(rx) => {
                tx::open(U::PORT, tx.0, tx.1);
                Ok(Uart::join(self.tx.in_mode(), rx))
            }
            Err(IntoDmaError { error, parts }) => Err(IntoDmaError {
                error,
                parts: (Self::join(self.tx, parts.0), tx, parts.1),
            }),
        }
    }
}

impl<U: Instance> UartTx<U> {
    /// [`Uart::into_dma`] for this half alone.
    ///
    /// # Errors
    ///
    /// [`ConfigError::NeedsFifo`].
    pub fn into_dma(
        self,
        (channel, buffer): (Channel, impl Into<Buffer>),
    ) -> Converted<UartTx<U, Buffered<ByDma>>, (Self, TxParts)> {
        if !has_fifo(U::PORT) {
            return Err(IntoDmaError {
                error: ConfigError::NeedsFifo,
                parts: (self, (channel, buffer.into())),
            });
        }
        tx::open(U::PORT, channel, buffer.into());
        Ok(self.in_mode())
    }
}

impl<U: Instance> UartRx<U> {
    /// [`Uart::into_dma`] for this half alone.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn into_dma(
        self,
        (channel, memory): (Channel, impl Into<RingMemory>),
    ) -> Converted<UartRx<U, Buffered<ByDma>>, (Self, RxParts)> {
        let outcome = if has_fifo(U::PORT) {
            let started = rx::open(U::PORT, channel, memory.into());
            started.map_err(|(error, channel, memory)| (ConfigError::Dma(error), (channel, memory)))
        } else {
            Err((ConfigError::NeedsFifo, (channel, memory.into())))
        };
        match outcome {
            Ok(()) => Ok(self.in_mode()),
            Err((error, parts)) => Err(IntoDmaError {
                error,
                parts: (self, parts),
            }),
        }
    }
}

impl<U: Instance> Uart<U, Buffered<ByDma>> {
    /// Makes the calls that wait into futures. The transfers go on.
    pub fn into_async(self) -> Uart<U, Async<ByDma>> {
        Uart::join(self.tx.into_async(), self.rx.into_async())
    }
}

impl<U: Instance> UartTx<U, Buffered<ByDma>> {
    /// Makes the calls that wait into futures. The transfer goes on.
    pub fn into_async(self) -> UartTx<U, Async<ByDma>> {
        self.in_mode()
    }
}

impl<U: Instance> UartRx<U, Buffered<ByDma>> {
    /// Makes the calls that wait into futures. The transfer goes on.
    pub fn into_async(self) -> UartRx<U, Async<ByDma>> {
        self.in_mode()
    }
}

macro_rules! dma_modes {
    ($($mode:ty),*) => {$(
        impl<U: Instance> Uart<U, $mode> {
            /// Goes back to polling, and returns the channels and the memory, as the two halves do.
            ///
            /// # Errors
            ///
            /// Gives the port back if the transmitter is [stuck](ConfigError::TxStuck).
            pub fn into_blocking(self) -> Result<(Uart<U>, TxParts, RxParts), Self> {
                match self.tx.into_blocking() {
                    Ok((tx, tx_parts)) => {
                        let (rx, rx_parts) = self.rx.into_blocking();
                        Ok((Uart::join(tx, rx), tx_parts, rx_parts))
                    }
                    Err(tx) => Err(Self::join(tx, self.rx)),
                }
            }

            /// The cause of the last [`Error::DmaFault`](crate::uart::Error::DmaFault) of a write
            /// or a flush.
            pub fn tx_dma_error(&self) -> Option<dma::Error> {
                self.tx.tx_dma_error()
            }

            /// The cause of the last [`Error::DmaFault`](crate::uart::Error::DmaFault) of a read.
            pub fn rx_dma_error(&self) -> Option<dma::Error> {
                self.rx.rx_dma_error()
            }
        }

        impl<U: Instance> UartTx<U, $mode> {
            /// Sends all that was written, goes back to polling, and returns the channel and the buffer.
            ///
            /// # Errors
            ///
            /// Gives the half back if the transmitter is [stuck](ConfigError::TxStuck).
            pub fn into_blocking(self) -> Result<(UartTx<U>, TxParts), Self> {
                if drain::<$mode>(U::PORT).is_err() {
                    return Err(self);
                }
                let parts = tx::close(U::PORT).expect("a half in this mode has its ring");
                Ok((self.in_mode(), parts))
            }

            /// The cause of the last [`Error::DmaFault`](crate::uart::Error::DmaFault).
            pub fn tx_dma_error(&self) -> Option<dma::Error> {
                tx::fault(U::PORT)
            }
        }

        impl<U: Instance> UartRx<U, $mode> {
            /// Goes back to polling, and returns the channel and the ring. Of the unread input the
            /// first 71 bytes and errors are kept, and more is reported as an
            /// [overrun](crate::uart::Error::Overrun).
            pub fn into_blocking(self) -> (UartRx<U>, RxParts) {
                let parts = rx::close(U::PORT).expect("a half in this mode has its ring");
                (self.in_mode(), parts)
            }

            /// The cause of the last [`Error::DmaFault`](crate::uart::Error::DmaFault).
            pub fn rx_dma_error(&self) -> Option<dma::Error> {
                rx::fault(U::PORT)
            }
        }
    )*};
}
dma_modes!(Buffered<ByDma>, Async<ByDma>);
