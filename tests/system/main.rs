//! Tests that need ARM builds, the emulator or outside tools. `cargo xtask ci` installs those.

// First, since tests start in the order of their names, and its own takes the longest.
mod adoption;
mod analog;
mod bench;
mod cores;
mod dma;
mod emulator;
mod examples;
mod fixture;
mod i2c;
mod modbus;
mod monitor;
mod own_files;
mod pac;
mod runtime;
mod set_up;
mod spi;
mod tools;
mod wiring;
