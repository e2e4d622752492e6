//! Four channels of pulse-width modulation (chapter 36 of the manual).
//!
//! ```no_run
//! use embedded_hal::pwm::SetDutyCycle;
//! use rk3128_hal::pwm::{Channels, Config, Pwm};
//! # use rk3128_hal::{clock::Clocks, gpio::Pins, pac::Peripherals};
//!
//! # fn main() -> Result<(), Box<dyn core::error::Error>> {
//! # let dp = Peripherals::take().unwrap();
//! # let mut clocks = Clocks::new(dp.cru);
//! # let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
//! let channels = Channels::new(dp.pwm);
//! let config = Config::default().with_frequency(25_000);
//! let mut backlight = Pwm::new(channels.channel0, pins.gpio0_d2, &mut clocks, config)?;
//! backlight.set_duty_cycle_percent(40)?;
//! # Ok(())
//! # }
//! ```
//!
//! Many boards set the cores' voltage with one of the channels, so the driver never resets the
//! block, and touches only the channel that it is given.

mod channel;
mod config;

use core::convert::Infallible;
use core::{error::Error, fmt};

use channel::Output;
pub use channel::{Channel0, Channel1, Channel2, Channel3, Channels, Instance};
pub use config::{Config, ConfigError, Polarity};

use crate::clock::Clocks;
use crate::gpio::{AnyPin, Carries, SignalPin};

/// One channel, with its pin.
///
/// Dropping it [disables](Self::disable) it. Use [`core::mem::forget`] to leave it running.
#[derive(Debug)]
pub struct Pwm<C: Instance> {
    output: Output,
    channel: C,
    pin: SignalPin,
    config: Config,
}

impl<C: Instance> Pwm<C> {
    /// Starts the channel with the frequency, polarity and duty cycle of `config`.
    ///
    /// The pin goes from its former function to the idle level, and then to a whole first period.
    /// If a boot loader left the channel running with the same polarity, left-aligned and without a
    /// prescaler, it changes over at the end of a period, without a gap.
    ///
    /// # Errors
    ///
    /// If the bus clock cannot make the frequency. Nothing has changed then.
    pub fn new(
        channel: C,
        pin: impl Carries<C::Signal>,
        clocks: &mut Clocks,
        config: Config,
    ) -> Result<Self, OpenError<C>> {
        let mut pin = SignalPin::new(pin);
        let rate = Output::rate(clocks);
        let timing = match config.timing(rate) {
            Ok(timing) => timing,
            Err(error) => {
                let pin = pin.free();
                return Err(OpenError {
                    error,
                    channel,
                    pin,
                });
            }
        };
        let mut output = Output::open(C::INDEX, clocks);
        output.run(config.polarity(), timing, || pin.connect());
        Ok(Self {
            output,
            channel,
            pin,
            config,
        })
    }

    /// Changes the frequency, the polarity and the duty cycle.
    ///
    /// They take effect at the end of the present period, and every pulse has either its old or its
    /// new width. For a new polarity, this call waits for that end. A disabled channel stays so, at
    /// its new idle level.
    ///
    /// # Errors
    ///
    /// If the bus clock cannot make the frequency. Nothing has changed then.
    pub fn apply_config(&mut self, config: Config) -> Result<(), ConfigError> {
        let timing = config.timing(self.output.hz())?;
        self.config = config;
        if self.is_enabled() {
            self.output.run(config.polarity(), timing, || {});
        } else {
            self.output.rest(config.polarity(), timing);
        }
        Ok(())
    }

    /// The settings in use, with the duty cycle that was last set.
    pub fn config(&self) -> Config {
        self.config
    }

    /// The frequency achieved, rounded down to a hertz. It is never above the one asked.
    pub fn frequency(&self) -> u32 {
        self.output.hz() / self.steps()
    }

    /// Cycles of the bus clock in one period, which is how many duty cycles besides zero differ.
    pub fn steps(&self) -> u32 {
        self.output.timing().period
    }

    /// Lets the present period end, and then holds the pin at its idle level. It waits for that,
    /// for at most one period.
    pub fn disable(&mut self) {
        self.output.stop();
    }

    /// Starts a disabled channel again, with a whole period.
    pub fn enable(&mut self) {
        let timing = self.config.timing_of(self.steps());
        self.output.run(self.config.polarity(), timing, || {});
    }

    /// Whether the channel runs.
    pub fn is_enabled(&self) -> bool {
        self.output.is_running()
    }

    /// [Disables](Self::disable) the channel, and gives it back with its pin, which stays at the
    /// idle level until it gets another function.
    pub fn free(self) -> (C, AnyPin) {
        drop(self.output);
        (self.channel, self.pin.free())
    }
}

impl<C: Instance> embedded_hal::pwm::ErrorType for Pwm<C> {
    type Error = Infallible;
}

/// The scale is 0 to 65,535 at every frequency, and a duty cycle is rounded to the nearest of the
/// [steps](Pwm::steps). It takes effect at the end of the present period.
impl<C: Instance> embedded_hal::pwm::SetDutyCycle for Pwm<C> {
    fn max_duty_cycle(&self) -> u16 {
        u16::MAX
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        self.config = self.config.with_duty_cycle(duty);
        self.output.set_timing(self.config.timing_of(self.steps()));
        Ok(())
    }
}

/// A channel was not started. It comes back with its pin.
#[derive(Debug)]
#[non_exhaustive]
pub struct OpenError<C> {
    /// The cause.
    pub error: ConfigError,
    /// The channel.
    pub channel: C,
    /// The pin.
    pub pin: AnyPin,
}

impl<C> fmt::Display for OpenError<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

#[cfg(feature = "defmt")]
impl<C> defmt::Format for OpenError<C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}

impl<C: fmt::Debug> Error for OpenError<C> {}

impl<C> From<OpenError<C>> for ConfigError {
    fn from(failure: OpenError<C>) -> Self {
        failure.error
    }
}
