//! Links the programs for the on-chip SRAM.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-link-arg=-Trk3128-sram.x");
}
