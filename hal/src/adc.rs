//! The 10-bit SAR ADC, with three inputs (chapter 38 of the manual).
//!
//! ```no_run
//! use rk3128_hal::adc::{self, Adc, Channel};
//! # use rk3128_hal::{clock::Clocks, pac::Peripherals};
//!
//! # let dp = Peripherals::take().unwrap();
//! # let mut clocks = Clocks::new(dp.cru);
//! let mut adc = Adc::new(dp.saradc, &mut clocks);
//! let reading = adc.read(Channel::In1)?;
//! rk3128_hal::println!("{} mV", adc::millivolts(reading, 3_300));
//! # Ok::<(), adc::Error>(())
//! ```
//!
//! The inputs have pins of their own, which need no set-up.

use core::cell::Cell;
use core::future::poll_fn;
use core::task::{Poll, Waker};
use core::time::Duration;
use core::{error, fmt};

use critical_section::{CriticalSection, Mutex};

use crate::chip::Peripheral;
use crate::clock::{Claim, ClockError, Clocks};
use crate::cpu::{self, chip_static};
use crate::interrupt::{BindError, Gic};
use crate::pac::{Saradc, saradc::RegisterBlock};
use crate::time::{self, Delay, Instant, alarm};

/// The reading of the reference voltage, which is the converter's supply.
pub const MAX_READING: u16 = 1_023;

const MAX_CLOCK_HZ: u32 = 1_000_000;
/// Cycles from power-up to sampling, less two. Linux and U-Boot use this value.
const POWER_UP_CYCLES: u8 = 8;
/// A conversion takes 21 cycles, which is 224 µs at the slowest clock.
const TIME_LIMIT: Duration = Duration::from_millis(10);

/// The voltage of a reading, given that of the SAR_AVDD33 pin. Most boards supply 3,300 mV.
pub const fn millivolts(reading: u16, reference_millivolts: u16) -> u32 {
    reading as u32 * reference_millivolts as u32 / (MAX_READING as u32 + 1)
}

/// An analog input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Channel {
    /// The pin ADCIN0.
    In0,
    /// The pin ADCIN1.
    In1,
    /// The pin ADCIN2.
    In2,
}

impl Channel {
    /// Every input that the package has a pin for, in order.
    pub const ALL: &'static [Self] = &[Self::In0, Self::In1, Self::In2];
}

/// The converter's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config {
    clock_rate: u32,
}

impl Config {
    /// The default: a clock of 1 MHz.
    pub const fn new() -> Self {
        Self {
            clock_rate: MAX_CLOCK_HZ,
        }
    }

    /// Sets the converter's clock, from 93,750 to 1,000,000 Hz. It is never faster than asked. A
    /// slower clock gives a source of high impedance more time to settle.
    #[must_use]
    pub const fn with_clock_rate(self, hz: u32) -> Self {
        Self { clock_rate: hz }
    }

    /// The converter's clock that was asked, in hertz.
    pub const fn clock_rate(&self) -> u32 {
        self.clock_rate
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

/// The converter. It is powered only during a conversion.
#[derive(Debug)]
pub struct Adc {
    claim: Claim<Saradc>,
    /// Two cycles of the converter's clock, in which it sees that it is powered down.
    rest: Duration,
    is_bound: bool,
}

impl Adc {
    /// Resets the converter, and gives it the default [`Config`].
    pub fn new(saradc: Saradc, clocks: &mut Clocks) -> Self {
        let mut adc = Self {
            claim: clocks.claim(saradc),
            rest: Duration::ZERO,
            is_bound: false,
        };
        // Nothing else uses its divider of the crystal or its reset, so neither is refused.
        let _ = adc.apply_config(clocks, Config::new());
        let _ = adc.claim.reset();
        adc.claim
            .dly_pu_soc()
            .write(|w| w.dly_pu_soc().set(POWER_UP_CYCLES));
        adc
    }

    /// Changes the settings.
    ///
    /// # Errors
    ///
    /// If the clock is out of range. Nothing has changed then.
    pub fn apply_config(&mut self, clocks: &mut Clocks, config: Config) -> Result<(), ConfigError> {
        if config.clock_rate > MAX_CLOCK_HZ {
            return Err(ConfigError::TooFast);
        }
        let hz = self
            .claim
            .set_rate(clocks, config.clock_rate)
            .map_err(ConfigError::Clock)?;
        self.rest = time::of_cycles(2, hz);
        Ok(())
    }

    /// Binds the driver's handler to the converter's interrupt. Until then
    /// [`read_async`](Self::read_async) polls.
    ///
    /// # Errors
    ///
    /// As [`Gic::bind`].
    pub fn bind(&mut self, gic: &mut Gic) -> Result<(), BindError> {
        gic.bind(Saradc::BLOCK.interrupts()[0], on_interrupt)?;
        self.is_bound = true;
        Ok(())
    }

    /// Converts an input, and returns 0 to [`MAX_READING`]. At 1 MHz this takes about 25 µs.
    ///
    /// # Errors
    ///
    /// [`Error::TimedOut`] after 10 ms without a result.
    pub fn read(&mut self, channel: Channel) -> Result<u16, Error> {
        let conversion = self.start(channel);
        loop {
            if let Poll::Ready(outcome) = conversion.step() {
                return outcome;
            }
        }
    }

    /// Like [`read`](Self::read), but the task sleeps meanwhile.
    ///
    /// Dropping the future abandons the conversion, and no later read gets its result.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub async fn read_async(&mut self, channel: Channel) -> Result<u16, Error> {
        let conversion = self.start(channel);
        poll_fn(|context| {
            let waker = context.waker();
            let clone = Some(waker.clone());
            cpu::critical(|cs| shared().borrow(cs).waker.replace(clone));
            let outcome = conversion.step();
            match outcome {
                Poll::Pending if self.is_bound && !cpu::irq_is_masked() => {
                    alarm::wake_at(conversion.deadline, waker)
                }
                Poll::Pending => waker.wake_by_ref(),
                Poll::Ready(_) => {}
            }
            outcome
        })
        .await
    }

    /// Gives the converter back, powered down.
    pub fn free(self) -> Saradc {
        self.claim.free()
    }

    fn start(&mut self, channel: Channel) -> Conversion {
        // A conversion whose future was leaked may still be there.
        abandon();
        Delay::new().delay(self.rest);
        // Linux and U-Boot both enable the interrupt, so nothing shows that the flag works without.
        self.claim.ctrl().write(|w| {
            let input = w
                .adc_power_ctrl()
                .set_bit()
                .int_en()
                .set_bit()
                .adc_input_src_sel();
            match channel {
                Channel::In0 => input.ain0(),
                Channel::In1 => input.ain1(),
                Channel::In2 => input.ain2(),
            }
        });
        Conversion {
            deadline: Instant::now() + TIME_LIMIT,
        }
    }
}

/// A conversion under way. Dropping it powers the converter down.
struct Conversion {
    deadline: Instant,
}

impl Conversion {
    fn step(&self) -> Poll<Result<u16, Error>> {
        // In this order, so that a long interrupt between the two cannot cause a false time-out.
        let is_late = Instant::now() >= self.deadline;
        let reading = cpu::critical(|cs| {
            collect(cs);
            shared().borrow(cs).reading.take()
        });
        match reading {
            Some(reading) => Poll::Ready(Ok(reading)),
            None if is_late => Poll::Ready(Err(Error::TimedOut)),
            None => Poll::Pending,
        }
    }
}

impl Drop for Conversion {
    fn drop(&mut self) {
        abandon();
    }
}

/// Powers the converter down, and forgets its result.
fn abandon() {
    cpu::critical(|cs| {
        registers().ctrl().reset();
        cpu::finish_stores();
        shared().borrow(cs).reading.set(None);
        shared().borrow(cs).waker.take()
    });
}

/// What the driver shares with its interrupt handler.
struct Shared {
    reading: Cell<Option<u16>>,
    waker: Cell<Option<Waker>>,
}

chip_static!(fn shared() -> &'static Mutex<Shared> = Mutex::new(Shared { reading: Cell::new(None), waker: Cell::new(None) }));

fn registers() -> &'static RegisterBlock {
    // SAFETY: the PAC's own pointer, and only the converter's owner and its handler get here.
    unsafe { &*Saradc::PTR }
}

/// Takes a finished conversion's result, and powers the converter down, which clears its flag.
fn collect(cs: CriticalSection<'_>) {
    if registers().ctrl().read().int_status().bit_is_set() {
        let reading = registers().data().read().adc_data().bits();
        shared().borrow(cs).reading.set(Some(reading));
        registers().ctrl().reset();
    }
}

fn on_interrupt() {
    let waker = cpu::critical(|cs| {
        collect(cs);
        shared().borrow(cs).waker.take()
    });
    if let Some(waker) = waker {
        waker.wake();
    }
}

/// A conversion failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The converter gave no result in 10 ms.
    TimedOut,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "the ADC gave no result in 10 ms: its clock has stopped, or it is held in reset",
        )
    }
}

impl error::Error for Error {}

/// Why the converter cannot take a [`Config`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The clock is above 1 MHz.
    TooFast,
    /// The clock cannot be made.
    Clock(ClockError),
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFast => f.write_str("the ADC's clock may be at most 1 MHz"),
            Self::Clock(error) => error.fmt(f),
        }
    }
}

impl error::Error for ConfigError {}
