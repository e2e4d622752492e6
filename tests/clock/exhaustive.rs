//! Searches that try everything the manual allows, and share nothing with the solver.

use rk3128_hal::clock::{Parent, ParentRates, Parents, Plan, Source};

const CRYSTAL_HZ: u64 = 24_000_000;
const MAX_FRACTION_INPUT_HZ: u64 = 600_000_000;
const MAX_16_BITS: u64 = 65_535;

/// A parent, and the rate of its PLL.
pub type Offer = (Parent, u32);

/// The ways to a serial clock, the preferred first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Crystal,
    Integer(Parent),
    Fractional(Parent),
}

/// A rate of `bits / seconds` baud.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub way: Way,
    bits: u64,
    seconds: u64,
}

impl Found {
    /// Works out a plan's rate from its settings, and holds them to the rules.
    pub fn from_plan(plan: Plan, offers: &[Offer]) -> Self {
        let (way, bits, seconds) = match plan.source() {
            Source::Crystal => (Way::Crystal, CRYSTAL_HZ, 1),
            Source::Integer {
                parent,
                pll_hz,
                divider,
            } => {
                assert!(
                    offers.contains(&(parent, pll_hz)) && (1..=128).contains(&divider),
                    "{plan:?}"
                );
                (
                    Way::Integer(parent),
                    pll_hz.into(),
                    halving(parent) * u64::from(divider),
                )
            }
            Source::Fractional {
                parent,
                pll_hz,
                divider,
                numerator,
                denominator,
            } => {
                assert!(
                    offers.contains(&(parent, pll_hz)) && (1..=128).contains(&divider),
                    "{plan:?}"
                );
                assert!(
                    may_enter_fraction((parent, pll_hz), divider.into()),
                    "{plan:?}"
                );
                assert!(numerator >= 1 && denominator / 20 >= numerator, "{plan:?}");
                let seconds = halving(parent) * u64::from(divider) * u64::from(denominator);
                (
                    Way::Fractional(parent),
                    u64::from(pll_hz) * u64::from(numerator),
                    seconds,
                )
            }
        };
        assert_ne!(plan.divisor(), 0);
        Self {
            way,
            bits,
            seconds: seconds * 16 * u64::from(plan.divisor()),
        }
    }

    pub fn is_nearer_than(&self, other: &Self, baud: u64) -> bool {
        let miss = self.bits.abs_diff(baud * self.seconds) as u128;
        let other_miss = other.bits.abs_diff(baud * other.seconds) as u128;
        miss * (other.seconds as u128) < other_miss * self.seconds as u128
    }

    /// The error as a share of the rate.
    pub fn error(&self, baud: u64) -> f64 {
        self.bits.abs_diff(baud * self.seconds) as f64 / (baud * self.seconds) as f64
    }
}

/// The offers as the solver takes them. GPLL and its half must agree.
pub fn rates(offers: &[Offer]) -> ParentRates {
    let all = offers
        .iter()
        .fold(ParentRates::NONE, |rates, &(parent, hz)| match parent {
            Parent::Cpll => rates.with_cpll(hz),
            Parent::Gpll | Parent::GpllDiv2 => rates.with_gpll(hz),
            Parent::Usb480m => rates.with_usb480m(),
        });
    all.only(
        offers
            .iter()
            .fold(Parents::NONE, |set, &(parent, _)| set.with(parent)),
    )
}

/// The best plan, from every divider, divisor and numerator. The last setting of each is rounded
/// both ways. Its time grows as the rate falls.
pub fn best(baud: u64, offers: &[Offer]) -> Found {
    let mut best = best_without_fraction(baud, offers);
    for &(parent, hz) in offers {
        let (hz, way) = (u64::from(hz), Way::Fractional(parent));
        // Beyond this, even 1/20 is too slow, and only gets slower.
        let limit = hz / (16 * 20 * baud * halving(parent)) + 128;
        for product in (1..=limit).filter(|&product| can_split(product, (parent, hz as u32))) {
            let cycles = 16 * halving(parent) * product;
            for numerator in 1..=MAX_16_BITS / 20 {
                let ideal = hz * numerator / (cycles * baud);
                for denominator in [ideal, ideal + 1] {
                    let denominator = denominator.clamp(20 * numerator, MAX_16_BITS);
                    let found = Found {
                        way,
                        bits: hz * numerator,
                        seconds: cycles * denominator,
                    };
                    if found.is_nearer_than(&best, baud) {
                        best = found;
                    }
                }
                // Larger numerators would repeat 1/20, or only be faster still.
                if !(20 * numerator..=MAX_16_BITS).contains(&ideal) {
                    break;
                }
            }
        }
    }
    best
}

/// The same as [`best`], given that some plan is within `error`. It tries every numerator, every
/// total division within that error, and every denominator, so it is quick at slow rates.
pub fn best_within(baud: u64, offers: &[Offer], error: f64) -> Found {
    let mut best = best_without_fraction(baud, offers);
    let margin = error * 1.01 + 1e-15;
    for &(parent, hz) in offers {
        let (way, cycles) = (Way::Fractional(parent), 16 * halving(parent));
        for numerator in 1..=MAX_16_BITS / 20 {
            let bits = u64::from(hz) * numerator;
            let ideal = bits as f64 / (cycles * baud) as f64;
            for total in (ideal / (1.0 + margin)).ceil() as u64..=(ideal / (1.0 - margin)) as u64 {
                let found = Found {
                    way,
                    bits,
                    seconds: cycles * total,
                };
                if found.is_nearer_than(&best, baud) && can_make(total, numerator, (parent, hz)) {
                    best = found;
                }
            }
        }
    }
    best
}

fn best_without_fraction(baud: u64, offers: &[Offer]) -> Found {
    let dividers = offers.iter().flat_map(|&(parent, hz)| {
        (1..=128).map(move |divider| (Way::Integer(parent), hz.into(), halving(parent) * divider))
    });
    let all = [(Way::Crystal, CRYSTAL_HZ, 1)].into_iter().chain(dividers);
    all.flat_map(|(way, bits, division)| {
        let ideal = bits / (16 * division * baud);
        [ideal, ideal + 1].map(|divisor| Found {
            way,
            bits,
            seconds: 16 * division * divisor.clamp(1, MAX_16_BITS),
        })
    })
    .reduce(|best, found| {
        if found.is_nearer_than(&best, baud) {
            found
        } else {
            best
        }
    })
    .unwrap()
}

/// Whether some denominator that suits `numerator`, some divider and some divisor multiply to `total`.
fn can_make(total: u64, numerator: u64, offer: Offer) -> bool {
    // Without optimisation, an iterator would make this loop most of the tests' time.
    let mut denominator = MAX_16_BITS;
    while denominator >= 20 * numerator {
        let product = total / denominator;
        if product * denominator == total && can_split(product, offer) {
            return true;
        }
        denominator -= 1;
    }
    false
}

/// Whether some divider ahead of the fraction, and some divisor, multiply to `product`.
fn can_split(product: u64, offer: Offer) -> bool {
    (1..=128).any(|divider| {
        product.is_multiple_of(divider)
            && product / divider <= MAX_16_BITS
            && may_enter_fraction(offer, divider)
    })
}

fn may_enter_fraction((parent, hz): Offer, divider: u64) -> bool {
    u64::from(hz) <= MAX_FRACTION_INPUT_HZ * halving(parent) * divider
}

fn halving(parent: Parent) -> u64 {
    if parent == Parent::GpllDiv2 { 2 } else { 1 }
}
