//! Makes register blocks zero-sized.
//!
//! svd2rust lays a struct over the registers. A reference to that claims memory which the host
//! does not have, and its derived `Debug` reads the padding, where registers that share an offset
//! are. A zero-sized block is only an address, to which each accessor adds an offset.

use std::collections::HashMap;

use anyhow::{Context, Result};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use svd_rs::{DimElement, MaybeArray, RegisterCluster};
use svd2rust::Config;
use svd2rust::util::DimSuffix;
use syn::{Ident, ImplItem, Item, ItemImpl, parse_quote};

use super::{facts, ident, module};

/// Adapts the module of a peripheral or of a cluster, and the modules within it.
pub fn adapt(
    items: &mut Vec<Item>,
    name: &str,
    children: &[RegisterCluster],
    config: &Config,
) -> Result<()> {
    let mut accessors = Accessors::default();
    for child in children {
        match child {
            RegisterCluster::Register(register) => {
                let format = "register_accessor";
                let accessor = |name: &str| ident(name, format, config);
                accessors.add(
                    &register.name,
                    register.address_offset,
                    dim(register),
                    accessor,
                );
                facts::add(items, register, config);
            }
            RegisterCluster::Cluster(cluster) => {
                let accessor = |name: &str| ident(name, "cluster_accessor", config);
                accessors.add(
                    &cluster.name,
                    cluster.address_offset,
                    dim(cluster),
                    accessor,
                );
                if let Some(items) = module(items, &ident(&cluster.name, "cluster_mod", config)) {
                    adapt(items, &cluster.name.remove_dim(), &cluster.children, config)?;
                }
            }
        }
    }

    let mut debug = None;
    for item in items.iter_mut() {
        match item {
            Item::Struct(block) => {
                block.fields = syn::Fields::Named(parse_quote!({ _place: crate::Place }));
            }
            Item::Impl(block) => debug = Some(accessors.rewrite(block, name)?),
            _ => {}
        }
    }
    items.extend(debug);
    Ok(())
}

fn dim<T>(item: &MaybeArray<T>) -> Option<&DimElement> {
    match item {
        MaybeArray::Single(_) => None,
        MaybeArray::Array(_, dim) => Some(dim),
    }
}

struct Accessor {
    body: TokenStream,
    /// How `Debug` shows it, unless another accessor covers the same registers.
    shown: Option<TokenStream>,
}

#[derive(Default)]
struct Accessors(HashMap<Ident, Accessor>);

impl Accessors {
    fn add(
        &mut self,
        name: &str,
        offset: u32,
        dim: Option<&DimElement>,
        accessor: impl Fn(&str) -> Ident,
    ) {
        let at = |offset: TokenStream| quote!(unsafe { self._place.at(#offset) });
        let mut insert = |name, body, shown| self.0.insert(name, Accessor { body, shown });
        let (whole, offset) = (accessor(name), offset as usize);
        let Some(dim) = dim else {
            insert(
                whole.clone(),
                at(quote!(#offset)),
                Some(quote!(self.#whole())),
            );
            return;
        };

        let (count, step) = (dim.dim as usize, dim.dim_increment as usize);
        for (n, index) in dim.indexes().enumerate() {
            let offset = offset + n * step;
            insert(
                accessor(&name.expand_dim(&index)),
                at(quote!(#offset)),
                None,
            );
        }
        let whole = dim.dim_name.as_deref().map_or(whole, &accessor);
        let iter = format_ident!("{whole}_iter");
        let list = quote!(&core::fmt::from_fn(|f| f.debug_list().entries(self.#iter()).finish()));
        insert(iter, quote!((0..#count).map(|n| self.#whole(n))), None);
        let element = at(quote!(#offset + #step * n));
        let checked = quote!(assert!(n < #count, "register index out of range"); #element);
        insert(whole, checked, Some(list));
    }

    /// Gives each method of `block` its new body, and returns the block's `Debug`.
    fn rewrite(&self, block: &mut ItemImpl, name: &str) -> Result<Item> {
        let mut fields = TokenStream::new();
        for item in &mut block.items {
            let ImplItem::Fn(method) = item else { continue };
            let label = method.sig.ident.to_string();
            let Accessor { body, shown } = (self.0.get(&method.sig.ident))
                .with_context(|| format!("no register matches svd2rust's accessor `{label}`"))?;
            method.block = parse_quote!({ #body });
            fields.extend(
                shown
                    .iter()
                    .map(|value| quote!(block.field(#label, #value);)),
            );
        }
        let block = &block.self_ty;
        Ok(parse_quote! {
            impl core::fmt::Debug for #block {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    let mut block = f.debug_struct(#name);
                    #fields
                    block.finish()
                }
            }
        })
    }
}
