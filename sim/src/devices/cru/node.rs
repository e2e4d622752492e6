//! The terms in which the clock tree is written down. As in the manual's figures, a selector's
//! place is its `CLKSEL` register and lowest bit, and a gate's its `CLKGATE` register and bit.

use crate::options::Pll;

/// A field of the register at `offset`.
#[derive(Clone, Copy)]
pub(super) struct Bits {
    pub offset: u32,
    pub shift: u8,
    pub width: u8,
}

impl Bits {
    pub const fn selector(register: u32, shift: u8, width: u8) -> Self {
        Self {
            offset: 0x44 + 4 * register,
            shift,
            width,
        }
    }
}

/// How a clock's rate follows from its parent's.
#[derive(Clone, Copy)]
pub(super) enum Ratio {
    /// It has no parent, and this rate.
    Source(f64),
    Fixed(u8),
    /// Divided by the field plus one.
    Divider(Bits),
    /// Divided by two to the power of the field.
    PowerOfTwo(Bits),
    Fraction(Bits),
    /// The PLL's output, or in slow mode the parent's.
    Pll(Pll),
    /// Divided only while GPLL is in normal mode: the mode switch lies behind the divider.
    OfGpll(u8),
}

/// One clock: a mux, a ratio and a gate.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub name: &'static str,
    pub parents: &'static [&'static str],
    pub mux: Option<Bits>,
    pub ratio: Ratio,
    pub gate: Option<Bits>,
}

pub(super) const fn clock(name: &'static str, parents: &'static [&'static str]) -> Node {
    Node {
        name,
        parents,
        mux: None,
        ratio: Ratio::Fixed(1),
        gate: None,
    }
}

pub(super) const fn source(name: &'static str, hertz: f64) -> Node {
    clock(name, &[]).ratio(Ratio::Source(hertz))
}

impl Node {
    pub const fn mux(self, register: u32, shift: u8, width: u8) -> Self {
        self.mux_at(Bits::selector(register, shift, width))
    }

    pub const fn mux_at(mut self, bits: Bits) -> Self {
        self.mux = Some(bits);
        self
    }

    pub const fn ratio(mut self, ratio: Ratio) -> Self {
        self.ratio = ratio;
        self
    }

    pub const fn over(self, divisor: u8) -> Self {
        self.ratio(Ratio::Fixed(divisor))
    }

    pub const fn div(self, register: u32, shift: u8, width: u8) -> Self {
        self.ratio(Ratio::Divider(Bits::selector(register, shift, width)))
    }

    pub const fn pow2(self, register: u32, shift: u8) -> Self {
        self.ratio(Ratio::PowerOfTwo(Bits::selector(register, shift, 2)))
    }

    pub const fn fraction(self, register: u32) -> Self {
        self.ratio(Ratio::Fraction(Bits::selector(register, 0, 32)))
    }

    pub const fn gate(mut self, register: u32, shift: u8) -> Self {
        self.gate = Some(Bits {
            offset: 0xd0 + 4 * register,
            shift,
            width: 1,
        });
        self
    }
}
