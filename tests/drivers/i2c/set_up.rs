//! Opening a master, its timing, and giving it back.

use std::time::Duration;

use rk3128_hal::clock::{Clock, Clocks};
use rk3128_hal::gpio::{Gpio0A0, Gpio0A1, Pins};
use rk3128_hal::i2c::{Config, ConfigError, I2c};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Peripherals;
use rk3128_sim::board::{I2cAddress, I2cBus, I2cTarget};
use rk3128_sim::{Chip, Start};
use rk3128_tests::executor::block_on;

use super::rig::{BUS, COUNTER, Counter, FAST, Rig};

/// The least times of the I2C specification in nanoseconds, for standard and fast mode.
const LEAST: [(&str, [u64; 2]); 7] = [
    ("tLOW", [4_700, 1_300]),
    ("tHIGH", [4_000, 600]),
    ("tSU;STA", [4_700, 600]),
    ("tHD;STA", [4_000, 600]),
    ("tSU;DAT", [250, 100]),
    ("tSU;STO", [4_000, 600]),
    ("tBUF", [4_700, 1_300]),
];

#[test]
fn the_pins_keep_the_specifications_times_and_are_never_faster_than_asked() {
    for start in [Start::Reset, Start::BootLoader, Start::RockchipLoader] {
        for (hz, edge) in [
            (10_000, 0),
            (100_000, 0),
            (100_001, 0),
            (400_000, 0),
            (400_000, 700),
        ] {
            let rig = Rig::new(start);

            let config = Config::new().with_frequency(hz);
            let (mut i2c, clocks) = rig.open(config.with_edge_time(Duration::from_nanos(edge)));
            // With slow accesses, a time could be kept by luck.
            rig.chip.set_bus_cost(Duration::from_nanos(5));
            i2c.write_read(COUNTER, &[1], &mut [0]).unwrap();
            i2c.write_read(COUNTER, &[1, 2, 3, 4], &mut [0]).unwrap();

            let shortest = rig.analyser.look(|seen| seen.shortest.clone());
            let case = format!("{hz} Hz from {start:?}: {shortest:?}");
            for (name, least) in LEAST {
                let margin = if name == "tSU;DAT" { 0 } else { edge };
                let least = least[usize::from(hz > 100_000)] + margin;
                assert!(shortest[name] >= least, "{name} at {case}");
            }
            let measured = 1e9 / shortest["period"] as f64;
            assert!(
                (measured / f64::from(i2c.frequency()) - 1.0).abs() < 0.001,
                "{case}"
            );
            assert!(i2c.frequency() <= hz, "{case}");
            if edge == 0 && clocks.rate(Clock::PclkI2c0) > 70_000_000 {
                assert!(i2c.frequency() > hz / 100 * 96, "{case}");
            }
        }
    }
}

#[test]
fn set_up_and_release_leave_the_lines_alone_and_a_bad_config_changes_nothing() {
    for start in [Start::Reset, Start::BootLoader] {
        let rig = Rig::new(start);
        let probes = [BUS.scl(), BUS.sda()].map(|pin| rig.chip.probe(pin));
        let (mut i2c, mut clocks) = rig.open(FAST);
        let frequency = i2c.frequency();
        for (config, error) in [
            (FAST.with_frequency(400_001), ConfigError::TooFast),
            (FAST.with_frequency(0), ConfigError::TooSlow),
            (FAST.with_frequency(1), ConfigError::TooSlow),
            (FAST.with_edge_time(Duration::MAX), ConfigError::TooSlow),
        ] {
            assert_eq!(i2c.apply_config(config), Err(error));
        }
        assert_eq!(i2c.frequency(), frequency);
        assert!(clocks.disable(Clock::PclkI2c0).is_err());

        let (port, scl, sda) = i2c.free();
        let typed = |scl, sda| {
            (
                Gpio0A0::try_from(scl).unwrap(),
                Gpio0A1::try_from(sda).unwrap(),
            )
        };
        let (scl, sda) = typed(scl, sda);
        let too_fast = FAST.with_frequency(1_000_000);
        let refused = I2c::new(port, scl, sda, &mut clocks, too_fast).unwrap_err();
        assert_eq!(refused.error, ConfigError::TooFast);
        clocks.disable(Clock::PclkI2c0).unwrap();

        let (scl, sda) = typed(refused.scl, refused.sda);
        let mut i2c = I2c::new(refused.i2c, scl, sda, &mut clocks, FAST).unwrap();
        i2c.apply_config(Config::new().with_timeout(Duration::MAX))
            .unwrap();
        rig.chip.advance_until_idle();
        assert!(probes.iter().all(|probe| probe.edges().is_empty()));

        i2c.write(COUNTER, &[1]).unwrap();
        drop(i2c);
        rig.chip.advance_until_idle();
        assert_eq!(rig.traffic(), "S 42+ 01+ P");
        assert!(rig.analyser.look(|seen| seen.shortest["period"]) >= 10_000);
    }
}

#[test]
fn each_master_has_its_own_pins_and_interrupt() {
    let chip = Chip::new(Start::Reset);
    let _attachment = chip.attach();
    let buses = [I2cBus::I2c0, I2cBus::I2c1, I2cBus::I2c2, I2cBus::I2c3];
    let devices = buses.map(|bus| {
        let address = I2cAddress::SevenBit(COUNTER);
        chip.attach_part(I2cTarget::new(bus, address, Counter::default()))
    });
    let dp = Peripherals::take().unwrap();
    let (mut clocks, mut gic) = (Clocks::new(dp.cru), Gic::take().unwrap());
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    macro_rules! write_from {
        ($($number:literal: $port:ident, $scl:ident, $sda:ident;)*) => {$(
            let i2c = I2c::new(dp.$port, pins.$scl, pins.$sda, &mut clocks, FAST);
            let mut i2c = i2c.unwrap().into_async();
            i2c.bind(&mut gic).unwrap();
            block_on(i2c.write(COUNTER, &[$number])).unwrap();
        )*};
    }
    write_from! {
        0: i2c0, gpio0_a0, gpio0_a1;
        1: i2c1, gpio0_a2, gpio0_a3;
        2: i2c2, gpio2_c5, gpio2_c4;
        3: i2c3, gpio0_a6, gpio0_a7;
    }
    for (number, device) in (0..).zip(devices) {
        device.look(|device| assert_eq!(device.written, [number]));
        assert_eq!(chip.counts().interrupts(56 + u16::from(number)), 3);
    }
}
