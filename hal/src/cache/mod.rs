//! Keeping the data cache and a bus master in step.
//!
//! The DMA controller and the other masters reach memory directly, past the cores' caches. The
//! [`dma`](crate::dma) module takes care of that by itself. A driver for another master does this:
//!
//! ```no_run
//! use rk3128_hal::cache::{self, Aligned};
//! # fn transfer(_: u32, _: u32) {}
//!
//! let request = *b"ping";
//! let mut reply = Aligned([0; 64]);
//!
//! cache::clean(&request);
//! cache::clean(&*reply);
//! transfer(cache::bus_address(&request), cache::bus_address(&*reply));
//! // SAFETY: `reply` has its cache line to itself, and nothing else refers to it.
//! unsafe { cache::invalidate(&raw mut reply.0) };
//! ```
//!
//! Each call returns once its effect is complete. On the host, a clean copies the buffer to the
//! model's memory and an invalidate copies it back, so a test fails if either is missing.

#[cfg_attr(target_os = "none", path = "chip.rs")]
#[cfg_attr(not(target_os = "none"), path = "host.rs")]
mod platform;

use core::ops::{Deref, DerefMut};

/// The bytes in a line of the data caches.
pub const LINE: usize = 64;

/// A value that shares no cache line with any other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C, align(64))]
pub struct Aligned<T: ?Sized>(pub T);

const _: () = assert!(align_of::<Aligned<u8>>() == LINE);

impl<T: ?Sized> Deref for Aligned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: ?Sized> DerefMut for Aligned<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// The address at which a bus master finds `bytes`. Ask for it after [`clean`].
///
/// This is their own address, since the HAL's start-up maps all memory to itself. A program with
/// its own translation tables must do the same for the memory that it gives to DMA.
#[must_use]
pub fn bus_address(bytes: &[u8]) -> u32 {
    platform::bus_address(bytes)
}

/// Writes what the program has stored in `bytes` through to memory.
///
/// Call it before a master reads them. Call it also before a master writes them, or the cache may
/// later write its own copy over the new data.
pub fn clean(bytes: &[u8]) {
    if !bytes.is_empty() {
        platform::clean(bytes, LINE);
    }
}

/// Drops the cache's copy of `bytes`, so that the program sees what a master has written.
///
/// Call it after the master has finished: until then the core may prefetch the old contents. A line
/// that lies only partly in `bytes` is cleaned first, so its other data is kept. If the program
/// changed that data during the transfer, this spoils what the master wrote; [`Aligned`] rules
/// that out.
///
/// # Safety
///
/// `bytes` must be valid for writes, and no reference to them may be in use.
pub unsafe fn invalidate(bytes: *mut [u8]) {
    if !bytes.is_empty() {
        // SAFETY: the caller's promise is the same.
        unsafe { platform::invalidate(bytes, LINE) };
    }
}
