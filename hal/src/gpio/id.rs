//! A pin's name and fixed facts.

use core::fmt;

use super::{Function, Pull};

/// Names one pin of the package, without owning it.
///
/// It prints as `GPIO1_C2`, and parses from that in either case, with or without the `GPIO` and
/// the underscore.
///
/// ```
/// use rk3128_hal::gpio::{Function, Gpio1C2, PinId};
///
/// let id: PinId = "gpio1_c2".parse().unwrap();
/// assert_eq!(id, Gpio1C2::ID);
/// assert_eq!(id.signal(Function::F2), Some("uart2_tx"));
/// ```
// It carries the pin's facts, so that code which has a pin needs no table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PinId {
    number: u8,
    last_function: u8,
    pulls_up: bool,
}

impl PinId {
    pub(super) const fn describe(
        bank: u8,
        group: char,
        bit: u8,
        pull: Pull,
        last_function: u8,
    ) -> Self {
        Self {
            number: number(bank, group as u8, bit),
            last_function,
            pulls_up: matches!(pull, Pull::Up),
        }
    }

    /// The GPIO bank, 0 to 3.
    #[inline]
    pub const fn bank(self) -> u8 {
        self.number / 32
    }

    /// The pin's bit in its bank's registers: 0 for A0, 8 for B0, up to 31 for D7.
    #[inline]
    pub const fn index(self) -> u8 {
        self.number % 32
    }

    /// The way the pad's one resistor pulls: [`Pull::Up`] or [`Pull::Down`].
    #[inline]
    pub const fn resistor(self) -> Pull {
        if self.pulls_up { Pull::Up } else { Pull::Down }
    }

    /// Whether the pin has `function`.
    #[inline]
    pub const fn has(self, function: Function) -> bool {
        function as u8 <= self.last_function
    }

    /// Counts through all banks, 0 to 127.
    #[inline]
    pub(super) const fn number(self) -> u8 {
        self.number
    }

    #[inline]
    pub(super) const fn is(self, Place(number): Place) -> bool {
        self.number == number
    }

    #[inline]
    pub(super) const fn is_within(self, Place(first): Place, Place(last): Place) -> bool {
        first <= self.number && self.number <= last
    }

    fn group(self) -> char {
        char::from(b'A' + self.index() / 8)
    }
}

/// Where a pin is, for the code that the table of pins is built on.
#[derive(Clone, Copy)]
pub(super) struct Place(u8);

#[inline(always)]
pub(super) const fn at(bank: u8, group: char, bit: u8) -> Place {
    Place(number(bank, group as u8, bit))
}

#[inline(always)]
const fn number(bank: u8, group_letter: u8, bit: u8) -> u8 {
    bank * 32 + (group_letter - b'A') * 8 + bit
}

impl fmt::Display for PinId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "GPIO{}_{}{}",
            self.bank(),
            self.group(),
            self.index() % 8
        )
    }
}

impl fmt::Debug for PinId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for PinId {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "GPIO{}_{}{}",
            self.bank(),
            self.group(),
            self.index() % 8
        );
    }
}
