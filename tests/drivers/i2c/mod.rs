//! The I2C driver, judged by what is on the pins.

mod analyser;
mod faults;
mod rig;
mod set_up;
mod transactions;
