//! What the core's data cache holds back from other masters, when a driver runs on the host.
//!
//! A host buffer is the cached copy, and the model's RAM is the memory behind it. Each time a
//! driver asks for a buffer's address, the two are compared.

use std::collections::BTreeMap;
use std::ops::Range;

/// The Cortex-A7's line, in bytes.
const LINE: u32 = 64;

/// Why another master should keep away from a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hazard {
    /// The core has changed it, and has not cleaned it.
    Dirty,
    /// It also holds other data, which the core may change at any time.
    Shared,
}

#[derive(Clone, Copy, Default)]
struct Line {
    is_dirty: bool,
    is_shared: bool,
}

/// The lines with a hazard, by number.
#[derive(Default)]
pub(crate) struct Cache(BTreeMap<u32, Line>);

fn lines(address: u32, length: usize) -> Range<u32> {
    address / LINE..address.saturating_add(length as u32).div_ceil(LINE)
}

#[cfg_attr(
    not(feature = "pac"),
    expect(dead_code, reason = "only the host has a cache")
)]
impl Cache {
    /// Learns of a buffer at `address`, as the core sees it and as it is in memory.
    pub fn lend(&mut self, mut address: u32, mut cached: &[u8], mut stored: &[u8]) {
        while !cached.is_empty() {
            let length = cached.len().min((LINE - address % LINE) as usize);
            let is_dirty = cached[..length] != stored[..length];
            let is_shared = length < LINE as usize;
            if is_dirty || is_shared {
                self.0.insert(
                    address / LINE,
                    Line {
                        is_dirty,
                        is_shared,
                    },
                );
            } else {
                self.0.remove(&(address / LINE));
            }
            (cached, stored) = (&cached[length..], &stored[length..]);
            address += length as u32;
        }
    }

    /// Notes that the lines were cleaned or invalidated.
    pub fn settle(&mut self, address: u32, length: usize) {
        let settled = self.0.extract_if(lines(address, length), |_, line| {
            line.is_dirty = false;
            !line.is_shared
        });
        settled.for_each(drop);
    }

    pub fn hazard(&self, address: u32, length: usize) -> Option<Hazard> {
        if self.is_dirty(address, length) {
            return Some(Hazard::Dirty);
        }
        self.0
            .range(lines(address, length))
            .next()
            .map(|_| Hazard::Shared)
    }

    #[inline]
    pub fn is_dirty(&self, address: u32, length: usize) -> bool {
        !self.0.is_empty()
            && self
                .0
                .range(lines(address, length))
                .any(|(_, line)| line.is_dirty)
    }
}
