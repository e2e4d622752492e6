//! The four I2C masters (chapter 33 of the manual), blocking or async.
//!
//! ```no_run
//! use rk3128_hal::i2c::{Config, I2c};
//! # use rk3128_hal::{clock::Clocks, gpio::Pins, pac::Peripherals};
//!
//! # fn main() -> Result<(), Box<dyn core::error::Error>> {
//! # let dp = Peripherals::take().unwrap();
//! # let mut clocks = Clocks::new(dp.cru);
//! # let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
//! let config = Config::default().with_frequency(400_000);
//! let mut i2c = I2c::new(dp.i2c0, pins.gpio0_a0, pins.gpio0_a1, &mut clocks, config)?;
//!
//! let mut bytes = [0; 16];
//! i2c.write_read(0x50, &[0x00, 0x40], &mut bytes)?;
//! # Ok(())
//! # }
//! ```
//!
//! | master | SCL | SDA |
//! |---|---|---|
//! | I2C0 | GPIO0_A0 | GPIO0_A1 |
//! | I2C1 | GPIO0_A2 | GPIO0_A3 |
//! | I2C2 | GPIO2_C5 | GPIO2_C4 |
//! | I2C3 | GPIO0_A6 | GPIO0_A7 |
//!
//! [`I2c`] implements the `I2c` traits of `embedded-hal` and `embedded-hal-async`, for 7-bit and
//! 10-bit addresses. The hardware cannot be a target, nor share a bus with another master.

mod address;
mod config;
mod driver;
mod error;
mod lines;
mod master;
mod port;
mod traits;
mod transaction;

pub use address::Address;
pub use config::Config;
pub use driver::{Async, Blocking, I2c};
pub use embedded_hal::i2c::Operation;
pub use error::{ConfigError, Error, OpenError};
pub use port::Instance;
