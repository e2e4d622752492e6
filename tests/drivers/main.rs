//! The HAL's drivers besides the UART, on the model.

mod adc;
mod outside;
mod pwm;
mod watchdog;
