//! Each operation is written once, as a step that does what it can at once.

use super::Error;
use crate::time::Instant;

/// The outcome of one try. Only `Done` may have read or written anything.
pub(super) enum Step<T> {
    Done(Result<T, Error>),
    /// With ring buffers, an interrupt will come when it is worth trying again.
    Sleep,
    /// It is not worth trying again before this time, unless an interrupt comes.
    Until(Instant),
    /// No interrupt will come.
    Spin,
}
