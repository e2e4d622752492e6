//! Runs svd2rust, then adapts what it wrote to the types in `pac/generic/`.
//!
//! The edits rely on the shape of svd2rust's output, which is why its version is pinned.

mod block;
mod docs;
mod enums;
mod facts;
mod fields;
mod interrupt;
mod members;

use anyhow::{Context, Result};
use proc_macro2::Span;
use svd_rs::Device;
use svd2rust::config::{IdentFormats, RustEdition};
use svd2rust::util::DimSuffix;
use svd2rust::{Config, Target};
use syn::{Ident, Item, ItemStruct, ItemType, PathArguments, Type, parse_quote};

/// The name and the items of each file that the library includes.
pub fn files(svd: &str, enabled: fn(&str) -> bool) -> Result<[(&'static str, Vec<Item>); 2]> {
    let config = config();
    let mut device = svd2rust::load_from(&without_unused_registers(svd, enabled), &config)?;
    docs::escape_peripherals(&mut device);
    let mut root = interrupt::items(&device);

    device.peripherals.retain_mut(|peripheral| {
        peripheral.interrupt.clear();
        peripheral.group_name.as_deref().is_some_and(enabled)
    });
    let arrays = members::gather(&mut device)?;
    docs::escape_registers(&mut device);
    enums::shorten_links(&mut device);
    enums::separate_words(&mut device);
    enums::share(&mut device);
    let rendered = svd2rust::generate::device::render(
        &facts::without_mask_fields(&device),
        &config,
        &mut String::new(),
    )?;

    let mut generic = Vec::new();
    for item in syn::parse2::<syn::File>(rendered)?.items {
        match item {
            Item::Mod(module) if module.ident == "generic" => {
                generic = module.content.context("`generic` has no body")?.1;
            }
            Item::Struct(peripherals) => root.extend(peripherals_struct(peripherals)),
            Item::Type(alias) => root.push(instance(&alias).context("not a peripheral")?),
            // `pac/peripherals.rs` replaces `take`, `steal` and their flag.
            Item::Static(_) => {}
            Item::Impl(inherent) if inherent.trait_.is_none() => {}
            other => root.push(other),
        }
    }
    adapt_peripherals(&mut root, &device, &config)?;
    for array in &arrays {
        array.add(&mut root, &config)?;
    }
    docs::polish(&mut root);
    Ok([("device.rs", root), ("fields.rs", fields::adapt(generic))])
}

/// Parsing takes much of an unoptimised build script's time, and of a peripheral that is off, only
/// the interrupts are needed.
fn without_unused_registers(svd: &str, enabled: fn(&str) -> bool) -> String {
    let trim = |peripheral: &str| {
        let (_, group) = peripheral.split_once("<groupName>")?;
        let (group, _) = group.split_once('<')?;
        let (before, _) = peripheral.split_once("<registers>")?;
        let (_, after) = peripheral.rsplit_once("</registers>")?;
        (!enabled(group)).then(|| [before, after].concat())
    };
    (svd.split_inclusive("</peripheral>"))
        .map(|peripheral| trim(peripheral).unwrap_or_else(|| peripheral.to_owned()))
        .collect()
}

fn config() -> Config {
    let mut config = Config::default();
    config.target = Target::None;
    config.edition = RustEdition::E2024;
    config.skip_crate_attributes = true;
    config.ignore_groups = true;
    config.impl_defmt = Some("defmt".to_owned());
    config.ident_formats = IdentFormats::default_theme();
    config
}

/// Turns `type Uart1 = Periph<Block, ADDRESS>` into a use of `pac/instance.rs`.
fn instance(alias: &ItemType) -> Option<Item> {
    let ItemType {
        attrs, ident, ty, ..
    } = alias;
    let Type::Path(periph) = &**ty else {
        return None;
    };
    let PathArguments::AngleBracketed(generics) = &periph.path.segments.last()?.arguments else {
        return None;
    };
    let arguments = &generics.args;
    Some(parse_quote!(instance! { #(#attrs)* #ident: #arguments }))
}

fn peripherals_struct(mut peripherals: ItemStruct) -> [Item; 2] {
    peripherals.attrs = parse_quote! {
        /// The peripherals whose cargo features are on.
        ///
        /// Any crate in the build can turn on more, so a pattern for this needs `..`.
        #[derive(Debug)]
        #[non_exhaustive]
    };
    let names = peripherals.fields.iter().map(|field| &field.ident);
    let types = peripherals.fields.iter().map(|field| &field.ty);
    let constructor = parse_quote! {
        impl Peripherals {
            pub(crate) unsafe fn new() -> Self {
                Self { #(#names: unsafe { #types::steal() }),* }
            }
        }
    };
    [peripherals.into(), constructor]
}

fn adapt_peripherals(root: &mut [Item], device: &Device, config: &Config) -> Result<()> {
    for peripheral in &device.peripherals {
        let name = ident(&peripheral.name, "peripheral_mod", config);
        if let (Some(items), Some(children)) = (module(root, &name), &peripheral.registers) {
            block::adapt(items, &peripheral.name, children, config)
                .with_context(|| format!("in {}", peripheral.name))?;
            enums::accept_plain_values(items, peripheral);
        }
    }
    Ok(())
}

/// The identifier that svd2rust makes of `name` for the given use.
fn ident(name: &str, format: &str, config: &Config) -> Ident {
    let name = name.remove_dim();
    svd2rust::util::ident(&name, config, format, Span::call_site())
}

/// The items of a module. What is derived from something else has none: it is a re-export.
fn module<'a>(items: &'a mut [Item], name: &Ident) -> Option<&'a mut Vec<Item>> {
    items.iter_mut().find_map(|item| match item {
        Item::Mod(module) if module.ident == *name => Some(&mut module.content.as_mut()?.1),
        _ => None,
    })
}

fn implements(block: &syn::ItemImpl, name: &str) -> bool {
    let last =
        |(_, path, _): &(_, syn::Path, _)| path.segments.last().is_some_and(|s| s.ident == name);
    block.trait_.as_ref().is_some_and(last)
}
