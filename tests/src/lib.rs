//! Fixtures shared by the tests that span crates.

pub mod executor;

#[cfg(doctest)]
#[doc = include_str!("../../docs/model.md")]
mod model {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/analog.md")]
mod analog {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/clocks.md")]
mod clocks {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/dma.md")]
mod dma {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/i2c.md")]
mod i2c {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/pac.md")]
mod pac_page {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/uart.md")]
mod uart {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/timers.md")]
mod timers {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/spi.md")]
mod spi {}
