//! Clocks and baud rates (chapter 3 of the manual).
//!
//! [`Clocks`] reads the clock tree and sets CPLL and GPLL. A [`Plan`] says how a baud rate is made;
//! working one out touches no register, so it can be done in a constant or on the host.
//!
//! ```no_run
//! use rk3128_hal::clock::{Clocks, Parents, Tolerance};
//! use rk3128_hal::{pac, uart::Port};
//!
//! let dp = pac::Peripherals::take().unwrap();
//! let mut clocks = Clocks::new(dp.cru);
//! clocks.set_cpll(384_000_000)?;
//! let plan = clocks.plan(Port::Uart1, 4_000_000, Tolerance::EXACT, Parents::PLLS)?;
//! assert_eq!(plan.baudrate(), 4_000_000);
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

// Arithmetic.
mod error;
mod name;
mod parent;
mod plan;
mod pll;
mod solver;

// Registers.
mod retune;
mod tree;
mod uart;

use core::fmt;

pub use error::{BaudError, PlanError, PllError};
pub use name::Clock;
pub use parent::{Parent, ParentRates, Parents};
pub use plan::{Plan, Source, Tolerance};
pub use pll::{Pll, PllMode};
pub(crate) use uart::{is_clocked, parent_in_use, plan_in_use, release, use_crystal};

use crate::bus::registers;
pub(crate) use crate::bus::{open_bus, open_gpio_bus, open_grf_bus};
use crate::pac::Cru;

/// The crystal's rate.
pub const CRYSTAL_HZ: u32 = 24_000_000;

/// The clock and reset unit.
///
/// It remembers nothing: every answer comes from the registers, whoever set them.
pub struct Clocks {
    cru: Cru,
}

impl Clocks {
    /// Takes the clocks as they are.
    pub const fn new(cru: Cru) -> Self {
        Self { cru }
    }

    /// Lends the registers, for the gates and dividers of other drivers. Nothing guards the PLLs or
    /// the UARTs' clocks against what is written through them.
    pub const fn cru(&self) -> &Cru {
        &self.cru
    }

    /// Gives the registers back, as they are.
    ///
    /// UARTs and pins still open their own gates, each with a store that changes no other bit.
    pub const fn free(self) -> Cru {
        self.cru
    }
}

impl fmt::Debug for Clocks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plls = Pll::ALL.map(|pll| (pll, self.pll_rate(pll)));
        let clocks = Clock::ALL.iter().map(|&clock| (clock, self.rate(clock)));
        f.debug_map().entries(plls).entries(clocks).finish()
    }
}
