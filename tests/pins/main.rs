//! Every pin of the HAL on the model, held against the manual, the datasheet and Linux.

mod bench;
mod digital;
mod expected;
mod mux;
mod names;
mod pull;
mod registers;
mod signals;
