//! Adapters to the ecosystem's traits. Each calls the method of the same meaning.

use core::fmt;

use embedded_hal_nb::{nb, serial};
use embedded_io::ErrorKind;

use super::{Uart, UartRx, UartTx};
use crate::uart::{Async, Background, Buffered, Error, Instance, Mode, Synchronous};

impl embedded_io::Error for Error {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Break | Self::Parity | Self::Framing => ErrorKind::InvalidData,
            Self::TimedOut => ErrorKind::TimedOut,
            Self::Overrun | Self::TxHalted | Self::DmaFault => ErrorKind::Other,
        }
    }
}

impl serial::Error for Error {
    fn kind(&self) -> serial::ErrorKind {
        match self {
            Self::Overrun => serial::ErrorKind::Overrun,
            Self::Parity => serial::ErrorKind::Parity,
            Self::Framing => serial::ErrorKind::FrameFormat,
            Self::Break | Self::TimedOut | Self::TxHalted | Self::DmaFault => {
                serial::ErrorKind::Other
            }
        }
    }
}

macro_rules! error_types {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode> embedded_io::ErrorType for $name<U, M> {
            type Error = Error;
        }

        impl<U: Instance, M: Mode> serial::ErrorType for $name<U, M> {
            type Error = Error;
        }
    )*};
}
error_types!(Uart, UartTx, UartRx);

fn would_block<T>(outcome: Option<Result<T, Error>>) -> nb::Result<(), Error> {
    outcome.ok_or(nb::Error::WouldBlock)??;
    Ok(())
}

macro_rules! writers {
    ($($name:ident $(.$half:ident)?),*) => {$(
        impl<U: Instance, M: Synchronous> embedded_io::Write for $name<U, M> {
            fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
                Self::write(self, bytes)
            }

            fn write_all(&mut self, bytes: &[u8]) -> Result<(), Error> {
                Self::write_all(self, bytes)
            }

            fn flush(&mut self) -> Result<(), Error> {
                Self::flush(self)
            }
        }

        impl<U: Instance, M: Mode> embedded_io::WriteReady for $name<U, M> {
            fn write_ready(&mut self) -> Result<bool, Error> {
                Ok(Self::write_ready(self))
            }
        }

        impl<U: Instance, B: Background> embedded_io_async::Write for $name<U, Async<B>> {
            async fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
                Self::write(self, bytes).await
            }

            async fn flush(&mut self) -> Result<(), Error> {
                Self::flush(self).await
            }
        }

        impl<U: Instance, M: Mode> serial::Write for $name<U, M> {
            fn write(&mut self, byte: u8) -> nb::Result<(), Error> {
                would_block(self$(.$half)?.poll_write(&[byte]))
            }

            fn flush(&mut self) -> nb::Result<(), Error> {
                would_block(self$(.$half)?.poll_flush())
            }
        }

        /// Text is sent as it is: a terminal wants `\r\n`.
        impl<U: Instance, M: Synchronous> fmt::Write for $name<U, M> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.write_all(text.as_bytes()).map_err(|_| fmt::Error)
            }
        }
    )*};
}
writers!(Uart.tx, UartTx);

macro_rules! readers {
    ($($name:ident $(.$half:ident)?),*) => {$(
        impl<U: Instance, M: Synchronous> embedded_io::Read for $name<U, M> {
            fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
                Self::read(self, buffer)
            }
        }

        impl<U: Instance, M: Mode> embedded_io::ReadReady for $name<U, M> {
            fn read_ready(&mut self) -> Result<bool, Error> {
                Ok(Self::read_ready(self))
            }
        }

        impl<U: Instance, B: Background> embedded_io::BufRead for $name<U, Buffered<B>> {
            fn fill_buf(&mut self) -> Result<&[u8], Error> {
                self$(.$half)?.peek()
            }

            fn consume(&mut self, count: usize) {
                self$(.$half)?.consume_peeked(count);
            }
        }

        impl<U: Instance, B: Background> embedded_io_async::Read for $name<U, Async<B>> {
            async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
                Self::read(self, buffer).await
            }
        }

        impl<U: Instance, B: Background> embedded_io_async::BufRead for $name<U, Async<B>> {
            async fn fill_buf(&mut self) -> Result<&[u8], Error> {
                self$(.$half)?.peek().await
            }

            fn consume(&mut self, count: usize) {
                self$(.$half)?.consume_peeked(count);
            }
        }

        impl<U: Instance, M: Mode> serial::Read for $name<U, M> {
            fn read(&mut self) -> nb::Result<u8, Error> {
                let mut byte = [0];
                (self.try_read(&mut byte)? == 1).then_some(byte[0]).ok_or(nb::Error::WouldBlock)
            }
        }
    )*};
}
readers!(Uart.rx, UartRx);
