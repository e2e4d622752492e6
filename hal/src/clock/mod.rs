//! Clocks, gates, resets and baud rates (chapter 3 of the manual).
//!
//! [`Clocks`] reads and sets every [`Clock`] of the chip, and every [`Reset`]. It refuses a change
//! that would break the cores, the DRAM or a running driver, and names that [`User`]. A driver gets
//! its peripheral ready with [`Clocks::claim`].
//!
//! ```no_run
//! use rk3128_hal::clock::{Clock, Clocks, Reset};
//! use rk3128_hal::pac;
//!
//! let dp = pac::Peripherals::take().unwrap();
//! let mut clocks = Clocks::new(dp.cru);
//! let hz = clocks.set_rate(Clock::SclkEmmc, 50_000_000)?;
//! clocks.enable(Clock::SclkEmmc);
//! clocks.pulse_reset(Reset::Emmc)?;
//! clocks.disable(Clock::AclkGpu)?;
//!
//! let pwm = clocks.claim(dp.pwm);
//! let ticks_per_second = pwm.rate();
//! # Ok::<(), rk3128_hal::clock::ClockError>(())
//! ```
//!
//! A [`Plan`] says how a baud rate is made. Working one out touches no register, so it can be done
//! in a constant or on the host.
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
mod farey;
mod name;
mod parent;
mod plan;
mod pll;
mod solver;

// Registers.
mod apply;
mod claim;
mod cores;
mod gates;
mod limits;
mod pll_state;
mod rate;
mod retune;
mod search;
mod setting;
mod tree;
mod uart;
mod user;

use core::fmt;

pub use claim::Claim;
pub use cores::CoreSupply;
pub use error::{BaudError, ClockError, PlanError, PllError};
#[cfg(multicore)]
pub(crate) use gates::write_resets;
pub use name::UnknownClock;
pub use parent::{Parent, ParentRates, Parents};
pub use plan::{Plan, Source, Tolerance};
pub use pll::{Pll, PllMode};
pub(crate) use uart::{is_clocked, parent_in_use, plan_in_use, release, use_crystal};
pub use user::User;
pub(crate) use user::{set_console, set_driven};

use crate::bus::registers;
pub(crate) use crate::bus::{open_bus, open_grf_bus};
use crate::chip::Block;
pub use crate::chip::{reset::Reset, tree::Clock};
use crate::pac::Cru;

/// The crystal's rate.
pub const CRYSTAL_HZ: u32 = 24_000_000;

/// The clock and reset unit.
///
/// Every rate, parent and gate is read from the registers, whoever set them.
pub struct Clocks {
    cru: Cru,
}

impl Clocks {
    /// Takes the clocks as they are.
    pub const fn new(cru: Cru) -> Self {
        Self { cru }
    }

    /// Lends the registers, for what this type does not cover, such as the card clocks' phases.
    /// Nothing is guarded against what is written through them.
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

/// Makes the registers of GPIO bank 0 to 3 reachable, and keeps them so: pins are never given back.
pub(crate) fn open_gpio_bus(bank: u8) {
    const BANKS: [Block; 4] = [Block::Gpio0, Block::Gpio1, Block::Gpio2, Block::Gpio3];
    crate::bus::open_gpio_bus(bank);
    set_driven(BANKS[usize::from(bank % 4)], true);
}
