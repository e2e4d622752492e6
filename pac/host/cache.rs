//! The data cache. A host buffer is the cached copy of a place in the machine's DRAM.

use core::ops::Range;
use std::vec::Vec;

use super::machine::Machine;

/// The part of DRAM that stands behind host buffers.
const WINDOW: Range<u32> = 0x7000_0000..0xA000_0000;
/// A buffer keeps its alignment up to this.
const PAGE: usize = 4096;

/// What memory holds before the first clean. Zeros would hide that a new buffer was not cleaned.
const JUNK: u8 = 0xDB;

struct Place {
    host: Range<usize>,
    address: u32,
}

/// Where the buffers are that have been seen so far, from the oldest to the newest.
#[derive(Default)]
pub(super) struct Places(Vec<Place>);

fn host_range(bytes: &[u8]) -> Range<usize> {
    bytes.as_ptr().addr()..bytes.as_ptr().addr() + bytes.len()
}

impl Place {
    /// The part of `host` that lies here, and its address.
    fn overlap(&self, host: &Range<usize>) -> Option<(Range<usize>, u32)> {
        let (start, end) = (host.start.max(self.host.start), host.end.min(self.host.end));
        (start < end).then(|| {
            let address = self.address + (start - self.host.start) as u32;
            (start - host.start..end - host.start, address)
        })
    }

    fn end(&self) -> usize {
        self.address as usize + self.host.len()
    }
}

impl Places {
    fn find(&self, host: &Range<usize>) -> Option<u32> {
        let holds = |place: &&Place| place.host.start <= host.start && host.end <= place.host.end;
        let place = self.0.iter().rev().find(holds)?;
        Some(place.address + (host.start - place.host.start) as u32)
    }

    /// Places follow each other round the window, so those that give way are the oldest.
    fn add(&mut self, host: Range<usize>) -> u32 {
        let behind_newest = self
            .0
            .last()
            .map(|newest| newest.end().next_multiple_of(PAGE));
        let starts = behind_newest.into_iter().chain([WINDOW.start as usize]);
        let start = starts
            .map(|page| page + host.start % PAGE)
            .find(|start| start + host.len() <= WINDOW.end as usize)
            .expect("on the host, a buffer for DMA can have at most 768 MiB");
        let end = start + host.len();
        self.0
            .retain(|old| old.end() <= start || end <= old.address as usize);
        let address = start as u32;
        self.0.push(Place { host, address });
        address
    }

    fn overlaps(&self, host: &Range<usize>) -> Vec<(Range<usize>, u32)> {
        self.0
            .iter()
            .filter_map(|place| place.overlap(host))
            .collect()
    }

    pub fn place_of(&mut self, bytes: &[u8], machine: &dyn Machine) -> u32 {
        let host = host_range(bytes);
        self.find(&host).unwrap_or_else(|| {
            // Parts of the buffer may have been cleaned before.
            let mut stored = std::vec![JUNK; bytes.len()];
            for (part, address) in self.overlaps(&host) {
                machine.invalidate(address, &mut stored[part]);
            }
            let address = self.add(host);
            machine.clean(address, &stored);
            address
        })
    }

    pub fn clean(&mut self, bytes: &[u8], machine: &dyn Machine) {
        self.place_of(bytes, machine);
        for (part, address) in self.overlaps(&host_range(bytes)) {
            machine.clean(address, &bytes[part]);
        }
    }
}
