//! Tidies the enumerations, before and after svd2rust sees them.

use svd_rs::{Access, Device, EnumeratedValues, FieldInfo, Peripheral, RegisterCluster};
use syn::{Item, parse_quote};

/// The peripherals whose fields have had their enumerations from the first release.
const ALWAYS_ENUMERATED: [&str; 6] = ["CRU", "GPIO", "GRF", "TIMER", "UART", "WDT"];

/// Lets programs go on treating a field as the plain number or `bool` that it once was.
///
/// The other enumerations are left out, since a second choice would make `variant(x.into())`
/// ambiguous for their users.
pub fn accept_plain_values(items: &mut Vec<Item>, peripheral: &Peripheral) {
    if ALWAYS_ENUMERATED.contains(&peripheral.group_name.as_deref().unwrap_or_default()) {
        return;
    }
    let mut marks: Vec<Item> = Vec::new();
    for item in items.iter_mut() {
        match item {
            Item::Enum(syn::ItemEnum { ident, .. }) => {
                marks.push(parse_quote!(impl crate::Plain for #ident {}));
            }
            Item::Mod(module) => {
                if let Some((_, items)) = &mut module.content {
                    accept_plain_values(items, peripheral);
                }
            }
            _ => {}
        }
    }
    items.extend(marks);
}

/// Cuts each link down to its field and enumeration. Links stay within their register, and the rest
/// of the path may name a member of an array that has since been gathered.
pub fn shorten_links(device: &mut Device) {
    for set in sets(device) {
        if let Some(link) = &mut set.derived_from
            && let Some((dot, _)) = link.rmatch_indices('.').nth(1)
        {
            link.drain(..=dot);
        }
    }
}

fn sets(device: &mut Device) -> impl Iterator<Item = &mut EnumeratedValues> {
    (device.peripherals.iter_mut())
        .flat_map(|p| p.all_registers_mut())
        .flat_map(|r| r.fields_mut())
        .flat_map(|f| &mut f.enumerated_values)
}

/// Makes one type of an enumeration that a peripheral repeats, with the same name and values.
pub fn share(device: &mut Device) {
    for peripheral in &mut device.peripherals {
        let name = peripheral.name.clone();
        let mut fields = Vec::new();
        collect(
            peripheral.registers.as_deref_mut().unwrap_or_default(),
            &name,
            &mut fields,
        );
        // Only a read-write field has both a reader and a writer to lend.
        fields.sort_by_key(|(_, field)| field.access != Some(Access::ReadWrite));

        let mut lenders: Vec<(String, &FieldInfo)> = Vec::new();
        for (path, field) in fields {
            if let Some((path, _)) = lenders.iter().find(|(_, lender)| alike(lender, field)) {
                let values = &mut field.enumerated_values[0];
                values.derived_from = values.name.as_ref().map(|name| format!("{path}.{name}"));
            } else if field.access == Some(Access::ReadWrite) {
                lenders.push((path, field));
            }
        }
    }
}

/// The path of each field that defines one named enumeration.
fn collect<'a>(
    children: &'a mut [RegisterCluster],
    path: &str,
    found: &mut Vec<(String, &'a mut FieldInfo)>,
) {
    for child in children {
        let path = format!("{path}.{}", child.name());
        match child {
            RegisterCluster::Cluster(cluster) => collect(&mut cluster.children, &path, found),
            RegisterCluster::Register(register) => {
                for field in register.fields_mut() {
                    if let [values] = field.enumerated_values.as_slice()
                        && values.name.is_some()
                        && values.derived_from.is_none()
                    {
                        found.push((format!("{path}.{}", field.name), field));
                    }
                }
            }
        }
    }
}

fn alike(one: &FieldInfo, other: &FieldInfo) -> bool {
    let kind = |f: &FieldInfo| (f.bit_width(), f.modified_write_values, f.write_constraint);
    let same =
        |a: &EnumeratedValues, b: &EnumeratedValues| a.name == b.name && a.values == b.values;
    kind(one) == kind(other) && same(&one.enumerated_values[0], &other.enumerated_values[0])
}

/// Marks the word boundary after a digit, or `Uart2Tx` would give the method `uart2tx`.
pub fn separate_words(device: &mut Device) {
    for value in sets(device).flat_map(|set| &mut set.values) {
        let boundaries: Vec<_> = (value.name.as_bytes().windows(3).enumerate())
            .filter(|(_, w)| {
                w[0].is_ascii_digit() && w[1].is_ascii_uppercase() && w[2].is_ascii_lowercase()
            })
            .map(|(digit, _)| digit + 1)
            .collect();
        for boundary in boundaries.into_iter().rev() {
            value.name.insert(boundary, '_');
        }
    }
}
