use std::time::Duration;

use embedded_hal::delay::DelayNs;
use rk3128_hal::time::{Delay, Instant};
use rk3128_sim::{Chip, Start};

const CLKGATE7: u32 = 0x2000_00EC;
const CLKGATE10: u32 = 0x2000_00F8;
const SOFTRST8: u32 = 0x2000_0130;

/// What setting the counter up and reading it may add to a delay.
const SLACK: Duration = Duration::from_micros(50);

fn assert_lasts(chip: &Chip, asked: Duration, delay: impl FnOnce()) {
    let before = chip.now();
    delay();
    let taken = chip.now() - before;
    let most = asked + asked / 100 + SLACK;
    assert!((asked..most).contains(&taken), "{taken:?} for {asked:?}");
}

#[test]
fn a_delay_lasts_at_least_as_long_as_asked_and_not_much_longer() {
    for start in [Start::Reset, Start::BootLoader] {
        let chip = Chip::new(start);
        let _attached = chip.attach();
        for n in [0, 1, 41, 42, 999, 1_000] {
            let long = u64::from(n);
            assert_lasts(&chip, Duration::from_nanos(long), || {
                Delay::new().delay_ns(n)
            });
            assert_lasts(&chip, Duration::from_micros(long), || {
                Delay::new().delay_us(n)
            });
            assert_lasts(&chip, Duration::from_millis(long), || {
                Delay::new().delay_ms(n)
            });
        }
    }
}

#[test]
fn instants_follow_the_crystal_from_reset() {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    let start = Instant::now();
    chip.advance(Duration::from_secs(200));
    // Long enough for the count to need more than 32 bits.
    let ticks = Instant::now().ticks() - start.ticks();
    assert!((4_800_000_000..4_800_001_000).contains(&ticks), "{ticks}");
    assert_eq!(start.elapsed().as_millis(), 200_000);
}

#[test]
fn the_counter_starts_though_its_clocks_were_left_off() {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    for (register, bit) in [(CLKGATE7, 7), (CLKGATE10, 8), (SOFTRST8, 7)] {
        chip.write(register, 0x1_0001 << bit);
    }
    assert_lasts(&chip, Duration::from_millis(1), || Delay::new().delay_ms(1));
}

#[test]
fn a_running_counter_is_left_alone() {
    let chip = Chip::new(Start::BootLoader);
    let _attached = chip.attach();
    chip.reset_counts();
    Delay::new().delay_ms(1);
    assert_eq!(chip.counts().total(), 0);
}

#[test]
fn a_counter_that_was_left_stopped_at_any_value_is_started() {
    // The last is from a real board, after Rockchip's U-Boot.
    for count in [1, 1 << 32, 10_385_301_642_780_608_258] {
        let chip = Chip::new(Start::Reset);
        let _attached = chip.attach();
        chip.set_counter(count);
        let span = Duration::from_millis(1);
        assert_lasts(&chip, span, || Delay::new().delay(span));
        assert!(Instant::now().ticks() >= count + 24_000);
    }
}
