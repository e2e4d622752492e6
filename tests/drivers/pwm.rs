//! The PWM driver, judged by the edges on its pins.

use std::time::Duration;

use embedded_hal::pwm::SetDutyCycle;
use rk3128_hal::clock::{Clock, Clocks, PllError};
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Interrupt, Peripherals, host::Attachment};
use rk3128_hal::pwm::{Channel0, Channels, Config, ConfigError, Polarity, Pwm};
use rk3128_hal::time::Delay;
use rk3128_sim::{Chip, Level, Pin, Probe, Start};

const PWM: u32 = 0x2005_0000;
const PINS: [Pin; 4] = [
    Pin::new(0, 'D', 2),
    Pin::new(0, 'D', 3),
    Pin::new(0, 'D', 4),
    Pin::new(3, 'D', 2),
];
const MILLISECOND: Duration = Duration::from_millis(1);
const QUARTER: u16 = 0x4000;

fn board(start: Start) -> (Chip, Attachment, Clocks, Channels, Pins) {
    let chip = Chip::new(start);
    let attachment = chip.attach();
    let dp = Peripherals::take().unwrap();
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    (
        chip,
        attachment,
        Clocks::new(dp.cru),
        Channels::new(dp.pwm),
        pins,
    )
}

/// Channel 0 after U-Boot, with a probe that has seen its start.
fn running(config: Config) -> (Attachment, Pwm<Channel0>, Probe, Chip) {
    let (chip, attachment, mut clocks, channels, pins) = board(Start::BootLoader);
    let probe = chip.probe(PINS[0]);
    let pwm = Pwm::new(channels.channel0, pins.gpio0_d2, &mut clocks, config).unwrap();
    (attachment, pwm, probe, chip)
}

/// Each finished pulse's start and width, in whole microseconds from the first one's start.
pub fn pulses(probe: &Probe, level: Level) -> Vec<(u64, u64)> {
    let edges: Vec<_> = probe
        .edges()
        .into_iter()
        .skip_while(|edge| edge.level != level)
        .collect();
    let micros = |span: Duration| (span.as_secs_f64() * 1e6).round() as u64;
    let pulses = edges.chunks_exact(2);
    pulses
        .map(|pair| {
            (
                micros(pair[0].time - edges[0].time),
                micros(pair[1].time - pair[0].time),
            )
        })
        .collect()
}

#[test]
fn four_channels_run_side_by_side_from_every_start() {
    for start in [Start::Reset, Start::BootLoader] {
        let (chip, _attachment, mut clocks, channels, pins) = board(start);
        let at = |hz| {
            Config::default()
                .with_frequency(hz)
                .with_duty_cycle(QUARTER)
        };
        let _running = (
            Pwm::new(channels.channel0, pins.gpio0_d2, &mut clocks, at(1_000)).unwrap(),
            Pwm::new(channels.channel1, pins.gpio0_d3, &mut clocks, at(2_500)).unwrap(),
            Pwm::new(channels.channel2, pins.gpio0_d4, &mut clocks, at(10_000)).unwrap(),
            Pwm::new(
                channels.channel3,
                pins.gpio3_d2,
                &mut clocks,
                at(500).with_polarity(Polarity::ActiveLow),
            )
            .unwrap(),
        );
        let probes = PINS.map(|pin| chip.probe(pin));
        chip.advance(7 * MILLISECOND);
        let expected = [
            (1_000, Level::High),
            (400, Level::High),
            (100, Level::High),
            (2_000, Level::Low),
        ];
        for (probe, (period, level)) in probes.iter().zip(expected) {
            assert_eq!(
                pulses(probe, level)[..2],
                [(0, period / 4), (period, period / 4)]
            );
        }
    }
}

#[test]
fn a_frequency_is_never_higher_than_asked_and_one_out_of_range_is_refused() {
    let (_attachment, mut pwm, probe, chip) = running(Config::default().with_duty_cycle(0x8000));
    for (asked, steps) in [
        (37_125_000, 2),
        (30_000_000, 3),
        (44_100, 1_684),
        (1, 74_250_000),
    ] {
        pwm.disable();
        pwm.apply_config(pwm.config().with_frequency(asked))
            .unwrap();
        probe.take_edges();
        pwm.enable();
        let period = Duration::from_secs_f64(f64::from(steps) / 74.25e6);
        chip.advance(4 * period);
        let edges = probe.take_edges();
        assert!(
            (edges[2].time - edges[0].time).abs_diff(period).as_nanos() <= 1,
            "{asked}"
        );
        assert_eq!((pwm.steps(), pwm.frequency()), (steps, 74_250_000 / steps));
    }
    for requested in [0, 37_125_001] {
        let refused = pwm.apply_config(Config::default().with_frequency(requested));
        assert_eq!(
            refused,
            Err(ConfigError::Frequency {
                requested,
                max: 37_125_000
            })
        );
        assert_eq!(pwm.frequency(), 1);
    }
}

#[test]
fn a_refused_channel_comes_back_with_its_pin_and_nothing_has_changed() {
    let (chip, _attachment, mut clocks, channels, pins) = board(Start::BootLoader);
    let config = Config::default().with_frequency(0);
    let refused = Pwm::new(channels.channel0, pins.gpio0_d2, &mut clocks, config).unwrap_err();
    assert_eq!(
        refused.to_string(),
        "the bus clock makes PWM of 1 to 37125000 Hz, not 0 Hz"
    );
    assert_eq!((chip.function(PINS[0]), chip.peek(PWM + 0xC)), (0, 0));
    let pin: rk3128_hal::gpio::Gpio0D2 = refused.pin.try_into().unwrap();
    Pwm::new(refused.channel, pin, &mut clocks, Config::default()).unwrap();
}

#[test]
fn no_duty_and_full_duty_are_steady_levels() {
    let (_attachment, mut pwm, probe, chip) = running(Config::default());
    chip.advance(3 * MILLISECOND);
    assert_eq!((probe.edges().len(), chip.level(PINS[0])), (0, Level::Low));
    pwm.set_duty_cycle_fully_on().unwrap();
    chip.advance(5 * MILLISECOND);
    assert_eq!((probe.edges().len(), chip.level(PINS[0])), (1, Level::High));
}

#[test]
fn a_new_duty_at_any_moment_makes_no_short_or_missing_pulse() {
    for micros in (0..1_000).step_by(37) {
        let (_attachment, mut pwm, probe, chip) =
            running(Config::default().with_duty_cycle(3 * QUARTER));
        chip.advance(Duration::from_micros(micros));
        pwm.set_duty_cycle_percent(10).unwrap();
        chip.advance(3 * MILLISECOND);
        assert_eq!(
            pulses(&probe, Level::High)[..3],
            [(0, 750), (1_000, 100), (2_000, 100)]
        );
    }
}

#[test]
fn a_period_that_ends_during_a_change_of_frequency_still_has_a_whole_pulse() {
    for (from, to, widths) in [(1_000, 10_000, [750, 75]), (10_000, 1_000, [75, 750])] {
        for accesses in 0..8 {
            let config = Config::default().with_duty_cycle(3 * QUARTER);
            let (_attachment, mut pwm, probe, chip) = running(config.with_frequency(from));
            chip.after_accesses(accesses, |chip| chip.advance(2 * MILLISECOND));
            pwm.apply_config(config.with_frequency(to)).unwrap();
            chip.advance(5 * MILLISECOND);
            let pulses = pulses(&probe, Level::High);
            assert!(
                pulses.iter().all(|(_, width)| widths.contains(width)),
                "{pulses:?}"
            );
            assert_eq!(pulses.last().unwrap().1, widths[1]);
        }
    }
}

#[test]
fn a_long_handler_during_a_change_of_frequency_leaves_the_duty_cycle_right() {
    const LINE: Interrupt = Interrupt::GMAC;
    for accesses in 0..8 {
        let config = Config::default().with_duty_cycle(3 * QUARTER);
        let (_attachment, mut pwm, probe, chip) = running(config.with_frequency(1_000));
        let handler = || Delay::new().delay(3 * MILLISECOND);
        Gic::take().unwrap().bind(LINE, handler).unwrap();
        chip.after_accesses(accesses, |chip| {
            chip.drive_interrupt(LINE as u16, true);
            chip.after(MILLISECOND, |chip| chip.drive_interrupt(LINE as u16, false));
        });
        pwm.apply_config(config.with_frequency(10_000)).unwrap();
        chip.advance(5 * MILLISECOND);
        for pair in pulses(&probe, Level::High).windows(2) {
            let (width, period) = (pair[0].1, pair[1].0 - pair[0].0);
            assert_eq!(
                (width as f64 / period as f64 * 4.0).round(),
                3.0,
                "{pair:?}"
            );
        }
    }
}

#[test]
fn turning_off_at_any_moment_ends_the_pulse_whole_and_leaves_the_idle_level() {
    let ways: [fn(Pwm<Channel0>); 3] = [
        drop,
        |pwm| _ = pwm.free(),
        |mut pwm| {
            // The period that runs is longer than the one in the register.
            pwm.apply_config(pwm.config().with_frequency(100_000).with_duty_cycle(0))
                .unwrap();
            pwm.disable();
            assert!(!pwm.is_enabled());
            std::mem::forget(pwm);
        },
    ];
    for (polarity, active, idle) in [
        (Polarity::ActiveHigh, Level::High, Level::Low),
        (Polarity::ActiveLow, Level::Low, Level::High),
    ] {
        for (micros, turn_off) in (0..990)
            .step_by(70)
            .flat_map(|micros| ways.map(|way| (micros, way)))
        {
            let config = Config::default()
                .with_polarity(polarity)
                .with_duty_cycle(3 * QUARTER);
            let (_attachment, pwm, probe, chip) = running(config);
            chip.advance(Duration::from_micros(micros));
            let before = chip.now();
            turn_off(pwm);
            assert!(chip.now() - before < Duration::from_micros(1_050));
            chip.advance(3 * MILLISECOND);
            assert_eq!(
                (pulses(&probe, active), chip.level(PINS[0])),
                (vec![(0, 750)], idle)
            );
            assert_eq!(chip.peek(PWM + 0xC) & 1, 0);
        }
    }
}

#[test]
fn a_disabled_channel_keeps_its_settings_for_when_it_is_enabled() {
    let (_attachment, mut pwm, probe, chip) = running(Config::default().with_duty_cycle(QUARTER));
    pwm.apply_config(pwm.config().with_polarity(Polarity::ActiveLow))
        .unwrap();
    assert_eq!(pulses(&probe, Level::High)[0], (0, 250));
    pwm.disable();
    pwm.set_duty_cycle_percent(60).unwrap();
    probe.take_edges();
    chip.advance(2 * MILLISECOND);
    assert_eq!((probe.edges().len(), chip.level(PINS[0])), (0, Level::High));
    pwm.enable();
    chip.advance(2 * MILLISECOND);
    assert_eq!(pulses(&probe, Level::Low), [(0, 600), (1_000, 600)]);
}

#[test]
fn a_regulator_that_a_boot_loader_left_running_is_undisturbed_and_taken_over_without_a_gap() {
    let (chip, _attachment, mut clocks, channels, pins) = board(Start::BootLoader);
    let probe = chip.probe(PINS[1]);
    // GPIO0_D3 to PWM1, at 1 kHz and a third.
    chip.write(0x2000_80B4, 0x0040_0040);
    for (offset, value) in [(0x14, 74_250), (0x18, 24_750), (0x1C, 0b1011)] {
        chip.write(PWM + offset, value);
    }
    drop(Pwm::new(
        channels.channel0,
        pins.gpio0_d2,
        &mut clocks,
        Config::default(),
    ));
    let config = Config::default().with_duty_cycle(2 * QUARTER);
    let _regulator = Pwm::new(channels.channel1, pins.gpio0_d3, &mut clocks, config).unwrap();
    chip.advance(2 * MILLISECOND);
    assert_eq!(
        pulses(&probe, Level::High),
        [(0, 333), (1_000, 333), (2_000, 500)]
    );
}

#[test]
fn the_pulse_of_a_boot_loader_that_divides_the_clock_is_not_cut_short() {
    const SCALED: u32 = 1 << 9;
    for (control, division) in [
        (3 << 12, 8),
        (SCALED | 5 << 16 | 1 << 12, 20),
        (SCALED, 512),
    ] {
        let (chip, _attachment, mut clocks, channels, pins) = board(Start::BootLoader);
        let probe = chip.probe(PINS[1]);
        chip.write(0x2000_80B4, 0x0040_0040);
        // 297 cycles of 74.25 MHz are 4 µs.
        for (offset, value) in [(0x14, 29_700), (0x18, 7_425), (0x1C, control | 0b1011)] {
            chip.write(PWM + offset, value);
        }
        let config = Config::default().with_duty_cycle(QUARTER);
        let _pwm = Pwm::new(channels.channel1, pins.gpio0_d3, &mut clocks, config).unwrap();
        chip.advance(MILLISECOND / 2);
        let pulses = pulses(&probe, Level::High);
        let widths: Vec<_> = pulses.iter().map(|&(_, width)| width).collect();
        assert_eq!(widths, [100 * division, 250]);
    }
}

#[test]
fn a_channel_that_a_boot_loader_left_capturing_is_taken_at_once() {
    let (chip, _attachment, mut clocks, channels, pins) = board(Start::BootLoader);
    chip.write(0x2000_80B4, 0x0010_0010);
    chip.write(PWM + 0x4, u32::MAX);
    chip.write(PWM + 0xC, 0b101);
    let (probe, before) = (chip.probe(PINS[0]), chip.now());
    let config = Config::default().with_duty_cycle(QUARTER);
    let _pwm = Pwm::new(channels.channel0, pins.gpio0_d2, &mut clocks, config).unwrap();
    assert!(chip.now() - before < MILLISECOND);
    chip.advance(MILLISECOND);
    assert_eq!(pulses(&probe, Level::High), [(0, 250)]);
}

#[test]
fn the_bus_clock_is_held_until_the_last_channel_is_gone() {
    let (_chip, _attachment, mut clocks, channels, pins) = board(Start::BootLoader);
    clocks.disable(Clock::PclkPwm).unwrap();
    let first = Pwm::new(
        channels.channel0,
        pins.gpio0_d2,
        &mut clocks,
        Config::default(),
    )
    .unwrap();
    let second = Pwm::new(
        channels.channel1,
        pins.gpio0_d3,
        &mut clocks,
        Config::default(),
    )
    .unwrap();
    let (channel0, _) = first.free();
    assert_eq!(
        clocks.set_gpll(648_000_000),
        Err(PllError::InUse(Clock::PclkPwm))
    );
    let (channel1, _) = second.free();
    clocks.set_gpll(648_000_000).unwrap();
    let block = Channels {
        channel0,
        channel1,
        ..channels
    }
    .free();
    assert!(block.ch(1).ctrl().read().pwm_en().bit_is_clear());
}
