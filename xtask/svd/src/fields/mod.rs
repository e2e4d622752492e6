//! The files in `svd/fields`, which say what each field does and which values it takes.

mod glob;
mod line;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use svd_parser::svd::{Access, FieldInfo, Peripheral, Register};
use yaml_rust2::{Yaml, YamlLoader};

use crate::registers::{self, MASK_FIELD};

pub const DIRECTORY: &str = "svd/fields";

/// Applies a file to the patched peripherals of its chapter.
pub fn apply(path: &Path, peripherals: &mut [Peripheral]) -> Result<()> {
    let directory = path.parent().unwrap_or(path);
    for (name, rules) in entries(&load(path)?)? {
        let peripheral = (peripherals.iter_mut())
            .find(|peripheral| peripheral.name == name && peripheral.registers.is_some())
            .with_context(|| format!("the chapter has no peripheral `{name}` with registers"))?;
        for (key, lines) in entries(rules).context(name.to_owned())? {
            match key {
                "_include" => include(directory, lines, peripheral),
                _ => apply_to_registers(key, lines, peripheral),
            }
            .with_context(|| format!("{name}.{key}"))?;
        }
    }
    Ok(())
}

/// Applies files that are each a map of registers.
fn include(directory: &Path, files: &Yaml, peripheral: &mut Peripheral) -> Result<()> {
    for file in files.as_vec().context("a list of files is expected")? {
        let file = file.as_str().context("a file's name must be a string")?;
        let rules = load(&directory.join(file)).context(file.to_owned())?;
        for (key, lines) in entries(&rules).context(file.to_owned())? {
            apply_to_registers(key, lines, peripheral).with_context(|| format!("{file}: {key}"))?;
        }
    }
    Ok(())
}

fn load(path: &Path) -> Result<Yaml> {
    let documents = YamlLoader::load_from_str(&fs::read_to_string(path)?)?;
    Ok(documents.into_iter().next().unwrap_or(Yaml::Null))
}

fn entries(map: &Yaml) -> Result<Vec<(&str, &Yaml)>> {
    let entries = map.as_hash().context("a map is expected")?.iter();
    entries
        .map(|(key, value)| Ok((key.as_str().context("a key must be a string")?, value)))
        .collect()
}

fn apply_to_registers(key: &str, lines: &Yaml, peripheral: &mut Peripheral) -> Result<()> {
    let paths = registers::paths(peripheral);
    let mut matched: Vec<_> = (registers::all_mut(peripheral).into_iter().zip(paths))
        .filter_map(|(register, path)| {
            let captures =
                glob::captures(key, &register.name).or_else(|| glob::captures(key, &path))?;
            Some((register, captures))
        })
        .collect();
    ensure!(!matched.is_empty(), "no register has this name");

    for (key, line) in entries(lines)? {
        let line = (line.as_str()).with_context(|| format!("the line of `{key}` is not text"))?;
        let mut is_used = false;
        for (register, of_register) in &mut matched {
            for field in register.fields_mut().filter(|f| f.name != MASK_FIELD) {
                if let Some(of_field) = glob::captures(key, &field.name) {
                    is_used = true;
                    let line = substitute(line, &[of_field, of_register.clone()].concat());
                    line.and_then(|line| line::apply(&line, field))
                        .with_context(|| field.name.clone())?;
                }
            }
        }
        ensure!(is_used, "no field is named `{key}`");
    }
    Ok(())
}

/// Replaces `$1`, `$2` and so on.
fn substitute(line: &str, captures: &[String]) -> Result<String> {
    let mut line = line.to_owned();
    for (index, capture) in captures.iter().enumerate() {
        line = line.replace(&format!("${}", index + 1), capture);
    }
    ensure!(!line.contains('$'), "a `$` has no wildcard in the keys");
    Ok(line)
}

/// Whether the field can only be written with the `unsafe` method `bits`.
pub fn is_unsafe(field: &FieldInfo) -> bool {
    field.name != MASK_FIELD
        && field.access.is_none_or(Access::can_write)
        && field.bit_width() > 1
        && field.write_constraint.is_none()
        && field.enumerated_values.is_empty()
}

/// Whether the field has words of ours, rather than only the transcriber's note of its page.
fn is_described(field: &FieldInfo) -> bool {
    let is_ours = |text: &str| !text.trim().is_empty() && !text.contains("Manual page ");
    field.name == MASK_FIELD || field.description.as_deref().is_some_and(is_ours)
}

/// Refuses fields that leave a user guessing, and lists them all.
pub fn check(peripherals: &[Peripheral]) -> Result<()> {
    let mut gaps = Vec::new();
    for peripheral in peripherals {
        for (_, register) in registers::all(peripheral) {
            let place = format!("{}.{}", peripheral.name, register.name);
            gaps.extend(gaps_in(register).map(|gap| format!("{place}.{gap}")));
        }
    }
    ensure!(
        gaps.is_empty(),
        "these fields are not finished:\n  {}",
        gaps.join("\n  ")
    );
    Ok(())
}

fn gaps_in(register: &Register) -> impl Iterator<Item = String> {
    register.fields().filter_map(|field| {
        let has_reason = (field.description.as_ref()).is_some_and(|d| d.contains(line::UNSAFE));
        let gap = if !is_described(field) {
            "it has no description"
        } else if is_unsafe(field) && !has_reason {
            "it needs values, a range, `any`, `address` or `unsafe REASON`"
        } else {
            return None;
        };
        Some(format!("{}: {gap}", field.name))
    })
}
