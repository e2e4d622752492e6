//! The three UARTs (chapter 32 of the manual).
//!
//! ```no_run
//! use rk3128_hal::clock::Clocks;
//! use rk3128_hal::gpio::Pins;
//! use rk3128_hal::pac::Peripherals;
//! use rk3128_hal::uart::{Config, Uart, Wiring};
//!
//! # fn main() -> Result<(), Box<dyn core::error::Error>> {
//! let chip = Peripherals::take().unwrap();
//! let mut clocks = Clocks::new(chip.cru);
//! let pins = Pins::new(chip.grf, chip.gpio0, chip.gpio1, chip.gpio2, chip.gpio3);
//!
//! let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
//! let config = Config::default().with_baudrate(1_500_000);
//! let mut uart = Uart::new(chip.uart2, wiring, &mut clocks, config)?;
//!
//! let mut buffer = [0; 64];
//! let count = uart.read(&mut buffer)?;
//! uart.write_all(&buffer[..count])?;
//! # Ok(())
//! # }
//! ```
//!
//! A port starts out [`Blocking`]. [`Uart::into_buffered`] and [`Uart::into_async`] give it ring
//! buffers and an interrupt handler, and [`Uart::into_dma`] two DMA channels. All modes read and
//! write alike, and in all an [`Error`] of the line arrives once, after the good bytes before it.
//!
//! ```no_run
//! use rk3128_hal::interrupt::Gic;
//! use rk3128_hal::pac::Uart1;
//! use rk3128_hal::uart::Uart;
//!
//! async fn answer(
//!     uart: Uart<Uart1>,
//!     gic: &mut Gic,
//!     tx: &'static mut [u8; 256],
//!     rx: &'static mut [u8; 256],
//! ) -> Result<(), Box<dyn core::error::Error>> {
//!     let binding = uart.bind(gic)?;
//!     let mut uart = uart.into_async(binding, tx, rx);
//!     let mut request = [0; 256];
//!     let count = uart.read_until_idle(&mut request).await?;
//!     Ok(uart.write_all(&request[..count]).await?)
//! }
//! ```

mod buffered;
mod by_dma;
mod config;
mod driver;
mod error;
mod hardware;
mod mode;
mod options;
mod port;
mod rs485;
mod step;
mod wait;
mod wakers;
mod wiring;

pub use buffered::Buffer;
pub use config::Config;
pub use driver::{
    Binding, DmaRequest, FifoAccess, Identity, IntoDmaError, SelfTestError, Uart, UartRx, UartTx,
};
pub use error::{ConfigError, Error, OpenError};
pub use hardware::{Event, ModemStatus};
pub(crate) use hardware::{RawTx, Sent, console_port, console_step, set_console_port};
pub use mode::{
    Async, Background, Blocking, Buffered, ByDma, ByInterrupt, InterruptDriven, Mode, Synchronous,
};
pub use options::{DataBits, DmaMode, FlowControl, Parity, RxTrigger, StopBits, TxTrigger};
pub use port::{Instance, Port};
pub use rs485::{Rs485, Transmitter};
pub use wiring::{CtsPin, RtsPin, RxPin, Signal, TxPin, Wiring};
