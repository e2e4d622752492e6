//! Links the programs for DRAM.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-link-arg=-Trk3128.x");
}
