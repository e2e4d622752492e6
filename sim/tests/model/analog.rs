//! PWM, the ADC and the watchdog (chapters 36 to 38).

use std::time::Duration;

use rk3128_sim::{AnalogInput, Chip, Event, Level, Mistake, Pin, Probe, ResetCause, Start};

use crate::bench::{CRU, GICD, GPIO0D_IOMUX, micros};

const PWM: u32 = 0x2005_0000;
const PWM_PIN: Pin = Pin::new(0, 'D', 3);
const CNT: u32 = PWM + 0x10;
const PERIOD: u32 = PWM + 0x14;
const DUTY: u32 = PWM + 0x18;
const PWM_CTRL: u32 = PWM + 0x1c;
const INTSTS: u32 = PWM + 0x40;
const INT_EN: u32 = PWM + 0x44;
/// Enabled, continuous, with a high duty level.
const CONTINUOUS: u32 = 0b1011;

const ADC_DATA: u32 = 0x2006_c000;
const ADC_STAS: u32 = ADC_DATA + 4;
const ADC_CTRL: u32 = ADC_DATA + 8;

const WDT_CR: u32 = 0x2004_c000;
const WDT_TORR: u32 = WDT_CR + 0x04;
const WDT_CCVR: u32 = WDT_CR + 0x08;
const WDT_CRR: u32 = WDT_CR + 0x0c;
const WDT_STAT: u32 = WDT_CR + 0x10;
const WDT_EOI: u32 = WDT_CR + 0x14;

/// A chip whose peripheral APB clock is 1 MHz, so that a cycle is a microsecond, and whose
/// accesses take no time.
fn chip() -> Chip {
    let chip = Chip::new(Start::Reset);
    chip.set_bus_cost(Duration::ZERO);
    chip.write(CRU + 0x6c, 0x301f_3002);
    chip.allow_global_resets();
    chip
}

fn pwm(period: u32, duty: u32, control: u32) -> (Chip, Probe) {
    let chip = chip();
    chip.write(GPIO0D_IOMUX, 0x0040_0040);
    let probe = chip.probe(PWM_PIN);
    chip.write(PERIOD, period);
    chip.write(DUTY, duty);
    chip.write(PWM_CTRL, control);
    (chip, probe)
}

/// The microsecond of each edge, from the first.
fn edges(probe: &Probe) -> Vec<u128> {
    let edges = probe.edges();
    edges
        .iter()
        .map(|edge| (edge.time - edges[0].time).as_micros())
        .collect()
}

fn is_pending(chip: &Chip, id: u32) -> bool {
    chip.peek(GICD + 0x200 + id / 32 * 4) >> (id % 32) & 1 == 1
}

#[track_caller]
fn assert_reported(chip: &Chip, mistake: Mistake, words: &str) {
    let diagnostics = chip.take_diagnostics();
    let is_it = diagnostics.len() == 1 && diagnostics[0].mistake == mistake;
    assert!(
        is_it && diagnostics[0].problem.contains(words),
        "{diagnostics:?}"
    );
}

#[test]
fn pwm_has_both_alignments_and_both_prescalers() {
    for (control, expected) in [
        (CONTINUOUS, [0, 30, 101, 131]),
        // Both counts lose their lowest bit.
        (CONTINUOUS | 1 << 5, [0, 15, 85, 115]),
        (CONTINUOUS | 2 << 12, [0, 120, 404, 524]),
        (CONTINUOUS | 3 << 16, [0, 30, 101, 131]),
        (CONTINUOUS | 3 << 16 | 1 << 9, [0, 180, 606, 786]),
        (
            CONTINUOUS | 1 << 9,
            [0, 30, 101, 131].map(|count| count * 512),
        ),
    ] {
        let (chip, probe) = pwm(101, 30, control);
        chip.advance(micros(expected[3] as u64 + 1));
        assert_eq!(edges(&probe), expected, "{control:#x}");
    }
}

#[test]
fn pwm_takes_new_values_at_the_periods_end_and_stops_at_once() {
    let (chip, probe) = pwm(100, 30, CONTINUOUS);
    chip.advance(micros(10));
    assert_eq!(chip.read(CNT), 10);
    chip.write(PERIOD, 50);
    chip.write(DUTY, 20);
    chip.advance(micros(145));
    chip.write(PWM_CTRL, CONTINUOUS - 1);
    chip.advance(micros(500));
    assert_eq!(edges(&probe), [0, 30, 100, 120, 150, 155]);
    chip.write(PWM_CTRL, 1 << 4);
    assert_eq!(chip.level(PWM_PIN), Level::High);
}

#[test]
fn pwm_resets_to_one_shot_which_ends_by_itself_and_interrupts() {
    let (chip, probe) = pwm(100, 30, 1 << 24 | 0b1001);
    chip.write(INT_EN, 0b10);
    chip.advance_until_idle();
    assert_eq!(edges(&probe), [0, 30, 100, 130]);
    assert_eq!(
        (
            chip.read(PWM_CTRL) & 1,
            chip.read(INTSTS),
            is_pending(&chip, 62)
        ),
        (0, 0b10, true)
    );
    chip.write(INTSTS, 0b10);
    assert!(!is_pending(&chip, 62));
}

#[test]
fn pwm_captures_how_long_its_input_was_high_and_low() {
    let (chip, _) = pwm(0, 0, 0b101);
    for (level, time) in [(Level::High, 70), (Level::Low, 20), (Level::High, 5)] {
        chip.drive(PWM_PIN, Some(level));
        chip.advance(micros(time));
        let polarity = if level == Level::Low { 0x200 } else { 0 };
        assert_eq!(chip.read(INTSTS), polarity | 0b10);
        chip.write(INTSTS, 0b10);
    }
    assert_eq!(
        [chip.read(PERIOD), chip.read(DUTY), chip.read(INTSTS)],
        [70, 20, 0]
    );
}

#[test]
fn pwm_mistakes_are_named() {
    assert_reported(&pwm(0, 0, CONTINUOUS).0, Mistake::BrokenRule, "period of 0");
    assert_reported(&pwm(9, 1, 0b111).0, Mistake::BrokenRule, "reserved");

    let (chip, probe) = pwm(100, 30, CONTINUOUS);
    chip.write(PWM_CTRL, CONTINUOUS | 1 << 12);
    assert_reported(&chip, Mistake::BrokenRule, "prescaler");
    chip.write(CRU + 0xec, 0x0400_0400);
    chip.advance(micros(1_000));
    assert_eq!(edges(&probe), [0]);
    assert_reported(&chip, Mistake::BrokenRule, "frozen");

    let chip = self::chip();
    chip.write(PERIOD, 100);
    chip.write(PWM_CTRL, CONTINUOUS);
    assert_reported(&chip, Mistake::UnroutedPin, "GPIO0_D3");
}

#[test]
fn a_conversion_samples_after_the_delay_and_ends_eleven_cycles_later() {
    let chip = chip();
    chip.write(ADC_CTRL, 0x2a);
    chip.advance(micros(9));
    chip.set_voltage(AnalogInput::Adc2, 1.0);
    assert_eq!(chip.read(ADC_STAS), 0);
    chip.advance(micros(11));
    chip.set_voltage(AnalogInput::Adc2, 2.0);
    assert_eq!((chip.read(ADC_STAS), chip.read(ADC_CTRL)), (1, 0x2a));
    chip.advance(micros(1));
    assert_eq!(
        [ADC_DATA, ADC_STAS, ADC_CTRL].map(|address| chip.read(address)),
        [310, 0, 0x6a]
    );
    chip.write(ADC_CTRL, 0x6a);
    assert!(is_pending(&chip, 49));
    chip.write(ADC_CTRL, 0);
    assert!(!is_pending(&chip, 49));

    for (volts, code) in [(-1.0, 0), (5.0, 1_023)] {
        chip.set_voltage(AnalogInput::Adc0, volts);
        chip.write(ADC_CTRL, 0x08);
        chip.advance_until_idle();
        assert_eq!((chip.read(ADC_DATA), is_pending(&chip, 49)), (code, false));
        chip.write(ADC_CTRL, 0);
    }
}

#[test]
fn adc_mistakes_are_named() {
    let chip = chip();
    chip.write(ADC_CTRL, 0x08);
    chip.read(ADC_DATA);
    assert_reported(
        &chip,
        Mistake::BrokenRule,
        "before the conversion had ended",
    );
    chip.advance_until_idle();
    chip.write(ADC_CTRL, 0x09);
    assert_reported(&chip, Mistake::BrokenRule, "starts no conversion");
    assert!(
        chip.obstacles()
            .iter()
            .any(|cause| cause.contains("still powered"))
    );
    chip.write(ADC_CTRL, 0);
    chip.write(ADC_CTRL, 0x0b);
    assert_reported(&chip, Mistake::BrokenRule, "input 3");
    chip.write(ADC_CTRL, 0);
    chip.write(CRU + 0xa4, 0xff00_1600);
    chip.write(ADC_CTRL, 0x08);
    assert_reported(&chip, Mistake::ClockOutOfRange, "1043478 Hz");
}

fn is_reset(chip: &Chip) -> bool {
    chip.take_events()
        .contains(&Event::GlobalReset(ResetCause::Watchdog))
}

#[test]
fn the_watchdog_interrupts_first_and_resets_if_that_is_left_pending() {
    let chip = chip();
    chip.write(WDT_CR, 0x0b);
    chip.advance(micros(0xfff0));
    assert_eq!([chip.read(WDT_CCVR), chip.read(WDT_STAT)], [0xf, 0]);
    for clear in [
        |chip: &Chip| _ = chip.read(WDT_EOI),
        |chip: &Chip| chip.write(WDT_CRR, 0x76),
    ] {
        chip.advance(micros(0x1_0000));
        assert!(chip.read(WDT_STAT) == 1 && is_pending(&chip, 66));
        clear(&chip);
        assert!(!is_pending(&chip, 66) && !is_reset(&chip));
    }
    chip.advance(micros(0x1_fff0));
    assert!(!is_reset(&chip));
    chip.advance(micros(0x10));
    assert!(is_reset(&chip));
    assert_eq!([chip.read(WDT_CR), chip.read(CRU + 0x150)], [0x0a, 0b1000]);
}

#[test]
fn watchdog_mistakes_are_named() {
    let chip = chip();
    chip.write(WDT_TORR, 5);
    chip.write(WDT_CR, 1);
    chip.write(WDT_CRR, 1);
    assert_reported(&chip, Mistake::IgnoredAccess, "0x1 does not restart");
    chip.write(WDT_CR, 0);
    assert_reported(&chip, Mistake::IgnoredAccess, "cannot be disabled");
    chip.advance(micros(0x1_0000));
    assert!(is_reset(&chip));
    assert_reported(&chip, Mistake::BrokenRule, "ran out early");
}
