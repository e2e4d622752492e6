//! The pages of the docs that are generated from the patches.

use svd_parser::svd::{Device, FieldInfo, Peripheral};

use crate::merge::AllNotes;
use crate::{annotate, features, fields, registers};

const ERRATA: &str = "\
# Errata

Where the RK3128 Technical Reference Manual (revision 1.0) is wrong, and what the SVD has instead.
The evidence is the manual itself and other drivers; nothing was tried on silicon.
`cargo xtask svd` writes this page from `_errata` in [the patches](svd.md).
";

const COVERAGE: &str = "\
# Coverage

Each peripheral in the SVD, and what it was checked against; nothing was tried on silicon.
`cargo xtask svd` writes this page from [the patches](svd.md).

## Fields

An array counts once, and write masks do not count. An enumerated field has named values. An unsafe
field is one that can only be written with `unsafe`, and its description says why.

| peripheral | registers | fields | described | enumerated | unsafe |
|---|---|---|---|---|---|
";

const CHECKS: &str = "
## Checks

Interrupts are GIC interrupt IDs.

| feature | instances | interrupts | checked |
|---|---|---|---|
";

pub fn errata(notes: &AllNotes) -> String {
    let mut page = ERRATA.to_owned();
    for (slug, notes) in notes.iter().filter(|(_, notes)| !notes.errata.is_empty()) {
        page += &format!(
            "\n## {slug}\n\n| place | the manual | the SVD | evidence |\n|---|---|---|---|\n"
        );
        for erratum in &notes.errata {
            page += &row([
                &erratum.place,
                &erratum.manual,
                &erratum.actual,
                &erratum.evidence,
            ]);
        }
    }
    page
}

pub fn coverage(device: &Device, notes: &AllNotes) -> String {
    let bases = device.peripherals.iter().filter(|p| p.registers.is_some());
    let mut page = COVERAGE.to_owned();
    for base in bases.clone() {
        page += &counts(&base.name, [base]);
    }
    page += &counts("all", bases.clone());
    page += CHECKS;
    for base in bases {
        let instances = (device.peripherals.iter())
            .filter(|p| p.name == base.name || p.derived_from.as_ref() == Some(&base.name));
        let places = instances
            .clone()
            .map(|p| format!("{} at {:#010X}", p.name, p.base_address));
        let interrupts = instances
            .flat_map(|p| &p.interrupt)
            .map(|i| i.value.to_string());
        page += &row([
            &format!("`{}`", features::of(base).unwrap_or_default()),
            &places.collect::<Vec<_>>().join(", "),
            &interrupts.collect::<Vec<_>>().join(", "),
            checked(base, notes).unwrap_or_default(),
        ]);
    }
    page
}

fn counts<'a>(name: &str, peripherals: impl IntoIterator<Item = &'a Peripheral>) -> String {
    let all: Vec<_> = (peripherals.into_iter())
        .flat_map(|peripheral| registers::all(peripheral))
        .collect();
    let count = |is_counted: fn(&FieldInfo) -> bool| {
        let fields = all.iter().flat_map(|(_, register)| register.fields());
        let fields = fields.filter(|field| field.name != registers::MASK_FIELD);
        fields.filter(|field| is_counted(field)).count().to_string()
    };
    row([
        name,
        &all.len().to_string(),
        &count(|_| true),
        &count(annotate::has_own_words),
        &count(|field| !field.enumerated_values.is_empty()),
        &count(fields::is_unsafe),
    ])
}

/// A peripheral's line in `_checked`, found under its name or that of its group.
pub fn checked<'a>(peripheral: &Peripheral, notes: &'a AllNotes) -> Option<&'a str> {
    let under = |key: &String| notes.values().find_map(|notes| notes.checked.get(key));
    let line = under(&peripheral.name).or_else(|| under(peripheral.group_name.as_ref()?));
    line.map(String::as_str)
}

fn row<const N: usize>(cells: [&str; N]) -> String {
    format!(
        "| {} |\n",
        cells.map(|cell| cell.replace('|', "\\|")).join(" | ")
    )
}
