//! Keeps the field readers and writers of svd2rust's `generic` module, and has each writer tell
//! its register which bits it named.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Fields, ImplItem, Item, ItemImpl, Stmt, Type, parse_quote};

/// What `pac/generic/` defines instead.
const REPLACED: [&str; 3] = ["Periph", "Reg", "RegisterSpec"];

pub fn adapt(mut items: Vec<Item>) -> Vec<Item> {
    items.retain(|item| {
        let name = match item {
            Item::Struct(item) => item.ident.to_string(),
            Item::Trait(item) => item.ident.to_string(),
            Item::Impl(block) => type_name(block),
            _ => return true,
        };
        !REPLACED.contains(&name.as_str())
    });
    for item in &mut items {
        match item {
            Item::Impl(block) => {
                block
                    .attrs
                    .push(parse_quote!(#[allow(clippy::undocumented_unsafe_blocks)]));
                report_writes(block);
            }
            Item::Macro(definition) if definition.ident.is_some() => {
                let tokens = report_bit_writes(definition.mac.tokens.clone());
                definition.mac.tokens = let_variant_take_bool(tokens);
            }
            Item::Mod(raw) => {
                let items = raw.content.iter_mut().flat_map(|(_, items)| items);
                items.for_each(add_named_flag);
            }
            _ => {}
        }
    }
    items
}

fn type_name(block: &ItemImpl) -> String {
    let Type::Path(ty) = &*block.self_ty else {
        return String::new();
    };
    let last = ty.path.segments.last();
    last.map(|segment| segment.ident.to_string())
        .unwrap_or_default()
}

fn add_named_flag(item: &mut Item) {
    if let Item::Struct(writer) = item
        && writer.ident == "W"
        && let Fields::Named(fields) = &mut writer.fields
    {
        fields.named.push(parse_quote!(pub(super) named: bool));
    }
}

fn report_writes(block: &mut ItemImpl) {
    let owner = type_name(block);
    for item in &mut block.items {
        let ImplItem::Fn(method) = item else { continue };
        let stores = method
            .block
            .to_token_stream()
            .to_string()
            .contains("self . w . bits");
        let first: Stmt = match owner.as_str() {
            "W" => parse_quote!(self.named = true;),
            "FieldWriter" if stores => parse_quote!(self.w.name_bits(self.o, WI);),
            "FieldWriter" if method.sig.ident == "set" => parse_quote! {
                debug_assert!(
                    REG::Ux::from(value) <= REG::Ux::mask::<WI>(),
                    "the value does not fit the field",
                );
            },
            _ if stores => parse_quote!(self.w.name_bits(self.o, 1);),
            _ => continue,
        };
        method.block.stmts.insert(0, first);
    }
}

/// The same for `bit`, which a macro defines, and which is therefore only tokens.
fn report_bit_writes(tokens: TokenStream) -> TokenStream {
    let edit = |tree| {
        let TokenTree::Group(group) = tree else {
            return tree;
        };
        let body = group.stream();
        let stores = body.to_string().starts_with("self . w . bits");
        let body = if group.delimiter() == Delimiter::Brace && stores {
            quote!(self.w.name_bits(self.o, 1); #body)
        } else {
            report_bit_writes(body)
        };
        Group::new(group.delimiter(), body).into()
    };
    tokens.into_iter().map(edit).collect()
}

/// Replaces the `variant` in that macro; see `generic::Takes`.
fn let_variant_take_bool(tokens: TokenStream) -> TokenStream {
    let is_body =
        |tree: &_| matches!(tree, TokenTree::Group(g) if g.delimiter() == Delimiter::Brace);
    let mut edited = TokenStream::new();
    let mut trees = tokens.into_iter().peekable();
    while let Some(tree) = trees.next() {
        let is_next = |name| matches!(name, Some(TokenTree::Ident(name)) if name == "variant");
        edited.extend(match tree {
            TokenTree::Ident(word) if word == "fn" && is_next(trees.peek().cloned()) => {
                trees.find(is_body);
                quote! {
                    fn variant<V>(self, variant: V) -> &'a mut W<REG> where FI: Takes<V> {
                        self.bit(FI::to_bit(variant))
                    }
                }
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), let_variant_take_bool(group.stream()))
                    .into_token_stream()
            }
            other => other.into(),
        });
    }
    edited
}
