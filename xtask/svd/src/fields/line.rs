//! The line that a fields file has for a field: `What it does | 0 Off Stopped | 1 On Running`.

use anyhow::{Context, Result, bail, ensure};
use svd_parser::ValidateLevel;
use svd_parser::svd::{
    Access, EnumeratedValue, EnumeratedValues, FieldInfo, WriteConstraint, WriteConstraintRange,
};

/// Begins the sentence that says why a field has no safe `set`.
pub const UNSAFE: &str = "Unsafe to write: ";

pub fn apply(line: &str, field: &mut FieldInfo) -> Result<()> {
    let mut parts = line.split('|').map(str::trim);
    if let Some(description) = parts.next().filter(|text| !text.is_empty()) {
        field.description = Some(description.to_owned());
    }
    let largest = u64::MAX >> (64 - field.bit_width().clamp(1, 64));
    let (mut name, mut values) = (None, Vec::new());
    for part in parts {
        match first_word(part) {
            ("any", "") => allow(field, 0, largest),
            ("address", "") => forbid(field, "a bus master follows this address"),
            ("unsafe", reason) if !reason.is_empty() => forbid(field, reason),
            ("enum", given) => name = Some(identifier(given)?),
            (range, "") if range.contains("..=") => {
                let (min, max) = range.split_once("..=").unwrap_or_default();
                let (min, max) = (number(min, largest)?, number(max, largest)?);
                ensure!(min <= max, "the range `{range}` is empty");
                allow(field, min, max);
            }
            (first, rest) if first.starts_with(|c: char| c.is_ascii_digit()) => {
                values.push(value(number(first, largest)?, rest, &values)?);
            }
            _ => bail!(
                "`{part}` is none of `any`, `MIN..=MAX`, `VALUE Name meaning`, `enum Name`, \
                 `address` and `unsafe REASON`"
            ),
        }
    }
    if values.is_empty() {
        ensure!(name.is_none(), "the `enum` has no values");
    } else {
        let values = EnumeratedValues::builder().name(name).values(values);
        field.enumerated_values = vec![values.build(ValidateLevel::Disabled)?];
        field.write_constraint = None;
    }
    Ok(())
}

/// A constraint on writing says nothing about a read-only field, which a wildcard may match too.
fn is_writable(field: &FieldInfo) -> bool {
    field.access.is_none_or(Access::can_write)
}

fn allow(field: &mut FieldInfo, min: u64, max: u64) {
    if is_writable(field) {
        field.write_constraint = Some(WriteConstraint::Range(WriteConstraintRange { min, max }));
    }
}

fn forbid(field: &mut FieldInfo, reason: &str) {
    if is_writable(field) {
        field.write_constraint = None;
        if let Some(text) = &mut field.description {
            *text = format!("{}. {UNSAFE}{reason}", text.trim_end_matches('.'));
        }
    }
}

fn value(number: u64, text: &str, earlier: &[EnumeratedValue]) -> Result<EnumeratedValue> {
    let (name, meaning) = first_word(text);
    let name = identifier(name).with_context(|| format!("in the value {number}"))?;
    for other in earlier {
        ensure!(other.value != Some(number), "{number} has two names");
        ensure!(other.name != name, "two values are named `{name}`");
    }
    let meaning = if meaning.is_empty() { &name } else { meaning };
    let value = EnumeratedValue::builder()
        .description(Some(meaning.to_owned()))
        .name(name)
        .value(Some(number));
    Ok(value.build(ValidateLevel::Disabled)?)
}

fn first_word(text: &str) -> (&str, &str) {
    let (first, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (first, rest.trim())
}

fn identifier(name: &str) -> Result<String> {
    ensure!(
        name.starts_with(|c: char| c.is_ascii_uppercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'),
        "`{name}` is not a name such as `FullSpeed`"
    );
    ensure!(
        !name.eq_ignore_ascii_case("reserved"),
        "leave reserved values out"
    );
    Ok(name.to_owned())
}

fn number(text: &str, largest: u64) -> Result<u64> {
    let digits = text.replace('_', "");
    let number = match digits.split_at_checked(2) {
        Some(("0x", digits)) => u64::from_str_radix(digits, 16),
        Some(("0b", digits)) => u64::from_str_radix(digits, 2),
        _ => digits.parse(),
    };
    let number = number.with_context(|| format!("`{text}` is not a number"))?;
    ensure!(number <= largest, "{text} does not fit the field");
    Ok(number)
}
