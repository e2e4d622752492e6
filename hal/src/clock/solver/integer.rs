//! Plans without the fractional divider, whose ratio is `divider * divisor`.

use super::{Best, Goal, max, min};
use crate::clock::plan::{MAX_DIVIDER, MAX_DIVISOR, OVERSAMPLING};
use crate::clock::{CRYSTAL_HZ, Source};

/// The crystal's best plan.
pub(super) const fn crystal(baudrate: u32) -> Best {
    let below = min(CRYSTAL_HZ / OVERSAMPLING / baudrate, MAX_DIVISOR - 1);
    let mut best = Best::new(Source::Crystal, below + 1, baudrate);
    best.offer(Best::new(Source::Crystal, max(below, 1), baudrate));
    best
}

/// Offers the nearest product on each side of the ideal ratio.
pub(super) const fn improve(best: &mut Best, goal: &Goal) {
    let whole = goal.whole_ratio();
    let (mut below, mut above) = (1, MAX_DIVIDER * MAX_DIVISOR);
    let mut divider = 1;
    while divider <= MAX_DIVIDER {
        let divisor = whole / divider;
        below = max(below, divider * min(divisor, MAX_DIVISOR));
        if divisor < MAX_DIVISOR {
            above = min(above, divider * (divisor + 1));
        }
        divider += 1;
    }
    best.offer(plan(goal, below));
    best.offer(plan(goal, above));
}

/// Splits `product` so that the divider does most of the work and the UART's clock is slow.
const fn plan(goal: &Goal, product: u32) -> Best {
    // The manual's diagrams end the divider at 64, and its register at 128. Go beyond 64 only
    // where the divisor would not fit, or the UART would get more than an eighth of the PLL.
    let mut divider = largest_factor(product, 64);
    if divider < 8 || product / divider > MAX_DIVISOR {
        divider = largest_factor(product, MAX_DIVIDER);
    }
    let source = Source::Integer {
        parent: goal.parent,
        pll_hz: goal.pll_hz,
        divider: divider as u8,
    };
    Best::new(source, product / divider, goal.baudrate)
}

const fn largest_factor(product: u32, mut limit: u32) -> u32 {
    while limit > 1 && !product.is_multiple_of(limit) {
        limit -= 1;
    }
    limit
}
