//! DMA: the encoder, copies, transfers with a peripheral, and the rings behind the UART.

mod caches;
mod channels;
mod copies;
mod encoder;
mod pipes;
mod rig;
mod rings;
