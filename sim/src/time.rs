//! Simulated time inside the model. The public API speaks [`Duration`].

use std::time::Duration;

/// An instant or a span in picoseconds: fine enough for any baud rate, and good for 213 days.
pub type Picos = u64;

/// The time of an event that is not scheduled.
pub const NEVER: Picos = Picos::MAX;
/// Time stops here, so that adding a span to the present never overflows.
pub(crate) const END: Picos = 200 * 24 * 3600 * SECOND;
/// One second.
pub const SECOND: Picos = 1_000_000_000_000;
pub(crate) const CRYSTAL_HZ: u64 = 24_000_000;

pub(crate) fn picos(duration: Duration) -> Picos {
    (duration.as_nanos() * 1000).min(END.into()) as Picos
}

/// Rounds up, so that advancing to the time of an event reaches it.
pub(crate) fn duration(time: Picos) -> Duration {
    Duration::from_nanos(time.div_ceil(1000))
}

pub(crate) fn later(time: Picos, span: Picos) -> Picos {
    time.saturating_add(span).min(END)
}

/// Whole cycles of the crystal in `span`. Three take exactly 125 ns.
pub(crate) fn crystal_cycles(span: Picos) -> u64 {
    span / 125_000 * 3 + span % 125_000 * 3 / 125_000
}

/// How long the crystal takes for `cycles`.
pub(crate) fn crystal_span(cycles: u128) -> Picos {
    (cycles * 125_000).div_ceil(3).try_into().unwrap_or(NEVER)
}
