//! Gives each member of an array its own reset value.
//!
//! An SVD array has one reset value. Where the manual gives its members several, they are written
//! one by one, and a sentence in their descriptions tells the PAC's build script to gather them.

use std::collections::{BTreeMap, BTreeSet};

use svd_parser::svd::{Cluster, Peripheral, Register, RegisterCluster, cluster, register};

/// `printed` has the manual's reset value for each offset.
pub fn separate(peripheral: &mut Peripheral, printed: &BTreeMap<u32, u64>) {
    let Some(children) = &mut peripheral.registers else {
        return;
    };
    let separated = children.drain(..).flat_map(|child| {
        let mut members = members(&child);
        let resets = (members.iter_mut()).map(|member| take_reset_values(member, 0, printed));
        let distinct: BTreeSet<_> = resets.filter(|values| !values.is_empty()).collect();
        if distinct.len() > 1 {
            members
        } else {
            vec![child]
        }
    });
    *children = separated.collect();
}

/// The members of an array; nothing else has any.
fn members(child: &RegisterCluster) -> Vec<RegisterCluster> {
    let mark = |description: &mut Option<String>| {
        if let Some(text) = description {
            let array = child.name().replace("%s", "*");
            *text = format!("{}. One of `{array}`.", text.trim_end_matches('.'));
        }
    };
    match child {
        RegisterCluster::Register(Register::Array(info, dim)) => (register::expand(info, dim))
            .map(|mut member| {
                mark(&mut member.description);
                member.single().into()
            })
            .collect(),
        RegisterCluster::Cluster(Cluster::Array(info, dim)) => (cluster::expand(info, dim))
            .map(|mut member| {
                mark(&mut member.description);
                member.single().into()
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// Sets the reset values that the manual has for these registers, and returns them.
fn take_reset_values(
    child: &mut RegisterCluster,
    base: u32,
    printed: &BTreeMap<u32, u64>,
) -> Vec<u64> {
    let offset = base + child.address_offset();
    match child {
        RegisterCluster::Cluster(cluster) => (cluster.children.iter_mut())
            .flat_map(|child| take_reset_values(child, offset, printed))
            .collect(),
        RegisterCluster::Register(register) => {
            let value = printed.get(&offset).copied();
            register.properties.reset_value = value.or(register.properties.reset_value);
            value.into_iter().collect()
        }
    }
}
