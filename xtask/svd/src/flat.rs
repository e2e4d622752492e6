//! The SVD without arrays, clusters or links, which many debuggers do not follow.

use anyhow::Result;

use crate::{complete, registers};

pub fn flatten(svd: &str) -> Result<String> {
    let config = svd_parser::Config::default().expand_properties(true);
    let mut device = svd_parser::parse_with_config(svd, &config.expand(true))?;
    for peripheral in &mut device.peripherals {
        for register in registers::all_mut(peripheral) {
            // It may name an array, which is gone.
            register.alternate_register = None;
            for set in register.fields_mut().flat_map(|f| &mut f.enumerated_values) {
                // Without the links, a name would be defined many times in one register.
                set.name = None;
            }
        }
        complete::alternates(peripheral.registers.as_deref_mut().unwrap_or_default());
    }
    Ok(svd_encoder::encode(&device)? + "\n")
}
