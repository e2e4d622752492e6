//! Facts about the chip: which clocks, resets, interrupts and DMA requests each peripheral has.
//!
//! Every peripheral type of the PAC implements [`Peripheral`], so a driver can look these up for
//! whichever instance it is given:
//!
//! ```
//! use rk3128_hal::chip::Peripheral;
//! use rk3128_hal::clock::{Clock, Reset};
//! use rk3128_hal::pac::{Interrupt, Spi};
//!
//! assert_eq!(Spi::BLOCK.clock(), Clock::SclkSpi0);
//! assert_eq!(Spi::BLOCK.resets(), [Reset::Spi]);
//! assert_eq!(Spi::BLOCK.interrupts(), [Interrupt::SPI]);
//! assert_eq!((Spi::BLOCK.dma_tx(), Spi::BLOCK.dma_rx()), (Some(8), Some(9)));
//! ```
//!
//! Nothing here touches a register. [`Clocks::claim`](crate::clock::Clocks::claim) opens a
//! peripheral's gates and releases its resets.

pub(crate) mod block;
pub(crate) mod node;
mod port;
pub(crate) mod reset;
pub(crate) mod tree;

pub use block::{Block, Peripheral};
pub use port::Port;
