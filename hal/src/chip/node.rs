//! The parts that a clock is made of: an input or a mux, a divider, and a gate.
//!
//! `C` is the type that names a clock.

const MODE_CON: u16 = 0x40;
const CLKSEL0_CON: u16 = 0x44;
const CLKGATE0_CON: u16 = 0xD0;
const SOFTRST0_CON: u16 = 0x110;
const MISC_CON: u16 = 0x134;

/// Some bits of a write-masked register of the CRU.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Field {
    pub offset: u16,
    pub shift: u8,
    pub width: u8,
}

impl Field {
    const fn new(offset: u16, high: u8, low: u8) -> Self {
        assert!(low <= high && high < 16);
        Self {
            offset,
            shift: low,
            width: high - low + 1,
        }
    }

    /// The bit of a reset, by its number.
    pub const fn reset(number: u8) -> Self {
        let bit = number % 16;
        Self::new(SOFTRST0_CON + 4 * (number / 16) as u16, bit, bit)
    }
}

/// Bits `high` to `low` of CLKSEL`register`_CON.
pub const fn sel(register: u16, high: u8, low: u8) -> Field {
    Field::new(CLKSEL0_CON + 4 * register, high, low)
}

/// Bits `high` to `low` of MISC_CON.
pub const fn misc(high: u8, low: u8) -> Field {
    Field::new(MISC_CON, high, low)
}

/// Where a clock comes from.
#[derive(Clone, Copy)]
pub enum Input<C: 'static> {
    /// An oscillator, with its rate in hertz.
    Oscillator(u32),
    /// A pin, whose rate only the board knows.
    Pin,
    One(C),
    /// The field's value is the index of the parent.
    Mux(Field, &'static [C]),
}

/// What a clock does to its input's rate.
#[derive(Clone, Copy)]
pub enum Scale {
    /// Divides by a constant.
    Fixed(u8),
    /// Divides GPLL by a constant, ahead of the switch that puts the crystal in for slow mode.
    Tap(u8),
    /// Divides by the field's value plus one.
    Linear(Field),
    /// Divides by two to the power of the field's value, and may be set to at most this divider.
    PowerOfTwo(Field, u8),
    /// The register at this offset holds a numerator and a denominator.
    Fraction(u16),
    /// The PLL with this index, which its mux either selects or stands in for.
    Pll(u8),
}

/// One row of the tree.
#[derive(Clone, Copy)]
pub struct Node<C: 'static> {
    pub input: Input<C>,
    pub scale: Scale,
    /// A 1 stops the clock.
    pub gate: Option<Field>,
    /// Whether it feeds only other clocks, and no block.
    pub is_relay: bool,
    /// Whether a request for its rate may change those of its parents that are relays.
    pub sets_parent: bool,
}

const fn node<C>(input: Input<C>) -> Node<C> {
    Node {
        input,
        scale: Scale::Fixed(1),
        gate: None,
        is_relay: false,
        sets_parent: false,
    }
}

pub const fn oscillator<C: Copy>(hz: u32) -> Node<C> {
    node(Input::Oscillator(hz))
}

pub const fn pin<C: Copy>() -> Node<C> {
    node(Input::Pin)
}

pub const fn from<C: Copy>(parent: C) -> Node<C> {
    node(Input::One(parent))
}

pub const fn mux<C: Copy>(field: Field, parents: &'static [C]) -> Node<C> {
    assert!(parents.len() <= 1 << field.width);
    node(Input::Mux(field, parents))
}

/// `inputs` are what it passes on in slow mode, and its reference.
pub const fn pll<C: Copy>(index: u8, inputs: &'static [C; 2]) -> Node<C> {
    let mode = Field::new(MODE_CON, 4 * index, 4 * index);
    mux(mode, inputs).scale(Scale::Pll(index))
}

/// The fractional divider in CLKSEL`register`_CON.
pub const fn fraction<C: Copy>(parent: C, register: u16) -> Node<C> {
    let scale = Scale::Fraction(CLKSEL0_CON + 4 * register);
    from(parent).scale(scale).relay().sets_parent()
}

impl<C: Copy> Node<C> {
    const fn scale(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }

    pub const fn over(self, divider: u8) -> Self {
        self.scale(Scale::Fixed(divider))
    }

    pub const fn tap(self, divider: u8) -> Self {
        self.scale(Scale::Tap(divider))
    }

    pub const fn div(self, field: Field) -> Self {
        self.scale(Scale::Linear(field))
    }

    pub const fn pow2(self, field: Field, most: u8) -> Self {
        self.scale(Scale::PowerOfTwo(field, most))
    }

    /// Bit `bit` of CLKGATE`register`_CON.
    pub const fn gate(self, register: u16, bit: u8) -> Self {
        let gate = Some(Field::new(CLKGATE0_CON + 4 * register, bit, bit));
        Self { gate, ..self }
    }

    pub const fn relay(self) -> Self {
        Self {
            is_relay: true,
            ..self
        }
    }

    pub const fn sets_parent(self) -> Self {
        Self {
            sets_parent: true,
            ..self
        }
    }
}
