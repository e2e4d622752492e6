//! Works out how each register is written, and whether it may be read unasked.

use quote::{format_ident, quote};
use svd_rs::{Access, Device, Field, FieldInfo, ModifiedWriteValues, Register, WriteConstraint};
use svd2rust::Config;
use svd2rust::util::{DimSuffix, access_of, hex, unsuffixed};
use syn::{Item, parse_quote};

use super::{docs, ident, implements, module};

const MASK_FIELD: &str = "write_mask";

/// The device as users see it: the writers set the mask, so it is no field of the API.
pub fn without_mask_fields(device: &Device) -> Device {
    let mut device = device.clone();
    for peripheral in &mut device.peripherals {
        for register in peripheral.all_registers_mut() {
            if let Some(fields) = &mut register.fields {
                fields.retain(|field| field.name != MASK_FIELD);
            }
        }
    }
    device
}

/// Adds `generic::Facts`, and the traits that follow from them, to the module of a register in
/// `block`.
pub fn add(block: &mut [Item], register: &Register, config: &Config) {
    let access = access_of(&register.properties, register.fields.as_deref());
    let quiet = access.can_read() && register.read_action.is_none();
    let masked = register.get_field(MASK_FIELD).is_some();
    let fields = data_fields(register);
    let Stores {
        blank,
        kept,
        reset,
        inert,
    } = Stores::of(register, &fields, masked);
    let withdrawn = [
        (!quiet).then_some("modify"),
        reset.is_none().then_some("reset"),
    ];
    let withdrawn: Vec<_> = withdrawn.into_iter().flatten().collect();
    let [blank, kept] = [blank, kept].map(|bits| hex(bits.into()));
    let reset = reset.map_or(quote!(None), |bits| quote!(Some(#bits)));

    let at_reset = hex(register.properties.reset_value.unwrap_or(0));

    let name = register.name.remove_dim();
    let readable = fields
        .iter()
        .filter(|field| field.access.is_none_or(Access::can_read));
    let shown = readable.map(|field| {
        let name = ident(&field.name, "field_accessor", config).to_string();
        let bits = hex(bits_of(field).into());
        quote!((#name, #bits))
    });
    let facts: syn::ImplItem = parse_quote! {
        const FACTS: crate::Facts = crate::Facts {
            name: #name, fields: &[#(#shown),*], quiet: #quiet, masked: #masked, inert: #inert,
            blank: #blank, kept: #kept, at_reset: #at_reset, reset: #reset,
        };
    };

    let alias = ident(&register.name, "register", config);
    for item in block.iter_mut() {
        if let Item::Type(found) = item
            && found.ident == alias
        {
            docs::withdraw(&mut found.attrs, &withdrawn);
        }
    }
    let Some(items) = module(block, &ident(&register.name, "register_mod", config)) else {
        return;
    };
    items.retain(|item| !matches!(item, Item::Impl(block) if implements(block, "Debug")));
    for item in items.iter_mut() {
        match item {
            Item::Impl(block) if implements(block, "RegisterSpec") => {
                block.items.push(facts.clone())
            }
            Item::Impl(block)
                if implements(block, "Resettable") && withdrawn.contains(&"reset") =>
            {
                block.attrs.clear();
            }
            Item::Struct(spec) => docs::withdraw(&mut spec.attrs, &withdrawn),
            _ => {}
        }
    }
    for field in register.fields() {
        allow_range(items, field, config);
    }
    let spec = ident(&register.name, "register_spec", config);
    if masked && access.can_write() {
        items.push(parse_quote!(impl crate::WriteMasked for #spec {}));
    }
    if quiet && access.can_write() {
        items.push(parse_quote!(impl crate::Modifiable for #spec {}));
    }
}

/// Gives a field with a partial range its checked `set`, which svd2rust defines and then leaves out.
fn allow_range(items: &mut [Item], field: &Field, config: &Config) {
    let Some(WriteConstraint::Range(range)) = field.write_constraint else {
        return;
    };
    let (width, min, max) = (field.bit_width(), range.min, range.max);
    if !field.enumerated_values.is_empty() || (min, max) == (0, u64::MAX >> (64 - width)) {
        return;
    }
    let writer = ident(&field.name, "field_writer", config);
    let raw = format_ident!("u{}", width.next_power_of_two().max(8));
    let [width, min, max] = [width.into(), min, max].map(unsuffixed);
    for item in items {
        if let Item::Type(alias) = item
            && alias.ident == writer
        {
            alias.ty =
                parse_quote!(crate::FieldWriter<'a, REG, #width, #raw, crate::Range<#min, #max>>);
        }
    }
}

/// The store that brings back the register's reset value, if that is known and a store can.
pub fn reset_store(register: &Register) -> Option<u32> {
    let masked = register.get_field(MASK_FIELD).is_some();
    Stores::of(register, &data_fields(register), masked).reset
}

fn data_fields(register: &Register) -> Vec<FieldInfo> {
    let fields = register.fields().filter(|field| field.name != MASK_FIELD);
    let expanded = fields.flat_map(|field| match field {
        Field::Single(info) => vec![info.clone()],
        Field::Array(info, dim) => svd_rs::field::expand(info, dim).collect(),
    });
    expanded.collect()
}

fn bits_of(field: &FieldInfo) -> u32 {
    (u32::MAX >> (32 - field.bit_width())) << field.bit_offset()
}

/// See the fields of the same names in `generic::Facts`.
struct Stores {
    blank: u32,
    kept: u32,
    reset: Option<u32>,
    inert: bool,
}

impl Stores {
    fn of(register: &Register, fields: &[FieldInfo], masked: bool) -> Self {
        use ModifiedWriteValues::*;

        let at_reset = register.properties.reset_value.unwrap_or(0) as u32;
        let mut parts: Vec<_> = (fields.iter())
            .map(|field| (bits_of(field), field.access, field.modified_write_values))
            .collect();
        if parts.is_empty() {
            parts.push((u32::MAX, register.properties.access, None));
        }

        let (mut writable, mut write_only) = (0, 0);
        let (mut one_acts, mut zero_acts, mut inverted, mut toggles) = (0, 0, 0, 0);
        for (bits, access, effect) in parts {
            let access = access.unwrap_or(Access::ReadWrite);
            if !access.can_write() {
                continue;
            }
            writable |= bits;
            if !access.can_read() {
                write_only |= bits;
            }
            let effect = effect
                .or(register.modified_write_values)
                .unwrap_or_default();
            match effect {
                OneToClear | OneToSet | OneToToggle => one_acts |= bits,
                ZeroToClear | ZeroToSet | ZeroToToggle => zero_acts |= bits,
                Clear | Set | Modify => {}
            }
            match effect {
                OneToClear | ZeroToSet => inverted |= bits,
                OneToToggle | ZeroToToggle => toggles |= bits,
                _ => {}
            }
        }

        let acts = one_acts | zero_acts;
        let blank = at_reset & !one_acts | zero_acts;
        let reset = (at_reset ^ inverted) & !toggles | blank & toggles;
        let known = writable & !register.properties.reset_mask.unwrap_or(u64::MAX) as u32 == 0;
        let reset = (known && (writable != acts || reset != blank)).then_some(reset);
        if masked {
            let reset = reset.map(|reset| writable << 16 | reset & writable);
            return Self {
                blank: 0,
                kept: 0,
                reset,
                inert: true,
            };
        }
        Self {
            blank,
            kept: !(acts | write_only),
            reset,
            inert: writable == acts,
        }
    }
}
