//! The SPI controller's mistakes and obstacles.

use std::fmt;

use crate::diagnostic::{Finding, Mistake};

pub(super) enum SpiFinding {
    SetWhileEnabled,
    SentWhileDisabled,
    Overflow,
    Underflow,
    OddDivider(u32),
    TooFast(f64),
    ReservedValue,
    TooManyFrames,
    StoppedWhileBusy,
    DeselectedWhileBusy,
    NotMotorolaMaster,
}

impl Finding for SpiFinding {
    fn mistake(&self) -> Mistake {
        match self {
            Self::SetWhileEnabled | Self::SentWhileDisabled => Mistake::IgnoredAccess,
            Self::Overflow => Mistake::FifoFull,
            Self::TooFast(_) => Mistake::ClockOutOfRange,
            Self::NotMotorolaMaster => Mistake::NotModelled,
            _ => Mistake::BrokenRule,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::SetWhileEnabled => "changed while the controller was enabled, and kept its value",
            Self::SentWhileDisabled => {
                "written while the controller was disabled, so the entry was lost"
            }
            Self::Overflow => "written while the FIFO held 32 entries, so the entry was lost",
            Self::Underflow => "read while the FIFO was empty",
            Self::OddDivider(divider) => {
                return format!("{divider} became {}, which is faster", divider - 1);
            }
            Self::TooFast(hertz) => return format!("the bus ran at {hertz:.0} Hz"),
            Self::ReservedValue => {
                "the controller was enabled with a reserved value in dfs, csm or xfm"
            }
            Self::TooManyFrames => "65,536 frames were asked for, on which the controller hangs",
            Self::StoppedWhileBusy => "cleared before the last bit had left",
            Self::DeselectedWhileBusy => "changed before the last bit had left",
            Self::NotMotorolaMaster => "the model has no slave mode, SSP or Microwire",
        }
        .into()
    }

    fn remedy(&self) -> String {
        match self {
            Self::SetWhileEnabled => "clear ENR first",
            Self::SentWhileDisabled => "set ENR first",
            Self::Overflow => "wait for room: see TXFLR or SR.tff",
            Self::Underflow => "wait for an entry: see RXFLR or SR.rfe",
            Self::OddDivider(_) => "round the divider up to an even number",
            Self::TooFast(_) => "stay within 50 MHz, as Linux does",
            Self::ReservedValue => "use values of 0 to 2",
            Self::TooManyFrames => "receive at most 65,535 frames at a time",
            Self::StoppedWhileBusy | Self::DeselectedWhileBusy => {
                "wait until SR.tfe is set and SR.bsf is clear"
            }
            Self::NotMotorolaMaster => "leave opm and frf at 0",
        }
        .into()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hitch {
    NoClock,
    NoDivider,
    NoSelect,
    RxFull,
    HighestThreshold,
}

impl fmt::Display for Hitch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoClock => "SPI cannot go on because sclk_spi0 is stopped",
            Self::NoDivider => "SPI cannot go on because BAUDR is zero",
            Self::NoSelect => {
                "SPI cannot go on because SER is zero, which even a GPIO chip select needs set"
            }
            Self::RxFull => "SPI cannot go on because its RX FIFO is full",
            Self::HighestThreshold => "SPI.RXFTLR is 31, at which a full FIFO does not interrupt",
        })
    }
}
