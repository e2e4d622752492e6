//! Reading the PLLs and the buses below them (figures 3-2 and 3-3 of the manual).

use super::plan::rounded;
use super::pll::Dividers;
use super::{CRYSTAL_HZ, Clock, Clocks, Pll, PllMode, registers, uart};
use crate::pac::cru::clksel0_con::{CoreClkPllSel, CpuClkPllSel};
use crate::pac::cru::clksel10_con::PeriPllSel;
use crate::pac::cru::clksel26_con::DdrClkPllSel;

impl Clocks {
    /// What a PLL passes on.
    pub fn pll_mode(&self, pll: Pll) -> PllMode {
        pll_mode(pll)
    }

    /// The rate that a PLL passes on, to the nearest hertz: in slow mode, the crystal's.
    pub fn pll_rate(&self, pll: Pll) -> u32 {
        pll_rate(pll)
    }

    /// A clock's rate, to the nearest hertz; 0 if it stands still.
    pub fn rate(&self, clock: Clock) -> u32 {
        match clock {
            Clock::Uart(port) => self.uart_rate(port),
            _ => Branch::of(clock)
                .filter(|branch| branch.open)
                .map_or(0, |branch| {
                    let division = branch.tap.prescaler * branch.divider;
                    rounded(branch.tap.undivided_hz().into(), division.into())
                }),
        }
    }

    /// The PLL that a clock derives from; `None` for a UART that does not run from one.
    pub fn pll_of(&self, clock: Clock) -> Option<Pll> {
        match clock {
            Clock::Uart(port) => uart::parent_in_use(port)?.pll(),
            _ => Branch::of(clock).map(|branch| branch.tap.pll),
        }
    }
}

pub(super) fn pll_mode(pll: Pll) -> PllMode {
    let cru = registers();
    if cru.mode_con().read().pll_work_mode(pll as u8).is_slow() {
        return PllMode::Slow;
    }
    let pll = cru.pll(pll as usize);
    let con1 = pll.con1().read();
    if pll.con2().read().foutpostdivpd().is_powered_down() || con1.pd().is_powered_down() {
        PllMode::Stopped
    } else if pll.con0().read().bypass().is_enabled() {
        PllMode::Bypassed
    } else if con1.lock().is_unlocked() {
        PllMode::Stopped
    } else if con1.dsmpd().is_integer() {
        PllMode::Integer
    } else {
        PllMode::Fractional
    }
}

fn pll_rate(pll: Pll) -> u32 {
    let cru = registers();
    match pll_mode(pll) {
        PllMode::Stopped => 0,
        PllMode::Bypassed => CRYSTAL_HZ,
        PllMode::Slow => CRYSTAL_HZ / plus_one(cru.clksel4_con().read().clk_24m_div_con().bits()),
        mode @ (PllMode::Integer | PllMode::Fractional) => {
            let pll = cru.pll(pll as usize);
            let (con0, con1) = (pll.con0().read(), pll.con1().read());
            let dividers = Dividers {
                refdiv: con1.refdiv().bits(),
                fbdiv: con0.fbdiv().bits(),
                fraction: (mode == PllMode::Fractional).then(|| pll.con2().read().frac().bits()),
                postdiv1: con0.postdiv1().bits(),
                postdiv2: con1.postdiv2().bits(),
            };
            dividers.hz()
        }
    }
}

/// A PLL's output, or a half or third of it.
#[derive(Clone, Copy)]
pub(super) struct Tap {
    pub pll: Pll,
    pub prescaler: u32,
}

impl Tap {
    pub const fn new(pll: Pll, prescaler: u32) -> Self {
        Self { pll, prescaler }
    }

    /// The tap's rate times its prescaler. Slow mode puts the crystal in after the prescaler.
    pub fn undivided_hz(self) -> u32 {
        match pll_mode(self.pll) {
            PllMode::Slow => pll_rate(self.pll) * self.prescaler,
            _ => pll_rate(self.pll),
        }
    }
}

/// The way from a PLL to a clock.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub tap: Tap,
    /// All the dividers after the tap, multiplied.
    pub divider: u32,
    /// Whether all the gates are open.
    open: bool,
}

impl Branch {
    /// `None` for a UART, whose way has a fraction in it.
    pub fn of(clock: Clock) -> Option<Self> {
        let cru = registers();
        let (system, peripheral) = (cru.clksel1_con().read(), cru.clksel10_con().read());
        let (gates0, gates2) = (cru.clkgate0_con().read(), cru.clkgate2_con().read());
        let (root, divider, open) = match clock {
            Clock::Cores => (Self::cores(), 1, true),
            Clock::Dram => (Self::dram_phy(), 2, true),
            Clock::AclkCpu => (Self::system_bus(), 1, gates0.aclk_cpu().is_running()),
            Clock::HclkCpu => (
                Self::system_bus(),
                plus_one(system.cpu_hclk_div_con().bits()),
                gates0.hclk_cpu().is_running(),
            ),
            Clock::PclkCpu => (
                Self::system_bus(),
                plus_one(system.cpu_pclk_div_con().bits()),
                gates0.pclk_cpu().is_running(),
            ),
            Clock::AclkPeri => (Self::peripheral_bus(), 1, gates2.aclk_periph().is_running()),
            Clock::HclkPeri => (
                Self::peripheral_bus(),
                1 << peripheral.peri_hclk_div_con().bits(),
                gates2.hclk_periph().is_running(),
            ),
            Clock::PclkPeri => (
                Self::peripheral_bus(),
                1 << peripheral.peri_pclk_div_con().bits(),
                gates2.pclk_periph().is_running(),
            ),
            Clock::PclkPmu => (Self::pmu_bus(), 1, true),
            Clock::Uart(_) => return None,
        };
        Some(Self {
            tap: root.tap,
            divider: root.divider * divider,
            open: root.open && open,
        })
    }

    fn cores() -> Self {
        let select = registers().clksel0_con().read();
        Self {
            tap: match select.core_clk_pll_sel().variant() {
                CoreClkPllSel::Apll => Tap::new(Pll::Apll, 1),
                CoreClkPllSel::GpllDiv2 => Tap::new(Pll::Gpll, 2),
            },
            divider: plus_one(select.a7_core_div_con().bits()),
            open: registers()
                .clkgate0_con()
                .read()
                .core_src_clk()
                .is_running(),
        }
    }

    fn dram_phy() -> Self {
        let select = registers().clksel26_con().read();
        Self {
            tap: match select.ddr_clk_pll_sel().variant() {
                DdrClkPllSel::Dpll => Tap::new(Pll::Dpll, 1),
                DdrClkPllSel::GpllDiv2 => Tap::new(Pll::Gpll, 2),
            },
            divider: 1 << select.ddr_div_sel().bits(),
            open: registers()
                .clkgate0_con()
                .read()
                .clk_ddrphy_src()
                .is_running(),
        }
    }

    fn system_bus() -> Self {
        let select = registers().clksel0_con().read();
        Self {
            tap: match select.cpu_clk_pll_sel().variant() {
                CpuClkPllSel::Cpll => Tap::new(Pll::Cpll, 1),
                CpuClkPllSel::Gpll => Tap::new(Pll::Gpll, 1),
                CpuClkPllSel::GpllDiv2 => Tap::new(Pll::Gpll, 2),
                CpuClkPllSel::GpllDiv3 => Tap::new(Pll::Gpll, 3),
            },
            divider: plus_one(select.aclk_cpu_div_con().bits()),
            open: registers().clkgate0_con().read().cpu_src_clk().is_running(),
        }
    }

    fn peripheral_bus() -> Self {
        let select = registers().clksel10_con().read();
        Self {
            tap: match select.peri_pll_sel().variant() {
                PeriPllSel::Cpll => Tap::new(Pll::Cpll, 1),
                PeriPllSel::Gpll => Tap::new(Pll::Gpll, 1),
                PeriPllSel::GpllDiv2 => Tap::new(Pll::Gpll, 2),
                PeriPllSel::GpllDiv3 => Tap::new(Pll::Gpll, 3),
            },
            divider: plus_one(select.peri_aclk_div_con().bits()),
            open: registers()
                .clkgate2_con()
                .read()
                .clk_periph_src()
                .is_running(),
        }
    }

    fn pmu_bus() -> Self {
        Self {
            tap: Tap::new(Pll::Cpll, 1),
            divider: plus_one(registers().clksel29_con().read().pmu_div_con().bits()),
            open: registers()
                .clkgate1_con()
                .read()
                .pclk_pmu_src()
                .is_running(),
        }
    }
}

fn plus_one(field: u8) -> u32 {
    u32::from(field) + 1
}
