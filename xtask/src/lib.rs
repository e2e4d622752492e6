//! What `cargo xtask` shares with the chores that are packages of their own.

pub mod packages;
pub mod tool;
