//! What the PAC promises the author of a HAL.

mod against_linux;
mod against_model;
mod bus;
mod driver_values;
mod host;
mod side_effects;
mod write_masks;
