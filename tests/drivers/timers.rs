//! The timer block.

use std::cell::Cell;
use std::time::Duration;

use embedded_hal_async::delay::DelayNs;
use rk3128_hal::clock::Clocks;
use rk3128_hal::interrupt::{self, Gic};
use rk3128_hal::pac::{Peripherals, Timer0};
use rk3128_hal::time::Delay;
use rk3128_hal::timer::{Config, ConfigError, Instance, Timer};
use rk3128_sim::{Chip, Start};
use rk3128_tests::executor::{block_on, run_counting};

/// TIMER0's control register, from Linux's `timer-rockchip.c`.
const CONTROL: u32 = 0x2004_4010;
const MS: Duration = Duration::from_millis(1);
/// What the register accesses around a wait may add.
const SLACK: Duration = Duration::from_micros(10);

thread_local!(static TICKS: Cell<u32> = const { Cell::new(0) });

fn with_timer(test: impl FnOnce(&Chip, Timer<Timer0>, &mut Gic)) {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    let dp = Peripherals::take().unwrap();
    let timer = Timer::new(dp.timer0, &mut Clocks::new(dp.cru));
    test(&chip, timer, &mut Gic::take().unwrap());
    assert_eq!(chip.peek(CONTROL), 0, "the timer outlives its driver");
    assert_eq!(chip.take_diagnostics(), []);
}

#[track_caller]
fn assert_lasts(chip: &Chip, asked: Duration, wait: impl FnOnce()) {
    let before = chip.now();
    wait();
    let taken = chip.now() - before;
    assert!(
        (asked..asked + SLACK).contains(&taken),
        "{taken:?} for {asked:?}"
    );
}

#[test]
fn a_wait_with_irqs_masked_polls() {
    with_timer(|chip, mut timer, gic| {
        timer.bind(gic).unwrap();
        timer.set_handler(Some(|| {}));
        assert_lasts(chip, MS, || {
            critical_section::with(|_| block_on(timer.delay_ms(1)))
        });
    });
}

#[test]
fn each_timer_expires_once_and_wakes_its_task_from_every_start() {
    fn check<T: Instance>(chip: &Chip, timer: T, clocks: &mut Clocks, gic: &mut Gic) {
        let mut timer = Timer::new(timer, clocks);
        timer.bind(gic).unwrap();
        assert_lasts(chip, MS, || {
            assert_eq!(timer.start(Config::OneShot(MS)), Ok(MS));
            assert_eq!(run_counting(timer.wait()), (1, 2));
        });
        Delay::new().delay(3 * MS);
        assert_eq!(run_counting(timer.wait()), (0, 1));
    }
    for start in [Start::Reset, Start::BootLoader] {
        let chip = Chip::new(start);
        let _attached = chip.attach();
        let dp = Peripherals::take().unwrap();
        let (clocks, gic) = (&mut Clocks::new(dp.cru), &mut Gic::take().unwrap());
        check(&chip, dp.timer0, clocks, gic);
        check(&chip, dp.timer1, clocks, gic);
        check(&chip, dp.timer2, clocks, gic);
        check(&chip, dp.timer3, clocks, gic);
        check(&chip, dp.timer4, clocks, gic);
    }
}

#[test]
fn a_periodic_timer_calls_its_handler_without_drift_and_counts_the_calls() {
    with_timer(|chip, mut timer, gic| {
        timer.bind(gic).unwrap();
        timer.set_handler(Some(|| TICKS.set(TICKS.get() + 1)));
        // One cycle too many in each period would add 42 µs.
        assert_lasts(chip, 1_000 * MS, || {
            timer.start(Config::Periodic(MS)).unwrap();
            interrupt::sleep_until(|| TICKS.get() == 1_000);
        });
        assert_eq!([0, 1].map(|_| timer.take_expirations()), [1_000, 0]);
        timer.stop();
        Delay::new().delay(3 * MS);
        assert_eq!(TICKS.get(), 1_000);
    });
}

#[test]
fn a_delay_is_never_short_with_or_without_the_interrupt() {
    for is_bound in [false, true] {
        with_timer(|chip, mut timer, gic| {
            if is_bound {
                timer.bind(gic).unwrap();
            }
            for n in [0, 1, 41, 42, 999] {
                let [ns, us] = [Duration::from_nanos, Duration::from_micros].map(|of| of(n.into()));
                assert_lasts(chip, ns, || block_on(timer.delay_ns(n)));
                assert_lasts(chip, us, || block_on(timer.delay_us(n)));
            }
            assert_lasts(chip, 2 * MS, || block_on(timer.delay_ms(2)));
        });
    }
}

#[test]
fn a_delay_of_more_than_32_bits_is_whole() {
    with_timer(|chip, mut timer, gic| {
        timer.bind(gic).unwrap();
        assert_lasts(chip, 200_000 * MS, || block_on(timer.delay_ms(200_000)));
    });
}

#[test]
fn the_time_left_does_not_jump_when_the_low_word_wraps_between_two_reads() {
    let wrap = Duration::from_nanos((1 << 32) * 125 / 3);
    for point in 0..4 {
        with_timer(|chip, mut timer, _| {
            timer.start(Config::OneShot(wrap + MS)).unwrap();
            chip.after_accesses(point, |chip| chip.advance(2 * MS));
            assert!(timer.remaining().abs_diff(wrap) < MS + SLACK, "{point}");
        });
    }
}

#[test]
fn starting_anew_forgets_an_earlier_expiry() {
    with_timer(|chip, mut timer, _| {
        timer.start(Config::Periodic(MS)).unwrap();
        chip.advance(2 * MS);
        timer.start(Config::OneShot(MS)).unwrap();
        assert_eq!(timer.take_expirations(), 0);
    });
}

#[test]
fn a_time_that_cannot_be_counted_is_refused_and_the_timer_goes_on() {
    with_timer(|chip, mut timer, _| {
        timer.start(Config::OneShot(MS)).unwrap();
        for (config, error) in [
            (Config::Periodic(Duration::ZERO), ConfigError::ZeroPeriod),
            (Config::OneShot(Duration::MAX), ConfigError::TooLong),
        ] {
            assert_eq!(timer.start(config), Err(error));
        }
        chip.advance(2 * MS);
        assert_eq!(
            (timer.take_expirations(), timer.remaining()),
            (1, Duration::ZERO)
        );
        timer.start(Config::Periodic(MS)).unwrap();
        timer.free();
    });
}
