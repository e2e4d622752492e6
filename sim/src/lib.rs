//! A register-accurate model of Rockchip's RK3128, for testing drivers without a board.
//!
//! A [`Chip`] holds RAM and the chip's blocks with their clocks, resets, pins and interrupts. You
//! can add a [`device`] on the bus or a part of the [`board`] of your own.
//! It is deterministic and runs on simulated time, which passes with each bus access.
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
mod activity;
mod attached;
pub mod board;
mod bus;
mod cache;
mod chip;
mod context;
mod cores;
mod counts;
mod cycles;
pub mod device;
mod devices;
mod diagnostic;
mod event;
mod fabric;
mod hang;
mod line;
mod loader;
mod log;
mod memory;
mod obstacle;
mod options;
mod pads;
mod pin;
mod placement;
mod register;
mod rk3128;
mod scheduler;
mod serial;
mod signals;
mod soc;
mod socket;
mod time;

pub use access::{Access, Direction, Master, Width};
pub use attached::Attached;
pub use board::far_end::{FarEnd, Flow, ModemLine};
pub use board::probe::{Edge, Probe};
pub use board::vcd_file::Vcd;
pub use bus::gaps::Unmodelled;
pub use chip::core_model::CoreModel;
pub use chip::handle::Chip;
pub use chip::schedule::Wake;
pub use chip::uart_model::{DmaRequests, UartModel};
pub use cores::{Core, CoreTimer};
pub use counts::Counts;
pub use devices::cru::rates::Clock;
pub use diagnostic::{Diagnostic, Mistake};
pub use event::{Event, ResetCause};
pub use line::{DataBits, Line, LineError, Parity, Received, StopBits};
pub use loader::Start;
pub use memory::{NotRam, Ram};
pub use obstacle::Obstacle;
pub use options::{DmaBuild, ErrorClearing, LevelWidth, Options, Pll};
pub use pin::{AnalogInput, Level, Pin, Port};
pub use register::Register;
pub use soc::admission::AttachError;
