//! UART2, shared between the line editor and the commands.

use core::cell::RefCell;
use core::convert::Infallible;

use rk3128_hal::clock::Clocks;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Uart2;
use rk3128_hal::uart::{Buffered, Config, ConfigError, Error, Uart};
use static_cell::ConstStaticCell;

static TX: ConstStaticCell<[u8; 256]> = ConstStaticCell::new([0; 256]);
/// Answers are longer than commands, so a pasted script piles up here.
static RX: ConstStaticCell<[u8; 16 * 1024]> = ConstStaticCell::new([0; 16 * 1024]);

pub struct Terminal(RefCell<Uart<Uart2, Buffered>>);

impl Terminal {
    pub fn new(uart: Uart<Uart2>, gic: &mut Gic) -> Self {
        let binding = uart.bind(gic).unwrap();
        Self(RefCell::new(uart.into_buffered(
            binding,
            TX.take(),
            RX.take(),
        )))
    }

    /// Sleeps until a byte or an error of the line arrives.
    pub fn receive(&self) -> Result<u8, Error> {
        let mut byte = [0];
        self.0.borrow_mut().read(&mut byte)?;
        Ok(byte[0])
    }

    pub fn send(&self, bytes: &[u8]) {
        self.0.borrow_mut().write_all(bytes).unwrap();
    }

    /// Waits until the last stop bit has left.
    pub fn drain(&self) {
        self.0.borrow_mut().flush().unwrap();
    }

    pub fn reconfigure(&self, clocks: &mut Clocks, config: Config) -> Result<(), ConfigError> {
        self.drain();
        self.0.borrow_mut().apply_config(clocks, config)
    }
}

// The line editor is built on the release of `embedded-io` before the HAL's.
impl embedded_io_06::ErrorType for &Terminal {
    type Error = Infallible;
}

impl embedded_io_06::Write for &Terminal {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        self.send(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        self.drain();
        Ok(())
    }
}
