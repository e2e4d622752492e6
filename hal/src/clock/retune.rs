//! Changing a PLL (section 3.9.2 of the manual).

use core::time::Duration;

use super::pll::Dividers;
use super::tree::Branch;
use super::{Clock, Clocks, Pll, PllError, registers};
use crate::chip::Port;
use crate::time::{self, Instant};

/// Lock takes up to 1,500 reference cycles (1.5 ms at the slowest reference), and the CRU holds the
/// flag back for up to 65,535 crystal cycles (2.7 ms).
const LOCK_TIMEOUT: Duration = Duration::from_millis(20);

/// The clocks that a visit to slow mode or a new rate would break.
const FRAGILE: [Clock; 5] = [
    Clock::Uart(Port::Uart0),
    Clock::Uart(Port::Uart1),
    Clock::Uart(Port::Uart2),
    Clock::Dram,
    Clock::Cores,
];

// The manual gives no limits. These are the rates that Rockchip's kernel sets, and for the PMU the
// rate that the reset values give.
const MAX_AXI_HZ: u32 = 300_000_000;
const MAX_AHB_HZ: u32 = 150_000_000;
const MAX_APB_HZ: u32 = 75_000_000;
const MAX_PMU_HZ: u32 = 84_000_000;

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
    /// - Blocks that this HAL does not drive (storage, SPI, audio, Ethernet, video, GPU) are not
    ///   looked after: stop them first. U-Boot's display runs from CPLL, its storage from GPLL.
    ///
    /// # Errors
    /// - [`PllError::OutOfRange`] outside [`Pll::MIN_HZ`] to [`Pll::MAX_HZ`].
    /// - [`PllError::InUse`] while a UART, the DRAM or the cores run from the PLL. Move a UART off
    ///   it by giving it a plan on the crystal, or by freeing it.
    /// - [`PllError::NoLock`] after 20 ms without lock.
    pub fn set_cpll(&mut self, hz: u32) -> Result<u32, PllError> {
        self.set_pll(Pll::Cpll, hz)
    }

    /// Runs GPLL at `hz`, and returns the rate it has. All of [`set_cpll`](Self::set_cpll) applies.
    ///
    /// After U-Boot, every bus but the PMU's runs from GPLL, so CPLL is the gentler one to change.
    ///
    /// # Errors
    /// As for [`set_cpll`](Self::set_cpll).
    pub fn set_gpll(&mut self, hz: u32) -> Result<u32, PllError> {
        self.set_pll(Pll::Gpll, hz)
    }

    fn set_pll(&mut self, pll: Pll, hz: u32) -> Result<u32, PllError> {
        let dividers = Dividers::for_rate(hz).ok_or(PllError::OutOfRange(hz))?;
        let hz = dividers.hz();
        if self.pll_mode(pll).is_at_speed() && self.pll_rate(pll) == hz {
            return Ok(hz);
        }
        if let Some(clock) = FRAGILE
            .into_iter()
            .find(|&clock| self.pll_of(clock) == Some(pll))
        {
            return Err(PllError::InUse(clock));
        }
        let mode = registers().mode_con();
        mode.write(|w| w.pll_work_mode(pll as u8).slow());
        program(pll, dividers);
        wait_for_lock(pll)?;
        protect_buses(pll, hz);
        mode.write(|w| w.pll_work_mode(pll as u8).normal());
        Ok(hz)
    }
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

/// Raises the first divider of each bus that would be too fast with `pll` at `hz`.
fn protect_buses(pll: Pll, hz: u32) {
    let cru = registers();
    let system = [
        (Clock::AclkCpu, MAX_AXI_HZ),
        (Clock::HclkCpu, MAX_AHB_HZ),
        (Clock::PclkCpu, MAX_APB_HZ),
    ];
    if let Some(field) = raised_divider(&system, pll, hz) {
        cru.clksel0_con().write(|w| w.aclk_cpu_div_con().set(field));
    }
    let peripheral = [
        (Clock::AclkPeri, MAX_AXI_HZ),
        (Clock::HclkPeri, MAX_AHB_HZ),
        (Clock::PclkPeri, MAX_APB_HZ),
    ];
    if let Some(field) = raised_divider(&peripheral, pll, hz) {
        cru.clksel10_con()
            .write(|w| w.peri_aclk_div_con().set(field));
    }
    if let Some(field) = raised_divider(&[(Clock::PclkPmu, MAX_PMU_HZ)], pll, hz) {
        cru.clksel29_con().write(|w| w.pmu_div_con().set(field));
    }
}

/// The new value for the divider that makes the first of `limits`, which the others derive from.
/// It fits five bits, since 2.4 GHz is 32 times the lowest limit.
fn raised_divider(limits: &[(Clock, u32)], pll: Pll, hz: u32) -> Option<u8> {
    let root = Branch::of(limits.first()?.0).filter(|root| root.tap.pll == pll)?;
    let needed = limits.iter().filter_map(|&(clock, limit)| {
        let after_root = Branch::of(clock)?.divider / root.divider;
        Some(hz.div_ceil(root.tap.prescaler * after_root).div_ceil(limit))
    });
    needed
        .max()
        .filter(|&needed| needed > root.divider)
        .map(|needed| needed as u8 - 1)
}
