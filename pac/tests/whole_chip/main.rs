//! The tests that need every peripheral: `cargo test -p rk3128-pac --all-features`.

mod bus;
mod debug;
mod drivers;
#[cfg(feature = "defmt")]
mod format;
mod released;
mod reset_values;
