//! Hardware abstraction layer for Rockchip's RK3128.
//!
//! Begin with [`rt`] for a whole program, or with [`uart`] for a port. Nothing in this crate has run
//! on silicon: it follows the manual, Linux and U-Boot, and is tested on a model.
//!
//! A driver of your own needs no `unsafe`. [`Clocks::claim`](clock::Clocks::claim) gives it a
//! peripheral's gates, resets and clock, [`chip::Peripheral`] its interrupts and DMA requests, and
//! [`gpio::Carries`] its pins.
//!
//! The target is `armv7a-none-eabi`, or `armv7a-none-eabihf` for the FPU.
//! Built for the host, the same code runs against the model in
//! `rk3128-sim`, once a test has attached a chip.
//!
//! | feature | adds |
//! |---|---|
//! | `rt` (default) | start-up code, linker scripts, `#[entry]`, and reports of CPU exceptions |
//! | `panic-handler` (default) | a panic handler that prints on the [`console`] |
//! | `critical-section-single-core` (default) | `critical-section`, by masking IRQs; without it the program supplies its own |
//! | `multicore` | the module `cores`, and a `critical-section` for all four cores, in place of the one above |
//! | `log` | a `log` back end that prints on the console |
//! | `defmt` | `defmt::Format` for the public types |
//! | `embassy-executor` | `embassy::run`, an executor that sleeps in `wfi` |
//! | `embassy-time` | a driver for that crate's timers |
//! | `gmac`, `usbotg` and the PAC's other peripherals | that peripheral in the PAC, as a [`chip::Peripheral`], for a driver of your own |
//! | `defmt-logger` | the global logger of `defmt`, on the console; link with `-Tdefmt.x` too |
//!
//! A library on top of this crate should turn the default features off, and leave them to the program.
#![no_std]

#[cfg(not(target_os = "none"))]
extern crate std;

pub use rk3128_pac as pac;

pub mod adc;
mod bus;
pub mod cache;
pub mod chip;
pub mod clock;
pub mod console;
#[cfg(multicore)]
pub mod cores;
mod cpu;
pub mod dma;
#[cfg(any(feature = "embassy-executor", feature = "embassy-time"))]
pub mod embassy;
pub mod gpio;
pub mod i2c;
pub mod interrupt;
pub mod pwm;
pub mod reset;
#[cfg(feature = "rt")]
pub mod rt;
pub mod spi;
pub mod time;
pub mod timer;
pub mod uart;
pub mod watchdog;
