//! Generates the enabled peripherals from `svd/rk3128.svd` into `OUT_DIR`.

#[path = "pac/build/mod.rs"]
mod generate;

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};

const SVD: &str = "svd/rk3128.svd";

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed={SVD}");
    println!("cargo::rustc-check-cfg=cfg(on_host)");
    if enabled("host") && env::var("CARGO_CFG_TARGET_OS")? != "none" {
        println!("cargo::rustc-cfg=on_host");
    }

    let svd = fs::read_to_string(SVD).with_context(|| format!("cannot read {SVD}"))?;
    let directory = PathBuf::from(env::var_os("OUT_DIR").context("OUT_DIR is not set")?);
    for (name, items) in generate::files(&svd, enabled)? {
        let file = syn::File {
            shebang: None,
            attrs: Vec::new(),
            items,
        };
        fs::write(directory.join(name), prettyplease::unparse(&file))
            .with_context(|| format!("cannot write {name} to OUT_DIR"))?;
    }
    Ok(())
}

fn enabled(feature: &str) -> bool {
    let name = feature.to_uppercase().replace('-', "_");
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}
