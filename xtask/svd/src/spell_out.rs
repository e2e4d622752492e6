//! Spells out what fields and enumerations derive from others.
//!
//! Many readers do not follow such a link, and most versions of the schema refuse an enumeration
//! with no values.

use anyhow::{Context, Result};
use svd_parser::expand::{BlockPath, Index, RegisterPath, derive_enumerated_values, derive_field};
use svd_parser::svd::{Device, Field, RegisterCluster};

pub fn device(device: &mut Device) -> Result<()> {
    let original = device.clone();
    let index = Index::create(&original);
    for peripheral in &mut device.peripherals {
        let path = BlockPath::new(&peripheral.name);
        block(
            peripheral.registers.as_deref_mut().unwrap_or_default(),
            &path,
            &index,
        )?;
    }
    Ok(())
}

fn block(children: &mut [RegisterCluster], path: &BlockPath, index: &Index) -> Result<()> {
    for child in children {
        match child {
            RegisterCluster::Cluster(cluster) => {
                let path = path.new_cluster(&cluster.name);
                block(&mut cluster.children, &path, index)?;
            }
            RegisterCluster::Register(register) => {
                let path = path.new_register(&register.name);
                for each in register.fields_mut() {
                    field(each, &path, index)
                        .with_context(|| format!("in {path}.{}", each.name))?;
                }
            }
        }
    }
    Ok(())
}

fn field(field: &mut Field, register: &RegisterPath, index: &Index) -> Result<()> {
    let mut home = register.new_field(&field.name);
    if let Some(link) = field.derived_from.take() {
        home = derive_field(field, &link, register, index)?.unwrap_or(home);
    }
    for values in &mut field.enumerated_values {
        let Some(link) = values.derived_from.clone() else {
            continue;
        };
        let mut resolved = values.clone();
        let base = derive_enumerated_values(&mut resolved, &link, &home, index)?;
        values.values = resolved.values;
        values.derived_from = None;
        values.name = Some(base.name);
    }
    Ok(())
}
