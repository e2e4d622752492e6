//! SRAM and DRAM.

use std::fmt;
use std::ops::Range;

/// The largest page of any host, so that an emulator can map RAM by pointer.
const ALIGNMENT: usize = 64 * 1024;

/// One of the chip's two memories.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ram {
    /// The 8 KiB inside the chip.
    Sram,
    /// One gibibyte, where Linux and U-Boot put it.
    Dram,
}

impl Ram {
    /// Both memories.
    pub const ALL: [Self; 2] = [Self::Sram, Self::Dram];

    /// Its physical addresses.
    pub const fn range(self) -> Range<u32> {
        match self {
            Self::Sram => 0x1008_0000..0x1008_2000,
            Self::Dram => 0x6000_0000..0xa000_0000,
        }
    }

    /// The memory at `address`, if there is one.
    pub fn containing(address: u32) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|ram| ram.range().contains(&address))
    }
}

/// A range of addresses that does not lie wholly in SRAM or wholly in DRAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct NotRam {
    /// Where it begins.
    pub address: u32,
    /// Its length in bytes.
    pub length: usize,
}

impl fmt::Display for NotRam {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { address, length } = self;
        write!(
            f,
            "the {length} bytes at {address:#010x} are not all in SRAM or all in DRAM"
        )
    }
}

impl std::error::Error for NotRam {}

/// Each memory is allocated at its first use, and never moves. The host gives it pages as they are
/// touched.
#[derive(Default)]
pub(crate) struct Memory {
    stores: [Vec<u8>; 2],
    /// Whether anyone has a pointer into it.
    pub is_mapped: bool,
}

impl Memory {
    pub fn pointer(&mut self, ram: Ram) -> *mut u8 {
        self.is_mapped = true;
        let (store, start) = self.store(ram);
        // Unlike a pointer from a slice, this one stays valid across later borrows of the store.
        store.as_mut_ptr().wrapping_add(start)
    }

    pub fn bytes(&mut self, address: u32, length: usize) -> Result<&mut [u8], NotRam> {
        let fits = |ram: &Ram| length <= (ram.range().end - address) as usize;
        let ram = Ram::containing(address).filter(fits);
        let ram = ram.ok_or(NotRam { address, length })?;
        let (store, start) = self.store(ram);
        Ok(&mut store[start + (address - ram.range().start) as usize..][..length])
    }

    fn store(&mut self, ram: Ram) -> (&mut Vec<u8>, usize) {
        let store = &mut self.stores[ram as usize];
        if store.is_empty() {
            *store = vec![0; ram.range().len() + ALIGNMENT];
        }
        let start = store.as_ptr().addr().wrapping_neg() % ALIGNMENT;
        (store, start)
    }
}
