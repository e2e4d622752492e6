//! Transcribes the register tables of a Rockchip manual into an SVD.

fn main() {}
