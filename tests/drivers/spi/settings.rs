//! Modes, rates and pins.

use rk3128_hal::clock::{Clock, Clocks};
use rk3128_hal::gpio::{Output, PinState, Pins};
use rk3128_hal::pac::{self, Peripherals};
use rk3128_hal::spi::{
    Config, ConfigError, MODE_0, MODE_1, MODE_2, MODE_3, SampleDelay, Spi, Wiring,
};
use rk3128_sim::board::{SpiModes, SpiPins, SpiTarget};
use rk3128_sim::{Chip, Level, Start};

use super::rig::*;

const CTRLR0: u32 = 0x2007_4000;
const BAUDR: u32 = 0x2007_4010;

fn blocking(rig: &mut Rig) -> (&mut Spi, &mut Clocks) {
    let Bus::Blocking(spi) = &mut rig.bus else {
        panic!("the bus is async")
    };
    (spi, &mut rig.clocks)
}

#[test]
fn each_mode_idles_and_samples_where_it_should() {
    let cases = [
        (MODE_0, Level::Low, SpiModes::ZeroAndThree),
        (MODE_1, Level::Low, SpiModes::OneAndTwo),
        (MODE_2, Level::High, SpiModes::OneAndTwo),
        (MODE_3, Level::High, SpiModes::ZeroAndThree),
    ];
    for (mode, (spi_mode, idle, device)) in modes().flat_map(|mode| cases.map(|case| (mode, case)))
    {
        let mut rig = Rig::new(mode, FAST.with_mode(spi_mode));
        let tape = rig.tape(device);
        assert_eq!(rig.chip.level(PINS.clk()), idle);
        let mut words = pattern(51);
        rig.message(|bus| bus.transfer_in_place(&mut words))
            .unwrap();
        assert_eq!(
            (got(&tape), words),
            (pattern(51), answers(51)),
            "{mode:?} {spi_mode:?}"
        );
        assert_eq!(rig.chip.level(PINS.clk()), idle);
    }
}

#[test]
fn new_settings_take_effect_at_once() {
    let mut rig = Rig::new((Way::Blocking, false), FAST);
    let (spi, clocks) = blocking(&mut rig);
    let config = Config::new()
        .with_mode(MODE_3)
        .with_sample_delay(SampleDelay::Two);
    spi.apply_config(clocks, config).unwrap();
    assert_eq!(spi.frequency(), 1_000_000);
    assert_eq!(
        (rig.chip.level(PINS.clk()), rig.chip.peek(CTRLR0) >> 14 & 3),
        (Level::High, 2)
    );
}

#[test]
fn the_bus_is_never_faster_than_asked_and_as_near_as_the_dividers_come() {
    let mut rig = Rig::new((Way::Blocking, false), FAST);
    let chip = rig.chip.clone();
    let (spi, clocks) = blocking(&mut rig);
    let mut rng = fastrand::Rng::with_seed(31);
    let round = [
        50, 400_000, 1_000_000, 10_000_000, 22_846_153, 22_846_154, 24_000_000, 50_000_000,
    ];
    let random = (0..150)
        .map(|_| 10_f64.powf(2.0 + 5.69 * f64::from(rng.u32(..)) / f64::from(u32::MAX)) as u32);
    for asked in round.into_iter().chain(random) {
        spi.apply_config(clocks, Config::new().with_frequency(asked))
            .unwrap();
        let real = chip.clock("sclk_spi0").unwrap().hertz / f64::from(chip.peek(BAUDR));
        assert!(real <= f64::from(asked), "{asked}: {real}");
        assert!(
            (real - f64::from(spi.frequency())).abs() <= 1.0,
            "{asked}: {real}"
        );
        // CPLL or GPLL by an even number, since the controller's own divider is even.
        let best = |pll: f64| pll / (2.0 * (pll / 2.0 / f64::from(asked)).ceil());
        assert!(
            real >= 0.99 * best(500e6).max(best(594e6)),
            "{asked}: {real}"
        );
    }
}

#[test]
fn a_rate_out_of_range_is_refused_and_changes_nothing() {
    let mut rig = Rig::new((Way::Blocking, false), FAST);
    let chip = rig.chip.clone();
    let (spi, clocks) = blocking(&mut rig);
    let state = |spi: &Spi| (chip.clocks(), chip.peek(BAUDR), spi.frequency());
    let before = state(spi);
    for (hz, error) in [
        (0, ConfigError::TooSlow),
        (30, ConfigError::TooSlow),
        (50_000_001, ConfigError::TooFast),
        (u32::MAX, ConfigError::TooFast),
    ] {
        assert_eq!(
            spi.apply_config(clocks, Config::new().with_frequency(hz)),
            Err(error)
        );
        assert_eq!(state(spi), before);
    }
    assert!(clocks.disable(Clock::SclkSpi0).is_err());
}

fn talk<S>(
    chip: &Chip,
    spi: pac::Spi,
    clocks: &mut Clocks,
    set: SpiPins,
    wiring: Wiring<S>,
    mut select: Output,
) -> pac::Spi {
    let tape = chip.attach_part(SpiTarget::new(set, set.csn0(), Tape::default()));
    let before = chip.function(set.clk());
    let refused = Spi::new(spi, wiring, clocks, Config::new().with_frequency(0)).unwrap_err();
    assert_eq!(
        (refused.error, chip.function(set.clk())),
        (ConfigError::TooSlow, before)
    );

    let mut spi = Spi::new(refused.spi, refused.wiring, clocks, Config::new()).unwrap();
    let mut words = pattern(3);
    select.set_low();
    spi.transfer_in_place(&mut words).unwrap();
    select.set_high();
    assert_eq!((got(&tape), words), (pattern(3), answers(3)), "{set:?}");
    spi.free().0
}

#[test]
fn all_three_sets_of_pins_work_in_turn_from_every_start() {
    for start in [Start::Reset, Start::BootLoader, Start::RockchipLoader] {
        let chip = Chip::new(start);
        // A loader may leave the gates closed and the reset asserted.
        for (address, value) in [
            (0x2000_00d8, 0x0200_0200),
            (0x2000_00ec, 0x1000_1000),
            (0x2000_0124, 0x0010_0010),
        ] {
            chip.poke(address, value);
        }
        let _attached = chip.attach();
        let dp = Peripherals::take().unwrap();
        let clocks = &mut Clocks::new(dp.cru);
        let p = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
        let high = PinState::High;

        let wiring = Wiring::new(p.gpio2_a0)
            .with_txd(p.gpio1_d5)
            .with_rxd(p.gpio1_d4);
        let spi = talk(
            &chip,
            dp.spi,
            clocks,
            SpiPins::Set1,
            wiring,
            Output::new(p.gpio1_d6, high),
        );
        let wiring = Wiring::new(p.gpio0_b1)
            .with_txd(p.gpio0_b3)
            .with_rxd(p.gpio0_b5);
        let spi = talk(
            &chip,
            spi,
            clocks,
            SpiPins::Set2,
            wiring,
            Output::new(p.gpio0_b6, high),
        );
        let wiring = Wiring::new(p.gpio1_b0)
            .with_txd(p.gpio1_b1)
            .with_rxd(p.gpio1_b2);
        talk(
            &chip,
            spi,
            clocks,
            SpiPins::Set0,
            wiring,
            Output::new(p.gpio1_b3, high),
        );
    }
}

#[test]
fn a_bus_without_rxd_leaves_that_pin_alone_and_opens_with_one_edge_at_most() {
    let chip = Chip::new(Start::BootLoader);
    let _attached = chip.attach();
    let dp = Peripherals::take().unwrap();
    let clocks = &mut Clocks::new(dp.cru);
    let p = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let mut select = Output::new(p.gpio0_b6, PinState::High);
    let tape = chip.attach_part(SpiTarget::new(PINS, PINS.csn0(), Tape::default()));
    let clock = chip.probe(PINS.clk());

    let wiring = Wiring::new(p.gpio0_b1).with_txd(p.gpio0_b3);
    let mut spi = Spi::new(dp.spi, wiring, clocks, FAST.with_mode(MODE_3)).unwrap();
    assert!(clock.edges().iter().all(|edge| edge.level == Level::High));
    select.set_low();
    spi.write(&pattern(9)).unwrap();
    select.set_high();
    assert_eq!((got(&tape), chip.function(PINS.rxd())), (pattern(9), 0));
    assert!(spi.free().3.is_none());
}
