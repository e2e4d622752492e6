//! A UART's mistakes and obstacles.

use std::fmt;

use crate::diagnostic::{Finding, Mistake};
use crate::pin::Port;
use crate::socket::Detour;

pub(super) enum UartFinding {
    WrittenWhileBusy(Port, u32),
    DivisorNotSettled,
    /// How many bytes fit.
    FifoFull(usize),
    BehindLatch,
    OutsideFifoAccess,
}

impl Finding for UartFinding {
    fn mistake(&self) -> Mistake {
        match self {
            Self::WrittenWhileBusy(..) => Mistake::WrittenWhileBusy,
            Self::DivisorNotSettled => Mistake::DivisorNotSettled,
            Self::FifoFull(_) => Mistake::FifoFull,
            Self::BehindLatch | Self::OutsideFifoAccess => Mistake::IgnoredAccess,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::WrittenWhileBusy(_, value) => {
                format!("{value:#04x} was written while USR.uart_busy was set, and was ignored")
            }
            Self::DivisorNotSettled => {
                "written less than eight cycles of the UART's clock after a new divisor".into()
            }
            Self::FifoFull(1) => {
                "written while full, with FIFOs off, so the byte before was overwritten".into()
            }
            Self::FifoFull(depth) => {
                format!("written while the FIFO held {depth} bytes, so the byte was lost")
            }
            Self::BehindLatch => "accessed while the divisor latch is selected".into(),
            Self::OutsideFifoAccess => "written outside FIFO access mode".into(),
        }
    }

    fn remedy(&self) -> String {
        match self {
            Self::WrittenWhileBusy(..) => {
                "let the transmitter finish, empty the RX FIFO and wait for USR.uart_busy to \
                 clear; a start bit can still get in between, so read the value back and retry"
            }
            Self::DivisorNotSettled => "wait that long between setting the divisor and sending",
            Self::FifoFull(_) => {
                "wait for room: see LSR.trans_hold_reg_empty or USR.trans_fifo_not_full"
            }
            Self::BehindLatch => "clear LCR.div_lat_access",
            Self::OutsideFifoAccess => "set FAR.fifo_access_test_en first",
        }
        .into()
    }
}

pub(super) struct ClockChangedInFrame {
    pub port: Port,
    pub old: f64,
    pub new: f64,
}

impl Finding for ClockChangedInFrame {
    fn mistake(&self) -> Mistake {
        Mistake::ClockChangedInFrame
    }

    fn problem(&self) -> String {
        let Self { port, old, new } = self;
        format!("{port}'s clock went from {old} Hz to {new} Hz in the middle of a frame")
    }

    fn remedy(&self) -> String {
        format!(
            "wait for {}.LSR.trans_empty before touching its clocks",
            self.port
        )
    }

    fn repeats(&self, earlier: &Self) -> bool {
        self.port == earlier.port
    }
}

/// Why the transmitter cannot go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stall {
    NoClock,
    NoDivisor,
    Latch,
    FifoAccess,
    Halted,
    NoCts,
}

pub(super) enum Hitch {
    CannotSend(Port, Stall),
    LatchSelected(Port),
    /// How many frames.
    Unheard(Port, u64, Detour),
    InterruptDisabled(Port),
}

impl fmt::Display for Hitch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::CannotSend(port, stall) => {
                let reason = match stall {
                    Stall::NoClock => {
                        "its clock is stopped: check CLKSEL13_CON to CLKSEL19_CON and the gates in CRU"
                    }
                    Stall::NoDivisor => "its divisor is zero",
                    Stall::Latch => "LCR.div_lat_access is set",
                    Stall::FifoAccess => "FAR.fifo_access_test_en is set",
                    Stall::Halted => "HTX.halt_tx_en is set",
                    Stall::NoCts => "automatic flow control is on and CTS is not asserted",
                };
                write!(f, "{port} cannot send because {reason}")
            }
            Self::LatchSelected(port) => write!(
                f,
                "{port}.LCR.div_lat_access is set, so THR and RBR are the divisor's low byte"
            ),
            Self::Unheard(port, frames, detour) => {
                let plural = if *frames == 1 { "" } else { "s" };
                write!(
                    f,
                    "{port} missed {frames} frame{plural} for want of its RX pin: {detour}"
                )
            }
            Self::InterruptDisabled(port) => {
                write!(
                    f,
                    "{port} holds received bytes, but IER does not enable their interrupt"
                )
            }
        }
    }
}
