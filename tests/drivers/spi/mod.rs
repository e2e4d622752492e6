//! The SPI driver.

mod cancelling;
mod clients;
mod rig;
mod settings;
mod transfers;
