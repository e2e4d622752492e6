//! The HAL's drivers besides the UART, on the model.

mod adc;
mod dma;
mod embassy;
mod i2c;
mod outside;
mod outside_watchdog;
mod pin_interrupts;
mod pwm;
mod spi;
mod timers;
mod watchdog;
