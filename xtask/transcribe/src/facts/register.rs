//! One register's facts, from its table and its rows in the summary, held against each other.

use super::fields::{self, Fields};
use super::names::{Name, Template};
use super::pairing::Pair;
use super::{Array, Register, Reset};
use crate::finding::{Kind, Report};
use crate::tables::{Indices, Offsets, Repeat, Size, Table};

const MOST_ELEMENTS: u32 = 1 << 16;

/// A register and the peripheral it belongs to.
pub(super) struct Placed {
    pub prefix: Option<String>,
    pub instances: Option<Array>,
    pub register: Register,
}

/// `None` if the manual gives no offset.
pub(super) fn build(pair: &Pair, has_prefix: bool, report: &mut Report) -> Option<Placed> {
    let offsets = offsets(pair, report)?;
    let rows = pair.table.and_then(|table| table.rows.as_deref());
    let stated_size = pair.first_entry().map(|entry| entry.size);
    let Fields {
        fields,
        size,
        reset,
    } = fields::read(pair, rows.unwrap_or_default(), stated_size, report);

    let name = Name::new(pair.name, has_prefix);
    let (offset, array) = match repeat(pair, &offsets, name.template, size) {
        Ok(repeat) => repeat,
        Err(reason) => {
            // A code page without `≤` leaves `0?n?5`, and GBK read as Windows-1252 `0¡Ün¡Ü5`.
            let is_garbled = |table: &Table| {
                regex!("[0-9] ?(?:[?=]|[^ -~≤].?) ?[nx] ?(?:[?=]|[^ -~≤].?) ?[0-9]")
                    .is_match(&table.heading.description)
            };
            let kind = if pair.table.is_some_and(is_garbled) {
                Kind::Lost
            } else {
                Kind::Name
            };
            report.add(
                pair.spot(),
                kind,
                format!("{}: {reason}; the SVD has it once", pair.name),
            );
            (offsets.first, None)
        }
    };
    check_numbered_rows(pair, offset, array, report);
    let is_instanced = name
        .template
        .is_some_and(|template| template.is_in_prefix())
        && matches!(offsets.repeat, Some(Repeat::Formula { .. }));
    let (instances, array) = if is_instanced {
        (array, None)
    } else {
        (None, array)
    };
    let (prefix, short_name) = match array {
        Some(array) => name.array_parts(array.first_index),
        None => name.parts(is_instanced.then_some("")),
    };
    let register = Register {
        name: short_name,
        description: pair
            .table
            .map(|table| table.heading.description.clone())
            .unwrap_or_default(),
        offset,
        array,
        alias: offsets.alias,
        size,
        reset: reset_value(pair, size, reset, report),
        fields,
        is_unread: pair.table.is_some() && rows.is_none(),
        page: pair.spot().page,
    };
    Some(Placed {
        prefix,
        instances,
        register,
    })
}

/// The table's offset, with the summary's range or formula if only the summary has one.
fn offsets(pair: &Pair, report: &mut Report) -> Option<Offsets> {
    let in_summary = pair.entry.and_then(|entry| entry.offsets.as_ref());
    let Some(table) = pair.table else {
        return in_summary.cloned();
    };
    let mut offsets = table.heading.offsets.clone();
    let Some(listed) = in_summary else {
        return Some(offsets);
    };
    if listed.first != offsets.first {
        let (name, own, other) = (pair.name, offsets.first, listed.first);
        let message = format!(
            "{name} is at {own:#x}, but at {other:#x} in the summary; the SVD has {own:#x}"
        );
        report.add(pair.spot(), Kind::Summary, message);
    } else if offsets.repeat.is_none() {
        offsets.repeat = listed.repeat;
    } else if listed
        .repeat
        .is_some_and(|repeat| Some(repeat) != offsets.repeat)
    {
        let message = "repeats otherwise in the summary; the SVD follows the table";
        report.add(
            pair.spot(),
            Kind::Summary,
            format!("{} {message}", pair.name),
        );
    }
    Some(offsets)
}

/// The offset of the first element, and how the others follow.
fn repeat(
    pair: &Pair,
    offsets: &Offsets,
    template: Option<Template>,
    size: Size,
) -> Result<(u32, Option<Array>), &'static str> {
    let indices: Option<Indices> = (template.and_then(|template| template.indices))
        .or(pair.table.and_then(|table| table.heading.indices))
        .or(pair.entry.and_then(|entry| entry.indices));
    let first_index = indices.map_or(0, |indices| indices.first);
    let (offset, count, stride) = match offsets.repeat {
        None if template.is_some_and(|template| !template.is_in_prefix()) => {
            return Err("named like a template, but with one offset");
        }
        None => return Ok((offsets.first, None)),
        Some(Repeat::Through(last)) => {
            let stride = size.bits() / 8;
            (
                Some(offsets.first),
                ((last - offsets.first) / stride).saturating_add(1),
                stride,
            )
        }
        Some(Repeat::Listed { count, .. })
            if indices.is_some_and(|named| named.count() != count) =>
        {
            return Err("its names and its offsets differ in number");
        }
        Some(Repeat::Listed { stride, count }) => (Some(offsets.first), count, stride),
        Some(Repeat::Formula { stride, origin }) => {
            let indices = indices.ok_or("no range is given for the index in its offset")?;
            let steps = i64::from(indices.first) - i64::from(origin);
            let offset = u32::try_from(i64::from(offsets.first) + steps * i64::from(stride));
            (offset.ok(), indices.count(), stride)
        }
    };
    let fits = |offset: &u32| {
        count <= MOST_ELEMENTS
            && count
                .checked_mul(stride)
                .and_then(|length| offset.checked_add(length))
                .is_some()
    };
    let offset = offset
        .filter(fits)
        .ok_or("it repeats beyond any peripheral's size")?;
    Ok((
        offset,
        Some(Array {
            first_index,
            count,
            stride,
        }),
    ))
}

fn check_numbered_rows(pair: &Pair, offset: u32, array: Option<Array>, report: &mut Report) {
    let Some(array) = array else { return };
    for &(number, entry) in &pair.numbered {
        let listed = entry.name.as_deref().unwrap_or_default();
        let element = number
            .checked_sub(array.first_index)
            .filter(|&element| element < array.count);
        let problem = match (
            element.map(|element| offset + element * array.stride),
            &entry.offsets,
        ) {
            (None, _) => format!(
                "is outside the range of {}; the SVD leaves it out",
                pair.name
            ),
            (Some(own), Some(other)) if own != other.first => {
                format!(
                    "is at {own:#x}, but at {:#x} in the summary; the SVD has {own:#x}",
                    other.first
                )
            }
            _ if entry.reset != pair.first_entry().and_then(|first| first.reset) => {
                format!(
                    "resets unlike the first of {}, which the SVD follows",
                    pair.name
                )
            }
            _ => continue,
        };
        report.add(entry.spot, Kind::Summary, format!("{listed} {problem}"));
    }
}

/// The summary's reset value if it has one that fits, or else the fields'.
fn reset_value(pair: &Pair, size: Size, of_fields: Reset, report: &mut Report) -> Reset {
    let Some((stated, spot)) = pair
        .first_entry()
        .and_then(|entry| Some((entry.reset?, entry.spot)))
    else {
        return of_fields;
    };
    let (name, mask) = (pair.name, u32::MAX >> (32 - size.bits()));
    let Some(value) = u32::try_from(stated).ok().filter(|&value| value <= mask) else {
        let message = format!(
            "{name}: {stated:#x} does not fit {} bits; the SVD has the fields' values",
            size.bits()
        );
        report.add(spot, Kind::Reset, message);
        return of_fields;
    };
    if value & of_fields.mask != of_fields.value {
        let message = format!(
            "{name} resets to {value:#x} in the summary, but to {:#x} by its fields; the SVD has {value:#x}",
            of_fields.value
        );
        report.add(pair.spot(), Kind::Reset, message);
    }
    Reset { value, mask }
}
