//! What a pin's mux and its resistor can be set to.

/// A setting of a pin's mux.
///
/// What each number means differs from pin to pin. A pin's type lists its functions, and
/// [`PinId::signal`](super::PinId::signal) names them. The numbers are those of the manual and of
/// Linux device trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Function {
    /// Function 0, which every pin has: its GPIO bank.
    Gpio = 0,
    /// Function 1.
    F1 = 1,
    /// Function 2.
    F2 = 2,
    /// Function 3.
    F3 = 3,
    /// Function 4.
    F4 = 4,
}

impl Function {
    /// All functions, each at the index of its number.
    pub const ALL: [Self; 5] = [Self::Gpio, Self::F1, Self::F2, Self::F3, Self::F4];
}

/// What holds a pin that nothing drives.
///
/// A pad has one resistor, which pulls either up or down: see
/// [`PinId::resistor`](super::PinId::resistor).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Pull {
    /// Nothing: the pin floats.
    None,
    /// A resistor to the supply.
    Up,
    /// A resistor to ground.
    Down,
}
