//! Gates and resets.

use std::time::Duration;

use rk3128_hal::clock::{Clock, ClockError, Reset, User};
use rk3128_sim::Start;

use crate::bench::{Bench, clkgate, clksel, softrst};

fn gates(bench: &Bench) -> Vec<u32> {
    (0..11).map(|n| bench.chip.peek(clkgate(n))).collect()
}

/// The closed gates, as register and bit.
fn closed(bench: &Bench) -> Vec<(u32, u32)> {
    let bits = (0..11).flat_map(|register| (0..16).map(move |bit| (register, bit)));
    bits.filter(|&(register, bit)| bench.chip.peek(clkgate(register)) >> bit & 1 == 1)
        .collect()
}

#[test]
fn a_gate_opens_with_its_parents_from_the_source_down_and_no_other_does() {
    let mut bench = Bench::new(Start::BootLoader);
    bench.set(clksel(9), (9, 8), 1);
    bench.set(clkgate(4), (6, 4), 0b111);
    bench.set(clkgate(0), (10, 9), 0b11);
    let stores = bench.stores(|bench| bench.clocks.enable(Clock::SclkI2s0));
    assert_eq!(stores, [4, 5, 6].map(|bit| (clkgate(4), 1 << 16 << bit)));
    assert_eq!(closed(&bench), [(0, 9), (0, 10)]);
}

#[test]
fn a_gate_closes_with_the_parents_that_feed_nothing_else() {
    use Clock::*;
    for (clocks, expected) in [
        (&[SclkI2s0][..], &[(4, 4), (4, 6)][..]),
        // The clock output pin shares the 2-channel I2S's divider.
        (&[SclkI2s1], &[(0, 14)]),
        (&[SclkI2s1, I2sOut], &[(0, 9), (0, 13), (0, 14)]),
        (&[AclkIep], &[(9, 8)]),
        (&[AclkIep, AclkVio1Niu], &[(1, 4), (9, 8), (9, 10)]),
        // The decoder itself runs from the parent.
        (&[HclkVdpu], &[(3, 12)]),
        (&[SclkCifOut], &[(3, 7)]),
        (&[PclkI2c2], &[(8, 6)]),
    ] {
        let mut bench = Bench::new(Start::BootLoader);
        for &clock in clocks {
            bench.clocks.disable(clock).unwrap();
            assert_eq!(bench.clocks.rate(clock), 0);
        }
        assert_eq!(closed(&bench), expected, "{clocks:?}");
    }
}

#[test]
fn closing_any_gate_stops_only_its_own_branch_and_opening_it_undoes_that() {
    let mut bench = Bench::new(Start::BootLoader);
    let rates = |bench: &Bench| -> Vec<_> {
        let blocks = Clock::TREE.iter().filter(|&clock| {
            let feeds = |child: &Clock| *child != Clock::ClkTest && child.parents().contains(clock);
            !Clock::TREE.iter().any(feeds)
        });
        blocks
            .map(|&clock| (clock, bench.clocks.rate(clock)))
            .collect()
    };
    let before = rates(&bench);
    let mut count = 0;
    for &clock in Clock::TREE {
        if bench.clocks.disable(clock).is_ok() {
            count += 1;
            assert_eq!(bench.clocks.rate(clock), 0, "{clock}");
            for &(other, hz) in &before {
                let mut path = std::iter::successors(Some(other), |&c| bench.clocks.parent(c));
                let expected = if path.any(|above| above == clock) {
                    0
                } else {
                    hz
                };
                assert_eq!(bench.clocks.rate(other), expected, "{other} after {clock}");
            }
            bench.clocks.enable(clock);
        }
        assert_eq!(gates(&bench), [0; 11], "{clock}");
    }
    assert!(count > 120, "{count}");
}

#[test]
fn with_all_closed_that_may_be_the_cores_the_dram_and_time_still_run() {
    let mut bench = Bench::new(Start::BootLoader);
    for &clock in Clock::TREE {
        let _ = bench.clocks.disable(clock);
    }
    for &reset in Reset::ALL {
        let _ = bench.clocks.assert_reset(reset);
    }
    let open = |register: u32| !bench.chip.peek(clkgate(register)) & 0xFFFF;
    // Cores 6 and 7, DRAM 2, the system buses 1, 3, 4 and 5; bit 8 is reserved.
    assert_eq!(open(0), 0x01FE);
    assert_eq!(open(2), 0x000F, "the peripheral buses");
    assert_eq!(open(10), 1 << 8, "TIMER5");
    let before = bench.chip.now();
    rk3128_hal::time::Delay::new().delay(Duration::from_millis(1));
    assert!(bench.chip.now() - before < Duration::from_millis(2));
}

#[test]
fn what_would_stop_the_cores_the_dram_or_time_is_refused_with_the_cause() {
    use Clock::*;
    let stores = Bench::new(Start::BootLoader).stores(|bench| {
        for (clock, user) in [
            (Cores, User::Cores),
            (Apll, User::Cores),
            // Not the cores' parent, but behind the same gate.
            (GpllDiv2Core, User::Cores),
            (ClkL2c, User::Cores),
            (AclkCpuSrc, User::Cores),
            (PclkCpu, User::Cores),
            (DpllDdr, User::Dram),
            (GpllDiv2Ddr, User::Dram),
            (SclkTimer5, User::Time),
            (PclkPeri, User::Time),
            (PclkGrf, User::Pins),
        ] {
            assert_eq!(
                bench.clocks.disable(clock),
                Err(ClockError::InUse { clock, user })
            );
        }
        for (reset, user) in [
            (Reset::Core0, User::Cores),
            (Reset::L2c, User::Cores),
            (Reset::Intmem, User::Cores),
            (Reset::Ddrphy, User::Dram),
            (Reset::Ddrmsch, User::Dram),
            (Reset::Timer5, User::Time),
            (Reset::PeriphSysP, User::Time),
            (Reset::Grf, User::Pins),
        ] {
            let refused = Err(ClockError::ResetInUse { reset, user });
            assert_eq!(bench.clocks.pulse_reset(reset), refused);
            assert_eq!(bench.clocks.assert_reset(reset), refused);
        }
        for clock in [HclkVepu, SdmmcDrv, Usb480mPhy, Uart12Src] {
            assert_eq!(bench.clocks.disable(clock), Err(ClockError::NoGate(clock)));
        }
    });
    assert_eq!(stores, []);
}

#[test]
fn a_reset_is_pulsed_at_the_manuals_bit_for_100_microseconds() {
    for (reset, register, bit) in [
        (Reset::Core3Dbg, 0, 11),
        (Reset::I2s8ch, 1, 9),
        (Reset::I2c3, 2, 14),
        (Reset::Pwm, 3, 0),
        (Reset::Dma, 4, 0),
        (Reset::Saradc, 5, 7),
        (Reset::Cif0, 6, 14),
        (Reset::Gpu, 7, 8),
        (Reset::VioMipiDsi, 8, 9),
    ] {
        let mut bench = Bench::new(Start::BootLoader);
        let before = bench.chip.now();
        let stores = bench.stores(|bench| bench.clocks.pulse_reset(reset).unwrap());
        assert_eq!(
            stores,
            [0x1_0001, 0x1_0000].map(|value| (softrst(register), value << bit))
        );
        assert!(bench.chip.now() - before >= Duration::from_micros(100));

        bench.clocks.assert_reset(reset).unwrap();
        let asserted = Reset::ALL
            .iter()
            .filter(|&&other| bench.clocks.is_reset_asserted(other));
        assert!(asserted.eq([&reset]));
        bench.clocks.release_reset(reset);
        assert_eq!(bench.chip.peek(softrst(register)), 0);
    }
}
