//! The pads' pull resistors.

use core::fmt;

use super::{PinId, Pull, registers::Field};

/// A pin was asked to pull the way its resistor does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PullError {
    /// The pin.
    pub pin: PinId,
}

impl fmt::Display for PullError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let way = if self.pin.resistor() == Pull::Up {
            "up"
        } else {
            "down"
        };
        write!(f, "{} can only pull {way}", self.pin)
    }
}

impl core::error::Error for PullError {}

#[inline(always)]
pub(super) fn set(pin: PinId, pull: Pull) -> Result<(), PullError> {
    let disconnect = pull == Pull::None;
    if !disconnect && pull != pin.resistor() {
        return Err(PullError { pin });
    }
    Field::pull_disable(pin).write(disconnect.into());
    Ok(())
}

pub(super) fn get(pin: PinId) -> Pull {
    if Field::pull_disable(pin).read() == 0 {
        pin.resistor()
    } else {
        Pull::None
    }
}
