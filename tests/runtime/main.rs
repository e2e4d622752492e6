//! The HAL's interrupts, time and console, on the model.

mod interrupts;
mod time;
