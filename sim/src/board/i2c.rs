//! The bus side of an I2C device: from edges on SCL and SDA to whole bytes.

use std::any::Any;
use std::ops::{Deref, DerefMut};
use std::time::Duration;

use super::part::{Part, Wires};
use crate::access::Direction;
use crate::pin::{Level, Pin};
use crate::signals;
use crate::time::{self, NEVER, Picos};

/// How long after SCL has fallen a device changes SDA.
const HOLD: Picos = 100_000;

/// The pair of pins of one of the chip's I2C masters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum I2cBus {
    /// GPIO0_A0 and A1.
    I2c0,
    /// GPIO0_A2 and A3.
    I2c1,
    /// GPIO2_C5 and C4.
    I2c2,
    /// GPIO0_A6 and A7.
    I2c3,
}

impl I2cBus {
    /// The clock's pin.
    pub fn scl(self) -> Pin {
        self.pin(0)
    }

    /// The data's pin.
    pub fn sda(self) -> Pin {
        self.pin(1)
    }

    fn pin(self, signal: usize) -> Pin {
        let signals = [signals::I2C0, signals::I2C1, signals::I2C2, signals::I2C3];
        let place = signals[self as usize][signal].places[0];
        place.expect("every signal has a first place").0
    }
}

/// The address that a device answers to, without the read bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum I2cAddress {
    /// 0 to 0x7f.
    SevenBit(u8),
    /// 0 to 0x3ff.
    TenBit(u16),
}

/// A device on an I2C bus, byte by byte. An [`I2cTarget`] wires it to the pins.
///
/// ```
/// use rk3128_sim::board::{I2cAddress, I2cBus, I2cDevice, I2cTarget};
/// use rk3128_sim::{Chip, Start};
///
/// /// Eight pins that can be written and read back.
/// struct Expander(u8);
///
/// impl I2cDevice for Expander {
///     fn write(&mut self, byte: u8) -> bool {
///         self.0 = byte;
///         true
///     }
///
///     fn read(&mut self) -> u8 {
///         self.0
///     }
/// }
///
/// let chip = Chip::new(Start::BootLoader);
/// let address = I2cAddress::SevenBit(0x20);
/// let expander = chip.attach_part(I2cTarget::new(I2cBus::I2c1, address, Expander(0xff)));
/// assert_eq!(expander.look(|expander| expander.0), 0xff);
/// ```
#[expect(unused_variables, reason = "the names document the defaults")]
pub trait I2cDevice: Any {
    /// The master has sent the device's address, after a START or a repeated START. Returns
    /// whether the device acknowledges. `now` is the simulated time.
    fn select(&mut self, direction: Direction, now: Duration) -> bool {
        true
    }

    /// Takes a byte from the master, and returns whether the device acknowledges it.
    fn write(&mut self, byte: u8) -> bool;

    /// Gives the next byte for the master.
    fn read(&mut self) -> u8;

    /// A STOP has ended a message whose address the device acknowledged.
    fn stop(&mut self, now: Duration) {}

    /// How long the device holds SCL low after the byte that has just been acknowledged.
    fn stretch(&mut self) -> Duration {
        Duration::ZERO
    }
}

/// What the byte under way is to a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// Nothing, up to the next START.
    Ignored,
    Address,
    LowAddress,
    Written,
    Read,
}

/// An [`I2cDevice`] at an address on a bus, with a pull-up resistor on each line. It is a
/// [`Part`], and dereferences to the device.
#[derive(Debug)]
pub struct I2cTarget<D> {
    device: D,
    address: I2cAddress,
    scl: Pin,
    sda: Pin,
    /// The levels of SCL and SDA at the last update.
    seen: Option<(Level, Level)>,
    role: Role,
    /// The role of the next byte, once this one is acknowledged.
    next_role: Role,
    /// The rising edges of SCL in this byte.
    clocks: u8,
    /// Bits come in at the bottom, and leave at the top.
    shifter: u8,
    is_selected: bool,
    /// Whether both bytes of its 10-bit address were the last address on the bus.
    was_named: bool,
    /// When it next changes SDA, and whether to low.
    sda_change: Option<(Picos, bool)>,
    stretch_end: Option<Picos>,
}

impl<D: I2cDevice> I2cTarget<D> {
    /// Give the result to [`Chip::attach_part`](crate::Chip::attach_part).
    ///
    /// # Panics
    /// If the address has too many bits.
    pub fn new(bus: I2cBus, address: I2cAddress, device: D) -> Self {
        assert!(
            matches!(
                address,
                I2cAddress::SevenBit(..=0x7f) | I2cAddress::TenBit(..=0x3ff)
            ),
            "{address:#x?} has too many bits: leave the read bit out"
        );
        Self {
            device,
            address,
            scl: bus.scl(),
            sda: bus.sda(),
            seen: None,
            role: Role::Ignored,
            next_role: Role::Ignored,
            clocks: 0,
            shifter: 0,
            is_selected: false,
            was_named: false,
            sda_change: None,
            stretch_end: None,
        }
    }

    fn on_start(&mut self) {
        (self.role, self.clocks, self.is_selected) = (Role::Address, 0, false);
    }

    fn on_stop(&mut self, now: Picos) {
        (self.role, self.was_named) = (Role::Ignored, false);
        if std::mem::take(&mut self.is_selected) {
            self.device.stop(time::duration(now));
        }
    }

    fn on_rise(&mut self, sda: Level) {
        self.clocks += 1;
        if self.clocks <= 8 {
            self.shifter = self.shifter << 1 | u8::from(sda == Level::High);
        } else if self.role == Role::Read && sda == Level::High {
            self.next_role = Role::Ignored;
        }
    }

    fn on_fall(&mut self, now: Picos) {
        if self.clocks == 9 {
            (self.role, self.clocks) = (self.next_role, 0);
            if self.role == Role::Read {
                self.shifter = self.device.read();
            }
            if matches!(self.role, Role::Read | Role::Written) {
                let stretch = time::picos(self.device.stretch());
                self.stretch_end = (stretch > 0).then_some(now.saturating_add(stretch));
            }
        }
        let is_low = if self.clocks == 8 {
            self.next_role = self.take_byte(now);
            self.role != Role::Read && self.next_role != Role::Ignored
        } else {
            self.role == Role::Read && self.shifter & 0x80 == 0
        };
        self.sda_change = Some((now + HOLD, is_low));
    }

    /// Returns the role of the next byte.
    fn take_byte(&mut self, now: Picos) -> Role {
        let byte = self.shifter;
        let direction = match (self.role, byte & 1) {
            (Role::Address, 1) => Direction::Read,
            _ => Direction::Write,
        };
        let is_addressed = match (self.role, self.address) {
            (Role::Read, _) => return Role::Read,
            (Role::Written, _) if self.device.write(byte) => return Role::Written,
            (Role::Address, I2cAddress::SevenBit(address)) => byte >> 1 == address,
            (Role::Address, I2cAddress::TenBit(address)) => {
                let is_its_header = byte >> 1 == 0x78 | (address >> 8) as u8;
                self.was_named &= is_its_header;
                if is_its_header && direction == Direction::Write {
                    return Role::LowAddress;
                }
                self.was_named
            }
            (Role::LowAddress, I2cAddress::TenBit(address)) => {
                self.was_named = byte == address as u8;
                self.was_named
            }
            _ => return Role::Ignored,
        };
        self.is_selected = is_addressed && self.device.select(direction, time::duration(now));
        match direction {
            _ if !self.is_selected => Role::Ignored,
            Direction::Read => Role::Read,
            Direction::Write => Role::Written,
        }
    }
}

impl<D: I2cDevice> Part for I2cTarget<D> {
    fn update(&mut self, wires: &mut Wires) {
        let (now, scl, sda) = (wires.now(), wires.level(self.scl), wires.level(self.sda));
        match self.seen.replace((scl, sda)) {
            None => {
                wires.listen(&[self.scl, self.sda]);
                wires.pull(self.scl, Some(Level::High));
                wires.pull(self.sda, Some(Level::High));
            }
            Some((Level::High, old)) if scl == Level::High && old != sda => match sda {
                Level::Low => self.on_start(),
                Level::High => self.on_stop(now),
            },
            Some((old, _)) if old != scl && self.role != Role::Ignored => match scl {
                Level::High => self.on_rise(sda),
                Level::Low => self.on_fall(now),
            },
            Some(_) => {}
        }
        if let Some((_, is_low)) = self.sda_change.take_if(|&mut (time, _)| time <= now) {
            wires.drive(self.sda, is_low.then_some(Level::Low));
        }
        self.stretch_end.take_if(|end| *end <= now);
        wires.drive(self.scl, self.stretch_end.map(|_| Level::Low));
    }

    fn next_event(&self) -> Picos {
        let sda_change = self.sda_change.map_or(NEVER, |(time, _)| time);
        sda_change.min(self.stretch_end.unwrap_or(NEVER))
    }
}

impl<D> Deref for I2cTarget<D> {
    type Target = D;

    fn deref(&self) -> &D {
        &self.device
    }
}

impl<D> DerefMut for I2cTarget<D> {
    fn deref_mut(&mut self) -> &mut D {
        &mut self.device
    }
}
