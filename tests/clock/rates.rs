//! Setting muxes, dividers and fractions.

use rk3128_hal::clock::{Clock, ClockError, PllError, User};
use rk3128_hal::uart::Port;
use rk3128_sim::Start;

use crate::bench::{Bench, CPLL, MODE, clkgate, clksel};

const MHZ: u32 = 1_000_000;
// After U-Boot.
const PLLS: [u64; 3] = [500_000_000, 594_000_000, 297_000_000];

#[test]
fn a_divided_clock_gets_the_best_rate_that_is_not_faster() {
    let [cpll, gpll, half] = PLLS;
    let mut rng = fastrand::Rng::with_seed(8);
    let mut bench = Bench::new(Start::BootLoader);
    for (clock, parents, most) in [
        (Clock::SclkSpi0, &PLLS[..], 128),
        (Clock::SclkSaradc, &[24_000_000], 256),
        (Clock::SclkEmmc, &[cpll, gpll, half, 24_000_000], 64),
        (Clock::DclkVop, &[cpll, gpll, half, gpll / 3], 256),
        (Clock::AclkGpu, &[cpll, gpll, half, gpll / 3], 32),
        (Clock::SclkCifOut, &[cpll, gpll, half, 24_000_000], 32),
        (Clock::SclkGmac, &PLLS, 32),
    ] {
        let rates = || {
            parents
                .iter()
                .flat_map(|&hz| (1..=most).map(move |n| hz as f64 / f64::from(n)))
        };
        for _ in 0..40 {
            let hz = rng.u32(..700 * MHZ) >> rng.u32(0..12);
            let best = rates()
                .filter(|&rate| rate <= f64::from(hz))
                .reduce(f64::max);
            let min_hz = rates().reduce(f64::min).unwrap().ceil() as u32;
            let expected = best
                .map(|rate| rate.round() as u32)
                .ok_or(ClockError::TooSlow { clock, min_hz });
            assert_eq!(
                bench.clocks.best_rate(clock, hz),
                expected,
                "{clock} at {hz}"
            );
            assert_eq!(
                bench.clocks.set_rate(clock, hz),
                expected,
                "{clock} at {hz}"
            );
            assert!(expected.is_err() || expected == Ok(bench.clocks.rate(clock)));
        }
    }
}

/// The I2S's exact rate, from the registers as the manual describes them.
fn i2s_rate(bench: &Bench) -> (u128, u128) {
    let (select, fraction) = (bench.chip.peek(clksel(9)), bench.chip.peek(clksel(8)));
    let (hz, divider) = (
        u128::from(PLLS[select as usize >> 14]),
        u128::from(select & 0x7F) + 1,
    );
    let (numerator, denominator) = (u128::from(fraction >> 16), u128::from(fraction & 0xFFFF));
    match select >> 8 & 3 {
        0 => (hz, divider),
        1 => {
            assert!(denominator >= 20 * numerator);
            (hz * numerator, divider * denominator)
        }
        2 => panic!("the pin was chosen"),
        _ => (12_000_000, 1),
    }
}

#[test]
fn a_fraction_is_as_good_as_an_exhaustive_search_makes_it() {
    let mut bench = Bench::new(Start::BootLoader);
    for hz in [
        12_288_000, 11_289_600, 28_999_999, 31_000_000, 24_576_001, 9_999_991,
    ] {
        let made = bench.clocks.set_rate(Clock::SclkI2s0, hz).unwrap();
        let (cycles, seconds) = i2s_rate(&bench);
        assert!(cycles <= u128::from(hz) * seconds);
        assert_eq!(u128::from(made), (cycles + seconds / 2) / seconds);
        let is_beaten =
            |top: u64, bottom: u64| u128::from(top) * seconds > cycles * u128::from(bottom);
        for parent in PLLS {
            // A larger divider leaves the fraction less than 20 times the rate.
            for divider in 1..=(parent / u64::from(hz)).div_ceil(20) {
                for denominator in 20..=65_535 {
                    let numerator =
                        (u64::from(hz) * divider * denominator / parent).min(denominator / 20);
                    assert!(
                        !is_beaten(parent * numerator, divider * denominator),
                        "{hz}"
                    );
                }
            }
            assert!(!is_beaten(parent, parent.div_ceil(hz.into())));
        }
    }
}

#[test]
fn no_more_than_600_mhz_enters_a_fraction() {
    let mut bench = Bench::new(Start::BootLoader);
    bench.clocks.set_gpll(1_188 * MHZ).unwrap();
    assert_eq!(
        bench.clocks.set_rate(Clock::SclkSpdif, 6_144_000),
        Ok(6_144_000)
    );
    assert!(bench.clocks.rate(Clock::SclkSpdifSrc) <= 600 * MHZ);
    // GPLL * 5/108 would be exact.
    assert_eq!(
        bench.clocks.set_rate(Clock::SclkSpdif, 55 * MHZ),
        Ok(54 * MHZ)
    );
}

#[test]
fn among_equal_rates_the_crystal_comes_first_and_a_fraction_last() {
    let mut bench = Bench::new(Start::BootLoader);
    for (hz, parent) in [
        (12_288_000, Clock::I2s0Frac),
        (12 * MHZ, Clock::Xin12m),
        (10 * MHZ, Clock::I2s0Src),
    ] {
        assert_eq!(bench.clocks.set_rate(Clock::SclkI2s0, hz), Ok(hz));
        assert_eq!(bench.clocks.parent(Clock::I2s0Pre), Some(parent));
    }
    let stores =
        bench.stores(|bench| assert!(bench.clocks.set_rate(Clock::SclkI2s0, 10 * MHZ).is_ok()));
    assert_eq!(stores, []);
}

#[test]
fn a_clock_that_ran_runs_on_and_a_gated_one_stays_gated() {
    let mut bench = Bench::new(Start::BootLoader);
    bench.set_bit(clkgate(4), 5, 1);
    bench.clocks.set_rate(Clock::SclkI2s0, 12_288_000).unwrap();
    assert_eq!(bench.clocks.rate(Clock::SclkI2s0), 12_288_000);
    bench.clocks.disable(Clock::SclkSpi0).unwrap();
    assert_eq!(
        bench.clocks.set_rate(Clock::SclkSpi0, 50 * MHZ),
        Ok(50 * MHZ)
    );
    assert_eq!(bench.clocks.rate(Clock::SclkSpi0), 0);
    assert_eq!(bench.clocks.ungated_rate(Clock::SclkSpi0), 50 * MHZ);
}

#[test]
fn a_clock_is_never_faster_on_the_way_than_before_or_after() {
    let mut rng = fastrand::Rng::with_seed(9);
    let clocks = [
        Clock::AclkPeri,
        Clock::SclkSpi0,
        Clock::SclkI2s1,
        Clock::SclkCifOut,
        Clock::Uart(Port::Uart1),
    ];
    for clock in clocks {
        let mut bench = Bench::new(Start::BootLoader);
        for _ in 0..40 {
            let before = bench.clocks.rate(clock);
            let hz = rng.u32(10 * MHZ..150 * MHZ);
            let rates = bench.replay(
                |bench| bench.clocks.set_rate(clock, hz).map(drop).unwrap(),
                |clocks| clocks.rate(clock),
            );
            // A mux may wait on the crystal.
            let most = before.max(hz).max(24 * MHZ);
            assert!(
                rates.iter().all(|&rate| rate <= most),
                "{clock}: {before} {rates:?}"
            );
            assert!(
                clock != Clock::AclkPeri || !rates.contains(&0),
                "the bus stopped"
            );
        }
    }
}

#[test]
fn a_fraction_is_never_faster_on_the_way_when_its_input_changes_too() {
    let mut rng = fastrand::Rng::with_seed(10);
    for clock in [Clock::I2s0Frac, Clock::SpdifFrac, Clock::Uart1Frac] {
        let mut bench = Bench::new(Start::BootLoader);
        let source = bench.clocks.parent(clock).unwrap();
        for _ in 0..20 {
            bench.clocks.set_divider(source, 128).unwrap();
            let before = bench.clocks.set_fraction(clock, 1, 20).unwrap();
            let hz = rng.u32(200_000..MHZ);
            let rates = bench.replay(
                |bench| bench.clocks.set_rate(clock, hz).map(drop).unwrap(),
                |clocks| clocks.ungated_rate(clock),
            );
            let most = before.max(hz);
            assert!(rates.iter().all(|&rate| rate <= most), "{clock}: {rates:?}");
        }
    }
}

#[test]
fn setting_a_gated_clock_does_not_stop_one_that_shares_its_mux() {
    let Bench { clocks, .. } = &mut Bench::new(Start::BootLoader);
    clocks.set_parent(Clock::I2s1Pre, Clock::I2s1Src).unwrap();
    clocks.set_parent(Clock::I2sOut, Clock::I2s1Pre).unwrap();
    clocks.disable(Clock::I2s1Frac).unwrap();
    clocks.disable(Clock::SclkI2s1).unwrap();
    assert_eq!(clocks.set_rate(Clock::SclkI2s1, 12_288_000), Ok(12_288_000));
    assert_eq!(clocks.rate(Clock::I2sOut), 12_288_000);
    assert_eq!(clocks.rate(Clock::SclkI2s1), 0);
}

#[test]
fn a_mux_a_divider_and_a_fraction_are_set_by_hand() {
    let mut bench = Bench::new(Start::BootLoader);
    assert_eq!(
        bench.clocks.set_parent(Clock::AclkVdpu, Clock::Usb480m),
        Ok(240 * MHZ)
    );
    assert_eq!(bench.clocks.set_divider(Clock::AclkVdpu, 32), Ok(15 * MHZ));
    assert_eq!(bench.chip.peek(clksel(32)) >> 8, 4 << 5 | 31);
    assert_eq!(bench.clocks.set_divider(Clock::PclkPeri, 8), Ok(18_562_500));
    assert_eq!(bench.chip.peek(clksel(10)) >> 12 & 3, 3);
    assert_eq!(
        bench.clocks.set_fraction(Clock::SpdifFrac, 4, 125),
        Ok(500_000)
    );
    assert_eq!(bench.chip.peek(clksel(20)), 4 << 16 | 125);
    assert_eq!(
        bench.clocks.set_parent(Clock::SclkGmac, Clock::GmacClkin),
        Ok(0)
    );
    assert_eq!(
        bench.clocks.set_parent(Clock::Cpll, Clock::Clk24m),
        Ok(24 * MHZ)
    );
    assert_eq!(bench.chip.peek(MODE), 0x1011);
    assert_eq!(bench.clocks.set_rate(Clock::Cpll, 400 * MHZ), Ok(400 * MHZ));
}

#[test]
fn every_parent_and_divider_reads_back_as_it_was_set() {
    for &clock in Clock::TREE {
        let mut bench = Bench::new(Start::BootLoader);
        for &parent in clock.parents() {
            match bench.clocks.set_parent(clock, parent) {
                Ok(_) => assert_eq!(bench.clocks.parent(clock), Some(parent)),
                Err(error) => assert!(
                    matches!(
                        error,
                        ClockError::InUse {
                            user: User::Dram,
                            ..
                        } | ClockError::TooFast { .. }
                    ),
                    "{clock} from {parent}: {error}"
                ),
            }
        }
        if let Ok(hz) = bench.clocks.set_divider(clock, 4) {
            let parent_hz = bench.clocks.rate(bench.clocks.parent(clock).unwrap());
            assert!(hz.abs_diff(parent_hz / 4) <= 1, "{clock}");
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_the_cause_and_changes_nothing() {
    use Clock::*;
    let mut bench = Bench::new(Start::BootLoader);
    bench.set_bit(CPLL + 4, 13, 1);
    let stores = bench.stores(|Bench { clocks, .. }| {
        for (outcome, message) in [
            (
                clocks.set_rate(SclkSaradc, 93_749),
                "the sclk_saradc clock cannot be made slower than 93750 Hz",
            ),
            (
                clocks.set_rate(SclkTimer0, 0),
                "the sclk_timer0 clock cannot be made slower than 24000000 Hz",
            ),
            (
                clocks.set_rate(Xin24m, 1),
                "the xin24m clock cannot be made slower than 24000000 Hz",
            ),
            (
                clocks.set_rate(PclkI2c0, MHZ),
                "the pclk_i2c0 clock cannot be made slower than 74250000 Hz",
            ),
            (
                clocks.set_rate(Dram, 200 * MHZ),
                "the dram clock cannot be made slower than 400000000 Hz",
            ),
            (
                clocks.set_rate(Ddrphy2x, 400 * MHZ),
                "the ddrphy2x clock is in use by the DRAM",
            ),
            (
                clocks.set_parent(Dpll, Clk24m),
                "the dpll clock is in use by the DRAM",
            ),
            (
                clocks.set_rate(Dpll, 600 * MHZ),
                "the dram clock runs from this PLL: move it first",
            ),
            (
                clocks.set_rate(AclkPeri, 300 * MHZ),
                "the hclk_peri clock would run at 297000000 Hz, above its limit of 150000000 Hz",
            ),
            (
                clocks.set_divider(PclkPeri, 1),
                "the pclk_peri clock would run at 148500000 Hz, above its limit of 75000000 Hz",
            ),
            (
                clocks.set_divider(Armcore, 1),
                "the armcore clock would run at 600000000 Hz, above its limit of 300000000 Hz",
            ),
            (
                clocks.set_parent(ClkPeriSrc, Cpll),
                "the clk_peri_src clock would come from a stopped PLL, or a pin of unknown rate",
            ),
            (
                clocks.set_rate(Jtag, MHZ),
                "the jtag clock would come from a stopped PLL, or a pin of unknown rate",
            ),
            (
                clocks.set_parent(SclkSpi0, Xin24m),
                "the sclk_spi0 clock cannot run from xin24m",
            ),
            (
                clocks.set_divider(PclkPwm, 2),
                "the pclk_pwm clock has no integer divider to set",
            ),
            (
                clocks.set_divider(SclkSpi0, 0),
                "the sclk_spi0 clock divides by 1 to 128",
            ),
            (
                clocks.set_divider(SclkSpi0, 129),
                "the sclk_spi0 clock divides by 1 to 128",
            ),
            (
                clocks.set_divider(HclkPeri, 3),
                "the hclk_peri clock divides by a power of two up to 4",
            ),
            (
                clocks.set_fraction(SclkSpi0, 1, 20),
                "the sclk_spi0 clock is not a fractional divider",
            ),
            (
                clocks.set_fraction(I2s0Frac, 2, 39),
                "the fraction is 0 or greater than 1/20",
            ),
            (
                clocks.set_fraction(I2s0Frac, 0, 39),
                "the fraction is 0 or greater than 1/20",
            ),
        ] {
            assert_eq!(
                outcome.map_err(|error| error.to_string()),
                Err(message.into())
            );
        }
        assert_eq!(
            clocks.set_rate(Gpll, 5),
            Err(PllError::OutOfRange(5).into())
        );
    });
    assert_eq!(stores, []);
}

#[test]
fn a_pll_asked_for_by_rate_is_never_faster() {
    let mut rng = fastrand::Rng::with_seed(10);
    let bench = Bench::new(Start::BootLoader);
    for _ in 0..200 {
        let hz = rng.u32(800 * MHZ..2_400 * MHZ);
        assert!(
            (hz - 2..=hz).contains(&bench.clocks.best_rate(Clock::Cpll, hz).unwrap()),
            "{hz}"
        );
    }
}
