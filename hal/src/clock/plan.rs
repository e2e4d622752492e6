//! The settings that make a baud rate, and the rules they obey.

use core::fmt;

use super::{CRYSTAL_HZ, Parent, PlanError};

/// Cycles of the divided clock in one bit.
pub(super) const OVERSAMPLING: u32 = 16;
pub(super) const MAX_DIVIDER: u32 = 128;
pub(super) const MAX_DIVISOR: u32 = u16::MAX as u32;
pub(super) const MAX_DENOMINATOR: u32 = u16::MAX as u32;
/// The fractional divider must divide by at least this.
pub(super) const MIN_FRACTION_RATIO: u32 = 20;
/// The most that Rockchip's kernel lets into the fractional divider.
pub(super) const MAX_FRACTION_INPUT_HZ: u32 = 600_000_000;

/// Where a UART's clock comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Source {
    /// The 24 MHz crystal.
    Crystal,
    /// `parent / divider`.
    Integer {
        /// What feeds the divider.
        parent: Parent,
        /// The rate of the PLL behind the parent: for GPLL/2, that of GPLL.
        pll_hz: u32,
        /// 1 to 128.
        divider: u8,
    },
    /// `parent / divider * numerator / denominator`.
    Fractional {
        /// What feeds the divider.
        parent: Parent,
        /// The rate of the PLL behind the parent: for GPLL/2, that of GPLL.
        pll_hz: u32,
        /// 1 to 128.
        divider: u8,
        /// At least 1.
        numerator: u16,
        /// At least 20 times the numerator.
        denominator: u16,
    },
}

impl Source {
    /// The parent in use, unless it is the crystal.
    pub const fn parent(&self) -> Option<Parent> {
        match *self {
            Self::Crystal => None,
            Self::Integer { parent, .. } | Self::Fractional { parent, .. } => Some(parent),
        }
    }

    /// The clock's rate to the nearest hertz; 0 if it divides by zero.
    pub const fn hz(&self) -> u32 {
        let (cycles, seconds) = self.exact_hz();
        rounded(cycles, seconds)
    }

    const fn exact_hz(&self) -> (u64, u64) {
        match *self {
            Self::Crystal => (CRYSTAL_HZ as u64, 1),
            Self::Integer {
                parent,
                pll_hz,
                divider,
            } => (pll_hz as u64, parent.prescaler() as u64 * divider as u64),
            Self::Fractional {
                parent,
                pll_hz,
                divider,
                numerator,
                denominator,
            } => (
                pll_hz as u64 * numerator as u64,
                parent.prescaler() as u64 * divider as u64 * denominator as u64,
            ),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Crystal => f.write_str("crystal"),
            Self::Integer {
                parent, divider, ..
            } => write!(f, "{parent} / {divider}"),
            Self::Fractional {
                parent,
                divider,
                numerator,
                denominator,
                ..
            } => {
                write!(f, "{parent} / {divider} * {numerator}/{denominator}")
            }
        }
    }
}

/// A clock [`Source`] and a UART divisor: together, a baud rate.
///
/// Get one from [`Plan::solve`], or by hand from [`Plan::new`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Plan {
    pub(super) source: Source,
    pub(super) divisor: u16,
}

impl Plan {
    /// A plan made by hand.
    ///
    /// Unlike the solver, this lets more than 600 MHz into the fractional divider, as the manual's
    /// own examples do:
    ///
    /// ```
    /// use rk3128_hal::clock::{Parent, Plan, Source};
    ///
    /// let source = Source::Fractional {
    ///     parent: Parent::Gpll,
    ///     pll_hz: 648_000_000,
    ///     divider: 1,
    ///     numerator: 1152,
    ///     denominator: 50625,
    /// };
    /// assert_eq!(Plan::new(source, 8)?.baudrate(), 115_200);
    /// # Ok::<(), rk3128_hal::clock::PlanError>(())
    /// ```
    ///
    /// # Errors
    /// [`PlanError::Divisor`], [`PlanError::Divider`], [`PlanError::Fraction`] or
    /// [`PlanError::NoClock`], for the value that the hardware cannot take.
    pub const fn new(source: Source, divisor: u16) -> Result<Self, PlanError> {
        match source {
            _ if divisor == 0 => Err(PlanError::Divisor),
            Source::Integer { pll_hz: 0, .. } | Source::Fractional { pll_hz: 0, .. } => {
                Err(PlanError::NoClock)
            }
            Source::Integer { divider, .. } | Source::Fractional { divider, .. }
                if divider == 0 || divider as u32 > MAX_DIVIDER =>
            {
                Err(PlanError::Divider)
            }
            Source::Fractional {
                numerator,
                denominator,
                ..
            } if numerator == 0 || (denominator as u32) < MIN_FRACTION_RATIO * numerator as u32 => {
                Err(PlanError::Fraction)
            }
            _ => Ok(Self { source, divisor }),
        }
    }

    /// Where the UART's clock comes from.
    pub const fn source(&self) -> Source {
        self.source
    }

    /// The UART's own divisor, DLH and DLL together. Never 0.
    pub const fn divisor(&self) -> u16 {
        self.divisor
    }

    /// The rate achieved, to the nearest baud.
    pub const fn baudrate(&self) -> u32 {
        let (bits, seconds) = self.exact_baudrate();
        rounded(bits, seconds)
    }

    /// The rate achieved, as a numerator and a denominator. They may have common factors.
    pub const fn exact_baudrate(&self) -> (u64, u64) {
        let (cycles, seconds) = self.source.exact_hz();
        (
            cycles,
            seconds * (OVERSAMPLING * self.divisor as u32) as u64,
        )
    }

    /// How far the rate achieved lies above `baudrate`, to the nearest part per million.
    ///
    /// Saturates at `i32::MAX`, which is also the answer for 0.
    pub const fn error_ppm(&self, baudrate: u32) -> i32 {
        let (bits, seconds) = self.exact_baudrate();
        let wanted = baudrate as u128 * seconds as u128;
        match (bits as u128 * MILLION as u128 + wanted / 2).checked_div(wanted) {
            Some(ratio) if ratio <= i32::MAX as u128 => ratio as i32 - MILLION as i32,
            _ => i32::MAX,
        }
    }
}

pub(super) const MILLION: u32 = 1_000_000;

/// The nearest whole quotient, saturating; 0 for a division by zero.
pub(super) const fn rounded(dividend: u64, divisor: u64) -> u32 {
    match (dividend + divisor / 2).checked_div(divisor) {
        Some(quotient) if quotient >> u32::BITS == 0 => quotient as u32,
        Some(_) => u32::MAX,
        None => 0,
    }
}

/// How far the rate achieved may lie from the rate asked, either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tolerance {
    ppm: u32,
}

impl Tolerance {
    /// 2%.
    pub const DEFAULT: Self = Self::from_percent(2);
    /// No error at all.
    pub const EXACT: Self = Self::from_ppm(0);

    /// A tolerance in parts per million.
    pub const fn from_ppm(ppm: u32) -> Self {
        Self { ppm }
    }

    /// A tolerance in percent.
    pub const fn from_percent(percent: u8) -> Self {
        Self::from_ppm(percent as u32 * (MILLION / 100))
    }

    /// The tolerance in parts per million.
    pub const fn ppm(self) -> u32 {
        self.ppm
    }
}

impl Default for Tolerance {
    fn default() -> Self {
        Self::DEFAULT
    }
}
