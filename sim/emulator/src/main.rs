//! Runs ARM programs on the RK3128 model.

fn main() {}
