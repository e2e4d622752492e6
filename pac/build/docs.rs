//! Turns the SVD's plain text into rustdoc.

use svd_rs::{Device, RegisterCluster};
use syn::{Attribute, Expr, ImplItem, Item, Lit, Meta, parse_quote};

/// `cargo xtask svd` puts this before the manual's name for whatever a patch renamed.
const SPELLING: &str = "The manual spells it ";

pub fn escape_peripherals(device: &mut Device) {
    for peripheral in &mut device.peripherals {
        escape(&mut peripheral.description);
        for interrupt in &mut peripheral.interrupt {
            escape(&mut interrupt.description);
        }
    }
}

pub fn escape_registers(device: &mut Device) {
    let children = device.peripherals.iter_mut().flat_map(|p| &mut p.registers);
    children.flatten().for_each(escape_child);
}

fn escape_child(child: &mut RegisterCluster) {
    match child {
        RegisterCluster::Cluster(cluster) => {
            escape(&mut cluster.description);
            cluster.children.iter_mut().for_each(escape_child);
        }
        RegisterCluster::Register(register) => {
            escape(&mut register.description);
            for field in register.fields_mut() {
                escape(&mut field.description);
                for value in field
                    .enumerated_values
                    .iter_mut()
                    .flat_map(|set| &mut set.values)
                {
                    escape(&mut value.description);
                }
            }
        }
    }
}

/// Keeps text from being taken for Markdown or HTML, except code between backticks.
/// Entities, unlike backslashes, pass through svd2rust's own escaping unchanged.
fn escape(description: &mut Option<String>) {
    let Some(text) = description else { return };
    let mut escaped = String::with_capacity(text.len());
    let mut in_code = false;
    for character in text.chars() {
        in_code ^= character == '`';
        if !in_code && "<>&*[]~\\".contains(character) {
            escaped += &format!("&#{};", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    *text = escaped;
}

/// Lets rustdoc's search find each accessor by the manual's spelling.
pub fn polish(items: &mut [Item]) {
    for item in items {
        match item {
            Item::Mod(module) => module
                .content
                .iter_mut()
                .for_each(|(_, items)| polish(items)),
            Item::Impl(block) => {
                for item in &mut block.items {
                    if let ImplItem::Fn(method) = item
                        && let Some(alias) = method.attrs.iter().find_map(manual_spelling)
                        && method.sig.ident != alias
                    {
                        method.attrs.push(parse_quote!(#[doc(alias = #alias)]));
                    }
                }
            }
            _ => {}
        }
    }
}

fn manual_spelling(attribute: &Attribute) -> Option<String> {
    let Meta::NameValue(doc) = &attribute.meta else {
        return None;
    };
    let Expr::Lit(syn::ExprLit {
        lit: Lit::Str(text),
        ..
    }) = &doc.value
    else {
        return None;
    };
    let text = text.value();
    let (_, rest) = text.split_once(SPELLING)?;
    rest.split('`').nth(1).map(str::to_owned)
}
