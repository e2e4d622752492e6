//! The PLLs' arithmetic (sections 3.6 and 3.9.1 of the manual).

use core::fmt;

use super::{CRYSTAL_HZ, Clock, plan::rounded};
use crate::chip::node::Scale;

const MIN_VCO_HZ: u32 = 600_000_000;
const MAX_VCO_HZ: u32 = 2_400_000_000;
/// The datasheet ends the VCO's range here, the manual at [`MAX_VCO_HZ`].
const PREFERRED_MAX_VCO_HZ: u32 = 1_600_000_000;
const MAX_POSTDIV: u8 = 7;
/// Leaves a reference of 1 MHz, the least allowed.
const MAX_REFDIV: u8 = 24;
const FRACTION_BITS: u32 = 24;

/// One of the four PLLs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Pll {
    /// The cores' PLL.
    Apll,
    /// The DRAM's PLL.
    Dpll,
    /// The codec PLL.
    Cpll,
    /// The general PLL.
    Gpll,
}

impl Pll {
    /// Every PLL, in the order of their registers.
    pub const ALL: [Self; 4] = [Self::Apll, Self::Dpll, Self::Cpll, Self::Gpll];
    /// The lowest rate that a PLL can make.
    pub const MIN_HZ: u32 = MIN_VCO_HZ.div_ceil((MAX_POSTDIV * MAX_POSTDIV) as u32);
    /// The highest rate that a PLL can make.
    pub const MAX_HZ: u32 = MAX_VCO_HZ;

    /// The PLL whose output `clock` is.
    pub(super) fn of_clock(clock: Clock) -> Option<Self> {
        match clock.node().scale {
            Scale::Pll(index) => Self::ALL.get(usize::from(index)).copied(),
            _ => None,
        }
    }
}

impl fmt::Display for Pll {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Apll => "APLL",
            Self::Dpll => "DPLL",
            Self::Cpll => "CPLL",
            Self::Gpll => "GPLL",
        })
    }
}

/// What a PLL passes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PllMode {
    /// The crystal stands in for the PLL, as after reset.
    Slow,
    /// Its own output, with a whole feedback divider.
    Integer,
    /// Its own output, with a fractional feedback divider.
    Fractional,
    /// Its input, through the bypass meant for tests.
    Bypassed,
    /// Nothing to rely on: it is selected, but powered down or not locked.
    Stopped,
}

impl PllMode {
    /// Whether the PLL's own output is passed on.
    pub(super) const fn is_at_speed(self) -> bool {
        matches!(self, Self::Integer | Self::Fractional)
    }
}

impl fmt::Display for PllMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Slow => "slow",
            Self::Integer => "integer",
            Self::Fractional => "fractional",
            Self::Bypassed => "bypassed",
            Self::Stopped => "stopped",
        })
    }
}

/// `crystal / refdiv * (fbdiv + fraction / 2^24) / postdiv1 / postdiv2`.
#[derive(Clone, Copy)]
pub(super) struct Dividers {
    pub refdiv: u8,
    pub fbdiv: u16,
    /// `None` in integer mode.
    pub fraction: Option<u32>,
    pub postdiv1: u8,
    pub postdiv2: u8,
}

impl Dividers {
    /// Dividers that give `hz`: in integer mode if that is exact, and otherwise to within 1 Hz.
    ///
    /// Jitter is least with a fast reference and a fast VCO, so those come first.
    pub fn for_rate(hz: u32) -> Option<Self> {
        let ceilings = [PREFERRED_MAX_VCO_HZ, MAX_VCO_HZ].into_iter();
        let integer = ceilings.clone().find_map(|ceiling| {
            (1..=MAX_REFDIV).find_map(|refdiv| Self::fastest(hz, refdiv, ceiling, true))
        });
        integer.or_else(|| {
            ceilings
                .clone()
                .find_map(|ceiling| Self::fastest(hz, 1, ceiling, false))
        })
    }

    /// The dividers with the fastest VCO up to `ceiling`.
    fn fastest(hz: u32, refdiv: u8, ceiling: u32, integer: bool) -> Option<Self> {
        let crystal = u64::from(CRYSTAL_HZ);
        (1..=MAX_POSTDIV)
            .flat_map(|first| (1..=first).map(move |second| (first, second)))
            .filter_map(|(postdiv1, postdiv2)| {
                let vco = hz.checked_mul(u32::from(postdiv1 * postdiv2))?;
                let scaled = u64::from(vco) * u64::from(refdiv);
                let usable = (MIN_VCO_HZ..=ceiling).contains(&vco)
                    && (!integer || scaled.is_multiple_of(crystal));
                usable.then_some((scaled, postdiv1, postdiv2))
            })
            .max()
            .map(|(scaled, postdiv1, postdiv2)| Self {
                refdiv,
                fbdiv: (scaled / crystal) as u16,
                fraction: (!integer).then(|| rounded((scaled % crystal) << FRACTION_BITS, crystal)),
                postdiv1,
                postdiv2,
            })
    }

    /// The output, to the nearest hertz; 0 if a divider is 0.
    pub fn hz(self) -> u32 {
        let feedback =
            (u64::from(self.fbdiv) << FRACTION_BITS) + u64::from(self.fraction.unwrap_or(0));
        let division = u64::from(self.refdiv) * u64::from(self.postdiv1 * self.postdiv2);
        rounded(u64::from(CRYSTAL_HZ) * feedback, division << FRACTION_BITS)
    }
}
