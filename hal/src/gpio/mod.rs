//! Pins: their mux and pull (manual, chapter 5) and their use as inputs and outputs (chapter 34).
//!
//! [`Pins::new`] hands out each pin of the package once, as a value of its own type. Give it to a
//! driver, to [`Input`] or [`Output`], or route it yourself through [`Pin`]. A driver of your own
//! asks for a pin that [`Carries`] its [`signal`], so that a wrong pin does not compile.
//!
//! ```no_run
//! use rk3128_hal::gpio::{Function, Input, Output, Pin, PinState, Pins, Pull};
//! use rk3128_hal::pac;
//!
//! # fn main() -> Result<(), Box<dyn core::error::Error>> {
//! # let dp = unsafe { pac::Peripherals::steal() };
//! let mut pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
//!
//! let mut led = Output::new(pins.gpio0_d2, PinState::Low);
//! let mut button = Input::new(pins.gpio3_d2);
//! button.set_pull(Pull::Up)?;
//! if button.is_low() {
//!     led.set_high();
//! }
//!
//! // Routing by hand: function 1 of this pin is I2C0's clock.
//! pins.gpio0_a0.set_function(Function::F1)?;
//! pins.gpio0_a0.set_pull(Pull::None)?;
//!
//! // The rest of the GRF is still there.
//! pins.grf.mac_con1().write(|w| w.gmac_phy_intf_sel().rmii());
//! # Ok(())
//! # }
//! ```
//!
//! The four banks have 128 bits, and 90 of them reach a ball of the package; only those are pins
//! here. Only [`InterruptInput`] touches a bank's interrupt registers, so a program without one may
//! reach them through the PAC's `steal`.

mod carries;
mod digital;
mod hold;
mod id;
mod interrupt_input;
mod listeners;
mod lookup;
mod mux;
mod open_drain;
mod pin;
mod pull;
mod registers;
mod setting;
pub mod signal;
mod table;
mod trigger;
mod typed;

pub use carries::{Carries, PinSet, SignalPin};
pub use digital::{Input, Output};
pub use embedded_hal::digital::PinState;
pub(crate) use hold::HeldLow;
pub use id::PinId;
pub use interrupt_input::{InterruptError, InterruptInput};
pub use lookup::ParsePinError;
pub use mux::FunctionError;
pub(crate) use mux::{Route, end_usb_bypass};
pub(crate) use open_drain::{OpenDrain, are_high};
pub use pin::{AnyPin, Pin, WrongPin};
pub use pull::PullError;
pub use setting::{Function, Pull};
pub use table::*;
pub use trigger::Trigger;

mod sealed {
    pub trait Sealed {}
    pub trait Wired<S> {}
}
