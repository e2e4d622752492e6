//! Links the enumerations that a register has more than once.
//!
//! svd2rust would otherwise define their type twice. Each keeps its values, for the readers that
//! follow no link.

use anyhow::{Result, ensure};
use svd_parser::svd::{Field, Peripheral};

use crate::registers;

pub fn peripheral(peripheral: &mut Peripheral) -> Result<()> {
    let (name, paths) = (peripheral.name.clone(), registers::paths(peripheral));
    for (register, path) in registers::all_mut(peripheral).into_iter().zip(paths) {
        let mut fields: Vec<_> = register.fields_mut().collect();
        // svd2rust goes through the fields in this order, and must meet the original first.
        fields.sort_by_key(|field| field.bit_offset());
        let mut originals: Vec<&Field> = Vec::new();
        for field in fields {
            let Some(shared) = enum_name(field).cloned() else {
                continue;
            };
            let same = |other: &&&Field| enum_name(other) == Some(&shared);
            let Some(original) = originals.iter().find(same) else {
                originals.push(field);
                continue;
            };
            ensure!(
                are_alike(original, field),
                "{name}.{path}: `{}` and `{}` differ in width, access or values, so only one \
                 of their enumerations can be named `{shared}`",
                original.name,
                field.name
            );
            let link = format!("{name}.{path}.{}.{shared}", original.name);
            field.enumerated_values[0].derived_from = Some(link);
        }
    }
    Ok(())
}

fn enum_name(field: &Field) -> Option<&String> {
    match field.enumerated_values.as_slice() {
        [values] => values.name.as_ref(),
        _ => None,
    }
}

fn are_alike(one: &Field, other: &Field) -> bool {
    let kind = |field: &Field| {
        let effect = field.modified_write_values.unwrap_or_default();
        (field.bit_width(), field.access, effect)
    };
    kind(one) == kind(other) && one.enumerated_values[0].values == other.enumerated_values[0].values
}
