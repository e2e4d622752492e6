//! Plans through the fractional divider, whose ratio is `product * denominator / numerator`, where
//! `product` is `divider * divisor`.
//!
//! The fraction divides by at least 20, so a ratio leaves room for products up to a twentieth of
//! it. Where those are few, each is tried. Where they are many, nearly every other ratio can be
//! made, and it is quicker to go through the ratios.

use super::{Best, Goal, MAX_FRACTION_INPUT_HZ, Miss, max, min};
use crate::clock::Source;
use crate::clock::farey::{Fraction, Walk};
use crate::clock::plan::{MAX_DENOMINATOR, MAX_DIVIDER, MAX_DIVISOR, MIN_FRACTION_RATIO};

const MAX_NUMERATOR: u32 = MAX_DENOMINATOR / MIN_FRACTION_RATIO;

/// Offers the best fractional plan. The integer divider must have had its turn.
pub(super) const fn improve(best: &mut Best, goal: &Goal) {
    match goal.whole_ratio() / MIN_FRACTION_RATIO {
        most @ ..=MAX_DIVIDER => try_products(best, goal, most),
        _ => try_ratios(best, goal),
    }
}

/// Tries the two fractions nearest the ideal with each product up to `most`.
///
/// The integer divider makes the whole ratios next to the ideal, so only those between them count.
/// That rules out larger products. It also makes the lower half needless: doubling both product
/// and numerator keeps the ratio, and the fraction still divides by 20.
const fn try_products(best: &mut Best, goal: &Goal, most: u32) {
    let mut product = max(most / 2 + 1, goal.min_divider());
    let (mut least, mut winner) = (best.miss, None);
    while product <= most {
        let wanted_hz = goal.baudrate * goal.cycles_per_bit() * product;
        let (first, second) = Walk::around(wanted_hz, goal.pll_hz, MAX_DENOMINATOR);
        let (first, second) = (ratio(product, first.here), ratio(product, second.here));
        let nearer = if goal.miss(second).is_less_than(goal.miss(first)) {
            second
        } else {
            first
        };
        if goal.miss(nearer).is_less_than(least) {
            (least, winner) = (goal.miss(nearer), Some(nearer));
        }
        product += 1;
    }
    if let Some(winner) = winner
        && let Some(plan) = goal.make(winner)
    {
        *best = plan;
    }
}

/// `product / fraction`.
const fn ratio(product: u32, fraction: Fraction) -> Fraction {
    let numerator = fraction.top as u32;
    let (mut common, mut rest) = (numerator, product);
    while rest != 0 {
        (common, rest) = (rest, common % rest);
    }
    Fraction {
        top: (product / common * fraction.bottom) as u64,
        bottom: numerator / common,
    }
}

/// Goes through every ratio that a numerator could allow, in order of error. The first that the
/// hardware can make is the best.
const fn try_ratios(best: &mut Best, goal: &Goal) {
    let (mut near, mut far) = Walk::around(
        goal.pll_hz,
        goal.baudrate * goal.cycles_per_bit(),
        MAX_NUMERATOR,
    );
    loop {
        if goal.miss(far.here).is_less_than(goal.miss(near.here)) {
            (near, far) = (far, near);
        }
        if !goal.miss(near.here).is_less_than(best.miss) {
            return;
        }
        if let Some(plan) = goal.make(near.here) {
            *best = plan;
            return;
        }
        near.step();
    }
}

impl Goal {
    /// The least divider that slows the parent enough for the fractional divider.
    const fn min_divider(&self) -> u32 {
        self.pll_hz
            .div_ceil(MAX_FRACTION_INPUT_HZ * self.parent.prescaler())
    }

    const fn miss(&self, ratio: Fraction) -> Miss {
        let rate = (
            self.pll_hz as u64 * ratio.bottom as u64,
            self.cycles_per_bit() as u64 * ratio.top,
        );
        Miss::new(rate, self.baudrate)
    }

    /// A plan with exactly this ratio, if there is one.
    ///
    /// Its denominator must be a factor of the ratio's top. The loops run over whichever of that
    /// and its cofactor is known to fit 16 bits, which keeps their divisions to 32 bits.
    const fn make(&self, ratio: Fraction) -> Option<Best> {
        let min_denominator = MIN_FRACTION_RATIO * ratio.bottom;
        // An odd number has only odd factors.
        let odd = ratio.top as u32 & 1;
        if ratio.top >> u32::BITS == 0 {
            let top = ratio.top as u32;
            let last = min(top / min_denominator, MAX_DIVISOR);
            let mut cofactor = top.div_ceil(MAX_DENOMINATOR) | odd;
            while cofactor <= last {
                if top.is_multiple_of(cofactor)
                    && let Some(plan) = self.share(cofactor, ratio.bottom, top / cofactor)
                {
                    return Some(plan);
                }
                cofactor += 1 + odd;
            }
        }
        // What is left are cofactors of more than 16 bits.
        let (high, low) = ((ratio.top >> u16::BITS) as u32, ratio.top as u16 as u32);
        let last = min(high, MAX_DENOMINATOR);
        let mut denominator = min_denominator | odd;
        while denominator <= last {
            let rest = ((high % denominator) << u16::BITS) + low;
            if rest.is_multiple_of(denominator) {
                let cofactor = ((high / denominator) << u16::BITS) + rest / denominator;
                if let Some(plan) = self.share(cofactor, ratio.bottom, denominator) {
                    return Some(plan);
                }
            }
            denominator += 1 + odd;
        }
        None
    }

    /// Shares `product` between divider and divisor, with the least divider: the faster the
    /// fraction's input, the less its jitter. A divider that is too small is multiplied up, along
    /// with the numerator.
    const fn share(&self, product: u32, numerator: u32, denominator: u32) -> Option<Best> {
        let mut factor = product.div_ceil(MAX_DIVISOR);
        while factor <= MAX_DIVIDER {
            if product.is_multiple_of(factor) {
                let scale = self.min_divider().div_ceil(factor);
                if MIN_FRACTION_RATIO * numerator * scale <= denominator {
                    let source = self.source(factor * scale, numerator * scale, denominator);
                    return Some(Best::new(source, product / factor, self.baudrate));
                }
            }
            factor += 1;
        }
        None
    }

    /// Rockchip's kernel says that the fraction's correction ignores the numerator's two low bits,
    /// and so avoids numerators under 4 with odd denominators. So does this, keeping the ratio.
    const fn source(&self, mut divider: u32, mut numerator: u32, mut denominator: u32) -> Source {
        if numerator < 4 && denominator % 2 == 1 {
            if denominator <= MAX_DENOMINATOR / 4 {
                (numerator, denominator) = (4 * numerator, 4 * denominator);
            } else {
                // With such a denominator the product fits the divisor, so the divider is under 4.
                (numerator, divider) = (4 * numerator, 4 * divider);
            }
        }
        Source::Fractional {
            parent: self.parent,
            pll_hz: self.pll_hz,
            divider: divider as u8,
            numerator: numerator as u16,
            denominator: denominator as u16,
        }
    }
}
