//! Finding pins and their signals in the table.

use core::{fmt, str::FromStr};

use super::id::at;
use super::{Function, PinId, table};

impl PinId {
    /// Every pin of the package, in order.
    pub const ALL: &'static [PinId] = table::IDS;

    /// The signal that `function` puts on this pin, such as `uart2_tx`, if the pin has it.
    pub fn signal(self, function: Function) -> Option<&'static str> {
        let Some(position) = (function as usize).checked_sub(1) else {
            return Some("gpio");
        };
        let row = Self::ALL.binary_search(&self).ok()?;
        table::SIGNALS.get(row)?.get(position).copied()
    }
}

impl FromStr for PinId {
    type Err = ParsePinError;

    fn from_str(name: &str) -> Result<Self, ParsePinError> {
        let name = match name.as_bytes().split_at_checked(4) {
            Some((prefix, rest)) if prefix.eq_ignore_ascii_case(b"gpio") => rest,
            _ => name.as_bytes(),
        };
        let (&[bank, b'_', group, bit] | &[bank, group, bit]) = name else {
            return Err(ParsePinError::Malformed);
        };
        let (b'0'..=b'3', group @ b'A'..=b'D', b'0'..=b'7') =
            (bank, group.to_ascii_uppercase(), bit)
        else {
            return Err(ParsePinError::Malformed);
        };
        let place = at(bank - b'0', group.into(), bit - b'0');
        Self::ALL
            .iter()
            .copied()
            .find(|id| id.is(place))
            .ok_or(ParsePinError::NotOnPackage)
    }
}

/// Why a text names no pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ParsePinError {
    /// It is not a name from `GPIO0_A0` to `GPIO3_D7`.
    Malformed,
    /// The bank has that bit, but no ball of the package is connected to it.
    NotOnPackage,
}

impl fmt::Display for ParsePinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Malformed => "a pin is named by bank 0-3, group A-D and bit 0-7, as in GPIO1_C2",
            Self::NotOnPackage => "the RK3128's package has no ball for that pin",
        })
    }
}

impl core::error::Error for ParsePinError {}
