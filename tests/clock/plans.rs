//! Plans made by hand, and what a plan says about itself.

use rk3128_hal::clock::{Parent, ParentRates, Plan, PlanError, Source, Tolerance};

pub const fn integer(parent: Parent, pll_hz: u32, divider: u8) -> Source {
    Source::Integer {
        parent,
        pll_hz,
        divider,
    }
}

pub const fn fractional(
    parent: Parent,
    pll_hz: u32,
    divider: u8,
    (numerator, denominator): (u16, u16),
) -> Source {
    Source::Fractional {
        parent,
        pll_hz,
        divider,
        numerator,
        denominator,
    }
}

/// Baud rate, GPLL, source, serial clock and divisor.
pub const TABLE_32_2: [(u32, u32, Source, u32, u16); 6] = {
    let (high, low) = (648_000_000, 384_000_000);
    let fraction = fractional(Parent::Gpll, high, 1, (1152, 50625));
    [
        (115_200, high, fraction, 14_745_600, 8),
        (460_800, high, fraction, 14_745_600, 2),
        (921_600, high, fraction, 14_745_600, 1),
        (
            1_500_000,
            low,
            integer(Parent::Gpll, low, 16),
            24_000_000,
            1,
        ),
        (3_000_000, low, integer(Parent::Gpll, low, 8), 48_000_000, 1),
        (4_000_000, low, integer(Parent::Gpll, low, 6), 64_000_000, 1),
    ]
};

#[test]
fn every_row_of_table_32_2_can_be_given_by_hand() {
    for (baud, _, source, hz, divisor) in TABLE_32_2 {
        let plan = Plan::new(source, divisor).unwrap();
        let (bits, seconds) = plan.exact_baudrate();
        assert_eq!(
            (source.hz(), plan.baudrate(), plan.error_ppm(baud)),
            (hz, baud, 0)
        );
        assert_eq!(bits, u64::from(baud) * seconds);
    }
}

#[test]
fn the_solver_is_exact_for_every_row_of_table_32_2() {
    for (baud, gpll, source, _, divisor) in TABLE_32_2 {
        let plan = Plan::solve(baud, ParentRates::NONE.with_gpll(gpll), Tolerance::EXACT).unwrap();
        // Below that it takes the crystal, or keeps 648 MHz out of the fraction.
        if baud >= 3_000_000 {
            assert_eq!((plan.source(), plan.divisor()), (source, divisor));
        }
    }
}

#[test]
fn a_plan_that_breaks_a_rule_is_refused_with_the_rule() {
    let (parent, hz) = (Parent::Cpll, 400_000_000);
    for (source, divisor, error, word) in [
        (Source::Crystal, 0, PlanError::Divisor, "divisor"),
        (integer(parent, 0, 1), 1, PlanError::NoClock, "PLL"),
        (
            fractional(parent, 0, 1, (1, 20)),
            1,
            PlanError::NoClock,
            "PLL",
        ),
        (integer(parent, hz, 0), 1, PlanError::Divider, "128"),
        (integer(parent, hz, 129), 1, PlanError::Divider, "128"),
        (
            fractional(parent, hz, 129, (1, 20)),
            1,
            PlanError::Divider,
            "128",
        ),
        (
            fractional(parent, hz, 1, (0, 20)),
            1,
            PlanError::Fraction,
            "1/20",
        ),
        (
            fractional(parent, hz, 1, (3, 59)),
            1,
            PlanError::Fraction,
            "1/20",
        ),
        (
            fractional(parent, hz, 1, (3277, 65535)),
            1,
            PlanError::Fraction,
            "1/20",
        ),
    ] {
        assert_eq!(Plan::new(source, divisor), Err(error));
        assert!(error.to_string().contains(word));
    }
    assert!(Plan::new(fractional(parent, hz, 128, (3, 60)), 65_535).is_ok());
}

#[test]
fn rate_and_error_are_rounded_to_the_nearest() {
    // 115,384.615 baud.
    let plan = Plan::new(Source::Crystal, 13).unwrap();
    assert_eq!(plan.baudrate(), 115_385);
    assert_eq!(
        [115_200, 115_384, 120_000].map(|baud| plan.error_ppm(baud)),
        [1_603, 5, -38_462]
    );
    assert_eq!([0, 1].map(|baud| plan.error_ppm(baud)), [i32::MAX; 2]);
}

#[test]
fn an_impossible_source_still_has_a_rate() {
    assert_eq!(integer(Parent::Cpll, 400_000_000, 0).hz(), 0);
    assert_eq!(
        fractional(Parent::Cpll, 400_000_000, 1, (65_535, 1)).hz(),
        u32::MAX
    );
}

#[test]
fn a_source_names_its_parent_and_reads_as_a_formula() {
    for (source, parent, text) in [
        (Source::Crystal, None, "crystal"),
        (
            integer(Parent::Usb480m, 480_000_000, 10),
            Some(Parent::Usb480m),
            "USB 480 MHz / 10",
        ),
        (
            fractional(Parent::GpllDiv2, 1, 2, (3, 64)),
            Some(Parent::GpllDiv2),
            "GPLL/2 / 2 * 3/64",
        ),
    ] {
        assert_eq!((source.parent(), &*source.to_string()), (parent, text));
    }
}
