//! The UART driver on the model. Expected values come from chapter 32 of the manual.

mod asynchronous;
mod breaks;
mod bursts;
mod config;
mod console;
mod contracts;
mod controls;
mod dma;
mod efficiency;
mod interrupts;
mod lifecycle;
mod modes;
mod random_traffic;
mod receiving;
mod rig;
mod rs485;
mod sending;
mod setup;
mod test_modes;
