//! What a bus is asked to be, and the dividers that make it so.

use embedded_hal::spi::{MODE_0, Mode};

use super::error::ConfigError;
use crate::clock::{Clock, ClockError, Clocks};
use crate::time::TICKS_PER_SECOND;

/// Linux's limit for this controller.
const FASTEST_HZ: u32 = 50_000_000;
/// U-Boot gives it up to four times that.
const FASTEST_SOURCE_HZ: u64 = 4 * FASTEST_HZ as u64;
/// Sources for a slow bus. From the usual PLLs, the CRU comes within 1% of any rate near the first.
const HANDY_SOURCES_HZ: [u32; 2] = [5_000_000, 24_000_000];
const LARGEST_DIVIDER: u32 = 65_534;

/// Which bit of a word goes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BitOrder {
    /// The most significant, as nearly all devices want.
    #[default]
    MsbFirst,
    /// The least significant.
    LsbFirst,
}

/// How many cycles of `sclk_spi0` the controller waits after the sampling edge to read RXD.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum SampleDelay {
    /// None.
    #[default]
    None,
    /// One cycle.
    One,
    /// Two cycles.
    Two,
    /// Three cycles.
    Three,
}

/// The settings of a bus. The default is 1 MHz in mode 0, with the most significant bit first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Config {
    frequency: u32,
    mode: Mode,
    bit_order: BitOrder,
    sample_delay: SampleDelay,
}

impl Config {
    /// The default settings.
    pub const fn new() -> Self {
        Self {
            frequency: 1_000_000,
            mode: MODE_0,
            bit_order: BitOrder::MsbFirst,
            sample_delay: SampleDelay::None,
        }
    }

    /// Sets the clock's frequency, up to 50,000,000 Hz. The bus is never faster than asked.
    pub const fn with_frequency(mut self, hz: u32) -> Self {
        self.frequency = hz;
        self
    }

    /// Sets the clock's polarity and phase.
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        self.mode = mode;
        self
    }

    /// Sets which bit of a word goes first.
    pub const fn with_bit_order(mut self, order: BitOrder) -> Self {
        self.bit_order = order;
        self
    }

    /// Reads RXD later, for a fast bus on which a device's answer comes late.
    pub const fn with_sample_delay(mut self, delay: SampleDelay) -> Self {
        self.sample_delay = delay;
        self
    }

    /// The frequency that was asked, in hertz.
    pub const fn frequency(&self) -> u32 {
        self.frequency
    }

    /// The clock's polarity and phase.
    pub const fn mode(&self) -> Mode {
        self.mode
    }

    /// Which bit of a word goes first.
    pub const fn bit_order(&self) -> BitOrder {
        self.bit_order
    }

    /// How much later RXD is read.
    pub const fn sample_delay(&self) -> SampleDelay {
        self.sample_delay
    }

    /// The frequency is a PLL's over two dividers, the CRU's and the controller's even one.
    pub(super) fn resolve(&self, clocks: &Clocks) -> Result<Timing, ConfigError> {
        let hz = match self.frequency {
            0 => return Err(ConfigError::TooSlow),
            hz @ ..=FASTEST_HZ => hz,
            _ => return Err(ConfigError::TooFast),
        };
        let even_divider = |source: u32| 2 * source.div_ceil(2 * hz);
        let coarse = HANDY_SOURCES_HZ.map(|hz| even_divider(hz).min(LARGEST_DIVIDER));
        let mut best = Err(ConfigError::TooSlow);
        for divider in (2..=16).step_by(2).chain(coarse) {
            let limit = u64::from(hz) * u64::from(divider);
            if limit > FASTEST_SOURCE_HZ {
                continue;
            }
            let source = match clocks.best_rate(Clock::SclkSpi0, limit as u32) {
                Ok(source) => source,
                Err(ClockError::TooSlow { .. }) => continue,
                Err(error) => return Err(ConfigError::Clock(error)),
            };
            // The source's rate is rounded, and may be up to a hertz more.
            let divider = divider.min(even_divider(source + 1));
            let frequency = source / divider;
            if frequency > best.map_or(0, |best: Timing| best.frequency) {
                best = Ok(Timing {
                    source_limit: limit as u32,
                    divider: divider as u16,
                    frequency,
                    byte_sixteenths: 16 * 8 * TICKS_PER_SECOND / frequency,
                });
            }
        }
        best
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Config {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::Debug2Format(self).format(f);
    }
}

/// A frequency as the dividers make it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Timing {
    /// What to ask of the CRU.
    pub source_limit: u32,
    pub divider: u16,
    pub frequency: u32,
    /// The time of a byte, in sixteenths of a tick of the counter.
    byte_sixteenths: u32,
}

impl Timing {
    /// How many ticks of the counter the bytes take.
    pub fn ticks(&self, bytes: usize) -> u64 {
        (bytes as u64 * u64::from(self.byte_sixteenths)).div_ceil(16)
    }
}
