//! A watchdog driver as another crate would write it: from the public API, with no `unsafe` and no
//! register of the CRU or the GRF.

#![forbid(unsafe_code)]

use core::time::Duration;

use rk3128_hal::clock::{Claim, Clock, Clocks, Reset};
use rk3128_hal::pac::{Peripherals, Wdt};
use rk3128_sim::{Chip, Event, ResetCause, Start};

const NANOS_PER_SECOND: u128 = 1_000_000_000;

/// The period is longer than the counter lasts at its clock's rate.
#[derive(Debug, PartialEq)]
struct PeriodTooLong;

struct Watchdog(Claim<Wdt>);

impl Watchdog {
    fn new(wdt: Wdt, clocks: &mut Clocks) -> Self {
        Self(clocks.claim(wdt))
    }

    /// Starts with the shortest period that is not below `period`.
    fn start(&mut self, period: Duration) -> Result<(), PeriodTooLong> {
        // The rate is rounded, so the clock may be a little faster.
        let hz = u128::from(self.0.rate()) + 1;
        let cycles = (period.as_nanos() * hz).div_ceil(NANOS_PER_SECOND);
        let setting = (0..16)
            .find(|setting| 1 << (16 + setting) >= cycles)
            .ok_or(PeriodTooLong)?;
        self.0.torr().write(|w| w.timeout_period().set(setting));
        // A new period counts only from a restart.
        self.feed();
        self.0
            .cr()
            .write(|w| w.resp_mode().reset().wdt_en().set_bit());
        Ok(())
    }

    fn feed(&mut self) {
        self.0.crr().write(|w| w.cnt_restart().restart());
    }

    fn time_left(&self) -> Duration {
        let cycles = self.0.ccvr().read().cur_cnt().bits();
        Duration::from_secs(cycles.into()) / self.0.rate()
    }
}

const ASKED: Duration = Duration::from_millis(100);
/// Covers the few bus accesses between a restart and a measurement.
const SLACK: Duration = Duration::from_micros(2);

fn chip_that_may_reset(start: Start) -> Chip {
    let chip = Chip::new(start);
    chip.allow_global_resets();
    chip
}

fn watchdog() -> Watchdog {
    let dp = Peripherals::take().unwrap();
    Watchdog::new(dp.wdt, &mut Clocks::new(dp.cru))
}

#[track_caller]
fn assert_reset_after(chip: &Chip, span: Duration) {
    chip.advance(span - SLACK);
    assert_eq!(chip.take_events(), [], "reset early");
    chip.advance(2 * SLACK);
    assert_eq!(
        chip.take_events(),
        [Event::GlobalReset(ResetCause::Watchdog)]
    );
}

#[test]
fn fed_it_never_resets_the_chip() {
    let chip = chip_that_may_reset(Start::BootLoader);
    let _attachment = chip.attach();
    let mut watchdog = watchdog();
    watchdog.start(ASKED).unwrap();
    for _ in 0..50 {
        chip.advance(ASKED);
        watchdog.feed();
    }
    assert_eq!(chip.take_events(), []);
    assert_reset_after(&chip, watchdog.time_left());
}

#[test]
fn unfed_it_resets_the_chip_on_time() {
    // Rockchip's loader leaves the bus at 74.25 MHz, where 2^23 cycles take 112,977.9 µs.
    for (asked, expected) in [(100_000, 112_978), (112_977, 112_978), (112_978, 225_956)] {
        let chip = chip_that_may_reset(Start::RockchipLoader);
        let _attachment = chip.attach();
        watchdog().start(Duration::from_micros(asked)).unwrap();
        assert_reset_after(&chip, Duration::from_micros(expected));
    }
}

#[test]
fn a_period_beyond_the_counter_is_refused_and_starts_nothing() {
    // 2^31 cycles take 28.9 s.
    let chip = chip_that_may_reset(Start::RockchipLoader);
    let _attachment = chip.attach();
    assert_eq!(
        watchdog().start(Duration::from_secs(29)),
        Err(PeriodTooLong)
    );
    chip.advance(Duration::from_secs(60));
    assert_eq!(chip.take_events(), []);
}

#[test]
fn it_works_though_a_loader_left_it_gated_and_in_reset() {
    let chip = chip_that_may_reset(Start::BootLoader);
    {
        let _loader = chip.attach();
        let mut clocks = Clocks::new(Peripherals::take().unwrap().cru);
        clocks.assert_reset(Reset::Wdt).unwrap();
        clocks.disable(Clock::PclkWdt).unwrap();
    }
    assert!(!chip.clock("pclk_wdt").unwrap().gate_open);

    let _attachment = chip.attach();
    let mut watchdog = watchdog();
    watchdog.start(ASKED).unwrap();
    let left = watchdog.time_left();
    assert!((ASKED..2 * ASKED).contains(&left), "{left:?}");
    assert_reset_after(&chip, left);
}
