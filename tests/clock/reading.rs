//! The tree is read as it is.

use std::time::Duration;

use rk3128_hal::clock::{Clock, Parent, Pll, PllMode, Source};
use rk3128_hal::uart::Port;
use rk3128_sim::Start;

use crate::bench::{Bench, CPLL, GPLL, MISC, MODE, clkgate, clksel};
use crate::plans::{fractional, integer};

const MHZ: u32 = 1_000_000;

fn cpll(bench: &Bench) -> (PllMode, u32) {
    (
        bench.clocks.pll_mode(Pll::Cpll),
        bench.clocks.pll_rate(Pll::Cpll),
    )
}

#[test]
fn reading_the_tree_changes_nothing() {
    let stores = Bench::new(Start::BootLoader).stores(|bench| {
        let text = format!("{:?}", bench.clocks);
        assert!(
            text.contains("Gpll: 594000000") && text.contains("Uart(Uart2): 24000000"),
            "{text}"
        );
    });
    assert_eq!(stores, []);
}

#[test]
fn after_reset_every_pll_gives_the_crystal() {
    let bench = Bench::new(Start::Reset);
    for pll in Pll::ALL {
        assert_eq!(
            (bench.clocks.pll_mode(pll), bench.clocks.pll_rate(pll)),
            (PllMode::Slow, 24 * MHZ)
        );
    }
    // On GPLL/2, which slow mode does not halve.
    assert_eq!(bench.clocks.rate(Clock::AclkPeri), 24 * MHZ);
    bench.set(clksel(4), (12, 8), 3);
    assert_eq!(bench.clocks.pll_rate(Pll::Apll), 6 * MHZ);
}

#[test]
fn each_pll_has_its_own_mode_and_dividers() {
    for (pll, bit, hz) in [
        (Pll::Apll, 0, 700),
        (Pll::Dpll, 4, 800),
        (Pll::Cpll, 8, 500),
        (Pll::Gpll, 12, 297),
    ] {
        let bench = Bench::new(Start::Reset);
        bench.set_bit(MODE, bit, 1);
        let expected = Pll::ALL.map(|other| if other == pll { hz * MHZ } else { 24 * MHZ });
        assert_eq!(Pll::ALL.map(|pll| bench.clocks.pll_rate(pll)), expected);
        assert_eq!(bench.clocks.pll_mode(pll), PllMode::Integer);
    }
}

#[test]
fn the_manuals_fractional_example_reads_as_491_52_mhz() {
    let bench = Bench::new(Start::BootLoader);
    bench.set(CPLL, (14, 0), 2 << 12 | 40);
    bench.set(CPLL + 4, (12, 0), 1 << 6 | 1);
    bench.chip.poke(CPLL + 8, 0xF5_C28F);
    bench.chip.advance(Duration::from_millis(5));
    assert_eq!(cpll(&bench), (PllMode::Fractional, 491_520_000));
    bench.set_bit(CPLL + 4, 12, 1);
    bench.chip.advance(Duration::from_millis(5));
    assert_eq!(cpll(&bench), (PllMode::Integer, 480 * MHZ));
}

#[test]
fn a_pll_that_is_bypassed_off_or_unlocked_is_not_taken_at_its_dividers() {
    for (address, value, expected) in [
        (CPLL, 0x8000_8000, (PllMode::Bypassed, 24 * MHZ)),
        (CPLL + 4, 0x2000_2000, (PllMode::Stopped, 0)),
        (CPLL + 8, 1 << 25, (PllMode::Stopped, 0)),
        (CPLL, 0x0FFF_0000, (PllMode::Stopped, 0)),
    ] {
        let bench = Bench::new(Start::BootLoader);
        bench.chip.poke(address, value);
        assert_eq!(cpll(&bench), expected, "{address:#x} = {value:#x}");
    }
}

#[test]
fn the_buses_run_as_u_boot_sets_them() {
    let bench = Bench::new(Start::BootLoader);
    let tree: Vec<_> = Clock::ALL
        .iter()
        .map(|&clock| {
            let pll = bench
                .clocks
                .pll_of(clock)
                .map_or("-".into(), |pll| pll.to_string());
            format!("{clock} {pll} {}", bench.clocks.rate(clock))
        })
        .collect();
    let expected = [
        "cores APLL 600000000",
        "dram DPLL 400000000",
        // Half of what U-Boot means: its selector is one bit above the manual's, and picks GPLL/2.
        "aclk_cpu GPLL 74250000",
        "hclk_cpu GPLL 74250000",
        "pclk_cpu GPLL 37125000",
        "aclk_peri GPLL 148500000",
        "hclk_peri GPLL 148500000",
        "pclk_peri GPLL 74250000",
        "pclk_pmu CPLL 83333333",
        "uart0 - 24000000",
        "uart1 - 24000000",
        "uart2 - 24000000",
    ];
    assert_eq!(tree, expected);
}

#[test]
fn every_mux_and_divider_of_the_buses_is_followed() {
    // APLL 600, DPLL 800, CPLL 500 and GPLL 594 MHz; both AXI clocks start at a quarter of GPLL.
    for (register, bits, value, clock, hz) in [
        (0, (7, 7), 1, Clock::Cores, 297_000_000),
        (0, (4, 0), 2, Clock::Cores, 200_000_000),
        (26, (8, 8), 1, Clock::Dram, 148_500_000),
        (26, (1, 0), 2, Clock::Dram, 100_000_000),
        (0, (14, 13), 0, Clock::AclkCpu, 125_000_000),
        (0, (14, 13), 2, Clock::AclkCpu, 74_250_000),
        (0, (14, 13), 3, Clock::AclkCpu, 49_500_000),
        (1, (9, 8), 2, Clock::HclkCpu, 49_500_000),
        (1, (14, 12), 5, Clock::PclkCpu, 24_750_000),
        (10, (15, 14), 1, Clock::AclkPeri, 125_000_000),
        (10, (15, 14), 2, Clock::AclkPeri, 74_250_000),
        (10, (15, 14), 3, Clock::AclkPeri, 49_500_000),
        (10, (9, 8), 2, Clock::HclkPeri, 37_125_000),
        (10, (13, 12), 3, Clock::PclkPeri, 18_562_500),
        (29, (13, 8), 49, Clock::PclkPmu, 10_000_000),
    ] {
        let bench = Bench::new(Start::BootLoader);
        bench.set(clksel(0), (14, 13), 1);
        bench.set(clksel(register), bits, value);
        assert_eq!(
            bench.clocks.rate(clock),
            hz,
            "CLKSEL{register} {bits:?} = {value}"
        );
    }
}

#[test]
fn a_closed_gate_stops_the_clocks_behind_it_and_no_other() {
    use Clock::*;
    for (register, bit, expected) in [
        (0, 6, &[Cores][..]),
        (0, 2, &[Dram]),
        (0, 1, &[AclkCpu, HclkCpu, PclkCpu]),
        (0, 3, &[AclkCpu]),
        (0, 4, &[HclkCpu]),
        (0, 5, &[PclkCpu]),
        (2, 0, &[AclkPeri, HclkPeri, PclkPeri]),
        (2, 1, &[AclkPeri]),
        (2, 2, &[HclkPeri]),
        (2, 3, &[PclkPeri]),
        (1, 0, &[PclkPmu]),
    ] {
        let bench = Bench::new(Start::BootLoader);
        bench.set_bit(clkgate(register), bit, 1);
        let stopped = Clock::ALL
            .iter()
            .filter(|&&clock| bench.clocks.rate(clock) == 0);
        assert!(stopped.eq(expected), "CLKGATE{register} bit {bit}");
    }
}

#[test]
fn a_uarts_rate_agrees_with_the_model_whatever_the_registers_hold() {
    let mut rng = fastrand::Rng::with_seed(5);
    let bench = Bench::new(Start::BootLoader);
    for _ in 0..500 {
        // The value 3 in the parent of UART1 and UART2 is not in the manual.
        bench.set(clksel(13), (15, 12), rng.u32(0..12));
        bench.set(clkgate(1), (13, 8), rng.u32(0..64) & rng.u32(0..64));
        bench.set(MODE, (12, 8), rng.u32(0..32) & 0x11);
        bench.set_bit(MISC, 15, rng.u32(0..2));
        for n in 0..3 {
            bench.set(clksel(13 + n), (9, 8), rng.u32(0..4));
            bench.set(clksel(13 + n), (6, 0), rng.u32(0..128));
            bench.chip.poke(
                clksel(17 + n),
                rng.u32(0..3_000) << 16 | rng.u32(60_000..65_536),
            );
        }
        for (port, model) in Port::ALL.into_iter().zip(rk3128_sim::Port::ALL) {
            let (read, real) = (
                bench.clocks.uart_rate(port),
                bench.chip.uart(model).clock_rate(),
            );
            assert!(
                (f64::from(read) - real).abs() <= 0.501,
                "{port:?}: {read} for {real}"
            );
        }
    }
}

#[test]
fn a_uarts_source_is_read_back_in_full() {
    let bench = Bench::new(Start::BootLoader);
    let source = || bench.clocks.uart_source(Port::Uart1);
    assert_eq!(source(), Some(Source::Crystal));
    bench.set(clksel(13), (15, 14), 2);
    bench.set(clksel(14), (9, 8), 0);
    assert_eq!(source(), Some(integer(Parent::GpllDiv2, 594 * MHZ, 32)));
    bench.set(clksel(14), (9, 8), 1);
    assert_eq!(
        source(),
        Some(fractional(Parent::GpllDiv2, 594 * MHZ, 32, (3_000, 60_000)))
    );
    bench.set_bit(GPLL + 4, 13, 1);
    assert_eq!(bench.clocks.rate(Clock::Uart(Port::Uart1)), 0);
    bench.set_bit(clkgate(1), 11, 1);
    assert_eq!(source(), None);
}

#[test]
fn modes_have_names() {
    use PllMode::*;
    let names = [Slow, Integer, Fractional, Bypassed, Stopped].map(|mode| mode.to_string());
    assert_eq!(
        names,
        ["slow", "integer", "fractional", "bypassed", "stopped"]
    );
}
