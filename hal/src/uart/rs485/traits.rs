//! Adapters to the ecosystem's traits. An empty slice neither takes nor releases the bus.

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use embedded_io::ErrorType;

use super::{Rs485, Transmitter};
use crate::uart::Error;
use crate::uart::wait;
use crate::uart::wakers::Half;

impl<T: Transmitter, P: OutputPin<Error = Infallible>> ErrorType for Rs485<T, P> {
    type Error = Error;
}

impl<T, P> embedded_io::Write for Rs485<T, P>
where
    T: Transmitter + embedded_io::Write,
    P: OutputPin<Error = Infallible>,
{
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        if !bytes.is_empty() {
            self.take_bus()?;
        }
        self.port.write(bytes)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.port.flush()?;
        wait::in_place::<T::Mode, _>(T::PORT, || self.direction.release_step())
    }
}

impl<T, P> embedded_io::Read for Rs485<T, P>
where
    T: Transmitter + embedded_io::Write + embedded_io::Read,
    P: OutputPin<Error = Infallible>,
{
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if self.must_release_for(buffer) {
            embedded_io::Write::flush(self)?;
        }
        self.port.read(buffer)
    }
}

impl<T, P> embedded_io::ReadReady for Rs485<T, P>
where
    T: Transmitter + embedded_io::ReadReady,
    P: OutputPin<Error = Infallible>,
{
    fn read_ready(&mut self) -> Result<bool, Error> {
        if self.direction.is_driving() && self.port.has_flushed() {
            self.direction.release_step();
        }
        Ok(!self.direction.is_driving() && self.port.read_ready()?)
    }
}

impl<T, P> embedded_io_async::Write for Rs485<T, P>
where
    T: Transmitter + embedded_io_async::Write,
    P: OutputPin<Error = Infallible>,
{
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        if !bytes.is_empty() {
            self.take_bus_async().await?;
        }
        self.port.write(bytes).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        self.port.flush().await?;
        wait::as_future(T::PORT, Half::Tx, || self.direction.release_step()).await
    }
}

impl<T, P> embedded_io_async::Read for Rs485<T, P>
where
    T: Transmitter + embedded_io_async::Write + embedded_io_async::Read,
    P: OutputPin<Error = Infallible>,
{
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if self.must_release_for(buffer) {
            embedded_io_async::Write::flush(self).await?;
        }
        self.port.read(buffer).await
    }
}
