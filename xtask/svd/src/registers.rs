//! Walks the registers of a peripheral, through its clusters.

use std::ops::Range;

use svd_parser::svd::{
    Cluster, DimElement, Field, FieldInfo, MaybeArray, PeripheralInfo, Register, RegisterCluster,
    field,
};

/// The field that makes a register write-masked.
pub const MASK_FIELD: &str = "write_mask";

/// Every register with its offset in the peripheral; for an array, that of the first element.
pub fn all(peripheral: &PeripheralInfo) -> Vec<(u32, &Register)> {
    fn walk<'a>(children: &'a [RegisterCluster], base: u32, found: &mut Vec<(u32, &'a Register)>) {
        for child in children {
            match child {
                RegisterCluster::Register(r) => found.push((base + r.address_offset, r)),
                RegisterCluster::Cluster(c) => walk(&c.children, base + c.address_offset, found),
            }
        }
    }
    let mut found = Vec::new();
    walk(
        peripheral.registers.as_deref().unwrap_or_default(),
        0,
        &mut found,
    );
    found
}

/// The same registers as [`all`], in the same order.
pub fn all_mut(peripheral: &mut PeripheralInfo) -> Vec<&mut Register> {
    fn walk<'a>(children: &'a mut [RegisterCluster], found: &mut Vec<&'a mut Register>) {
        for child in children {
            match child {
                RegisterCluster::Register(register) => found.push(register),
                RegisterCluster::Cluster(cluster) => walk(&mut cluster.children, found),
            }
        }
    }
    let mut found = Vec::new();
    walk(
        peripheral.registers.as_deref_mut().unwrap_or_default(),
        &mut found,
    );
    found
}

/// The name of each of [`all`], after those of its clusters: `CH[%s].CTRL`.
pub fn paths(peripheral: &PeripheralInfo) -> Vec<String> {
    fn walk(children: &[RegisterCluster], prefix: &str) -> Vec<String> {
        let paths = children.iter().flat_map(|child| match child {
            RegisterCluster::Register(r) => vec![format!("{prefix}{}", r.name)],
            RegisterCluster::Cluster(c) => walk(&c.children, &format!("{prefix}{}.", c.name)),
        });
        paths.collect()
    }
    walk(peripheral.registers.as_deref().unwrap_or_default(), "")
}

pub fn dim<T>(item: &MaybeArray<T>) -> Option<&DimElement> {
    match item {
        MaybeArray::Single(_) => None,
        MaybeArray::Array(_, dim) => Some(dim),
    }
}

/// The name itself, or that of an array's first element.
pub fn first_name(name: &str, dim: Option<&DimElement>) -> String {
    let index = dim.and_then(|dim| dim.indexes().next()).unwrap_or_default();
    name.replace("[%s]", &index).replace("%s", &index)
}

fn starts(offset: u32, dim: Option<&DimElement>) -> impl Iterator<Item = u32> {
    let (count, step) = dim.map_or((1, 0), |dim| (dim.dim, dim.dim_increment));
    (0..count).map(move |n| offset + n * step)
}

/// The bytes that each element takes, from the start of the parent.
pub fn spans(register: &Register) -> impl Iterator<Item = Range<u32>> {
    let size = register.properties.size.unwrap_or(32) / 8;
    starts(register.address_offset, dim(register)).map(move |start| start..start + size)
}

/// The first offset past all of `children`.
pub fn end(children: &[RegisterCluster]) -> u32 {
    let of_cluster = |cluster: &Cluster| {
        let last = starts(cluster.address_offset, dim(cluster)).last();
        last.map(|start| start + end(&cluster.children))
    };
    let ends = children.iter().filter_map(|child| match child {
        RegisterCluster::Register(register) => spans(register).last().map(|span| span.end),
        RegisterCluster::Cluster(cluster) => of_cluster(cluster),
    });
    ends.max().unwrap_or(0)
}

/// The register's fields, with arrays expanded.
pub fn fields(register: &Register) -> Vec<FieldInfo> {
    register.fields().flat_map(members).collect()
}

/// The field itself, or each member of an array.
pub fn members(field: &Field) -> Vec<FieldInfo> {
    match field {
        Field::Single(info) => vec![info.clone()],
        Field::Array(info, dim) => field::expand(info, dim).collect(),
    }
}

pub fn bits(field: &FieldInfo) -> u128 {
    ((1 << field.bit_width().min(64)) - 1) << field.bit_offset().min(63)
}
