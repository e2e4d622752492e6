//! The cores' rate.

use rk3128_hal::clock::{Clock, ClockError, CoreSupply, Pll, PllError};
use rk3128_sim::{self as sim, Options, Start};

use crate::bench::{Bench, clksel};

const MHZ: u32 = 1_000_000;
const HIGHEST: CoreSupply = CoreSupply::Millivolts(1_325);

#[test]
fn linuxs_operating_points_get_linuxs_bus_dividers() {
    for start in [Start::Reset, Start::BootLoader] {
        let mut bench = Bench::new(start);
        for (mhz, debug_field) in [
            (1_200, 5),
            (216, 1),
            (816, 3),
            (408, 1),
            (1_008, 5),
            (600, 3),
            (696, 3),
        ] {
            assert_eq!(
                bench.clocks.set_core_rate(mhz * MHZ, HIGHEST),
                Ok(mhz * MHZ)
            );
            assert_eq!(bench.chip.pll_rate(sim::Pll::Apll), f64::from(mhz * MHZ));
            assert_eq!(bench.chip.peek(clksel(0)) & 0x9F, 0, "APLL, undivided");
            assert_eq!(bench.chip.peek(clksel(1)) & 0x7F, 1 << 4 | debug_field);
        }
    }
}

#[test]
fn neither_the_cores_nor_their_buses_are_too_fast_at_any_step() {
    let mut rng = fastrand::Rng::with_seed(11);
    for start in [Start::Reset, Start::BootLoader] {
        let mut bench = Bench::new(start);
        for _ in 0..60 {
            let (before, hz) = (
                bench.clocks.rate(Clock::Cores),
                rng.u32(400 * MHZ..=1_200 * MHZ) >> rng.u32(0..4).pow(2),
            );
            let steps = bench.replay(
                |bench| {
                    assert!(
                        (hz - 2..=hz).contains(&bench.clocks.set_core_rate(hz, HIGHEST).unwrap())
                    )
                },
                |clocks| {
                    [Clock::Cores, Clock::Armcore, Clock::PclkDbg].map(|clock| clocks.rate(clock))
                },
            );
            for &[cores, axi, debug] in &steps {
                assert!(
                    (1..=before.max(hz).max(24 * MHZ)).contains(&cores),
                    "{before} to {hz}: {steps:?}"
                );
                assert!(
                    axi <= cores / 2 + 1 && debug <= 204 * MHZ,
                    "{before} to {hz}: {steps:?}"
                );
            }
            assert!(bench.clocks.rate(Clock::Cores).abs_diff(hz) <= 2);
        }
    }
}

#[test]
fn the_cores_run_from_gpll_while_apll_locks_and_stay_there_if_it_never_does() {
    let mut bench = Bench::new(Start::BootLoader);
    bench
        .chip
        .set_options(Options::default().with_broken_pll(sim::Pll::Apll));
    let outcome = bench.clocks.set_rate(Clock::Cores, 408 * MHZ);
    assert_eq!(outcome, Err(PllError::NoLock(Pll::Apll).into()));
    assert_eq!(bench.clocks.rate(Clock::Cores), 297 * MHZ);
}

#[test]
fn a_rate_that_needs_more_voltage_is_an_explicit_choice() {
    let mut bench = Bench::new(Start::BootLoader);
    let stores = bench.stores(|Bench { clocks, .. }| {
        for (hz, millivolts) in [
            (600 * MHZ + 1, 975),
            (816 * MHZ, 1_075),
            (1_008 * MHZ, 1_200),
            (1_200 * MHZ, 1_325),
        ] {
            let refused = Err(ClockError::NeedsVoltage { hz, millivolts });
            assert_eq!(clocks.set_rate(Clock::Cores, hz), refused);
            assert_eq!(
                clocks.set_core_rate(hz, CoreSupply::Millivolts(millivolts - 1)),
                refused
            );
        }
        for (hz, message) in [
            (
                1_200 * MHZ + 1,
                "the cores clock would run at 1200000001 Hz, above its limit of 1200000000 Hz",
            ),
            (
                382_653,
                "the cores clock cannot be made slower than 382654 Hz",
            ),
        ] {
            assert_eq!(
                clocks.set_core_rate(hz, HIGHEST).unwrap_err().to_string(),
                message
            );
        }
    });
    assert_eq!(stores, []);

    // Neither an earlier choice nor a way round by the mux counts as the loader's rate.
    bench.clocks.set_core_rate(816 * MHZ, HIGHEST).unwrap();
    bench
        .clocks
        .set_parent(Clock::Cores, Clock::GpllDiv2Core)
        .unwrap();
    let refused = Err(ClockError::NeedsVoltage {
        hz: 816 * MHZ,
        millivolts: 1_075,
    });
    assert_eq!(bench.clocks.set_rate(Clock::Cores, 816 * MHZ), refused);
    assert_eq!(
        bench.clocks.set_parent(Clock::Cores, Clock::ApllCore),
        refused
    );
}

#[test]
fn the_rate_that_the_loader_left_can_be_had_again() {
    let mut bench = Bench::new(Start::BootLoader);
    // 24 MHz * 68 / 2.
    bench.set(0x2000_0000, (14, 0), 2 << 12 | 68);
    bench.chip.advance(std::time::Duration::from_millis(5));
    assert_eq!(
        bench.clocks.set_rate(Clock::Cores, 216 * MHZ),
        Ok(216 * MHZ)
    );
    assert_eq!(
        bench.clocks.set_rate(Clock::Cores, 816 * MHZ),
        Ok(816 * MHZ)
    );
    assert!(bench.clocks.set_rate(Clock::Cores, 817 * MHZ).is_err());
}
