//! The watchdog, the software reset and the cause of the last reset.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use rk3128_hal::clock::{Clock, Clocks};
use rk3128_hal::pac::{Peripherals, host::Attachment};
use rk3128_hal::reset::{self, Cause, Scope};
use rk3128_hal::watchdog::{Config, ConfigError, Watchdog};
use rk3128_sim::{Chip, Event, Port, ResetCause, Start};

const WDT: u32 = 0x2004_C000;
/// Of the GRF, which only the first global reset reaches.
const GPIO0D_IOMUX: u32 = 0x2000_80B4;
const MILLISECOND: Duration = Duration::from_millis(1);

fn chip(start: Start) -> Chip {
    let chip = Chip::new(start);
    chip.allow_global_resets();
    chip
}

/// Starts a program on the chip: each attachment has statics and peripherals of its own.
fn program(chip: &Chip) -> (Watchdog, Clocks, Attachment) {
    let attachment = chip.attach();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    (Watchdog::new(dp.wdt, &mut clocks), clocks, attachment)
}

fn resets_within(chip: &Chip, time: Duration) -> bool {
    chip.advance(time);
    chip.take_events()
        .contains(&Event::GlobalReset(ResetCause::Watchdog))
}

#[test]
fn a_time_out_is_never_shorter_than_asked_and_is_the_one_returned() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (start, hz) in [(Start::Reset, 6e6), (Start::BootLoader, 74.25e6)] {
        let edge = Duration::from_secs_f64(f64::from(1 << 20) / hz);
        let random =
            (0..20).map(|_| Duration::from_micros(rng.u64(..28_000_000) >> rng.u32(0..16)));
        for asked in random.chain([Duration::ZERO, edge]) {
            let chip = chip(start);
            let (mut watchdog, _, _attachment) = program(&chip);
            let timeout = watchdog.start(Config::new(asked)).unwrap();
            let shortest = Duration::from_secs_f64(65_536.0 / hz);
            assert!(
                asked <= timeout && timeout <= shortest.max(2 * asked),
                "{timeout:?} for {asked:?}"
            );
            let margin = Duration::from_micros(1);
            assert!(!resets_within(&chip, timeout - margin), "{asked:?}");
            assert!(resets_within(&chip, 2 * margin), "{asked:?}");
        }
    }
}

#[test]
fn a_time_out_that_is_too_long_is_refused_and_the_old_one_stays() {
    let chip = chip(Start::BootLoader);
    let (mut watchdog, _, _attachment) = program(&chip);
    watchdog.start(Config::new(10 * MILLISECOND)).unwrap();
    let error = watchdog
        .start(Config::new(Duration::from_secs(29)))
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the watchdog waits at most 28922 ms at this bus clock"
    );
    assert!(resets_within(&chip, 15 * MILLISECOND));
    let ConfigError::TooLong { max } = error else {
        panic!("{error}")
    };
    chip.run_loader(Start::BootLoader);
    assert_eq!(watchdog.start(Config::new(max)), Ok(max));
}

#[test]
fn feeding_keeps_the_chip_running_and_dropping_the_driver_does_not() {
    let chip = chip(Start::BootLoader);
    let (mut watchdog, mut clocks, _attachment) = program(&chip);
    let timeout = watchdog.start(Config::new(10 * MILLISECOND)).unwrap();
    for _ in 0..10 {
        assert!(!resets_within(&chip, timeout - MILLISECOND));
        assert!(watchdog.remaining().unwrap().abs_diff(MILLISECOND) < Duration::from_micros(10));
        watchdog.feed();
    }
    let _ = { watchdog };
    assert!(clocks.disable(Clock::PclkWdt).is_err() && clocks.set_gpll(1_188_000_000).is_err());
    assert!(resets_within(&chip, timeout));
}

#[test]
fn a_stopped_watchdog_stays_quiet_and_starts_again() {
    let chip = chip(Start::BootLoader);
    let (mut watchdog, mut clocks, _attachment) = program(&chip);
    for _ in 0..2 {
        watchdog.start(Config::new(Duration::ZERO)).unwrap();
        assert!(watchdog.remaining().is_some());
        watchdog.stop();
        assert!(watchdog.remaining().is_none() && !resets_within(&chip, 100 * MILLISECOND));
    }
    watchdog.start(Config::new(Duration::ZERO)).unwrap();
    watchdog.free();
    assert!(!resets_within(&chip, 100 * MILLISECOND));
    clocks.disable(Clock::PclkWdt).unwrap();
}

#[test]
fn a_watchdog_that_a_boot_loader_started_runs_on_and_takes_a_longer_time_out() {
    let chip = chip(Start::BootLoader);
    for (offset, value) in [(4, 4), (0xC, 0x76), (0, 0b11)] {
        chip.write(WDT + offset, value);
    }
    let (mut watchdog, _, _attachment) = program(&chip);
    assert_eq!(watchdog.remaining().unwrap().as_millis(), 14);
    let timeout = watchdog.start(Config::new(100 * MILLISECOND)).unwrap();
    assert!(!resets_within(&chip, timeout - MILLISECOND) && resets_within(&chip, 2 * MILLISECOND));
}

#[test]
fn each_reset_has_its_scope_and_is_the_cause_that_the_next_program_finds() {
    let chip = chip(Start::BootLoader);
    let mut last = Cause::PowerOn;
    let causes =
        [Cause::Watchdog, Cause::Software].map(|cause| [Scope::Chip, Scope::KeepPins].map(cause));
    for next in causes
        .into_iter()
        .flatten()
        .chain([Cause::Watchdog(Scope::Chip)])
    {
        chip.run_loader(Start::BootLoader);
        let (mut watchdog, _, _attachment) = program(&chip);
        assert_eq!([reset::cause(), reset::cause()], [last; 2]);
        chip.write(GPIO0D_IOMUX, 0x0010_0010);
        let scope = match next {
            Cause::Watchdog(scope) => {
                watchdog
                    .start(Config::new(Duration::ZERO).with_scope(scope))
                    .unwrap();
                assert!(resets_within(&chip, MILLISECOND));
                scope
            }
            Cause::Software(scope) => {
                rk3128_hal::print!("last words");
                // On the host nothing restarts the program, so the model ends its sleep.
                catch_unwind(AssertUnwindSafe(|| reset::now(scope))).unwrap_err();
                chip.take_diagnostics();
                assert_eq!(chip.far_end(Port::Uart2).take_bytes(), b"last words");
                scope
            }
            _ => unreachable!(),
        };
        assert_eq!(
            chip.peek(GPIO0D_IOMUX) & 0x10 != 0,
            scope == Scope::KeepPins,
            "{next:?}"
        );
        last = next;
    }
}
