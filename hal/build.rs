//! Puts the linker scripts on the linker's search path, and sets `cfg(multicore)`.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=link");
    let on_chip = env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "none");
    // The host has one simulated core, so there the feature does nothing.
    println!("cargo::rustc-check-cfg=cfg(multicore)");
    if on_chip && env::var_os("CARGO_FEATURE_MULTICORE").is_some() {
        println!("cargo::rustc-cfg=multicore");
    }
    if on_chip && env::var_os("CARGO_FEATURE_RT").is_some() {
        let package = env::var("CARGO_MANIFEST_DIR").expect("cargo sets CARGO_MANIFEST_DIR");
        println!("cargo::rustc-link-search={package}/link");
    }
}
