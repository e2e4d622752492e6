//! Turns the SVD's plain text into rustdoc.

use svd_rs::{Device, RegisterCluster};
use syn::{Attribute, Expr, ImplItem, ImplItemFn, Item, Lit, LitStr, Meta, parse_quote};

/// `cargo xtask svd` puts this before the manual's name for whatever a patch renamed.
const SPELLING: &str = "The manual spells ";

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

/// Edits the docs of every method in `items`.
pub fn polish(items: &mut [Item]) {
    for item in items {
        match item {
            Item::Mod(module) => module
                .content
                .iter_mut()
                .for_each(|(_, items)| polish(items)),
            Item::Impl(block) => {
                for item in &mut block.items {
                    if let ImplItem::Fn(method) = item {
                        polish_method(method);
                    }
                }
            }
            _ => {}
        }
    }
}

/// Says a field's bits once, and lets rustdoc's search find the manual's spelling.
fn polish_method(method: &mut ImplItemFn) {
    let mut alias = None;
    edit(&mut method.attrs, |text| {
        let spelling = text
            .split_once(SPELLING)
            .and_then(|(_, rest)| rest.split('`').nth(1));
        alias = alias.take().or(spelling.map(str::to_owned));
        let (bits, rest) = text.split_once(" - ")?;
        (bits.starts_with("Bit") && rest.contains("Bit")).then(|| rest.to_owned())
    });
    if let Some(alias) = alias.filter(|alias| method.sig.ident != alias) {
        method.attrs.push(parse_quote!(#[doc(alias = #alias)]));
    }
}

/// Takes back svd2rust's offer of the methods that a register does not have here.
pub fn withdraw(attributes: &mut [Attribute], methods: &[&str]) {
    for method in methods {
        let link = format!("[`{method}`](crate::Reg::{method})");
        edit(attributes, |text| {
            let text = text.replace(&format!("You can also {link} this register. "), "");
            Some(text.replace(&format!("{link}, "), ""))
        });
    }
}

/// Replaces each line of docs for which `change` returns a new one.
fn edit(attributes: &mut [Attribute], mut change: impl FnMut(&str) -> Option<String>) {
    for attribute in attributes {
        if let Meta::NameValue(doc) = &mut attribute.meta
            && let Expr::Lit(literal) = &mut doc.value
            && let Lit::Str(text) = &mut literal.lit
            && let Some(changed) = change(&text.value())
        {
            *text = LitStr::new(&changed, text.span());
        }
    }
}
