//! RAM, without the bus.

use super::handle::Chip;
use crate::access::Master;
use crate::memory::{NotRam, Ram};

impl Chip {
    /// Copies from SRAM or DRAM, both of which start as zeros. No time passes.
    ///
    /// # Errors
    /// The bytes are not all in one memory.
    pub fn read_ram(&self, address: u32, bytes: &mut [u8]) -> Result<(), NotRam> {
        self.soc().fabric.read_ram(address, bytes)
    }

    /// Copies to SRAM or DRAM. No time passes.
    ///
    /// # Errors
    /// The bytes are not all in one memory. Nothing is written then.
    pub fn write_ram(&self, address: u32, bytes: &[u8]) -> Result<(), NotRam> {
        self.soc().fabric.write_ram(Master::Test, address, bytes)
    }

    /// Where a memory's first byte is on the host, for an emulator to map.
    ///
    /// The pointer is aligned to 64 KiB. It is valid for reads and writes of the whole memory while
    /// any handle to the chip lives, except while the chip itself is reading or writing RAM. From
    /// now on, writes by anything but a core are noted as
    /// [`Event::RamWritten`](crate::Event::RamWritten).
    pub fn ram_pointer(&self, ram: Ram) -> *mut u8 {
        self.soc().fabric.memory.pointer(ram)
    }
}
