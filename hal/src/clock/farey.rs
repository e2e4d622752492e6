//! Farey sequences: all fractions in lowest terms with a denominator up to some *order*, by size.

/// A fraction in lowest terms.
#[derive(Clone, Copy)]
pub(super) struct Fraction {
    pub top: u64,
    pub bottom: u32,
}

/// A fraction of the sequence, and a direction to go on in.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub here: Fraction,
    behind: Fraction,
    order: u32,
}

impl Walk {
    /// The two neighbours in the sequence that enclose `top / bottom`, each facing away from it.
    /// If the sequence holds that very value, it is the first of the two.
    ///
    /// They are the last convergent of its continued fraction that fits, and the last
    /// semiconvergent.
    pub const fn around(mut top: u32, mut bottom: u32, order: u32) -> (Self, Self) {
        let mut before = Fraction { top: 1, bottom: 0 };
        let mut last = Fraction {
            top: (top / bottom) as u64,
            bottom: 1,
        };
        (top, bottom) = (bottom, top % bottom);
        loop {
            let room = (order - before.bottom) / last.bottom;
            if bottom == 0 || top / bottom > room {
                let other = before.plus(room, last);
                return (
                    Self {
                        here: last,
                        behind: other,
                        order,
                    },
                    Self {
                        here: other,
                        behind: last,
                        order,
                    },
                );
            }
            (before, last) = (last, before.plus(top / bottom, last));
            (top, bottom) = (bottom, top % bottom);
        }
    }

    /// Moves to the next fraction.
    pub const fn step(&mut self) {
        let times = (self.order + self.behind.bottom) / self.here.bottom;
        let next = Fraction {
            top: times as u64 * self.here.top - self.behind.top,
            bottom: times * self.here.bottom - self.behind.bottom,
        };
        (self.behind, self.here) = (self.here, next);
    }
}

impl Fraction {
    /// The mediant with `other`, taken `times` over.
    const fn plus(self, times: u32, other: Self) -> Self {
        Self {
            top: self.top + times as u64 * other.top,
            bottom: self.bottom + times * other.bottom,
        }
    }
}
