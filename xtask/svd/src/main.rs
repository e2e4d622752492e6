//! Patches the transcribed facts into svd/rk3128.svd.

fn main() {}
