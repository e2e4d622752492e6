//! The SPI master (chapter 31 of the manual), blocking or async, with or without DMA.
//!
//! ```no_run
//! use rk3128_hal::gpio::{Output, PinState};
//! use rk3128_hal::spi::{Config, Spi, Wiring};
//! # use rk3128_hal::{clock::Clocks, gpio::Pins, pac::Peripherals};
//!
//! # fn main() -> Result<(), Box<dyn core::error::Error>> {
//! # let dp = Peripherals::take().unwrap();
//! # let mut clocks = Clocks::new(dp.cru);
//! # let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
//! let mut select = Output::new(pins.gpio1_b3, PinState::High);
//! let wiring = Wiring::new(pins.gpio1_b0).with_txd(pins.gpio1_b1).with_rxd(pins.gpio1_b2);
//! let config = Config::default().with_frequency(24_000_000);
//! let mut spi = Spi::new(dp.spi, wiring, &mut clocks, config)?;
//!
//! let mut id = [0x9f_u8, 0, 0, 0];
//! select.set_low();
//! spi.transfer_in_place(&mut id)?;
//! select.set_high();
//! # Ok(())
//! # }
//! ```
//!
//! | set | clock | TXD (MOSI) | RXD (MISO) | the board's usual chip select |
//! |---|---|---|---|---|
//! | 0 | GPIO1_B0 | GPIO1_B1 | GPIO1_B2 | GPIO1_B3 |
//! | 1 | GPIO2_A0 | GPIO1_D5 | GPIO1_D4 | GPIO1_D6 |
//! | 2 | GPIO0_B1 | GPIO0_B3 | GPIO0_B5 | GPIO0_B6 |
//!
//! [`Spi`] implements the `SpiBus` traits of `embedded-hal` and `embedded-hal-async`, for words of 8
//! and 16 bits. A chip select is any GPIO output, and `embedded-hal-bus` makes an `SpiDevice` of the
//! two. The driver does not offer the hardware's slave mode, SSP or Microwire.

mod config;
mod controller;
mod data;
mod driver;
mod error;
mod fifo;
mod pipes;
mod traits;
mod wiring;

pub use config::{BitOrder, Config, SampleDelay};
pub use data::Word;
pub use driver::{Async, Blocking, Spi};
pub use embedded_hal::spi::{MODE_0, MODE_1, MODE_2, MODE_3, Mode, Phase, Polarity};
pub use error::{ConfigError, Error, OpenError};
pub use wiring::Wiring;
