//! Half-duplex RS-485, with the transceiver's direction on a GPIO.

mod direction;
mod traits;

use core::convert::Infallible;
use core::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_io::ErrorType;

use super::wakers::Half;
use super::{Async, Background, Error, Instance, Mode, Port, Synchronous, Uart, UartTx, wait};
use direction::Direction;

/// A port or half that sends: [`Uart`] or [`UartTx`], in any mode.
pub trait Transmitter: sealed::Transmitter + ErrorType<Error = Error> {}

mod sealed {
    pub trait Transmitter {
        type Mode: super::Mode;
        const PORT: super::Port;
        fn has_flushed(&mut self) -> bool;
    }
}

macro_rules! transmitters {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode> Transmitter for $name<U, M> {}

        impl<U: Instance, M: Mode> sealed::Transmitter for $name<U, M> {
            type Mode = M;
            const PORT: Port = U::PORT;

            fn has_flushed(&mut self) -> bool {
                self.is_flushed()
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

impl<T: Transmitter, P: OutputPin<Error = Infallible>> Rs485<T, P> {
    /// Sets `direction` low, which leaves the bus to others.
    pub fn new(port: T, direction: P) -> Self {
        let direction = Direction::new(direction, T::PORT);
        Self { port, direction }
    }

    /// Whether all that RX sees while this port drives the bus is thrown away. By default it is kept.
    ///
    /// That is our own bytes if the transceiver's receiver stays on, and often a low line if it
    /// does not. Errors are dropped too. Input from before the bus was taken is kept, and so is
    /// the whole reply. This holds for the port's [`UartRx`](super::UartRx) if `T` is only a half.
    ///
    /// If noise has begun a frame at the end, the bus stays ours until that frame is over.
    pub fn set_discard_echo(&mut self, discard: bool) {
        self.direction.set_discard_echo(discard);
    }

    /// The least time from taking the bus to the first start bit or break. The default is none.
    pub fn set_delay_before_send(&mut self, delay: Duration) {
        self.direction.delay_before = delay;
    }

    /// The least time from the last stop bit to releasing the bus. The default is none.
    pub fn set_delay_after_send(&mut self, delay: Duration) {
        self.direction.delay_after = delay;
    }

    /// The port, for its settings and controls. Writing to it directly does not take the bus, nor
    /// does reading release it.
    pub fn port_mut(&mut self) -> &mut T {
        &mut self.port
    }

    /// Releases the bus after the last stop bit, and gives the port and the pin back.
    pub fn free(self) -> (T, P) {
        let _ = wait::drain::<T::Mode>(T::PORT);
        (self.port, self.direction.into_pin())
    }

    fn take_bus(&mut self) -> Result<(), Error> {
        wait::in_place::<T::Mode, _>(T::PORT, || self.direction.take_step())
    }

    async fn take_bus_async(&mut self) -> Result<(), Error> {
        wait::as_future(T::PORT, Half::Tx, || self.direction.take_step()).await
    }

    fn must_release_for(&self, buffer: &[u8]) -> bool {
        self.direction.is_driving() && !buffer.is_empty()
    }
}

macro_rules! breaks {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode, P: OutputPin<Error = Infallible>> Rs485<$name<U, M>, P> {
            /// Does [`UartTx::set_break`], and takes the bus before a break begins. A flush or a
            /// read releases the bus as ever, so clear the break first.
            ///
            /// # Errors
            ///
            /// As that.
            pub fn set_break(&mut self, on: bool) -> Result<(), Error> {
                if on {
                    self.take_bus()?;
                }
                self.port.set_break(on)
            }
        }

        impl<U: Instance, M: Synchronous, P: OutputPin<Error = Infallible>> Rs485<$name<U, M>, P> {
            /// Takes the bus, then does [`UartTx::send_break`]. The bus stays taken, as after a write.
            ///
            /// # Errors
            ///
            /// As that.
            pub fn send_break(&mut self, bits: u16) -> Result<(), Error> {
                self.take_bus()?;
                self.port.send_break(bits)
            }
        }

        impl<U: Instance, B: Background, P: OutputPin<Error = Infallible>> Rs485<$name<U, Async<B>>, P> {
            /// Takes the bus, then does [`UartTx::send_break`]. The bus stays taken, as after a write.
            ///
            /// # Errors
            ///
            /// As that.
            pub async fn send_break(&mut self, bits: u16) -> Result<(), Error> {
                self.take_bus_async().await?;
                self.port.send_break(bits).await
            }
        }
    )*};
}
breaks!(Uart, UartTx);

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

    /// Releases the bus, then does [`Uart::read_until_idle`].
    ///
    /// # Errors
    ///
    /// Those of a flush, and those of the received stream.
    pub fn read_until_idle(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        embedded_io::Write::flush(self)?;
        self.port.read_until_idle(buffer)
    }
}

impl<U: Instance, B: Background, P: OutputPin<Error = Infallible>> Rs485<Uart<U, Async<B>>, P> {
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
