//! Transfers between memory and a peripheral's FIFO.

use super::channel::Channel;
use super::controller::lock;
use super::error::Error;
use super::instruction::Instruction::*;
use super::instruction::Request::Burst;
use super::instruction::{EncodeError, Register, Side, When, Width};

/// A peripheral's data register, and the request line that paces it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Endpoint {
    pub(super) address: u32,
    pub(super) request: u8,
    width: Width,
    burst: u8,
}

impl Endpoint {
    /// The register at `address`, which is read or written `burst` times (1 to 16) at each request.
    ///
    /// [`Block::dma_tx`](crate::chip::Block::dma_tx) and [`dma_rx`](crate::chip::Block::dma_rx) give
    /// `request`. Set the peripheral's trigger level so that it asks only when it has a whole burst,
    /// or room for one. The controller may remember a request from before a transfer, so a sender
    /// that has filled the FIFO by hand should wait for that room before it starts one.
    ///
    /// # Safety
    /// `address` is a register of a peripheral that the caller owns for as long as the endpoint is
    /// used, and no value written there leads to an access to memory.
    #[must_use]
    pub const unsafe fn new(address: u32, request: u8, width: Width, burst: u8) -> Self {
        Self {
            address,
            request,
            width,
            burst,
        }
    }

    pub(super) fn check(self) -> Result<(), Error> {
        if !(1..=16).contains(&self.burst) {
            return Err(EncodeError::Beats.into());
        }
        lock(|controller| controller.check_request(self.request))
    }

    /// How many units of `beats` make `length` bytes.
    fn count(self, length: usize, beats: u8) -> Result<u32, Error> {
        self.check()?;
        let unit = self.width.bytes() * usize::from(beats);
        if !length.is_multiple_of(unit) {
            return Err(Error::UnevenLength { length, unit });
        }
        u32::try_from(length / unit).or(Err(EncodeError::Full.into()))
    }
}

/// The longest burst, of at most `limit` beats, of which `beats` is a whole number.
///
/// A peripheral offers data only in whole bursts, so a receiver picks its burst with this.
#[must_use]
pub const fn burst_dividing(beats: usize, limit: u8) -> u8 {
    let mut burst = if limit > 1 { limit } else { 1 };
    while !beats.is_multiple_of(burst as usize) {
        burst -= 1;
    }
    burst
}

impl Channel {
    /// # Safety
    /// The `length` bytes at the bus address `from` stay unchanged until the transfer is over.
    pub(super) unsafe fn start_sending(
        &mut self,
        from: u32,
        length: usize,
        to: Endpoint,
    ) -> Result<(), Error> {
        let Endpoint {
            address,
            request,
            width,
            burst,
        } = to;
        let beats = to.count(length, 1)?;
        // The short burst goes first, so that a full one keeps the FIFO busy after the end.
        let parts = [
            ((beats % u32::from(burst)) as u8, 1),
            (burst, beats / u32::from(burst)),
        ];
        let body = [
            WaitForPeripheral(Some(Burst), request),
            Load(When::After(Burst)),
            StorePeripheral(Burst, request),
        ];
        // SAFETY: the program reads what the caller has lent, and writes to an endpoint.
        unsafe {
            self.start(|program, setting| {
                program.extend(&[
                    Move(Register::Source, from),
                    Move(Register::Destination, address),
                ]);
                for (beats, times) in parts {
                    if beats > 0 && times > 0 {
                        let control = setting
                            .control(Side::incrementing(width, beats), Side::fixed(width, beats));
                        program.set_control(control).repeat(times, &body);
                    }
                }
            })
        }
    }

    /// # Safety
    /// Nothing else uses the `length` bytes at the bus address `to` until the transfer is over.
    pub(super) unsafe fn start_receiving(
        &mut self,
        from: Endpoint,
        to: u32,
        length: usize,
    ) -> Result<(), Error> {
        let Endpoint {
            address,
            request,
            width,
            burst,
        } = from;
        let bursts = from.count(length, burst)?;
        let body = [
            WaitForPeripheral(Some(Burst), request),
            LoadPeripheral(Burst, request),
            Store(When::After(Burst)),
        ];
        // SAFETY: the program reads an endpoint, and writes to what the caller has lent.
        unsafe {
            self.start(|program, setting| {
                program
                    .set_control(
                        setting
                            .control(Side::fixed(width, burst), Side::incrementing(width, burst)),
                    )
                    .extend(&[
                        Move(Register::Source, address),
                        Move(Register::Destination, to),
                    ])
                    .repeat(bursts, &body);
            })
        }
    }
}
