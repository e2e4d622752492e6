//! A 24C-series EEPROM.

use std::time::Duration;

use super::i2c::I2cDevice;
use crate::access::Direction;

/// The longest write cycle that the series' data sheets allow.
const WRITE_CYCLE: Duration = Duration::from_millis(5);

/// A member of the 24C series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EepromKind {
    /// The 24C02: 256 bytes in pages of 8, with one address byte.
    C02,
    /// The 24C32: 4 KiB in pages of 32, with two address bytes.
    C32,
    /// The 24C256: 32 KiB in pages of 64, with two address bytes.
    C256,
}

/// A 24C-series EEPROM, to be wired up by an [`I2cTarget`](super::I2cTarget).
///
/// A write sets the address, and further bytes wrap around within its page. They are stored at the
/// STOP, after which the EEPROM does not acknowledge for 5 ms. A read goes on through all pages.
#[derive(Clone, Debug)]
pub struct Eeprom {
    bytes: Vec<u8>,
    page: usize,
    address_bytes: u8,
    address: usize,
    address_bytes_left: u8,
    /// The bytes that the STOP will store, with their addresses.
    written: Vec<(usize, u8)>,
    busy_until: Duration,
    write_cycles: u64,
}

impl Eeprom {
    /// An erased EEPROM: each byte is 0xff.
    pub fn new(kind: EepromKind) -> Self {
        let (size, page, address_bytes) = match kind {
            EepromKind::C02 => (256, 8, 1),
            EepromKind::C32 => (4 << 10, 32, 2),
            EepromKind::C256 => (32 << 10, 64, 2),
        };
        Self {
            bytes: vec![0xff; size],
            page,
            address_bytes,
            address: 0,
            address_bytes_left: 0,
            written: Vec::new(),
            busy_until: Duration::ZERO,
            write_cycles: 0,
        }
    }

    /// Its contents.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Its contents, for a test to fill.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    /// How many writes it has stored. Each wears the page.
    pub fn write_cycles(&self) -> u64 {
        self.write_cycles
    }
}

impl I2cDevice for Eeprom {
    fn select(&mut self, _: Direction, now: Duration) -> bool {
        self.written.clear();
        self.address_bytes_left = self.address_bytes;
        now >= self.busy_until
    }

    fn write(&mut self, byte: u8) -> bool {
        if self.address_bytes_left > 0 {
            self.address_bytes_left -= 1;
            self.address = (self.address << 8 | usize::from(byte)) % self.bytes.len();
        } else {
            self.written.push((self.address, byte));
            self.address = self.address / self.page * self.page + (self.address + 1) % self.page;
        }
        true
    }

    fn read(&mut self) -> u8 {
        let byte = self.bytes[self.address];
        self.address = (self.address + 1) % self.bytes.len();
        byte
    }

    fn stop(&mut self, now: Duration) {
        if !self.written.is_empty() {
            self.busy_until = now + WRITE_CYCLE;
            self.write_cycles += 1;
        }
        for (address, byte) in self.written.drain(..) {
            self.bytes[address] = byte;
        }
    }
}
