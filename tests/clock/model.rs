//! The HAL's table of clocks against the model's, which was written apart from it.

use std::collections::BTreeSet;
use std::time::Duration;

use rk3128_hal::clock::Clock;
use rk3128_sim::Start;

use crate::bench::{Bench, CRU, MISC, MODE, clkgate, clksel};

const FRACTIONS: [u32; 6] = [7, 8, 17, 18, 19, 20];

fn assert_equal(bench: &Bench, seed: u64) {
    let clocks = &bench.clocks;
    for theirs in bench.chip.clocks() {
        let clock: Clock = theirs.name.parse().expect(theirs.name);
        let is_near = |ours: u32, theirs: f64| (f64::from(ours) - theirs).abs() <= 1.0;
        let parent = clocks.parent(clock).map(Clock::name);
        let is_open = clocks.is_gate_open(clock).unwrap_or(true);
        let (ungated, rate) = (clocks.ungated_rate(clock), clocks.rate(clock));
        assert!(
            is_near(ungated, theirs.hertz)
                && is_near(rate, if theirs.running { theirs.hertz } else { 0.0 })
                && (parent, is_open) == (theirs.parent, theirs.gate_open),
            "seed {seed}: {theirs:?}, but {rate} of {ungated} Hz from {parent:?}, open: {is_open}"
        );
    }
}

#[test]
fn both_know_the_same_clocks_and_agree_from_every_start() {
    for start in [
        Start::Reset,
        Start::FirstStage,
        Start::BootLoader,
        Start::RockchipLoader,
    ] {
        let bench = Bench::new(start);
        let theirs: BTreeSet<_> = bench.chip.clocks().iter().map(|clock| clock.name).collect();
        let ours: BTreeSet<_> = Clock::TREE.iter().map(|clock| clock.name()).collect();
        assert_eq!(
            theirs.symmetric_difference(&ours).collect::<Vec<_>>(),
            [] as [&&str; 0]
        );
        assert_equal(&bench, 0);
    }
}

#[test]
fn both_agree_whatever_the_registers_hold() {
    let seeds = std::env::var("RK3128_SEEDS").map_or(300, |seeds| seeds.parse().unwrap());
    let bench = Bench::new(Start::BootLoader);
    for seed in 0..seeds {
        let mut rng = fastrand::Rng::with_seed(seed);
        for pll in (CRU..MODE).step_by(0x10) {
            // A VCO within its range; now and then bypassed, powered down or fractional.
            let refdiv = rng.u32(1..=2);
            let rarely = |rng: &mut fastrand::Rng| u32::from(rng.u8(..8) == 0);
            let con0 =
                rarely(&mut rng) << 15 | rng.u32(1..8) << 12 | rng.u32(25 * refdiv..100 * refdiv);
            let con1 = rarely(&mut rng) << 13 | rng.u32(0..2) << 12 | rng.u32(1..8) << 6 | refdiv;
            bench.set(pll, (15, 0), con0);
            bench.set(pll + 4, (15, 0), con1);
            bench.chip.poke(pll + 8, rng.u32(..1 << 24));
        }
        bench.set(MODE, (15, 0), rng.u32(..0x1_0000) | rng.u32(..0x1_0000));
        bench.set(MISC, (15, 1), rng.u32(..0x8000));
        for n in (0..=34).filter(|&n| bench.chip.register_at(clksel(n)).is_some()) {
            if FRACTIONS.contains(&n) {
                let denominator = rng.u32(..0x1_0000) >> rng.u32(..20).saturating_sub(3);
                bench
                    .chip
                    .poke(clksel(n), rng.u32(..=denominator) << 16 | denominator);
            } else {
                bench.set(clksel(n), (15, 0), rng.u32(..0x1_0000));
            }
        }
        for n in 0..11 {
            let closed = (0..3).fold(0xFFFF, |bits, _| bits & rng.u32(..));
            bench.set(clkgate(n), (15, 0), closed);
        }
        bench.chip.advance(Duration::from_millis(5));
        assert_equal(&bench, seed);
    }
}
