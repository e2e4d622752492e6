//! Facts about the chip, which every other module may use.

mod port;

pub use port::Port;
