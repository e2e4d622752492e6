//! The `Interrupt` enum, which lists the whole chip whatever the features.

use proc_macro2::Literal;
use quote::format_ident;
use svd_rs::Device;
use syn::{Item, parse_quote};

pub fn items(device: &Device) -> Vec<Item> {
    let mut interrupts: Vec<_> = device
        .peripherals
        .iter()
        .flat_map(|p| &p.interrupt)
        .collect();
    interrupts.sort_by_key(|interrupt| interrupt.value);
    interrupts.dedup_by_key(|interrupt| interrupt.value);

    let names: Vec<_> = interrupts
        .iter()
        .map(|i| format_ident!("{}", i.name))
        .collect();
    let ids: Vec<_> = interrupts
        .iter()
        .map(|i| Literal::u32_unsuffixed(i.value))
        .collect();
    let docs = interrupts.iter().map(|interrupt| {
        let description = interrupt.description.as_ref().unwrap_or(&interrupt.name);
        format!("{} - {description}", interrupt.value)
    });
    let file: syn::File = parse_quote! {
        /// The chip's interrupts. The value of each is its GIC interrupt ID.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[allow(non_camel_case_types)]
        #[non_exhaustive]
        #[repr(u16)]
        pub enum Interrupt {
            #(#[doc = #docs] #names = #ids,)*
        }

        impl TryFrom<u16> for Interrupt {
            type Error = TryFromInterruptError;

            fn try_from(id: u16) -> Result<Self, Self::Error> {
                match id {
                    #(#ids => Ok(Self::#names),)*
                    _ => Err(TryFromInterruptError(id)),
                }
            }
        }
    };
    file.items
}
