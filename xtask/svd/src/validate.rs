//! Refuses a device from which a wrong or misleading PAC would be made.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use svd_parser::ValidateLevel;
use svd_parser::svd::{Access, Device, FieldInfo, Peripheral, Register};

use crate::merge::AllNotes;
use crate::pages;
use crate::registers::{self, MASK_FIELD};

/// Reports every problem at once. `svd` is `device`, encoded.
pub fn device(device: &Device, notes: &AllNotes, svd: &str) -> Result<()> {
    let mut problems = Vec::new();
    for peripheral in &device.peripherals {
        let found = peripheral_problems(peripheral, device, notes).into_iter();
        problems.extend(found.map(|problem| format!("{}: {problem}", peripheral.name)));
        for (_, register) in registers::all(peripheral) {
            let found = register_problems(register, peripheral).into_iter();
            let place = format!("{}.{}", peripheral.name, register.name);
            problems.extend(found.map(|problem| format!("{place}: {problem}")));
        }
    }
    problems.extend(interrupt_problems(device));
    ensure!(
        problems.is_empty(),
        "the patches leave these problems:\n  {}",
        problems.join("\n  ")
    );

    let strict = svd_parser::Config::default().validate_level(ValidateLevel::Strict);
    let parsed = svd_parser::parse_with_config(svd, &strict).context("strict validation failed")?;
    svd_parser::expand(&parsed).context("a `derivedFrom` does not resolve")?;
    Ok(())
}

fn peripheral_problems(peripheral: &Peripheral, device: &Device, notes: &AllNotes) -> Vec<String> {
    let mut problems = Vec::new();
    let others = device
        .peripherals
        .iter()
        .filter(|other| other.name == peripheral.name);
    if others.count() > 1 {
        problems.push("another peripheral has this name".to_owned());
    }
    if peripheral.group_name.is_some() && peripheral.base_address == 0 {
        problems.push("it has no `baseAddress`".to_owned());
    }
    if peripheral.registers.is_some() && pages::checked(peripheral, notes).is_none() {
        problems.push("`_checked` does not say what was checked".to_owned());
    }
    problems
}

fn register_problems(register: &Register, peripheral: &Peripheral) -> Vec<String> {
    let mut problems = Vec::new();
    if register.description.is_none() && register.derived_from.is_none() {
        problems.push("it has no description".to_owned());
    }
    let mut siblings = registers::all(peripheral)
        .into_iter()
        .map(|(_, other)| other);
    if let Some(base) = &register.derived_from
        && let Some(base) = siblings.find(|other| other.name == *base)
        && (register.properties.reset_value)
            .is_some_and(|own| Some(own) != base.properties.reset_value)
    {
        problems.push(format!(
            "it shares the type of {}, but not its reset value",
            base.name
        ));
    }

    let fields = registers::fields(register);
    let size = register.properties.size.unwrap_or(32);
    for (index, field) in fields.iter().enumerate() {
        if field.bit_offset() + field.bit_width() > size {
            problems.push(format!("`{}` does not fit in {size} bits", field.name));
        }
        for other in &fields[..index] {
            if registers::bits(field) & registers::bits(other) != 0 {
                problems.push(format!("`{}` overlaps `{}`", field.name, other.name));
            }
            if field.name.eq_ignore_ascii_case(&other.name) {
                problems.push(format!("two fields are named `{}`", field.name));
            }
        }
    }
    problems.extend(mask_problems(&fields));
    problems.extend(link_problems(register));
    problems
}

/// A bare name is ambiguous to readers that look for it in the whole device, as svdsuite does.
pub fn link_problems(register: &Register) -> Vec<String> {
    let sets = register.fields().flat_map(|field| &field.enumerated_values);
    sets.filter_map(|set| set.derived_from.as_ref())
        .filter(|link| link.split('.').count() < 4)
        .map(|link| format!("`derivedFrom=\"{link}\"` lacks its peripheral, register or field"))
        .collect()
}

fn mask_problems(fields: &[FieldInfo]) -> Vec<String> {
    let Some(mask) = fields.iter().find(|field| field.name == MASK_FIELD) else {
        return Vec::new();
    };
    if mask.bit_offset() < 16 {
        return vec![format!("`{MASK_FIELD}` is not in the upper half")];
    }
    let covered = registers::bits(mask) >> 16;
    let uncovered = fields.iter().filter(|field| {
        let writable = field.access.is_none_or(Access::can_write);
        writable && field.name != MASK_FIELD && registers::bits(field) & !covered != 0
    });
    uncovered
        .map(|field| {
            format!(
                "`{}` is writable, but `{MASK_FIELD}` does not cover it",
                field.name
            )
        })
        .collect()
}

fn interrupt_problems(device: &Device) -> Vec<String> {
    let (mut by_id, mut by_name) = (BTreeMap::new(), BTreeMap::new());
    let mut problems = Vec::new();
    for interrupt in device.peripherals.iter().flat_map(|p| &p.interrupt) {
        let (name, id) = (&interrupt.name, interrupt.value);
        if let Some(other) = by_id.insert(id, name).filter(|other| *other != name) {
            problems.push(format!("interrupt {id} is both {other} and {name}"));
        }
        if let Some(other) = by_name.insert(name, id).filter(|other| *other != id) {
            problems.push(format!("interrupt {name} is both {other} and {id}"));
        }
    }
    problems
}
