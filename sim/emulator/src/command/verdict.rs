//! How a run ended, for the shell and for the user.

use std::time::Duration;

use rk3128_emulator::Ending;
use rk3128_report::Status;

pub enum Verdict {
    Ended(Ending),
    /// The program waits for input that will never come.
    Idle,
    /// It has come to rest without ever showing the prompt that the user named.
    NoPrompt,
    /// It polls these registers for ever.
    Stuck(String),
    OutOfTime(Duration),
    /// The debugger ended it.
    Killed,
    /// Whoever read the output has gone, as `head` does.
    Unheard,
    /// A signal ended it, with this status.
    Signalled(u8),
}

impl Verdict {
    pub fn status(&self) -> u8 {
        match self {
            Self::Ended(Ending::Success) | Self::Idle | Self::Killed | Self::Unheard => {
                Status::Success.code()
            }
            Self::Ended(Ending::Fault(_)) => Status::Exception.code(),
            Self::Ended(Ending::Panic) => Status::Panic.code(),
            // A shell sees only the low byte, which must not make a failure look like success.
            Self::Ended(Ending::Exit(status)) => (status.get() as u8).max(1),
            Self::Ended(Ending::Reset(_)) => Status::Reset.code(),
            Self::Ended(_) | Self::NoPrompt => Status::Failure.code(),
            Self::Stuck(_) => Status::Stuck.code(),
            Self::OutOfTime(_) => Status::OutOfTime.code(),
            Self::Signalled(status) => *status,
        }
    }

    pub fn complaint(&self) -> Option<String> {
        match self {
            Self::Ended(Ending::Success) => None,
            Self::Ended(ending) => Some(ending.to_string()),
            Self::NoPrompt => Some("the program came to rest before its first prompt".into()),
            Self::Stuck(what) => Some(format!("the program polls {what}, which can never change")),
            Self::OutOfTime(limit) => Some(format!("the time limit of {limit:?} was reached")),
            Self::Idle | Self::Killed | Self::Unheard | Self::Signalled(_) => None,
        }
    }
}
