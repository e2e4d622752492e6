//! Arrays whose members differ in their reset values.
//!
//! An SVD array has one reset value, so the SVD lists such members one by one. They are gathered
//! into an array again, so that they share a type and an index can choose among them.

use anyhow::{Context, Result, ensure};
use quote::{format_ident, quote};
use svd_rs::{Device, DimElement, Register, RegisterCluster, ValidateLevel};
use svd2rust::Config;
use svd2rust::util::{DimSuffix, hex};
use syn::{Item, parse_quote};

use super::{facts, ident, implements, module};

/// `cargo xtask svd` puts this before the name of a member's array, which has `*` for the index.
const MARK: &str = " One of `";

pub struct Array {
    peripheral: String,
    base: u32,
    /// With `%s` for the index.
    name: String,
    members: Vec<RegisterCluster>,
}

/// Replaces the members in `device` with their arrays.
pub fn gather(device: &mut Device) -> Result<Vec<Array>> {
    let bases: Vec<_> = (device.peripherals.iter())
        .filter_map(|peripheral| peripheral.derived_from.clone())
        .collect();
    let mut arrays = Vec::new();
    for peripheral in &mut device.peripherals {
        let (owner, base) = (peripheral.name.clone(), peripheral.base_address as u32);
        let Some(children) = &mut peripheral.registers else {
            continue;
        };
        while let Some(name) = children.iter().find_map(array_name) {
            ensure!(
                !bases.contains(&owner),
                "{owner}.{name}: members are told apart by address, so there can be one {owner}"
            );
            let is_member = |child: &mut _| array_name(child).as_ref() == Some(&name);
            let members = children.extract_if(.., is_member).collect();
            let peripheral = owner.clone();
            let array = Array {
                peripheral,
                base,
                name,
                members,
            };
            children.push(array.shared()?);
            children.sort_by_key(RegisterCluster::address_offset);
            arrays.push(array);
        }
    }
    Ok(arrays)
}

fn array_name(child: &RegisterCluster) -> Option<String> {
    let (_, rest) = child.description().as_ref()?.split_once(MARK)?;
    Some(rest.split_once('`')?.0.replace('*', "%s"))
}

/// A register itself, or those of a cluster, with their offsets in the peripheral.
fn registers(member: &RegisterCluster) -> Vec<(u32, &Register)> {
    match member {
        RegisterCluster::Register(register) => vec![(register.address_offset, register)],
        RegisterCluster::Cluster(cluster) => (cluster.registers())
            .map(|register| (cluster.address_offset + register.address_offset, register))
            .collect(),
    }
}

fn at_reset(register: &Register) -> u64 {
    register.properties.reset_value.unwrap_or(0)
}

impl Array {
    /// Register `n` of each member.
    fn across(&self, n: usize) -> impl Iterator<Item = (u32, &Register)> {
        self.members.iter().map(move |member| registers(member)[n])
    }

    fn shared(&self) -> Result<RegisterCluster> {
        let (prefix, suffix) = self.name.split_once("%s").unwrap_or_default();
        let index = |member: &RegisterCluster| {
            Some(
                member
                    .name()
                    .strip_prefix(prefix)?
                    .strip_suffix(suffix)?
                    .to_owned(),
            )
        };
        let [first, second, ..] = self.members.as_slice() else {
            anyhow::bail!("{} has only one member", self.name);
        };
        // A member of `NAME[%s]` has no brackets, and needs no index of its own.
        let dim = DimElement::builder()
            .dim(self.members.len() as u32)
            .dim_increment(second.address_offset() - first.address_offset())
            .dim_index(self.members.iter().map(index).collect())
            .build(ValidateLevel::Weak)?;
        let unmarked = |text: &Option<String>| Some(text.as_ref()?.split_once(MARK)?.0.to_owned());
        Ok(match first.clone() {
            RegisterCluster::Register(mut register) => {
                register.description = unmarked(&register.description);
                register.name.clone_from(&self.name);
                self.generalise(&mut register, 0);
                (*register).clone().array(dim).into()
            }
            RegisterCluster::Cluster(mut cluster) => {
                cluster.description = unmarked(&cluster.description);
                cluster.name.clone_from(&self.name);
                for (n, register) in cluster.registers_mut().enumerate() {
                    self.generalise(register, n);
                }
                (*cluster).clone().array(dim).into()
            }
        })
    }

    /// Makes the first member's register `n` speak for all members.
    fn generalise(&self, register: &mut Register, n: usize) {
        let values: Vec<_> = self.across(n).map(|(_, each)| at_reset(each)).collect();
        let mut common = values.iter().fold(u64::MAX, |all, one| all & one);
        if let Some(text) = &mut register.description {
            *text = text.replace("manual spells it", "manual spells the first");
        }
        for field in register.fields_mut() {
            let (bits, offset) = (field.bitmask(), field.bit_offset());
            let own: Vec<_> = (values.iter())
                .map(|value| format!("{:#x}", (value & bits) >> offset))
                .collect();
            if own.iter().all(|value| *value == own[0]) {
                continue;
            }
            common &= !bits;
            if let Some(text) = &mut field.description {
                let all = format!("reset in order {}.", own.join(" "));
                *text = text.replace(&format!("reset {}.", own[0]), &all);
            }
        }
        register.properties.reset_value = Some(common);
    }

    /// Tells the shared types about the members, and gives each member a module of its own.
    pub fn add(&self, root: &mut [Item], config: &Config) -> Result<()> {
        let lost = || format!("svd2rust made no module for {}", self.name);
        let block = module(root, &ident(&self.peripheral, "peripheral_mod", config));
        let block = block.with_context(lost)?;
        for (n, (_, register)) in registers(&self.members[0]).into_iter().enumerate() {
            let items = match &self.members[0] {
                RegisterCluster::Register(_) => {
                    module(block, &ident(&self.name, "register_mod", config))
                }
                RegisterCluster::Cluster(_) => {
                    module(block, &ident(&self.name, "cluster_mod", config)).and_then(|items| {
                        module(items, &ident(&register.name, "register_mod", config))
                    })
                }
            };
            self.add_members(items.with_context(lost)?, n, config);
        }
        block.extend(
            self.members
                .iter()
                .map(|member| self.own_module(member, config)),
        );
        Ok(())
    }

    fn add_members(&self, items: &mut [Item], n: usize, config: &Config) {
        let values: Vec<_> = self.across(n).map(|(_, each)| at_reset(each)).collect();
        let do_differ = values.iter().any(|value| *value != values[0]);
        let Some((_, last)) = self.across(n).last().filter(|_| do_differ) else {
            return;
        };
        let members = self.across(n).map(|(offset, register)| {
            let address = self.base + offset;
            let at_reset = at_reset(register) as u32;
            // Where no store resets the register, `reset` does not compile.
            let reset = facts::reset_store(register).unwrap_or(at_reset);
            quote!(crate::Member { address: #address, at_reset: #at_reset, reset: #reset })
        });
        let members: Vec<_> = members.collect();
        let mut path = vec![ident(&self.peripheral, "peripheral_mod", config)];
        if let Some(RegisterCluster::Cluster(cluster)) = self.members.last() {
            path.push(ident(&cluster.name, "cluster_mod", config));
        }
        path.extend(["register_mod", "register_spec"].map(|kind| ident(&last.name, kind, config)));
        let advice = format!(
            "`RESET_VALUE` has only what the members of this array have in common, and 0 in the \
             fields where they differ. For one member, call \
             [`reset_value`](crate::Reg::reset_value) on its register, or use its own type, such \
             as [`crate::{}`].",
            quote!(#(#path)::*).to_string().replace(' ', "")
        );

        for item in items {
            match item {
                Item::Impl(block) if implements(block, "RegisterSpec") => {
                    let list =
                        parse_quote!(const MEMBERS: &'static [crate::Member] = &[#(#members),*];);
                    block.items.push(list);
                }
                Item::Impl(block) if implements(block, "Resettable") => {
                    block.attrs = parse_quote!(#[doc = #advice]);
                }
                _ => {}
            }
        }
    }

    /// The module that svd2rust would name after the member, with only its `RESET_VALUE` in it.
    fn own_module(&self, member: &RegisterCluster, config: &Config) -> Item {
        let of_register = |register: &Register, shared: proc_macro2::TokenStream| {
            let name = ident(&register.name, "register_mod", config);
            let spec = ident(&register.name, "register_spec", config);
            let raw = format_ident!("u{}", register.properties.size.unwrap_or(32));
            let value = hex(at_reset(register));
            let doc = format!(
                "The reset value of {}, {value}. Its fields are in the module of the array {}.",
                register.name,
                self.name.remove_dim()
            );
            quote! {
                #[doc = #doc]
                pub mod #name {
                    #[doc = #doc]
                    pub struct #spec;
                    impl crate::RegisterSpec for #spec {
                        type Ux = #raw;
                        const FACTS: crate::Facts = <#shared as crate::RegisterSpec>::FACTS;
                    }
                    impl crate::Resettable for #spec {
                        const RESET_VALUE: #raw = #value;
                    }
                }
            }
        };
        let spec = |name: &str| {
            let [module, spec] =
                ["register_mod", "register_spec"].map(|kind| ident(name, kind, config));
            quote!(#module::#spec)
        };
        match member {
            RegisterCluster::Register(register) => {
                let shared = spec(&self.name);
                let module = of_register(register, quote!(super::#shared));
                parse_quote!(#module)
            }
            RegisterCluster::Cluster(cluster) => {
                let [name, array] =
                    [&cluster.name, &self.name].map(|name| ident(name, "cluster_mod", config));
                let modules = cluster.registers().map(|register| {
                    let shared = spec(&register.name);
                    of_register(register, quote!(super::super::#array::#shared))
                });
                let doc = format!(
                    "The reset values of {}. Its registers are in [`mod@{array}`].",
                    cluster.name
                );
                parse_quote!(#[doc = #doc] pub mod #name { #(#modules)* })
            }
        }
    }
}
