//! The search for the best plan.
//!
//! Whatever the settings, they divide `pll / (16 * prescaler)` by one overall ratio. The ratio
//! that would give the rate asked is the *ideal*, and the best plan makes the nearest ratio on one
//! side of it or the other. So each module looks only at those two, and all arithmetic is exact.

mod fractional;
mod integer;
mod neighbour;

use super::plan::{MAX_DIVIDER, MAX_DIVISOR, MAX_FRACTION_INPUT_HZ, MILLION, OVERSAMPLING};
use super::{BaudError, Parent, ParentRates, Plan, Pll, Source, Tolerance};

impl Plan {
    /// The plan with the smallest error for `baudrate`, from the crystal and the parents in `rates`.
    ///
    /// On a tie the crystal wins, then the integer divider, then the first of [`Parent::ALL`]. At
    /// most 600 MHz enters the fractional divider.
    ///
    /// In a constant it costs no code:
    ///
    /// ```
    /// use rk3128_hal::clock::{ParentRates, Plan, Tolerance};
    ///
    /// const RATES: ParentRates = ParentRates::NONE.with_gpll(594_000_000);
    /// const PLAN: Plan = match Plan::solve(921_600, RATES, Tolerance::EXACT) {
    ///     Ok(plan) => plan,
    ///     Err(_) => panic!("921,600 baud is out of reach"),
    /// };
    /// assert_eq!(PLAN.baudrate(), 921_600);
    /// ```
    ///
    /// # Errors
    /// [`BaudError`] if `baudrate` is 0, or if even the best plan is outside `tolerance`.
    pub const fn solve(
        baudrate: u32,
        rates: ParentRates,
        tolerance: Tolerance,
    ) -> Result<Self, BaudError> {
        if baudrate == 0 {
            return Err(BaudError::Zero);
        }
        let mut best = integer::crystal(baudrate);
        best.improve(baudrate, &Parent::ALL, &rates);
        best.accept(baudrate, tolerance)
    }

    /// Like [`solve`](Self::solve), for a port whose choice of parent binds its neighbour too.
    ///
    /// On a tie the crystal wins, then the parent that leaves the neighbour the most.
    pub(super) fn solve_shared(
        baudrate: u32,
        rates: ParentRates,
        tolerance: Tolerance,
    ) -> Result<Self, BaudError> {
        if baudrate == 0 {
            return Err(BaudError::Zero);
        }
        let mut best = integer::crystal(baudrate);
        for parent in neighbour::most_useful_first(&rates) {
            best.improve(baudrate, &[parent], &rates);
        }
        best.accept(baudrate, tolerance)
    }

    /// The crystal's plan for `BAUDRATE`, worked out by the compiler.
    ///
    /// ```
    /// let plan = rk3128_hal::clock::Plan::from_crystal::<115_200>();
    /// assert_eq!(plan.divisor(), 13);
    /// ```
    ///
    /// A rate that the crystal misses by more than [`Tolerance::DEFAULT`] does not compile:
    ///
    /// ```compile_fail,E0080
    /// let plan = rk3128_hal::clock::Plan::from_crystal::<921_600>();
    /// ```
    pub const fn from_crystal<const BAUDRATE: u32>() -> Self {
        const {
            match Self::solve(BAUDRATE, ParentRates::NONE, Tolerance::DEFAULT) {
                Ok(plan) => plan,
                Err(_) => panic!("the crystal misses this baud rate by more than 2%"),
            }
        }
    }
}

/// A PLL rate from which the integer divider makes `baudrate` exactly, near the usual 594 MHz.
const fn pll_that_reaches(baudrate: u32) -> Option<u32> {
    if baudrate > Pll::MAX_HZ / OVERSAMPLING {
        return None;
    }
    let clock = baudrate * OVERSAMPLING;
    let ratio = match MAX_FRACTION_INPUT_HZ / clock {
        0 => 1,
        ratio @ ..=MAX_DIVISOR => ratio,
        ratio => min(ratio / MAX_DIVIDER, MAX_DIVISOR) * MAX_DIVIDER,
    };
    Some(clock * ratio)
}

/// One parent, and the rate to make from it.
struct Goal {
    baudrate: u32,
    parent: Parent,
    pll_hz: u32,
}

impl Goal {
    const fn new(baudrate: u32, parent: Parent, rates: &ParentRates) -> Option<Self> {
        match rates.pll_hz(parent) {
            0 => None,
            pll_hz => Some(Self {
                baudrate,
                parent,
                pll_hz,
            }),
        }
    }

    /// PLL cycles in a bit at a ratio of 1.
    const fn cycles_per_bit(&self) -> u32 {
        OVERSAMPLING * self.parent.prescaler()
    }

    /// The ideal ratio, rounded down.
    const fn whole_ratio(&self) -> u32 {
        self.pll_hz / self.cycles_per_bit() / self.baudrate
    }
}

/// An error of `bits / seconds` baud.
#[derive(Clone, Copy)]
struct Miss {
    bits: u64,
    seconds: u64,
}

impl Miss {
    /// The error of a rate of `bits / seconds`.
    const fn new((bits, seconds): (u64, u64), baudrate: u32) -> Self {
        Self {
            bits: bits.abs_diff(baudrate as u64 * seconds),
            seconds,
        }
    }

    const fn is_less_than(self, other: Self) -> bool {
        (self.bits as u128 * other.seconds as u128) < other.bits as u128 * self.seconds as u128
    }

    const fn is_within(self, tolerance: Tolerance, baudrate: u32) -> bool {
        let allowed = Self {
            bits: tolerance.ppm() as u64 * baudrate as u64,
            seconds: MILLION as u64,
        };
        !allowed.is_less_than(self)
    }
}

/// The best plan so far.
struct Best {
    plan: Plan,
    miss: Miss,
}

impl Best {
    const fn new(source: Source, divisor: u32, baudrate: u32) -> Self {
        let plan = Plan {
            source,
            divisor: divisor as u16,
        };
        Self {
            plan,
            miss: Miss::new(plan.exact_baudrate(), baudrate),
        }
    }

    /// Tries the integer divider with each of `parents`, and then the fractional one.
    const fn improve(&mut self, baudrate: u32, parents: &[Parent], rates: &ParentRates) {
        let mut index = 0;
        while index < parents.len() {
            if let Some(goal) = Goal::new(baudrate, parents[index], rates) {
                integer::improve(self, &goal);
            }
            index += 1;
        }
        index = 0;
        while index < parents.len() {
            if let Some(goal) = Goal::new(baudrate, parents[index], rates) {
                fractional::improve(self, &goal);
            }
            index += 1;
        }
    }

    const fn accept(&self, baudrate: u32, tolerance: Tolerance) -> Result<Plan, BaudError> {
        if self.miss.is_within(tolerance, baudrate) {
            Ok(self.plan)
        } else {
            Err(BaudError::Unreachable {
                requested: baudrate,
                nearest: self.plan.baudrate(),
                pll_hz: pll_that_reaches(baudrate),
                held_back: None,
            })
        }
    }

    /// Takes `other` only if it is better, so that the earlier of two equals stays.
    const fn offer(&mut self, other: Self) {
        if other.miss.is_less_than(self.miss) {
            *self = other;
        }
    }
}

/// `Ord::min` and `Ord::max` are not `const`.
const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

const fn max(a: u32, b: u32) -> u32 {
    if a < b { b } else { a }
}
