//! A 25-series NOR flash.

use std::time::Duration;

use super::spi::SpiDevice;

const SIZE: usize = 1 << 20;
const PAGE: usize = 256;
/// Winbond, the W25Q series, 2^20 bytes.
const JEDEC_ID: [u8; 3] = [0xef, 0x40, 0x14];
const DEVICE_ID: u8 = 0x13;
const BUSY: u8 = 1 << 0;
const WRITE_ENABLED: u8 = 1 << 1;
/// An opcode and three address bytes.
const HEADER: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Command {
    Ignored,
    ReadId,
    ReadStatus,
    /// The second status register, in which nothing is ever set.
    ReadZeros,
    SetWriteEnabled(bool),
    WriteStatus,
    /// With this many dummy bytes.
    Read(usize),
    Program,
    /// This many bytes, in this many milliseconds.
    Erase(usize, u64),
    EraseChip,
    Sleep,
    Wake,
}

impl From<u8> for Command {
    fn from(opcode: u8) -> Self {
        match opcode {
            0x9f => Self::ReadId,
            0x05 => Self::ReadStatus,
            0x35 => Self::ReadZeros,
            0x06 => Self::SetWriteEnabled(true),
            0x04 => Self::SetWriteEnabled(false),
            0x01 => Self::WriteStatus,
            0x03 => Self::Read(0),
            0x0b => Self::Read(1),
            0x02 => Self::Program,
            0x20 => Self::Erase(4 << 10, 45),
            0x52 => Self::Erase(32 << 10, 120),
            0xd8 => Self::Erase(64 << 10, 150),
            0x60 | 0xc7 => Self::EraseChip,
            0xb9 => Self::Sleep,
            0xab => Self::Wake,
            _ => Self::Ignored,
        }
    }
}

/// A NOR flash of 1 MiB that answers as a W25Q80, to be wired up by an
/// [`SpiTarget`](super::SpiTarget).
///
/// It has the commands to read its ID, status and data, to program a page of 256 bytes, to erase 4,
/// 32 or 64 KiB or all, and to sleep and wake. It ignores others, and protects no blocks.
///
/// Programming only clears bits, and wraps around within the page. Programming and erasing need a
/// write enable first, and a chip select that rises after a whole byte. The flash then answers only
/// to the status commands: for 0.7 ms after a page, and for 45 ms after the smallest erase.
#[derive(Clone, Debug)]
pub struct Flash {
    bytes: Vec<u8>,
    command: Command,
    /// The bytes so far of the present command.
    count: usize,
    address: usize,
    page: [u8; PAGE],
    is_write_enabled: bool,
    is_asleep: bool,
    busy_until: Duration,
}

impl Flash {
    /// An erased flash: each byte is 0xff.
    pub fn new() -> Self {
        Self {
            bytes: vec![0xff; SIZE],
            command: Command::Ignored,
            count: 0,
            address: 0,
            page: [0xff; PAGE],
            is_write_enabled: false,
            is_asleep: false,
            busy_until: Duration::ZERO,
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

    fn accept(&self, command: Command, now: Duration) -> Command {
        match command {
            Command::Wake if self.is_asleep => command,
            _ if self.is_asleep => Command::Ignored,
            Command::ReadStatus | Command::ReadZeros => command,
            _ if now < self.busy_until => Command::Ignored,
            _ => command,
        }
    }

    /// The block of `size` bytes that the address lies in.
    fn block(&mut self, size: usize) -> &mut [u8] {
        &mut self.bytes[self.address / size * size..][..size]
    }
}

impl Default for Flash {
    fn default() -> Self {
        Self::new()
    }
}

impl SpiDevice for Flash {
    fn select(&mut self, _: Duration) -> Option<u8> {
        (self.command, self.count, self.address) = (Command::Ignored, 0, 0);
        self.page.fill(0xff);
        None
    }

    fn exchange(&mut self, byte: u8, now: Duration) -> Option<u8> {
        match self.count {
            0 => self.command = self.accept(byte.into(), now),
            1..HEADER => self.address = (self.address << 8 | usize::from(byte)) % SIZE,
            _ => self.page[(self.address + self.count - HEADER) % PAGE] = byte,
        }
        self.count += 1;
        match self.command {
            Command::ReadId => JEDEC_ID.get(self.count - 1).copied(),
            Command::ReadStatus if now < self.busy_until => Some(BUSY | WRITE_ENABLED),
            Command::ReadStatus => Some(u8::from(self.is_write_enabled) * WRITE_ENABLED),
            Command::ReadZeros => Some(0),
            Command::Read(dummies) => {
                let offset = self.count.checked_sub(HEADER + dummies)?;
                Some(self.bytes[(self.address + offset) % SIZE])
            }
            Command::Wake => (self.count >= HEADER).then_some(DEVICE_ID),
            _ => None,
        }
    }

    fn deselect(&mut self, spare_bits: u8, now: Duration) {
        let may_write = self.is_write_enabled;
        let micros = match (self.command, self.count) {
            _ if spare_bits != 0 => return,
            (Command::SetWriteEnabled(enabled), 1) => return self.is_write_enabled = enabled,
            (Command::Sleep, 1) => return self.is_asleep = true,
            (Command::Wake, _) => return self.is_asleep = false,
            (Command::WriteStatus, 2..) if may_write => 10_000,
            (Command::Program, 5..) if may_write => {
                let page = self.page;
                self.block(PAGE)
                    .iter_mut()
                    .zip(page)
                    .for_each(|(old, new)| *old &= new);
                700
            }
            (Command::Erase(size, millis), HEADER) if may_write => {
                self.block(size).fill(0xff);
                millis * 1000
            }
            (Command::EraseChip, 1) if may_write => {
                self.bytes.fill(0xff);
                2_000_000
            }
            _ => return,
        };
        self.is_write_enabled = false;
        self.busy_until = now + Duration::from_micros(micros);
    }
}
