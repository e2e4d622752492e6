//! The baud solver.

use fastrand::Rng;
use rk3128_hal::clock::Parent::{Cpll, Gpll, GpllDiv2, Usb480m};
use rk3128_hal::clock::{BaudError, ParentRates, Plan, Pll, Source, Tolerance};

use crate::exhaustive::{self, Found, Offer, Way, rates};

const ANY: Tolerance = Tolerance::from_ppm(u32::MAX);
const GPLL_594: [Offer; 2] = [(Gpll, 594_000_000), (GpllDiv2, 594_000_000)];

#[track_caller]
fn solve(baud: u32, offers: &[Offer]) -> Plan {
    Plan::solve(baud, rates(offers), ANY).unwrap()
}

/// Holds the solver's error, and its choice on a tie, against an exhaustive search.
#[track_caller]
fn assert_best(baud: u32, offers: &[Offer]) -> Way {
    let plan = solve(baud, offers);
    let (found, baud) = (Found::from_plan(plan, offers), u64::from(baud));
    let error = found.error(baud);
    let fastest = offers.iter().map(|offer| offer.1).max().unwrap_or(0);
    let best = if u64::from(fastest) / baud > 20_000 && error < 1e-7 {
        exhaustive::best_within(baud, offers, error)
    } else {
        exhaustive::best(baud, offers)
    };
    let equal = !best.is_nearer_than(&found, baud) && !found.is_nearer_than(&best, baud);
    assert!(
        equal && found.way == best.way,
        "{baud} from {offers:?}: {plan:?}, but {best:?} exists"
    );
    found.way
}

/// As likely in any octave as in any other.
fn spread(rng: &mut Rng, low: u32, high: u32) -> u32 {
    (f64::from(low) * (f64::from(high) / f64::from(low)).powf(rng.f64())) as u32
}

/// Any subset of the parents, with PLLs at whole megahertz or at any rate.
fn random_offers(rng: &mut Rng) -> Vec<Offer> {
    let [cpll, gpll] =
        [(); 2].map(
            |()| match (rng.bool(), spread(rng, 100_000_000, Pll::MAX_HZ)) {
                (true, hz) => hz - hz % 1_000_000,
                (false, hz) => hz,
            },
        );
    let all = [
        (Cpll, cpll),
        (Gpll, gpll),
        (GpllDiv2, gpll),
        (Usb480m, 480_000_000),
    ];
    all.into_iter().filter(|_| rng.bool()).collect()
}

#[test]
fn equals_an_exhaustive_search_at_usual_rates() {
    let mut rng = Rng::with_seed(1);
    let ways: Vec<_> = (0..300)
        .map(|_| assert_best(spread(&mut rng, 2_000, 8_000_000), &random_offers(&mut rng)))
        .collect();
    for way in [
        Way::Crystal,
        Way::Integer(Cpll),
        Way::Fractional(Gpll),
        Way::Fractional(GpllDiv2),
    ] {
        assert!(ways.contains(&way), "no case ended in {way:?}");
    }
}

#[test]
fn equals_an_exhaustive_search_at_slow_rates() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..80 {
        assert_best(spread(&mut rng, 1, 2_000), &random_offers(&mut rng));
    }
}

/// Next to a simple ratio, fractions are few and far between.
#[test]
fn equals_an_exhaustive_search_next_to_simple_ratios() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..120 {
        let (ratio, parts) = (spread(&mut rng, 15, 200_000), rng.u32(1..4));
        let baud = spread(&mut rng, 200_000_000, 2_300_000_000) / 16 / ratio;
        let hz = 16 * baud * ratio + 16 * baud / parts;
        let nudge = rng.u32(0..=baud / 100);
        assert_best(
            baud,
            &[(Cpll, if rng.bool() { hz + nudge } else { hz - nudge })],
        );
    }
}

#[test]
fn equals_an_exhaustive_search_at_the_limits() {
    let rates = [
        1,
        Pll::MIN_HZ,
        600_000_000,
        600_000_001,
        1_200_000_001,
        Pll::MAX_HZ,
        u32::MAX,
    ];
    for baud in [
        1,
        2,
        22,
        23,
        1_500_000,
        1_875_000,
        1_875_001,
        150_000_000,
        u32::MAX,
    ] {
        assert_best(baud, &[]);
        for hz in rates {
            assert_best(baud, &[(Gpll, hz)]);
            assert_best(baud, &[(GpllDiv2, hz)]);
        }
    }
}

#[test]
fn whole_ratios_reach_the_ends_of_divider_and_divisor() {
    // 65,521 and 127 are prime.
    for (divider, divisor) in [
        (128, 65_535),
        (127, 65_521),
        (1, 65_521),
        (65, 65_521),
        (64, 65_535),
    ] {
        let pll_hz = 16 * 7 * u32::from(divider) * u32::from(divisor);
        for pll_hz in [pll_hz - 1, pll_hz + 1] {
            assert_best(7, &[(Cpll, pll_hz)]);
        }
        let expected = Plan::new(
            Source::Integer {
                parent: Cpll,
                pll_hz,
                divider,
            },
            divisor,
        );
        assert_eq!(Ok(solve(7, &[(Cpll, pll_hz)])), expected);
    }
}

#[test]
fn a_large_whole_ratio_just_above_the_ideal_goes_to_the_integer_divider() {
    // One hertz is too little for any fraction to make up.
    let offer = [(Cpll, 16 * 601 * 65 * 1_031 - 1)];
    assert_eq!(assert_best(601, &offer), Way::Integer(Cpll));
}

#[test]
fn standard_rates_are_within_one_ppm_with_gpll_at_594_mhz() {
    for baud in [
        300, 600, 1_200, 1_800, 2_400, 4_800, 7_200, 9_600, 14_400, 19_200, 28_800, 38_400, 56_000,
        57_600, 76_800, 115_200, 128_000, 230_400, 250_000, 256_000, 460_800, 500_000, 576_000,
        921_600, 1_000_000, 1_152_000, 1_500_000,
    ] {
        let error = Found::from_plan(solve(baud, &GPLL_594), &GPLL_594).error(baud.into());
        assert_eq!(error, 0.0, "{baud}");
    }
}

#[test]
fn a_tie_goes_to_the_crystal_then_the_integer_divider_then_the_first_parent() {
    let way = |baud, offers: &[Offer]| Found::from_plan(solve(baud, offers), offers).way;
    assert_eq!(way(1_500_000, &[(Gpll, 384_000_000)]), Way::Crystal);
    // CPLL needs the fraction for this rate; GPLL divides by 40.
    assert_eq!(
        way(921_600, &[(Cpll, 594_000_000), (Gpll, 589_824_000)]),
        Way::Integer(Gpll)
    );
    assert_eq!(
        way(921_600, &[(Cpll, 594_000_000), (Gpll, 594_000_000)]),
        Way::Fractional(Cpll)
    );
    assert_eq!(
        way(3_000_000, &[(Gpll, 480_000_000), (Usb480m, 480_000_000)]),
        Way::Integer(Gpll)
    );
}

#[test]
fn the_integer_divider_keeps_the_uarts_clock_slow_and_passes_64_only_for_that() {
    for (ratio, expected) in [(6, 6), (128, 64), (8 * 67, 8), (7 * 67, 67), (2 * 131, 2)] {
        let plan = solve(70_001, &[(Cpll, 16 * 70_001 * ratio)]);
        assert!(
            matches!(plan.source(), Source::Integer { divider, .. } if divider == expected),
            "{plan:?}"
        );
    }
}

#[test]
fn the_fraction_gets_the_fastest_input_allowed() {
    for (hz, expected) in [(594_000_000, 1), (648_000_000, 2), (1_782_000_000, 3)] {
        let plan = solve(115_200, &[(Gpll, hz)]);
        assert!(
            matches!(plan.source(), Source::Fractional { divider, .. } if divider == expected),
            "{plan:?}"
        );
    }
}

#[test]
fn a_numerator_under_4_comes_only_with_an_even_denominator() {
    // 65,521 is prime.
    for (ratio, parts, divider, fraction) in [
        (101, 2, 1, (8, 404)),
        (100, 3, 1, (3, 100)),
        (101, 4, 1, (4, 101)),
        (16_383, 2, 1, (8, 65_532)),
        (65_521, 3, 4, (12, 65_521)),
    ] {
        let hz = 16 * 7 * ratio;
        let source = solve(7 * parts, &[(Cpll, hz)]).source();
        assert_eq!(
            source,
            crate::plans::fractional(Cpll, hz, divider, fraction)
        );
    }
    // Above 600 MHz the divider starts at 2. 131 is a prime that it cannot make.
    let hz = 16 * 5 * 131 * 65_521;
    let expected = crate::plans::fractional(Cpll, hz, 8, (8, 65_521));
    assert_eq!(solve(5, &[(Cpll, hz)]).source(), expected);
}

#[test]
fn a_rate_missed_by_3_percent_is_an_error_naming_the_nearest_and_a_remedy() {
    let error = Plan::solve(1_456_000, ParentRates::NONE, Tolerance::default()).unwrap_err();
    // 25 * 16 * 1,456,000.
    assert_eq!(
        error.to_string(),
        "1456000 baud is out of tolerance: the nearest rate is 1500000 baud; a PLL at 582400000 Hz would reach it"
    );
    assert!(Plan::solve(1_456_000, ParentRates::NONE, Tolerance::from_percent(4)).is_ok());
}

#[test]
fn the_remedy_is_a_pll_rate_that_reaches_the_rate_exactly() {
    let mut rng = Rng::with_seed(4);
    let random = (0..200).map(|_| spread(&mut rng, 1, 150_000_000));
    for baud in random.chain([1, 4, 7, 572, 573, 37_500_001, 150_000_000]) {
        match Plan::solve(baud, ParentRates::NONE, Tolerance::EXACT) {
            Err(BaudError::Unreachable {
                pll_hz: Some(hz), ..
            }) => {
                assert!(
                    (Pll::MIN_HZ..=600_000_000.max(16 * baud)).contains(&hz),
                    "{baud}: {hz}"
                );
                let plan = Plan::solve(baud, rates(&[(Cpll, hz)]), Tolerance::EXACT).unwrap();
                assert!(matches!(plan.source(), Source::Integer { .. }), "{plan:?}");
            }
            other => assert!(other.is_ok() && 1_500_000 % baud == 0, "{baud}: {other:?}"),
        }
    }
    let error = Plan::solve(150_000_001, ParentRates::NONE, Tolerance::DEFAULT).unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("no PLL is fast enough to reach it")
    );
}

#[test]
fn the_tolerance_is_2_percent_by_default_and_includes_its_ends() {
    // Both PLLs are divided by 1, and give 2% more and less than 5 Mbaud.
    for (hz, beyond) in [(81_600_000, 81_600_001), (78_400_000, 78_399_999)] {
        let solve = |hz| Plan::solve(5_000_000, rates(&[(Cpll, hz)]), Tolerance::default());
        assert!(solve(hz).is_ok() && solve(beyond).is_err());
    }
}

#[test]
fn zero_baud_is_an_error() {
    let error = Plan::solve(0, rates(&GPLL_594), ANY).unwrap_err();
    assert_eq!(
        (error, &*error.to_string()),
        (BaudError::Zero, "the baud rate is 0")
    );
}

#[test]
fn the_compiler_finds_the_same_plans() {
    const RATES: ParentRates = ParentRates::NONE.with_gpll(594_000_000);
    const PLAN: Result<Plan, BaudError> = Plan::solve(3_301, RATES, Tolerance::DEFAULT);
    assert_eq!(PLAN, Ok(solve(3_301, &GPLL_594)));
    assert_eq!(
        Ok(Plan::from_crystal::<9_600>()),
        Plan::new(Source::Crystal, 156)
    );
}
