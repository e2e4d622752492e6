//! Support for [embassy](https://embassy.dev): an executor that sleeps, and a time driver.
//!
//! The feature `embassy-executor` adds `run`. Leave that crate's own `platform-…` features off.
//!
//! The feature `embassy-time` makes that crate's `Timer`, `Ticker` and `Instant` work. They tick at
//! 24 MHz, from the first time that they are used. Once the program has called
//! [`Gic::take`](crate::interrupt::Gic::take), they sleep on the architected timer's interrupt;
//! until then they poll.

#[cfg(feature = "embassy-executor")]
mod executor;
#[cfg(feature = "embassy-time")]
mod time_driver;

#[cfg(feature = "embassy-executor")]
pub use executor::run;
