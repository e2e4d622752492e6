//! Time from the architected counter, which the 24 MHz crystal drives.
//!
//! ```no_run
//! use core::time::Duration;
//! use embedded_hal::delay::DelayNs;
//! use rk3128_hal::time::{Delay, Instant};
//!
//! let start = Instant::now();
//! Delay::new().delay_ms(5);
//! assert!(start.elapsed() >= Duration::from_millis(5));
//! ```
//!
//! The counter is fed by channel 5 of the timer block, and stands still after reset and after
//! some boot loaders. This module starts that channel if need be, so leave [`Timer5`] alone. `CNTFRQ` is not used,
//! since firmware may leave it unset.

pub(crate) mod alarm;

use core::ops::{Add, Sub};
use core::sync::atomic::{AtomicBool, Ordering};
use core::time::Duration;

use rk3128_pac::Timer5;

use crate::{bus, cpu};

/// The rate of the counter.
pub(crate) const TICKS_PER_SECOND: u32 = 24_000_000;

pub(crate) const NANOS_PER_SECOND: u64 = 1_000_000_000;

/// Three ticks take exactly this many nanoseconds.
const NANOS_PER_3_TICKS: u32 = 125;

/// Reads of the counter that take several ticks even at the highest processor clock.
const READS_PER_PROBE: u32 = 64;

// Whether `start` has run. The count cannot tell: a loader may leave it stopped at any value.
cpu::chip_static!(fn started() -> &'static AtomicBool = AtomicBool::new(false));

/// A point in time. The counter has 64 bits, and does not wrap for thousands of years.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instant(u64);

impl Instant {
    /// Earlier than any reading of the counter.
    pub(crate) const ZERO: Self = Self(0);

    /// The present.
    #[must_use]
    pub fn now() -> Self {
        if !started().load(Ordering::Relaxed) {
            start();
        }
        Self(cpu::counter())
    }

    /// The time that has passed since this instant, or zero if it lies ahead.
    #[must_use]
    pub fn elapsed(self) -> Duration {
        Self::now() - self
    }

    /// The count at this instant: 24 ticks are one microsecond.
    #[must_use]
    pub const fn ticks(self) -> u64 {
        self.0
    }

    /// The instant that lies `ticks` later, or the end of time.
    pub(crate) const fn add_ticks(self, ticks: u64) -> Self {
        Self(self.0.saturating_add(ticks))
    }

    /// The instant that lies `ticks` earlier, or the beginning of time.
    pub(crate) const fn sub_ticks(self, ticks: u64) -> Self {
        Self(self.0.saturating_sub(ticks))
    }

    /// Whether the counter is beyond this instant, so that no partial tick counts as a whole one.
    pub(crate) fn has_passed(self) -> bool {
        Self::now() > self
    }
}

/// Rounds up to a whole tick and saturates, so `Duration::MAX` gives a deadline that never comes.
impl Add<Duration> for Instant {
    type Output = Self;

    fn add(self, duration: Duration) -> Self {
        self.add_ticks(ticks(duration))
    }
}

/// The time between two instants, or zero if the second is the later.
impl Sub for Instant {
    type Output = Duration;

    fn sub(self, earlier: Self) -> Duration {
        let ticks = self.0.saturating_sub(earlier.0);
        let rest = (ticks % u64::from(TICKS_PER_SECOND)) as u32;
        Duration::new(
            ticks / u64::from(TICKS_PER_SECOND),
            rest * NANOS_PER_3_TICKS / 3,
        )
    }
}

/// Times a wait of less than three minutes, in half the code that instants take.
#[derive(Clone, Copy)]
pub(crate) struct Stopwatch(u32);

impl Stopwatch {
    pub(crate) fn start() -> Self {
        Self(Instant::now().0 as u32)
    }

    pub(crate) fn ticks(self) -> u32 {
        Self::start().0.wrapping_sub(self.0)
    }
}

/// The fewest ticks that last `duration`.
pub(crate) const fn ticks(duration: Duration) -> u64 {
    let rest = (duration.subsec_nanos() * 3).div_ceil(NANOS_PER_3_TICKS);
    duration
        .as_secs()
        .saturating_mul(TICKS_PER_SECOND as u64)
        .saturating_add(rest as u64)
}

/// The time that `cycles` of a clock of `rate` hertz take, rounded up to a nanosecond.
pub(crate) fn of_cycles(cycles: u64, rate: u32) -> Duration {
    let rate = u64::from(rate.max(1));
    let rest = (cycles % rate * NANOS_PER_SECOND).div_ceil(rate);
    Duration::from_secs(cycles / rate).saturating_add(Duration::from_nanos(rest))
}

/// Spins for at least `ticks` whole ticks.
#[inline(never)]
pub(crate) fn delay_ticks(ticks: u64) {
    let deadline = Instant::now().add_ticks(ticks);
    while !deadline.has_passed() {}
}

/// Makes sure that the counter runs. If it does, no register is touched.
///
/// Start-up calls this from assembly.
#[cold]
pub(crate) extern "C" fn start() {
    let first = cpu::counter() as u32;
    if (0..READS_PER_PROBE).all(|_| cpu::counter() as u32 == first) {
        start_channel();
    }
    started().store(true, Ordering::Relaxed);
}

fn start_channel() {
    bus::open_counter();
    // SAFETY: the channel is this module's, as its documentation says.
    let timer = unsafe { Timer5::steal() };
    // The load count may only be written while the channel is off.
    timer.control().reset();
    timer.load_count0().write(|w| w.count().set(u32::MAX));
    timer.load_count1().write(|w| w.count().set(u32::MAX));
    timer
        .control()
        .write(|w| w.mode().free_running().enable().set_bit());
}

/// Busy-waiting delays, each at least as long as asked. Any number of these can be in use.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Delay;

impl Delay {
    /// A source of delays.
    #[must_use]
    pub const fn new() -> Self {
        Self
    }

    /// Spins for at least `duration`.
    pub fn delay(&self, duration: Duration) {
        delay_ticks(ticks(duration));
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay(Duration::from_nanos(ns.into()));
    }

    fn delay_us(&mut self, us: u32) {
        delay_ticks(u64::from(us) * u64::from(TICKS_PER_SECOND / 1_000_000));
    }

    fn delay_ms(&mut self, ms: u32) {
        delay_ticks(u64::from(ms) * u64::from(TICKS_PER_SECOND / 1_000));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_is_rounded_up_to_whole_ticks() {
        for (nanos, expected) in [(0, 0), (1, 1), (41, 1), (42, 2), (125, 3), (1_000, 24)] {
            assert_eq!(ticks(Duration::from_nanos(nanos)), expected, "{nanos} ns");
        }
        assert_eq!(ticks(Duration::new(2, 999_999_999)), 72_000_000);
    }

    #[test]
    fn instants_saturate_at_both_ends() {
        assert_eq!(Instant(5) + Duration::MAX, Instant(u64::MAX));
        assert_eq!(Instant(5) - Instant(6), Duration::ZERO);
    }

    #[test]
    fn the_time_between_instants_is_exact_to_the_nanosecond() {
        assert_eq!(
            Instant(47_999_999) - Instant(0),
            Duration::new(1, 999_999_958)
        );
    }
}
