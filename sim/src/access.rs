//! One bus access, as the trace shows it.

use std::fmt;
use std::time::Duration;

use crate::cores::Core;
use crate::register::Register;

/// The size of a bus access.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    /// 8 bits.
    Byte = 1,
    /// 16 bits.
    HalfWord = 2,
    /// 32 bits.
    Word = 4,
}

impl Width {
    pub(crate) const fn mask(self) -> u32 {
        u32::MAX >> (32 - 8 * self as u32)
    }
}

/// Whether an access reads or writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// A load.
    Read,
    /// A store.
    Write,
}

/// Who makes an access.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Master {
    /// A processor. It sees its own banked registers in the GIC.
    Core(Core),
    /// A device that reaches memory by itself. Its accesses are not counted.
    Dma,
    /// A test or a debugger.
    Test,
}

impl Master {
    /// Whose banked registers this master sees.
    pub(crate) const fn core(self) -> Core {
        match self {
            Self::Core(core) => core,
            Self::Dma | Self::Test => Core::Core0,
        }
    }
}

/// An access that a master asks of the bus.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub master: Master,
    pub direction: Direction,
    pub address: u32,
    pub width: Width,
    /// Zero for a read.
    pub value: u32,
}

/// A bus access. It prints as one line of a trace, with the names of its register and fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    /// When it completed.
    pub time: Duration,
    /// Read or write.
    pub direction: Direction,
    /// Its physical address.
    pub address: u32,
    /// Its size.
    pub width: Width,
    /// The value read or written.
    pub value: u32,
    /// The register it reached, if there is one.
    pub register: Option<Register>,
}

impl fmt::Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (seconds, nanos) = (self.time.as_secs(), self.time.subsec_nanos());
        let verb = match self.direction {
            Direction::Read => "read ",
            Direction::Write => "write",
        };
        write!(f, "{seconds}.{nanos:09} {verb} {:#010x}", self.address)?;
        if let Some(register) = self.register {
            write!(f, " {register}")?;
        }
        write!(
            f,
            " = {:#0digits$x}",
            self.value,
            digits = 2 + 2 * self.width as usize
        )?;

        let Some(register) = self.register else {
            return Ok(());
        };
        let word = self.value << (self.address % 4 * 8);
        let masked = register.is_write_masked() && self.direction == Direction::Write;
        for field in register.fields() {
            let value = word >> field.shift & field.mask;
            // A masked write shows what it changes; anything else shows what is not zero.
            match (masked, value, field.mask) {
                (true, ..) if word >> 16 >> field.shift & field.mask == 0 => {}
                (false, 0, _) => {}
                (false, _, 1) => write!(f, " {}", field.name)?,
                (_, 0..10, _) => write!(f, " {}={value}", field.name)?,
                _ => write!(f, " {}={value:#x}", field.name)?,
            }
        }
        Ok(())
    }
}
