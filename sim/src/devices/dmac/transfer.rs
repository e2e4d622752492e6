//! Loads into the data buffer, and stores from it.
//!
//! A store is posted, as on AXI: DAR moves on at once, and the bytes arrive later. A program that
//! signals without DMAWMB therefore signals too early.

use super::channel::{Channel, LONGEST_BURST, Next, Store};
use super::decode::{self, Burst, Side};
use super::findings::{Fault, Trouble};
use super::registers::BUS_WIDTH;
use super::shared::{Shared, after, span};
use crate::access::Width;
use crate::context::Context;
use crate::memory::Ram;

/// The manual gives no timing. These are guesses, in cycles of the controller's clock.
const MEMORY_LATENCY: u32 = 24;
const REGISTER_BEAT: u32 = 12;
/// How long channels may wait for each other before the controller's watchdog steps in.
const LOCK_UP_CYCLES: u32 = 1024;
const RETRY_CYCLES: u32 = 16;
/// The writes that may be on their way, as CRD says.
const POSTED_STORES: usize = 4;

fn cycles(address: u32, burst: Burst) -> u32 {
    match Ram::containing(address) {
        Some(_) => MEMORY_LATENCY + burst.beats as u32,
        None => REGISTER_BEAT * burst.beats as u32,
    }
}

/// Carries out one burst.
fn access(
    side: Side,
    address: u32,
    burst: Burst,
    bytes: &mut [u8],
    context: &mut Context,
) -> Result<(), Fault> {
    if burst.increments && Ram::containing(address).is_some() {
        let outcome = match side {
            Side::Source => context.read_ram(address, bytes),
            Side::Destination => context.write_ram(address, bytes),
        };
        return outcome.or(Err(Fault::Bus { side, address }));
    }
    let width = match burst.size {
        1 => Width::Byte,
        2 => Width::HalfWord,
        _ => Width::Word,
    };
    let offsets = (0..).step_by(width as usize);
    for (offset, piece) in offsets.zip(bytes.chunks_mut(width as usize)) {
        let offset = if burst.increments {
            offset
        } else {
            offset % burst.size as u32
        };
        let address = address.wrapping_add(offset);
        let mut word = [0; 4];
        word[..piece.len()].copy_from_slice(piece);
        let value = u32::from_le_bytes(word);
        let outcome = match side {
            Side::Source => context.read(address, width),
            Side::Destination => context.write(address, width, value).map(|()| value),
        };
        let value = outcome.or(Err(Fault::Bus { side, address }))?;
        piece.copy_from_slice(&value.to_le_bytes()[..piece.len()]);
    }
    Ok(())
}

impl Channel {
    /// The next burst on `side`: its address, its shape and its length in bytes.
    fn burst(&self, side: Side) -> Result<(u32, Burst, usize), Fault> {
        let (address, burst) = (self.addresses[side as usize], Burst::of(self.control, side));
        let beat = if burst.increments { 1 } else { burst.size };
        let size = beat.max(decode::swap_size(self.control));
        if !address.is_multiple_of(size as u32) {
            return Err(Fault::Misaligned {
                side,
                address,
                size,
            });
        }
        Ok((address, burst, burst.length_at(address)))
    }

    fn advance(&mut self, side: Side, burst: Burst, length: usize) {
        let address = &mut self.addresses[side as usize];
        *address = address.wrapping_add(if burst.increments { length as u32 } else { 0 });
    }

    /// The lines of the data buffer that it holds.
    pub(super) fn lines(&self) -> usize {
        self.loaded.len().div_ceil(BUS_WIDTH)
    }

    pub(super) fn load(
        &mut self,
        acknowledges: Option<u8>,
        shared: &mut Shared,
        context: &mut Context,
    ) -> Result<Next, Fault> {
        let (address, burst, length) = self.burst(Side::Source)?;
        if !self.finds_room(length, shared, context)? {
            return Ok(Next::Retry(RETRY_CYCLES));
        }
        self.check_lanes(burst, context);
        if context.fabric.cache.is_dirty(address, length) {
            self.report(Trouble::StaleSource { address }, context);
        }
        let bytes = &mut [0; LONGEST_BURST][..length];
        access(Side::Source, address, burst, bytes, context)?;
        self.loaded.extend(&*bytes);
        self.advance(Side::Source, burst, length);
        if let Some(line) = acknowledges {
            self.serving = None;
            shared.acknowledge(line, context);
        }
        Ok(Next::After(cycles(address, burst)))
    }

    fn finds_room(
        &mut self,
        length: usize,
        shared: &mut Shared,
        context: &mut Context,
    ) -> Result<bool, Fault> {
        let needed = (self.loaded.len() + length).div_ceil(BUS_WIDTH);
        if needed > shared.build.buffer_lines {
            return Err(Fault::BufferTooSmall);
        }
        if needed + shared.lines_of_others <= shared.build.buffer_lines {
            self.starved_since = None;
            return Ok(true);
        }
        let since = *self.starved_since.get_or_insert(context.now());
        if shared.are_others_starved && context.now() - since >= span(LOCK_UP_CYCLES, context) {
            if !shared.watchdog_only_interrupts {
                return Err(Fault::LockUp);
            }
            shared.is_locked_up = true;
        }
        Ok(false)
    }

    /// The erratum in section 8.7.4.
    fn check_lanes(&self, source: Burst, context: &mut Context) {
        let [from, to] = self.addresses;
        let offset = to.wrapping_add(self.loaded.len() as u32).wrapping_sub(from);
        let Burst { size, beats, .. } = source;
        if self.number != 0
            && beats > 1
            && source.increments
            && Burst::of(self.control, Side::Destination).increments
            && !offset.is_multiple_of(size as u32)
        {
            self.report(Trouble::SplitBeats { size }, context);
        }
    }

    pub(super) fn store(
        &mut self,
        acknowledges: Option<u8>,
        context: &mut Context,
    ) -> Result<Next, Fault> {
        let (_, _, needed) = self.burst(Side::Destination)?;
        let loaded = self.loaded.len();
        if loaded < needed {
            return Err(Fault::NothingToStore { needed, loaded });
        }
        self.post(acknowledges, context, |channel, bytes| {
            bytes.fill_with(|| channel.loaded.pop_front().unwrap_or_default());
            let groups = bytes.chunks_exact_mut(decode::swap_size(channel.control));
            groups.for_each(<[u8]>::reverse);
        })
    }

    pub(super) fn store_zero(&mut self, context: &mut Context) -> Result<Next, Fault> {
        self.post(None, context, |_, _| {})
    }

    fn post(
        &mut self,
        acknowledges: Option<u8>,
        context: &mut Context,
        fill: impl FnOnce(&mut Self, &mut [u8]),
    ) -> Result<Next, Fault> {
        let (address, burst, length) = self.burst(Side::Destination)?;
        if self.stores.len() == POSTED_STORES {
            return Ok(Next::Retry(RETRY_CYCLES));
        }
        if let Some(hazard) = context.fabric.cache.hazard(address, length) {
            self.report(Trouble::CachedDestination { address, hazard }, context);
        }
        let mut bytes = [0; LONGEST_BURST];
        fill(self, &mut bytes[..length]);
        let behind = self.stores.back().map_or(0, |earlier| earlier.due);
        let due = after(cycles(address, burst), context).max(behind);
        self.stores.push_back(Store {
            due,
            acknowledges,
            address,
            burst,
            bytes,
        });
        self.advance(Side::Destination, burst, length);
        self.serving = self.serving.filter(|_| acknowledges.is_none());
        Ok(Next::Go)
    }

    pub(super) fn complete_stores(
        &mut self,
        shared: &mut Shared,
        context: &mut Context,
    ) -> Result<(), Fault> {
        while self
            .stores
            .front()
            .is_some_and(|store| store.due <= context.now())
            && let Some(mut store) = self.stores.pop_front()
        {
            let bytes = &mut store.bytes[..store.burst.length_at(store.address)];
            access(
                Side::Destination,
                store.address,
                store.burst,
                bytes,
                context,
            )?;
            if let Some(line) = store.acknowledges {
                shared.acknowledge(line, context);
            }
            if !self.is_endless {
                context.note_progress();
            }
        }
        Ok(())
    }
}
