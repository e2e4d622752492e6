//! The console's UART, shared between the line editor and the commands.

use core::cell::RefCell;
use core::convert::Infallible;

use rk3128_hal::clock::{Clocks, Parents};
use rk3128_hal::console;
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Uart0, Uart1, Uart2};
use rk3128_hal::uart::{Buffered, Config, ConfigError, Error, Instance, Port, Uart, Wiring};
use static_cell::ConstStaticCell;

static TX: ConstStaticCell<[u8; 256]> = ConstStaticCell::new([0; 256]);
/// Answers are longer than commands, so a pasted script piles up here.
static RX: ConstStaticCell<[u8; 16 * 1024]> = ConstStaticCell::new([0; 16 * 1024]);

enum AnyUart {
    Uart0(Uart<Uart0, Buffered>),
    Uart1(Uart<Uart1, Buffered>),
    Uart2(Uart<Uart2, Buffered>),
}

/// Evaluates `$action` with `$uart` bound to whichever port the terminal has.
macro_rules! with {
    ($terminal:expr, |$uart:ident| $action:expr) => {
        match &mut *$terminal.0.borrow_mut() {
            AnyUart::Uart0($uart) => $action,
            AnyUart::Uart1($uart) => $action,
            AnyUart::Uart2($uart) => $action,
        }
    };
}

/// At the loader's rate if the port runs, and otherwise at 115,200 8N1.
fn open<U: Instance>(uart: U, wiring: Wiring<U>, clocks: &mut Clocks) -> Uart<U, Buffered> {
    // From the crystal, so that poking a PLL does not cost the console.
    let config = Config::default().with_parents(Parents::NONE);
    let uart = Uart::adopt(uart, wiring, clocks)
        .or_else(|idle| Uart::new(idle.uart, idle.wiring, clocks, config))
        .map_err(|failure| failure.error)
        .unwrap();
    let binding = uart.bind(&mut Gic::take().unwrap()).unwrap();
    uart.into_buffered(binding, TX.take(), RX.take())
}

pub struct Terminal(RefCell<AnyUart>);

impl Terminal {
    /// On the boot loader's console, or on UART2 if there is none.
    pub fn new(uarts: (Uart0, Uart1, Uart2), pins: Pins, clocks: &mut Clocks) -> Self {
        let wiring0 = Wiring::new(pins.gpio2_d2, pins.gpio2_d3);
        let wiring1 = Wiring::new(pins.gpio1_b1, pins.gpio1_b2);
        let wiring2 = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
        Self(RefCell::new(match console::adopt() {
            Port::Uart0 => AnyUart::Uart0(open(uarts.0, wiring0, clocks)),
            Port::Uart1 => AnyUart::Uart1(open(uarts.1, wiring1, clocks)),
            Port::Uart2 => AnyUart::Uart2(open(uarts.2, wiring2, clocks)),
        }))
    }

    pub fn port(&self) -> Port {
        match *self.0.borrow() {
            AnyUart::Uart0(_) => Port::Uart0,
            AnyUart::Uart1(_) => Port::Uart1,
            AnyUart::Uart2(_) => Port::Uart2,
        }
    }

    /// Sleeps until a byte or an error of the line arrives.
    pub fn receive(&self) -> Result<u8, Error> {
        let mut byte = [0];
        with!(self, |uart| uart.read(&mut byte))?;
        Ok(byte[0])
    }

    pub fn send(&self, bytes: &[u8]) {
        with!(self, |uart| uart.write_all(bytes)).unwrap();
    }

    /// Waits until the last stop bit has left.
    pub fn drain(&self) {
        with!(self, |uart| uart.flush()).unwrap();
    }

    pub fn reconfigure(&self, clocks: &mut Clocks, config: Config) -> Result<(), ConfigError> {
        self.drain();
        with!(self, |uart| uart.apply_config(clocks, config))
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
