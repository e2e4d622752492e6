//! Turning bytes into edges and back. The UART and the far end each have one of both.

pub(crate) mod link;
pub(crate) mod sampler;
pub(crate) mod shifter;
pub(crate) mod timing;
