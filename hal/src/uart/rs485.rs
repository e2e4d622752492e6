//! Half-duplex RS-485, with the transceiver's direction on a GPIO.

use core::convert::Infallible;
use core::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_io::ErrorType;

use super::{Async, Error, Instance, Mode, Synchronous, Uart, UartTx, driver};

/// A port or half that sends: [`Uart`] or [`UartTx`], in any mode.
pub trait Transmitter: sealed::Transmitter + ErrorType<Error = Error> {}

mod sealed {
    pub trait Transmitter {
        fn has_flushed(&mut self) -> bool;
        /// Waits for the last stop bit, unless the transmitter is stuck.
        fn drain(&mut self);
    }
}

macro_rules! transmitters {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode> Transmitter for $name<U, M> {}

        impl<U: Instance, M: Mode> sealed::Transmitter for $name<U, M> {
            fn has_flushed(&mut self) -> bool {
                self.is_flushed()
            }

            fn drain(&mut self) {
                let _ = driver::drain::<M>(U::PORT);
            }
        }
    )*};
}
transmitters!(Uart, UartTx);

/// A port on an RS-485 bus. Its pin is high while the transceiver is to drive the bus.
///
/// A write takes the bus. It is released after the last stop bit by the next flush, read,
/// `read_ready` or drop, so a message written in pieces is sent without a gap in the drive.
/// Reading and writing go through the traits of `embedded-io` and `embedded-io-async`, and are as
/// safe to cancel as the port's own.
///
/// ```no_run
/// use embedded_io::{Read, Write};
/// use rk3128_hal::gpio::Output;
/// use rk3128_hal::pac::Uart1;
/// use rk3128_hal::uart::{Error, Rs485, Uart};
///
/// fn ask(uart: Uart<Uart1>, direction: Output, reply: &mut [u8]) -> Result<usize, Error> {
///     let mut bus = Rs485::new(uart, direction);
///     bus.write_all(b"ping")?;
///     bus.read(reply)
/// }
/// ```
#[derive(Debug)]
pub struct Rs485<T, P: OutputPin<Error = Infallible>> {
    // Dropped in this order: the port waits for its last stop bit, then the bus is released.
    port: T,
    direction: Direction<P>,
}

#[derive(Debug)]
struct Direction<P: OutputPin<Error = Infallible>> {
    /// `None` only after it has been given back.
    pin: Option<P>,
    driving: bool,
}

impl<P: OutputPin<Error = Infallible>> Direction<P> {
    fn drive(&mut self, driving: bool) {
        self.driving = driving;
        if let Some(pin) = &mut self.pin {
            let Ok(()) = pin.set_state(driving.into());
        }
    }

    fn drive_for(&mut self, bytes: &[u8]) {
        if !self.driving && !bytes.is_empty() {
            self.drive(true);
            // The first byte goes to another block, and must not overtake this.
            crate::cpu::finish_stores();
        }
    }
}

impl<P: OutputPin<Error = Infallible>> Drop for Direction<P> {
    fn drop(&mut self) {
        self.drive(false);
    }
}

impl<T: Transmitter, P: OutputPin<Error = Infallible>> Rs485<T, P> {
    /// Sets `direction` low, which leaves the bus to others.
    pub fn new(port: T, direction: P) -> Self {
        let mut direction = Direction {
            pin: Some(direction),
            driving: false,
        };
        direction.drive(false);
        Self { port, direction }
    }

    /// The port, for its settings and controls. Writing to it directly does not take the bus, nor
    /// does reading release it.
    pub fn port_mut(&mut self) -> &mut T {
        &mut self.port
    }

    /// Releases the bus after the last stop bit, and gives the port and the pin back.
    pub fn free(mut self) -> (T, P) {
        self.port.drain();
        self.direction.drive(false);
        let pin = self.direction.pin.take();
        (self.port, pin.expect("the pin is given back only here"))
    }
}

impl<U: Instance, M: Synchronous, P: OutputPin<Error = Infallible>> Rs485<Uart<U, M>, P> {
    /// Releases the bus, then does [`Uart::read_timeout`]. The limit counts from the release.
    ///
    /// # Errors
    ///
    /// Those of a flush, those of the received stream, and [`Error::TimedOut`].
    pub fn read_timeout(&mut self, buffer: &mut [u8], limit: Duration) -> Result<usize, Error> {
        embedded_io::Write::flush(self)?;
        self.port.read_timeout(buffer, limit)
    }
}

impl<U: Instance, P: OutputPin<Error = Infallible>> Rs485<Uart<U, Async>, P> {
    /// Releases the bus, then does [`Uart::read_until_idle`].
    ///
    /// # Errors
    ///
    /// Those of a flush, and those of the received stream.
    pub async fn read_until_idle(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        embedded_io_async::Write::flush(self).await?;
        self.port.read_until_idle(buffer).await
    }
}

impl<T: Transmitter, P: OutputPin<Error = Infallible>> ErrorType for Rs485<T, P> {
    type Error = Error;
}

impl<T, P> embedded_io::Write for Rs485<T, P>
where
    T: Transmitter + embedded_io::Write,
    P: OutputPin<Error = Infallible>,
{
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        self.direction.drive_for(bytes);
        self.port.write(bytes)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.port.flush().map(|()| self.direction.drive(false))
    }
}

impl<T, P> embedded_io::Read for Rs485<T, P>
where
    T: Transmitter + embedded_io::Write + embedded_io::Read,
    P: OutputPin<Error = Infallible>,
{
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if self.direction.driving {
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
        if self.direction.driving && self.port.has_flushed() {
            self.direction.drive(false);
        }
        Ok(!self.direction.driving && self.port.read_ready()?)
    }
}

impl<T, P> embedded_io_async::Write for Rs485<T, P>
where
    T: Transmitter + embedded_io_async::Write,
    P: OutputPin<Error = Infallible>,
{
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        self.direction.drive_for(bytes);
        self.port.write(bytes).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        self.port
            .flush()
            .await
            .map(|()| self.direction.drive(false))
    }
}

impl<T, P> embedded_io_async::Read for Rs485<T, P>
where
    T: Transmitter + embedded_io_async::Write + embedded_io_async::Read,
    P: OutputPin<Error = Infallible>,
{
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if self.direction.driving {
            embedded_io_async::Write::flush(self).await?;
        }
        self.port.read(buffer).await
    }
}
