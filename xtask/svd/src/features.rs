//! Keeps the PAC's cargo features in step with the peripherals.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use svd_parser::svd::{Device, Peripheral};

/// The features run from this line to the next empty one.
pub const MARKER: &str =
    "# One feature for each kind of peripheral, written by `cargo xtask svd`.\n";

pub fn of(peripheral: &Peripheral) -> Option<String> {
    peripheral.group_name.as_deref().map(str::to_lowercase)
}

pub fn update(manifest: &str, device: &Device) -> Result<String> {
    let manifest = manifest.replace("\r\n", "\n");
    let (before, rest) = (manifest.split_once(MARKER))
        .with_context(|| format!("Cargo.toml has lost the line `{}`", MARKER.trim_end()))?;
    let after = rest.find("\n\n").map_or("", |end| &rest[end + 1..]);

    let features: BTreeSet<_> = device.peripherals.iter().filter_map(of).collect();
    let all: String = features
        .iter()
        .map(|name| format!("    \"{name}\",\n"))
        .collect();
    let each: String = features
        .iter()
        .map(|name| format!("{name} = []\n"))
        .collect();
    Ok(format!("{before}{MARKER}all = [\n{all}]\n{each}{after}"))
}
