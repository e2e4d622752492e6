//! Tests that need ARM builds, the emulator or outside tools. `cargo xtask ci` installs those.

mod emulator;
mod fixture;
mod runtime;
mod set_up;
mod tools;
mod examples;
