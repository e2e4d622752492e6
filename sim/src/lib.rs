//! A register-accurate model of Rockchip's RK3128, for testing drivers without a board.
//!
//! A [`Chip`] holds the three UARTs with their clocks (CRU), pins (GRF, GPIO), interrupts (GIC)
//! and timers. It is deterministic and runs on simulated time, which passes with each bus access.
//! Each UART's wires end in a [`FarEnd`] with a rate and format of its own. A driver's mistake
//! becomes a [`Diagnostic`], which fails the test unless the test takes it.
//!
//! ```
//! use rk3128_sim::{Chip, Port, Start};
//!
//! const THR: u32 = 0x2006_8000;
//! const LSR: u32 = 0x2006_8014;
//!
//! let chip = Chip::new(Start::BootLoader);
//! for &byte in b"hi" {
//!     while chip.read(LSR) & 0x20 == 0 {}
//!     chip.write(THR, byte.into());
//! }
//! chip.advance_until_idle();
//! assert_eq!(chip.far_end(Port::Uart2).take_bytes(), b"hi");
//! ```
//!
//! With the default feature `pac`, `Chip::attach` sends the accesses of `rk3128-pac`, and so of
//! any driver built on it, to the model.
//!
//! The model follows the manual and, where that is silent, what drivers for the DesignWare UART
//! rely on. It has not been compared with silicon.

#![forbid(unsafe_code)]

mod access;
mod chip;
mod core_model;
mod core_timer;
mod counts;
mod diagnostic;
mod far_end;
#[cfg(feature = "pac")]
mod host;
mod line;
mod options;
mod pin;
mod probe;
mod register;
mod soc;
mod time;
mod uart_model;

pub use access::{Access, Direction, Width};
pub use chip::{Chip, Start, Wake};
pub use core_model::CoreModel;
pub use core_timer::{Core, CoreTimer};
pub use counts::Counts;
pub use diagnostic::{Diagnostic, Mistake};
pub use far_end::{FarEnd, Flow, ModemLine};
pub use line::{DataBits, Line, LineError, Parity, Received, StopBits};
pub use options::{ErrorClearing, LevelWidth, Options, Pll};
pub use pin::{Level, Pin, Port};
pub use probe::{Edge, Probe, Vcd};
pub use register::Register;
pub use uart_model::{DmaRequests, UartModel};
