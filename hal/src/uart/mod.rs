//! The UARTs (chapter 32 of the manual).

mod port;

pub use port::Port;
