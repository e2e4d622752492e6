//! The usual mistakes of an I2C driver, and why one waits in vain.

use std::fmt;

use crate::diagnostic::{Finding, Mistake};

pub(super) enum Misuse {
    Disabled,
    WrongMode,
    TooLong(usize),
    LoadUnderWay,
    ReadTooEarly,
    NoStart,
    NoAddress,
    AddressRepeated,
    ModeThree,
    StartOnHeldBus,
    StartWithSdaLow,
    StopOnIdleBus,
    LastByteAcknowledged,
    Cut,
    TooFast { hertz: f64, low_micros: f64 },
}

impl Finding for Misuse {
    fn mistake(&self) -> Mistake {
        match self {
            Self::Disabled | Self::WrongMode | Self::TooLong(_) | Self::LoadUnderWay => {
                Mistake::IgnoredAccess
            }
            _ => Mistake::BrokenRule,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::Disabled => "a transfer was asked of an I2C master that is off",
            Self::WrongMode => "the count that was written does not belong to CON.i2c_mode",
            Self::TooLong(count) => return format!("{count} bytes do not fit the buffer"),
            Self::LoadUnderWay => "written while the last count's bytes were still on their way",
            Self::ReadTooEarly => "read before its bytes had arrived",
            Self::NoStart => "bytes were clocked without a START",
            Self::NoAddress => "a read began with no address on the bus",
            Self::AddressRepeated => "the address was sent again in the middle of a message",
            Self::ModeThree => "mode 3 sends the read bit and then writes, which no device expects",
            Self::StartOnHeldBus => "a START was asked for while SCL was held, so none came out",
            Self::StartWithSdaLow => {
                "SDA was already low at a START, so every byte will seem to be acknowledged"
            }
            Self::StopOnIdleBus => "a STOP on an idle bus made a stray START",
            Self::LastByteAcknowledged => {
                "a read ended with an ACK, so the device goes on driving SDA"
            }
            Self::Cut => "the master was turned off in the middle of a transfer",
            Self::TooFast { hertz, low_micros } => {
                return format!(
                    "SCL runs at {:.1} kHz and is low for {low_micros:.2} µs",
                    hertz / 1e3
                );
            }
        }
        .into()
    }

    fn remedy(&self) -> String {
        match self {
            Self::Disabled => "set CON.i2c_en first",
            Self::WrongMode => "write MTXCNT in mode 0, and MRXCNT in the other modes",
            Self::TooLong(_) => "move at most 32 bytes with each count",
            Self::LoadUnderWay => "wait for IPD.mbtfipd, mbrfipd or nakrcvipd first",
            Self::ReadTooEarly => "wait for IPD.mbrfipd first",
            Self::NoStart => "set CON.start before writing the first count",
            Self::NoAddress => "begin a read in mode 1, with a valid byte in MRXADDR",
            Self::AddressRepeated => "go on with a long read in mode 2",
            Self::ModeThree => "use mode 1",
            Self::StartOnHeldBus => "clear CON.i2c_en first, which releases SCL without a STOP",
            Self::StartWithSdaLow => {
                "give SDA a pull-up resistor, or clock SCL as a GPIO until the device lets go"
            }
            Self::StopOnIdleBus => "send the STOP before turning the master off, and only once",
            Self::LastByteAcknowledged => "set CON.ack before writing the last MRXCNT",
            Self::Cut => "wait for the transfer's flag in IPD first",
            Self::TooFast { .. } => "set CLKDIV for at most 400 kHz and at least 1.3 µs low",
        }
        .into()
    }
}

pub(super) enum Holdup {
    ClockLow,
    Halted,
    InterruptDisabled(u32),
}

/// A holdup, and the block that has it.
pub(super) struct Stalled(pub &'static str, pub Holdup);

impl fmt::Display for Stalled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(block, holdup) = self;
        match holdup {
            Holdup::ClockLow => write!(
                f,
                "{block} waits for SCL, which a device holds low or which lacks a pull-up resistor"
            ),
            Holdup::Halted => write!(f, "{block} has given up its transfer after a NACK"),
            Holdup::InterruptDisabled(flags) => {
                write!(
                    f,
                    "{block}.IPD holds {flags:#04x}, which IEN does not enable"
                )
            }
        }
    }
}
