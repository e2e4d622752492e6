//! The HAL's interrupts, time and console, on the model.

mod console;
mod interrupts;
mod time;
