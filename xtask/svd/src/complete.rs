//! Fills in what follows from a patched peripheral, so that no patch has to repeat it.

use svd_parser::ValidateLevel;
use svd_parser::svd::{
    Access, AddressBlock, AddressBlockUsage, Peripheral, ReadAction, Register, RegisterCluster,
};

use crate::annotate::Origins;
use crate::registers::{self, MASK_FIELD};

/// Gives each peripheral that has registers a group, which is its cargo feature.
pub fn groups(peripherals: &mut [Peripheral], slug: &str) {
    for peripheral in peripherals.iter_mut().filter(|p| p.registers.is_some()) {
        peripheral
            .group_name
            .get_or_insert_with(|| slug.to_uppercase());
    }
    for index in 0..peripherals.len() {
        if let Some(base) = &peripherals[index].derived_from
            && let Some(base) = peripherals.iter().find(|other| other.name == *base)
        {
            peripherals[index].group_name = base.group_name.clone();
        }
    }
}

pub fn peripheral(peripheral: &mut Peripheral, origins: &Origins) {
    for (register, origin) in registers::all_mut(peripheral).into_iter().zip(origins) {
        if register.derived_from.is_none() {
            access(register, *origin);
            read_action(register);
        }
    }
    let Some(children) = &mut peripheral.registers else {
        return;
    };
    alternates(children);
    let block = AddressBlock::builder()
        .offset(0)
        .size(registers::end(children).next_multiple_of(4));
    let block = block
        .usage(AddressBlockUsage::Registers)
        .build(ValidateLevel::Disabled);
    peripheral.address_block = block.ok().map(|block| vec![block]);
}

/// Generators take capitals for word boundaries, and would make `ptx_femp` of `PTxFEmp`.
pub fn lower_field_names(peripheral: &mut Peripheral) {
    for register in registers::all_mut(peripheral) {
        for field in register.fields_mut() {
            field.name.make_ascii_lowercase();
        }
    }
}

/// Makes a register and its fields agree. A patch may correct either.
fn access(register: &mut Register, origin: Option<&Register>) {
    let stated = register.properties.access;
    let corrected = stated != origin.and_then(|origin| origin.properties.access);
    let (mut readable, mut writable) = (false, false);
    for field in register.fields_mut() {
        if corrected && matches!(stated, Some(Access::ReadOnly | Access::WriteOnly)) {
            field.access = stated;
        }
        let access = *field
            .access
            .get_or_insert(stated.unwrap_or(Access::ReadWrite));
        if field.name != MASK_FIELD {
            readable |= access.can_read();
            writable |= access.can_write();
        }
    }
    register.properties.access = match (readable, writable) {
        (true, true) => Some(Access::ReadWrite),
        (true, false) => Some(Access::ReadOnly),
        (false, true) => Some(Access::WriteOnly),
        (false, false) => stated,
    };
}

/// A load reads every field, so a debugger must leave the whole register alone.
fn read_action(register: &mut Register) {
    if register.fields().any(|field| field.read_action.is_some()) {
        register.read_action.get_or_insert(ReadAction::Modify);
    }
}

/// Links registers that share an offset. Reading one may reach the other, side effect included.
pub fn alternates(children: &mut [RegisterCluster]) {
    children.sort_by_key(RegisterCluster::address_offset);
    let mut earlier: Vec<&mut Register> = Vec::new();
    for child in children {
        let register = match child {
            RegisterCluster::Cluster(cluster) => {
                alternates(&mut cluster.children);
                continue;
            }
            RegisterCluster::Register(register) => register,
        };
        for other in &mut earlier {
            if overlap(other, register) {
                register
                    .alternate_register
                    .get_or_insert_with(|| other.name.clone());
                share_read_action(other, register);
                share_read_action(register, other);
            }
        }
        earlier.push(register);
    }
}

fn overlap(one: &Register, other: &Register) -> bool {
    registers::spans(one)
        .any(|a| registers::spans(other).any(|b| a.start < b.end && b.start < a.end))
}

fn share_read_action(from: &Register, to: &mut Register) {
    if from.read_action.is_some() && to.properties.access.is_none_or(Access::can_read) {
        to.read_action.get_or_insert(ReadAction::ModifyExternal);
    }
}
