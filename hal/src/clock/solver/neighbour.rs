//! Which parent serves best the port that has to share it.

use super::{MAX_FRACTION_INPUT_HZ, OVERSAMPLING, Parent, ParentRates};
use crate::clock::plan::MIN_FRACTION_RATIO;

/// The usual rates that some parents reach and others do not. The crystal makes 1,500,000 baud.
const FAST_RATES: [u32; 9] = [
    460_800, 921_600, 1_000_000, 1_152_000, 2_000_000, 2_500_000, 3_000_000, 3_500_000, 4_000_000,
];

/// The parents, by how many of the usual fast rates each reaches within 2%. Of two that reach as
/// many the faster comes first, since its steps are finer.
pub(super) fn most_useful_first(rates: &ParentRates) -> impl Iterator<Item = Parent> {
    let mut worths = Parent::ALL.map(|parent| {
        let hz = rates.pll_hz(parent) / parent.prescaler();
        let reached = FAST_RATES.iter().filter(|&&baudrate| reaches(hz, baudrate));
        Some((reached.count(), hz))
    });
    core::iter::from_fn(move || {
        let index = (0..worths.len()).rev().max_by_key(|&index| worths[index])?;
        worths[index].take().map(|_| Parent::ALL[index])
    })
}

fn reaches(hz: u32, baudrate: u32) -> bool {
    let clock = baudrate * OVERSAMPLING;
    let by_divider = hz / ((hz / (clock / 2)).div_ceil(2)).max(1);
    let fraction_input = hz / hz.div_ceil(MAX_FRACTION_INPUT_HZ).max(1);
    by_divider.abs_diff(clock) <= clock / 50 || clock <= fraction_input / MIN_FRACTION_RATIO
}
