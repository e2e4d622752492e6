//! Why a transaction or a setting fails.

use core::{error, fmt};

use crate::gpio::AnyPin;

/// A transaction failed. What a read has stored by then means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// No device acknowledged the address: it is absent, or busy.
    AddressNack,
    /// The device acknowledged its address, but not a byte that was written.
    DataNack,
    /// One of the two, in a write of up to three bytes that a read follows. The hardware sends
    /// those with the address as one piece, and has one flag for every NACK.
    Nack,
    /// A device stretched the clock beyond the [limit](super::Config::with_timeout). The master has
    /// let go of the bus, and could send no STOP.
    TimedOut,
    /// SCL is low while the bus should be free.
    SclLow,
    /// SDA is low while the bus should be free. [`recover_bus`](super::I2c::recover_bus) may help.
    SdaLow,
    /// A read has no bytes. The master could not end it, since the device drives SDA as soon as it
    /// has acknowledged. Nothing was sent.
    EmptyRead,
    /// The address has more than 7 or 10 bits. Nothing was sent.
    AddressOutOfRange,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AddressNack => "no device acknowledged the address",
            Self::DataNack => "the device did not acknowledge a byte",
            Self::Nack => "the address, or a byte before the read, was not acknowledged",
            Self::TimedOut => "a device held SCL low for longer than the time limit",
            Self::SclLow => "SCL is low: a device holds it, or it has no pull-up resistor",
            Self::SdaLow => "SDA is low: a device holds it, or it has no pull-up resistor",
            Self::EmptyRead => "a read needs at least one byte: probe with an empty write",
            Self::AddressOutOfRange => "the address has too many bits: leave the read bit out",
        })
    }
}

impl error::Error for Error {}

/// Why a master cannot take a [`Config`](super::Config).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The frequency is above 400 kHz.
    TooFast,
    /// The dividers cannot make so slow a clock.
    TooSlow,
    /// The PLL behind the peripherals' bus is stopped.
    NoClock,
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooFast => "an I2C master runs at 400 kHz at most",
            Self::TooSlow => "the I2C master's dividers cannot make so slow a clock",
            Self::NoClock => "the I2C master has no clock, since the PLL of pclk_peri is stopped",
        })
    }
}

impl error::Error for ConfigError {}

/// A master could not be opened. This gives back what it was to be made from.
#[non_exhaustive]
pub struct OpenError<I> {
    /// The cause.
    pub error: ConfigError,
    /// The peripheral.
    pub i2c: I,
    /// The clock's pin.
    pub scl: AnyPin,
    /// The data's pin.
    pub sda: AnyPin,
}

impl<I> fmt::Debug for OpenError<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.error, f)
    }
}

impl<I> fmt::Display for OpenError<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

#[cfg(feature = "defmt")]
impl<I> defmt::Format for OpenError<I> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}

impl<I> error::Error for OpenError<I> {}

impl<I> From<OpenError<I>> for ConfigError {
    fn from(failure: OpenError<I>) -> Self {
        failure.error
    }
}
