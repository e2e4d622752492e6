//! Changing a PLL (section 3.9.2 of the manual).

use core::time::Duration;

use super::pll::Dividers;
use super::{Clock, Clocks, Pll, PllError, User, limits, registers};
use crate::chip::Port;
use crate::time::{self, Instant};

/// Lock takes up to 1,500 reference cycles (1.5 ms at the slowest reference), and the CRU holds the
/// flag back for up to 65,535 crystal cycles (2.7 ms).
const LOCK_TIMEOUT: Duration = Duration::from_millis(20);

/// The clocks that a visit to slow mode or a new rate would break, whoever started them.
const FRAGILE: [Clock; 5] = [
    Clock::Uart(Port::Uart0),
    Clock::Uart(Port::Uart1),
    Clock::Uart(Port::Uart2),
    Clock::Dram,
    Clock::Cores,
];

impl Clocks {
    /// Runs CPLL at `hz`, and returns the rate it has.
    ///
    /// That is `hz` itself, or above 800 MHz possibly 1 Hz beside it. Integer mode is used where it
    /// is exact. If the PLL already runs at that rate, nothing is touched.
    ///
    /// # What else changes
    /// Everything on the PLL drops to the crystal's rate until it locks, for about a millisecond,
    /// and then follows the new rate. A UART on the crystal keeps its baud rate throughout.
    /// - The buses ([`Clock::AclkCpu`] to [`Clock::PclkPmu`]) get a larger divider where they would
    ///   otherwise exceed 300 MHz (AXI), 150 MHz (AHB), 75 MHz (APB) or 84 MHz (PMU).
    /// - Blocks for which nobody holds a [`Claim`](super::Claim) are not looked after: stop them
    ///   first. U-Boot's display runs from CPLL, its storage from GPLL.
    ///
    /// # Errors
    /// - [`PllError::OutOfRange`] outside [`Pll::MIN_HZ`] to [`Pll::MAX_HZ`].
    /// - [`PllError::InUse`] while a UART, the DRAM or the cores run from the PLL, or it times
    ///   another running driver. Move a UART off it by giving it a plan on the crystal, or by
    ///   freeing it.
    /// - [`PllError::NoLock`] after 20 ms without lock.
    pub fn set_cpll(&mut self, hz: u32) -> Result<u32, PllError> {
        self.set_pll(Pll::Cpll, nearest(hz)?)
    }

    /// Runs GPLL at `hz`, and returns the rate it has. All of [`set_cpll`](Self::set_cpll) applies.
    ///
    /// After U-Boot, every bus but the PMU's runs from GPLL, so CPLL is the gentler one to change.
    ///
    /// # Errors
    /// As for [`set_cpll`](Self::set_cpll).
    pub fn set_gpll(&mut self, hz: u32) -> Result<u32, PllError> {
        self.set_pll(Pll::Gpll, nearest(hz)?)
    }

    pub(super) fn set_pll(&mut self, pll: Pll, dividers: Dividers) -> Result<u32, PllError> {
        let hz = dividers.hz();
        if self.pll_mode(pll).is_at_speed() && self.pll_rate(pll) == hz {
            return Ok(hz);
        }
        let timed = User::present(None).filter_map(User::timed_by);
        let mut fragile = FRAGILE.into_iter().chain(timed);
        if let Some(clock) = fragile.find(|&clock| self.pll_of(clock) == Some(pll)) {
            return Err(PllError::InUse(clock));
        }
        retune(pll, dividers)?;
        Ok(hz)
    }
}

fn nearest(hz: u32) -> Result<Dividers, PllError> {
    Dividers::for_rate(hz).ok_or(PllError::OutOfRange(hz))
}

/// The dividers for `hz`, or for a hertz less where those would give more.
pub(super) fn at_most(hz: u32) -> Result<Dividers, PllError> {
    match nearest(hz)? {
        dividers if dividers.hz() > hz => nearest(hz - 1),
        dividers => Ok(dividers),
    }
}

/// Takes a PLL through slow mode to a new rate, whatever runs from it.
pub(super) fn retune(pll: Pll, dividers: Dividers) -> Result<(), PllError> {
    let mode = registers().mode_con();
    mode.write(|w| w.pll_work_mode(pll as u8).slow());
    program(pll, dividers);
    wait_for_lock(pll)?;
    limits::protect_buses(pll, dividers.hz());
    mode.write(|w| w.pll_work_mode(pll as u8).normal());
    Ok(())
}

/// Programs the PLL while it is off, so that its lock flag cannot be left over from the old rate.
fn program(pll: Pll, dividers: Dividers) {
    let pll = registers().pll(pll as usize);
    pll.con1().write(|w| w.pd().powered_down());
    pll.con0().write(|w| {
        w.bypass().disabled();
        // SAFETY: `for_rate` gives a feedback divider of 25 to 2400 and an output divider of 1 to 7.
        unsafe {
            w.fbdiv()
                .bits(dividers.fbdiv)
                .postdiv1()
                .bits(dividers.postdiv1)
        }
    });
    pll.con1().write(|w| {
        w.rst().released();
        w.dsmpd().bit(dividers.fraction.is_none());
        // SAFETY: `for_rate` gives a reference divider of 1 to 24 and an output divider of 1 to 7.
        unsafe {
            w.refdiv()
                .bits(dividers.refdiv)
                .postdiv2()
                .bits(dividers.postdiv2)
        }
    });
    // The reset values of the other fields power every part of the PLL.
    pll.con2()
        .write(|w| w.frac().set(dividers.fraction.unwrap_or(0)));
    pll.con1().write(|w| w.pd().powered());
}

fn wait_for_lock(pll: Pll) -> Result<(), PllError> {
    let deadline = Instant::now().add_ticks(const { time::ticks(LOCK_TIMEOUT) });
    loop {
        // In this order, so that a long interrupt between the two cannot cause a false time-out.
        let late = deadline.has_passed();
        if registers()
            .pll(pll as usize)
            .con1()
            .read()
            .lock()
            .is_locked()
        {
            return Ok(());
        }
        if late {
            return Err(PllError::NoLock(pll));
        }
    }
}
