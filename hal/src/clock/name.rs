//! The clocks' names.

use core::error::Error;
use core::fmt;
use core::str::FromStr;

use super::Clock;
use crate::chip::Port;

impl Clock {
    /// The main clocks: the cores, the DRAM, the buses and the UARTs. [`TREE`](Self::TREE) has all.
    pub const ALL: &'static [Self] = &[
        Self::Cores,
        Self::Dram,
        Self::AclkCpu,
        Self::HclkCpu,
        Self::PclkCpu,
        Self::AclkPeri,
        Self::HclkPeri,
        Self::PclkPeri,
        Self::PclkPmu,
        Self::Uart(Port::Uart0),
        Self::Uart(Port::Uart1),
        Self::Uart(Port::Uart2),
    ];

    const fn label(self) -> &'static str {
        match self {
            Self::Cores => "cores",
            Self::Dram => "dram",
            Self::Uart(Port::Uart0) => "uart0",
            Self::Uart(Port::Uart1) => "uart1",
            Self::Uart(Port::Uart2) => "uart2",
            _ => self.name(),
        }
    }
}

/// Shows the [name in Linux](Clock::name), except for `cores`, `dram` and `uart0` to `uart2`.
impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.label())
    }
}

/// Takes a clock's [name in Linux](Clock::name), or what `Display` shows for it.
impl FromStr for Clock {
    type Err = UnknownClock;

    fn from_str(text: &str) -> Result<Self, UnknownClock> {
        let mut clocks = Self::TREE.iter().copied();
        clocks
            .find(|clock| clock.name() == text || clock.label() == text)
            .ok_or(UnknownClock)
    }
}

/// No clock has the name that was parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct UnknownClock;

impl fmt::Display for UnknownClock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("no clock has this name")
    }
}

impl Error for UnknownClock {}
