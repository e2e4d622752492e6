//! Resetting the whole chip, and the cause of the last reset (section 3.9.4 of the manual).
//!
//! ```no_run
//! use rk3128_hal::println;
//! use rk3128_hal::reset::{self, Cause, Scope};
//!
//! if reset::cause() == Cause::PowerOn {
//!     println!("once more");
//!     reset::now(Scope::Chip);
//! }
//! ```
//!
//! To reset one block, see [`Clocks::pulse_reset`](crate::clock::Clocks::pulse_reset).

use core::cell::Cell;
use core::fmt;

use critical_section::Mutex;

use crate::bus::registers;
use crate::console;
use crate::cpu::{self, chip_static};

/// What a reset reaches. The cores start again in the boot ROM after either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Scope {
    /// The whole chip: the manual's first global reset.
    Chip,
    /// All but the GRF and the GPIO banks, so that pins keep their functions and GPIO outputs their
    /// levels: the manual's second global reset.
    KeepPins,
}

/// What reset the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cause {
    /// The power, or the reset pin. A boot loader that clears the CRU's flags makes every reset
    /// look like this.
    PowerOn,
    /// A program, as with [`now`].
    Software(Scope),
    /// The [watchdog](crate::watchdog).
    Watchdog(Scope),
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::PowerOn => "power-on",
            Self::Software(_) => "software",
            Self::Watchdog(_) => "watchdog",
        })
    }
}

chip_static!(fn known() -> &'static Mutex<Cell<Option<Cause>>> = Mutex::new(Cell::new(None)));

/// The cause of the last reset.
///
/// The first call clears the CRU's flags, so that the next reset shows only its own. Later calls
/// give the same answer.
pub fn cause() -> Cause {
    cpu::critical(|cs| {
        let known = known().borrow(cs);
        let cause = known.get().unwrap_or_else(take_flags);
        known.set(Some(cause));
        cause
    })
}

fn take_flags() -> Cause {
    let status = registers().glb_rst_st();
    let flags = status.read();
    status.write(|w| {
        w.fst_glb_wdt_rst_st().clear_bit_by_one();
        w.snd_glb_wdt_rst_st().clear_bit_by_one();
        w.fst_glb_rst_st().clear_bit_by_one();
        w.snd_glb_rst_st().clear_bit_by_one()
    });
    let causes = [
        (
            flags.fst_glb_wdt_rst_st().bit(),
            Cause::Watchdog(Scope::Chip),
        ),
        (
            flags.snd_glb_wdt_rst_st().bit(),
            Cause::Watchdog(Scope::KeepPins),
        ),
        (flags.fst_glb_rst_st().bit(), Cause::Software(Scope::Chip)),
        (
            flags.snd_glb_rst_st().bit(),
            Cause::Software(Scope::KeepPins),
        ),
    ];
    let flagged = causes.into_iter().find(|&(is_set, _)| is_set);
    flagged.map_or(Cause::PowerOn, |(_, cause)| cause)
}

/// Resets the chip, once all that was printed on the console has left the pin.
///
/// Handlers and other cores are stopped first, so that they print no more.
pub fn now(scope: Scope) -> ! {
    cause();
    cpu::mask_irq();
    #[cfg(multicore)]
    crate::cores::stop_others();
    console::flush_alone();
    cpu::finish_stores();
    match scope {
        Scope::Chip => registers()
            .glb_srst_fst_value()
            .write(|w| w.glb_srst_fst_value().reset()),
        Scope::KeepPins => registers()
            .glb_srst_snd_value()
            .write(|w| w.glb_srst_snd_value().reset()),
    };
    loop {
        cpu::wait_for_interrupt();
    }
}

/// Chooses what the watchdog resets, and clears the flags of earlier resets.
pub(crate) fn prepare_for_watchdog(scope: Scope) {
    cause();
    // The register has no write mask.
    cpu::critical(|_| {
        registers().glb_cnt_th().modify(|_, w| match scope {
            Scope::Chip => w.wdt_glb_srst_ctrl().first(),
            Scope::KeepPins => w.wdt_glb_srst_ctrl().second(),
        })
    });
}
