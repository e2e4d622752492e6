//! The runner against a scripted U-Boot on a pseudo-terminal. The system tests use the real one.

mod elf;
mod errors;
mod fixture;
mod loading;
mod scripted;
mod terminal;
