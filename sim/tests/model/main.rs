//! The model against the manual, through its plain bus. Every address and value here is written out
//! from the manual, not taken from the model's tables.

mod analog;
mod bench;
mod clocks;
mod cores;
mod diagnostics;
mod dma;
mod fifos;
mod hangs;
mod i2c;
mod imports;
mod interrupts;
mod memory;
mod modem;
mod observation;
mod outside_driver;
mod own_devices;
mod pins;
mod power;
mod spi;
mod system;
mod wire;
