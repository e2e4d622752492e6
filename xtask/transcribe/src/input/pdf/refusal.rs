//! Tells a PDF that is damaged from one that is only beyond this reader.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use crate::Error;

/// The most that a stream, or all that one page draws, may unpack to.
pub(super) const MAX_UNPACKED_BYTES: u64 = 64 << 20;

pub(super) enum Refusal {
    /// The file breaks PDF's rules.
    Damaged(String),
    /// It may well be whole.
    Unsupported(String),
}

impl Refusal {
    pub fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string())
    }

    pub fn unsupported(cause: impl ToString) -> Self {
        Self::Unsupported(cause.to_string())
    }

    pub fn on_page(mut self, number: u32) -> Self {
        let (Self::Damaged(cause) | Self::Unsupported(cause)) = &mut self;
        cause.insert_str(0, &format!("page {number}: "));
        self
    }

    pub fn of(self, path: &Path) -> Error {
        let path = path.into();
        match self {
            Self::Damaged(cause) => Error::DamagedPdf { path, cause },
            Self::Unsupported(cause) => Error::UnsupportedPdf { path, cause },
        }
    }
}

/// `pdf-extract` answers with a panic both what is malformed and what it does not implement.
pub(super) fn guarded<T>(step: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    panic::catch_unwind(AssertUnwindSafe(step)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or_else(|| panic.downcast_ref::<&str>().copied());
        let message = message.unwrap_or("no reason given");
        Err(Refusal::Unsupported(format!(
            "the PDF reader gave up ({message:.100})"
        )))
    })
}
