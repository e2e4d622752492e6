//! The DMA controller (chapter 8), an Arm PL330.
//!
//! ```no_run
//! use rk3128_hal::dma::{Dma, Error};
//! # fn example(dmac: rk3128_hal::pac::Dmac, clocks: &mut rk3128_hal::clock::Clocks) -> Result<(), Error> {
//!
//! let mut dma = Dma::new(dmac, clocks)?;
//! let mut channel = dma.channel()?;
//!
//! let source = [7; 1000];
//! let mut destination = [0; 1000];
//! channel.copy(&source, &mut destination)?;
//! # Ok(())
//! # }
//! ```
//!
//! | to | use |
//! |---|---|
//! | copy memory, and wait | [`Channel::copy`] |
//! | copy memory in the background | [`Channel::start_copy`] |
//! | run a UART | a [`Channel`] with a [`Buffer`] or a [`RingBuffer`], given to the [`uart`](crate::uart) driver |
//! | write a driver for another peripheral | [`Pipe`] and [`Endpoint`] |
//! | run a program of your own | [`program`] and [`Channel::start_program`] |
//!
//! All but the last maintain the [`cache`](crate::cache) by themselves. Once
//! [`Gic::take`](crate::interrupt::Gic::take) has been called, the driver binds `DMAC0` and `DMAC1`,
//! and a wait sleeps. Before that, or if the program has bound either line itself, it polls.

mod buffer;
mod channel;
mod controller;
mod copy;
mod endpoint;
mod error;
mod instruction;
mod pipe;
pub mod program;
mod receive_ring;
mod ring_program;
mod samples;
mod send_ring;

pub use buffer::Buffer;
pub use channel::Channel;
pub use copy::Transfer;
pub use endpoint::{Endpoint, burst_dividing};
pub use error::{Error, Fault};
pub use instruction::Width;
pub use pipe::Pipe;
pub use samples::{RingBuffer, RingMemory};
// These serve the UART and the project's tests, and are no part of the API.
#[doc(hidden)]
pub use {
    receive_ring::{Halt, ReceiveRing},
    samples::Sample,
    send_ring::SendRing,
};

use crate::clock::Clocks;
use crate::pac::Dmac;

/// The controller, which hands out its channels.
///
/// The channels keep working if this is dropped.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Dma;

impl Dma {
    /// Starts the controller's clock, resets it, and reads how many channels it has.
    ///
    /// # Errors
    /// [`Error::NotResponding`] if it ignores this program, as it does when it is kept for secure
    /// software. [`Error::NoEvent`] if all its events are.
    pub fn new(dmac: Dmac, clocks: &mut Clocks) -> Result<Self, Error> {
        controller::open(clocks.claim(dmac)).map(|()| Self)
    }

    /// Takes a free channel.
    ///
    /// # Errors
    /// [`Error::NoChannel`] or [`Error::NoEvent`].
    pub fn channel(&mut self) -> Result<Channel, Error> {
        Channel::take()
    }

    /// Gives the peripheral back.
    ///
    /// # Errors
    /// Returns `self` while any channel has not been dropped.
    pub fn free(self) -> Result<Dmac, Self> {
        controller::close().map(|claim| claim.free()).ok_or(self)
    }
}
