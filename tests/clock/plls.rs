//! Setting CPLL and GPLL. The model fails any test that changes a PLL outside slow mode, breaks one
//! of its limits or uses it before lock.

use std::time::Duration;

use rk3128_hal::clock::{Clock, Pll, PllError, PllMode};
use rk3128_hal::uart::Port;
use rk3128_sim::{self as sim, Options, Start};

use crate::bench::{Bench, CPLL, GPLL, MODE, clkgate, clksel};

const MHZ: u32 = 1_000_000;

/// refdiv, fbdiv, postdiv1 and postdiv2.
fn dividers(bench: &Bench, pll: u32) -> [u32; 4] {
    let (con0, con1) = (bench.chip.peek(pll), bench.chip.peek(pll + 4));
    [con1 & 0x3F, con0 & 0xFFF, con0 >> 12 & 7, con1 >> 6 & 7]
}

#[test]
fn a_pll_is_set_from_reset_and_after_a_boot_loader() {
    for start in [Start::Reset, Start::BootLoader] {
        let mut bench = Bench::new(start);
        assert_eq!(bench.clocks.set_cpll(384 * MHZ), Ok(384 * MHZ));
        assert_eq!(bench.clocks.set_gpll(648 * MHZ), Ok(648 * MHZ));
        assert_eq!(
            [sim::Pll::Cpll, sim::Pll::Gpll].map(|pll| bench.chip.pll_rate(pll)),
            [384e6, 648e6]
        );
    }
}

#[test]
fn every_rate_in_range_is_made_within_the_manuals_limits() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut bench = Bench::new(Start::BootLoader);
    let random = (0..100).map(|_| rng.u32(Pll::MIN_HZ..=Pll::MAX_HZ >> 7) << rng.u32(0..8));
    let whole = (13..=2_400).step_by(37).map(|mhz| mhz * MHZ);
    for hz in random
        .chain(whole)
        .chain([Pll::MIN_HZ, Pll::MAX_HZ - 1, Pll::MAX_HZ])
    {
        let made = bench.clocks.set_cpll(hz).unwrap();
        let real = bench.chip.pll_rate(sim::Pll::Cpll);
        assert!(
            made.abs_diff(hz) <= u32::from(hz > 800 * MHZ),
            "{made} for {hz}"
        );
        assert!((real - f64::from(made)).abs() <= 0.501, "{real} for {hz}");
        assert_eq!(bench.clocks.pll_rate(Pll::Cpll), made);

        let [refdiv, _, postdiv1, postdiv2] = dividers(&bench, CPLL);
        let vco = real * f64::from(postdiv1 * postdiv2);
        assert!(
            (600e6..=2_400.000_001e6).contains(&vco) && refdiv <= 24,
            "{hz}"
        );
        let integer = bench.clocks.pll_mode(Pll::Cpll) == PllMode::Integer;
        assert!(
            if integer {
                (real - f64::from(hz)).abs() < 1e-3
            } else {
                hz % MHZ != 0
            },
            "{hz}"
        );
    }
}

#[test]
fn usual_rates_get_the_dividers_that_linux_gives_them() {
    let mut bench = Bench::new(Start::Reset);
    for (mhz, expected) in [
        (594, [2, 99, 2, 1]),
        (1_188, [2, 99, 1, 1]),
        (1_200, [1, 50, 1, 1]),
        (1_608, [1, 67, 1, 1]),
    ] {
        bench.clocks.set_gpll(mhz * MHZ).unwrap();
        assert_eq!(dividers(&bench, GPLL), expected);
    }
}

#[test]
fn a_pll_left_off_bypassed_or_in_reset_is_started() {
    let mut bench = Bench::new(Start::Reset);
    bench.set_bit(CPLL, 15, 1);
    bench.set(CPLL + 4, (15, 12), 0b1110);
    bench.chip.poke(CPLL + 8, 0x0FFF_FFFF);
    bench.clocks.set_cpll(491_520_000).unwrap();
    assert!((bench.chip.pll_rate(sim::Pll::Cpll) - 491.52e6).abs() < 0.5);
    assert_eq!(
        [
            bench.chip.peek(CPLL + 4) >> 12 & 7,
            bench.chip.peek(CPLL + 8) >> 24
        ],
        [0, 0]
    );
}

#[test]
fn the_crystals_own_rate_takes_a_pll_out_of_slow_mode_too() {
    let mut bench = Bench::new(Start::Reset);
    bench.clocks.set_cpll(24 * MHZ).unwrap();
    assert_eq!(bench.chip.peek(MODE), 1 << 8);
}

#[test]
fn a_rate_out_of_range_is_refused_and_changes_nothing() {
    let stores = Bench::new(Start::BootLoader).stores(|bench| {
        for hz in [0, 12_244_897, 2_400_000_001, u32::MAX] {
            assert_eq!(bench.clocks.set_gpll(hz), Err(PllError::OutOfRange(hz)));
        }
    });
    assert_eq!(stores, []);
    assert_eq!(
        PllError::OutOfRange(5).to_string(),
        "a PLL makes 12244898 to 2400000000 Hz, not 5 Hz"
    );
}

#[test]
fn a_pll_that_never_locks_is_an_error_in_bounded_time_and_stays_slow() {
    let mut bench = Bench::new(Start::BootLoader);
    bench
        .chip
        .set_options(Options::default().with_broken_pll(sim::Pll::Gpll));
    let before = bench.chip.now();
    let error = bench.clocks.set_gpll(648 * MHZ).unwrap_err();
    let waited = bench.chip.now() - before;
    assert_eq!(
        error.to_string(),
        "GPLL did not lock, and stays in slow mode"
    );
    assert!(
        (Duration::from_millis(20)..Duration::from_millis(30)).contains(&waited),
        "{waited:?}"
    );
    assert_eq!(bench.chip.pll_rate(sim::Pll::Gpll), 24e6);
}

#[test]
fn a_long_interrupt_at_any_point_does_not_fake_a_time_out() {
    for accesses in 1..60 {
        let mut bench = Bench::new(Start::BootLoader);
        bench
            .chip
            .after_accesses(accesses, |chip| chip.advance(Duration::from_secs(1)));
        assert_eq!(bench.clocks.set_cpll(384 * MHZ), Ok(384 * MHZ));
    }
}

#[test]
fn a_pll_does_not_change_under_a_port_that_a_boot_loader_left_on_it() {
    for (port, n, parent_bits) in [
        (Port::Uart0, 0, (13, 12)),
        (Port::Uart1, 1, (15, 14)),
        (Port::Uart2, 2, (15, 14)),
    ] {
        for (parent, mux) in [(0, 0), (0, 1), (1, 0), (2, 1)] {
            let mut bench = Bench::new(Start::BootLoader);
            bench.set(clksel(13), parent_bits, parent);
            bench.set(clksel(13 + n), (9, 8), mux);
            let set = |bench: &mut Bench, cpll| match cpll {
                true => bench.clocks.set_cpll(384 * MHZ),
                false => bench.clocks.set_gpll(384 * MHZ),
            };
            let refused = Err(PllError::InUse(Clock::Uart(port)));
            assert_eq!(
                bench.stores(|bench| assert_eq!(set(bench, parent == 0), refused)),
                []
            );
            assert!(set(&mut bench, parent != 0).is_ok());
            bench.set_bit(clkgate(1), 8 + 2 * n + mux, 1);
            assert!(set(&mut bench, parent == 0).is_ok());
        }
    }
}

#[test]
fn gpll_does_not_change_under_the_dram_or_the_cores() {
    for (register, bit, name) in [(26, 8, "dram"), (0, 7, "cores")] {
        let mut bench = Bench::new(Start::BootLoader);
        bench.set_bit(clksel(register), bit, 1);
        let stores = bench.stores(|bench| {
            let message = bench.clocks.set_gpll(648 * MHZ).unwrap_err().to_string();
            assert_eq!(
                message,
                format!("the {name} clock runs from this PLL: move it first")
            );
            // Asking for what it has is no change.
            assert_eq!(bench.clocks.set_gpll(594 * MHZ), Ok(594 * MHZ));
        });
        assert_eq!(stores, []);
    }
}

#[test]
fn no_bus_is_overclocked_and_none_slowed_more_than_it_must_be() {
    use Clock::*;
    let buses = [
        (0, 8, &[(AclkCpu, 300), (HclkCpu, 150), (PclkCpu, 75)][..]),
        (10, 0, &[(AclkPeri, 300), (HclkPeri, 150), (PclkPeri, 75)]),
        (29, 8, &[(PclkPmu, 84)]),
    ];
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..200 {
        let mut bench = Bench::new(Start::BootLoader);
        bench.set(clksel(0), (14, 8), rng.u32(0..4) << 5 | rng.u32(0..4));
        bench.set(clksel(1), (14, 8), rng.u32(0..8) << 4 | rng.u32(0..4));
        bench.set(
            clksel(10),
            (15, 0),
            rng.u32(0..16) << 12 | rng.u32(0..3) << 8 | rng.u32(0..4),
        );
        let field =
            |bench: &Bench, register, low: u32| bench.chip.peek(clksel(register)) >> low & 0x1F;
        let before = buses.map(|(register, low, _)| field(&bench, register, low));

        let (hz, pll) = (
            rng.u32(1..=16) * 150 * MHZ,
            [Pll::Cpll, Pll::Gpll][rng.usize(..2)],
        );
        let stores = bench.stores(|bench| {
            let set = if pll == Pll::Cpll {
                bench.clocks.set_cpll(hz)
            } else {
                bench.clocks.set_gpll(hz)
            };
            set.unwrap();
        });
        assert_eq!(
            stores.last().unwrap().0,
            MODE,
            "a divider changed after the PLL was back"
        );

        for ((register, low, limits), before) in buses.into_iter().zip(before) {
            let too_fast = || {
                limits
                    .iter()
                    .any(|&(clock, mhz)| bench.clocks.rate(clock) > mhz * MHZ)
            };
            let (after, moved) = (
                field(&bench, register, low),
                bench.clocks.pll_of(limits[0].0) == Some(pll),
            );
            assert!(!moved || !too_fast(), "{:?}", bench.clocks);
            if stores.iter().any(|store| store.0 == clksel(register)) {
                bench.set(clksel(register), (low + 4, low), after - 1);
                assert!(moved && after > before && too_fast(), "{:?}", bench.clocks);
            }
        }
    }
}
