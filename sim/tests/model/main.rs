//! The model against the manual, through its plain bus. Every address and value here is written out
//! from the manual, not taken from the model's tables.

mod bench;
mod clocks;
mod diagnostics;
mod fifos;
mod hangs;
mod interrupts;
mod modem;
mod observation;
mod outside_driver;
mod pins;
mod system;
mod wire;
