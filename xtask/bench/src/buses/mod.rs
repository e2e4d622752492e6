//! The HAL's bus drivers beside Linux's, on the same model.

mod i2c;
mod linux;
mod meter;

use anyhow::Result;
use rk3128_emulator::Program;

use self::linux::Linux;
use self::meter::Comparison;
use crate::report::{Figure, Target};

/// `load` gives an ARM program by its name.
pub fn figures(load: impl Fn(&str) -> Result<Program>) -> Result<Vec<Figure>> {
    let mut linux = Linux::boot(&[i2c::MODULES].concat(), &[i2c::OVERLAY].concat())?;
    let comparisons = i2c::compare(&load("bench_i2c")?, linux.as_mut())?;
    Ok(comparisons.iter().flat_map(rows).collect())
}

/// Linux's figures are the targets.
fn rows(comparison: &Comparison) -> [Figure; 2] {
    let Comparison {
        key,
        job,
        ours,
        linux,
    } = comparison;
    let row = |name, measure, target: fn(f64) -> Target, ours, linux: Option<f64>| Figure {
        key: format!("{key}_{name}").leak(),
        measure: format!("{job}: {measure}").leak(),
        target: linux.map_or(Target::None, target),
        peers: &["linux"],
        values: [ours].into_iter().chain(linux).collect(),
        is_binding: true,
    };
    [
        row(
            "accesses_per_byte",
            "accesses per byte",
            Target::AtMost,
            ours.accesses_per_byte,
            linux.map(|usage| usage.accesses_per_byte),
        ),
        row(
            "clocking_percent",
            "bus clocking, %",
            Target::AtLeast,
            ours.percent_clocking,
            linux.map(|usage| usage.percent_clocking),
        ),
    ]
}
