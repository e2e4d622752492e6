//! The watchdog, which resets the chip unless it is fed (chapter 37 of the manual).
//!
//! ```no_run
//! use core::time::Duration;
//! use rk3128_hal::watchdog::{Config, Watchdog};
//! # use rk3128_hal::{clock::Clocks, pac::Peripherals};
//!
//! # let dp = Peripherals::take().unwrap();
//! # let mut clocks = Clocks::new(dp.cru);
//! let mut watchdog = Watchdog::new(dp.wdt, &mut clocks);
//! watchdog.start(Config::new(Duration::from_secs(1)))?;
//! loop {
//!     // The program's work.
//!     watchdog.feed();
//! }
//! # Ok::<(), rk3128_hal::watchdog::ConfigError>(())
//! ```
//!
//! After the reset, [`reset::cause`] tells that it was the watchdog.

use core::mem::ManuallyDrop;
use core::time::Duration;
use core::{error::Error, fmt};

use crate::clock::{Claim, Clocks};
use crate::cpu;
use crate::pac::Wdt;
use crate::reset::{self, Scope};

/// The counter starts from 2 to the power of this plus the range, less one.
const SHORTEST_POWER: u8 = 16;
const LONGEST_RANGE: u8 = 15;

/// How long the watchdog waits, and what it resets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config {
    timeout: Duration,
    scope: Scope,
}

impl Config {
    /// Resets the whole chip once it has not been fed for at least `timeout`.
    pub const fn new(timeout: Duration) -> Self {
        Self {
            timeout,
            scope: Scope::Chip,
        }
    }

    /// Sets what is reset.
    #[must_use]
    pub const fn with_scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// The time-out asked.
    pub const fn timeout(&self) -> Duration {
        self.timeout
    }

    /// What is reset.
    pub const fn scope(&self) -> Scope {
        self.scope
    }
}

/// The watchdog. Dropping this does not stop it, and its clock stays protected.
#[derive(Debug)]
pub struct Watchdog {
    claim: ManuallyDrop<Claim<Wdt>>,
}

impl Watchdog {
    /// Takes the watchdog as it is. One that a boot loader started runs on, and must be fed.
    pub fn new(wdt: Wdt, clocks: &mut Clocks) -> Self {
        Self {
            claim: ManuallyDrop::new(clocks.claim(wdt)),
        }
    }

    /// Starts the watchdog, or gives a running one new settings, and feeds it.
    ///
    /// Returns the time-out achieved. The hardware's are powers of two of bus cycles, so that is up
    /// to twice the one asked, and never shorter. With the usual bus clock of 74.25 MHz they run
    /// from 0.88 ms to 28.9 s.
    ///
    /// # Errors
    ///
    /// If the longest time-out is too short. Nothing has changed then.
    pub fn start(&mut self, config: Config) -> Result<Duration, ConfigError> {
        let hz = self.claim.rate();
        let timeout = |range: u8| duration(u32::MAX >> (32 - SHORTEST_POWER - range), hz);
        let range = (0..=LONGEST_RANGE).find(|&range| timeout(range) >= config.timeout);
        let range = range.ok_or(ConfigError::TooLong {
            max: timeout(LONGEST_RANGE),
        })?;
        reset::prepare_for_watchdog(config.scope);
        // Until the last feed it may count from its shortest time-out, so nothing may come between.
        cpu::critical(|_| {
            // SAFETY: each of the field's 16 values is a time-out.
            self.claim
                .torr()
                .write(|w| unsafe { w.timeout_period().bits(range) });
            self.feed();
            self.claim
                .cr()
                .write(|w| w.resp_mode().reset().wdt_en().set_bit());
            self.feed();
        });
        Ok(timeout(range))
    }

    /// Starts the time-out anew.
    pub fn feed(&mut self) {
        self.claim.crr().write(|w| w.cnt_restart().restart());
    }

    /// The time until it runs out; `None` if it is stopped.
    pub fn remaining(&self) -> Option<Duration> {
        let is_running = self.claim.cr().read().wdt_en().bit_is_set();
        is_running.then(|| duration(self.claim.ccvr().read().bits(), self.claim.rate()))
    }

    /// Stops the watchdog. It has no bit for that, so this pulses its reset line.
    pub fn stop(&mut self) {
        self.feed();
        // Nothing else needs that line, so it is not refused.
        let _ = self.claim.reset();
    }

    /// Stops the watchdog, and gives it back.
    pub fn free(mut self) -> Wdt {
        self.stop();
        ManuallyDrop::into_inner(self.claim).free()
    }
}

/// The time that `cycles` take, rounded down; none if the clock stands still.
fn duration(cycles: u32, hz: u32) -> Duration {
    let nanos = (u64::from(cycles) * 1_000_000_000).checked_div(hz.into());
    Duration::from_nanos(nanos.unwrap_or(0))
}

/// Why the watchdog cannot take a [`Config`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The time-out is beyond the counter's reach. A slower bus clock would extend that.
    TooLong {
        /// The longest time-out.
        max: Duration,
    },
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::TooLong { max } = self;
        write!(
            f,
            "the watchdog waits at most {} ms at this bus clock",
            max.as_millis()
        )
    }
}

impl Error for ConfigError {}
