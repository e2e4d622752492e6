//! Moving a port's bytes with the DMA controller.

pub(super) mod rx;
mod stream;
pub(super) mod tx;

use super::Port;
use crate::dma::{Endpoint, Width};
use crate::uart::hardware::registers;

/// The port's data register, at the pace of the request line `request`.
fn data_register(port: Port, request: Option<u8>, burst: u8) -> Endpoint {
    let uart = registers(port);
    let request = request.expect("every UART has request lines");
    // SAFETY: the half that owns this direction of the port keeps the endpoint, and a UART makes no
    // access to memory.
    unsafe { Endpoint::new(uart.rbr().address(), request, Width::Byte, burst) }
}
