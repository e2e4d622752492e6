//! The four PLLs (sections 3.6 and 3.9).

use tock_registers::fields::Field;

use super::{CLKSEL4_CON, Cru, GLB_CNT_TH, MODE_CON, PLL_CON0, PLL_CON1, PLL_CON2, Reg, SPECS};
use crate::soc::log::{Log, diagnostic};
use crate::soc::map::Unit;
use crate::time::{self, CRYSTAL_HZ, NEVER, Picos};
use crate::{Mistake, Pll};

pub(super) const ALL: [Pll; 4] = [Pll::Apll, Pll::Dpll, Pll::Cpll, Pll::Gpll];
/// The longest a PLL takes to lock, in cycles of its divided reference.
const LOCK_CYCLES: u32 = 1500;

impl Pll {
    pub(crate) fn registers(self) -> [Reg; 3] {
        match self {
            Self::Apll => [Reg::APLL_CON0, Reg::APLL_CON1, Reg::APLL_CON2],
            Self::Dpll => [Reg::DPLL_CON0, Reg::DPLL_CON1, Reg::DPLL_CON2],
            Self::Cpll => [Reg::CPLL_CON0, Reg::CPLL_CON1, Reg::CPLL_CON2],
            Self::Gpll => [Reg::GPLL_CON0, Reg::GPLL_CON1, Reg::GPLL_CON2],
        }
    }

    pub(crate) fn mode(self) -> Field<u32, MODE_CON::Register> {
        match self {
            Self::Apll => MODE_CON::apll_work_mode,
            Self::Dpll => MODE_CON::dpll_work_mode,
            Self::Cpll => MODE_CON::cpll_work_mode,
            Self::Gpll => MODE_CON::gpll_work_mode,
        }
    }

    pub(super) fn name(self) -> &'static str {
        ["APLL", "DPLL", "CPLL", "GPLL"][self as usize]
    }
}

/// A PLL's three registers.
struct Settings([u32; 3]);

impl Settings {
    fn is_bypassed(&self) -> bool {
        PLL_CON0::bp.is_set(self.0[0])
    }

    fn is_running(&self) -> bool {
        let in_reset = PLL_CON1::rstmode.is_set(self.0[1]) && PLL_CON1::rst.is_set(self.0[1]);
        !PLL_CON1::pd.is_set(self.0[1]) && !in_reset
    }

    fn is_fractional(&self) -> bool {
        !PLL_CON1::dsmpd.is_set(self.0[1])
    }

    fn refdiv(&self) -> u32 {
        PLL_CON1::refdiv.read(self.0[1])
    }

    fn postdiv(&self) -> u32 {
        PLL_CON0::postdiv1.read(self.0[0]) * PLL_CON1::postdiv2.read(self.0[1])
    }

    fn vco_hertz(&self) -> f64 {
        let frac = if self.is_fractional() {
            PLL_CON2::frac.read(self.0[2])
        } else {
            0
        };
        let feedback =
            f64::from(PLL_CON0::fbdiv.read(self.0[0])) + f64::from(frac) / f64::from(1 << 24);
        CRYSTAL_HZ as f64 * feedback / f64::from(self.refdiv())
    }

    /// CPLL leaves reset with its VCO at 500 MHz, below the manual's limit, and U-Boot uses it so.
    fn is_cpll_default(&self) -> bool {
        let default = Self(Pll::Cpll.registers().map(|reg| SPECS[reg as usize].reset));
        (self.refdiv(), self.vco_hertz()) == (default.refdiv(), default.vco_hertz())
    }

    /// The rule that keeps these settings from ever locking, if they break one.
    fn broken_rule(&self) -> Option<&'static str> {
        let fbdiv = PLL_CON0::fbdiv.read(self.0[0]);
        if !(1..=24).contains(&self.refdiv()) {
            Some("use a refdiv of 1 to 24, so that the divided reference is at least 1 MHz")
        } else if self.is_fractional() && !(19..=4091).contains(&fbdiv) {
            Some("use an fbdiv of 19 to 4091 in fractional mode")
        } else if !matches!(fbdiv, 12..=14 | 16..) {
            Some("use an fbdiv of 12, 13, 14, or 16 and above")
        } else if !(600e6..=2400e6).contains(&self.vco_hertz()) && !self.is_cpll_default() {
            Some("keep the VCO between 600 and 2,400 MHz")
        } else {
            None
        }
    }

    fn hertz(&self) -> f64 {
        if PLL_CON2::foutpostdivpd.is_set(self.0[2]) {
            0.0
        } else if self.is_bypassed() {
            CRYSTAL_HZ as f64
        } else if self.is_running() && self.refdiv() * self.postdiv() != 0 {
            self.vco_hertz() / f64::from(self.postdiv())
        } else {
            0.0
        }
    }
}

impl Cru {
    fn settings(&self, pll: Pll) -> Settings {
        Settings(pll.registers().map(|reg| self.get(reg)))
    }

    pub(super) fn in_normal_mode(&self, pll: Pll) -> bool {
        pll.mode().is_set(self.get(Reg::MODE_CON))
    }

    pub fn pll_rate(&self, pll: Pll) -> f64 {
        if self.in_normal_mode(pll) {
            self.settings(pll).hertz()
        } else {
            self.slow_rate()
        }
    }

    /// GPLL/2 has a mode switch of its own, behind the divider (figure 3-2).
    pub(super) fn half_gpll_rate(&self) -> f64 {
        self.pll_rate(Pll::Gpll)
            / if self.in_normal_mode(Pll::Gpll) {
                2.0
            } else {
                1.0
            }
    }

    fn slow_rate(&self) -> f64 {
        CRYSTAL_HZ as f64
            / f64::from(CLKSEL4_CON::clk_24m_div_con.read(self.get(Reg::CLKSEL4_CON)) + 1)
    }

    pub fn is_locked(&self, now: Picos, pll: Pll) -> bool {
        now >= self.lock_times[pll as usize] && self.broken_pll != Some(pll)
    }

    pub fn next_lock(&self, now: Picos) -> Picos {
        self.lock_times
            .into_iter()
            .filter(|&time| time > now)
            .min()
            .unwrap_or(NEVER)
    }

    /// Skips the wait of every PLL that is going to lock.
    pub fn lock_at_once(&mut self, reg: Reg) {
        for pll in ALL.into_iter().filter(|pll| pll.registers().contains(&reg)) {
            let time = &mut self.lock_times[pll as usize];
            *time = if *time == NEVER { NEVER } else { 0 };
        }
    }

    /// Lock is lost when anything inside the loop changes. It returns once both the PLL and the
    /// CRU's own counter say so, each after the longest time that the manual allows.
    pub(super) fn restart_lock(&mut self, now: Picos, pll: Pll, reg: Reg, changed: u32) {
        let settings = self.settings(pll);
        let [con0, con1, _] = pll.registers();
        let in_loop = match reg {
            _ if reg == con0 => PLL_CON0::fbdiv.is_set(changed),
            _ if reg == con1 => changed & !PLL_CON1::postdiv2::SET.mask() != 0,
            _ => settings.is_fractional() && PLL_CON2::frac.is_set(changed),
        };
        if in_loop {
            let counter = GLB_CNT_TH::pll_lock_period.read(self.get(Reg::GLB_CNT_TH));
            let cycles = counter.max(LOCK_CYCLES * settings.refdiv());
            let locks = settings.is_running() && settings.broken_rule().is_none();
            self.lock_times[pll as usize] = if locks {
                now + time::crystal_span(cycles.into())
            } else {
                NEVER
            };
        }
    }

    pub(super) fn check_switch_to_normal(&self, now: Picos, pll: Pll, log: &mut Log) {
        let settings = self.settings(pll);
        if settings.is_bypassed() {
            return;
        }
        let name = pll.name();
        let no_postdiv = (settings.postdiv() == 0).then_some("use post-dividers of 1 to 7");
        let (mistake, problem, remedy) = match settings.broken_rule().or(no_postdiv) {
            Some(rule) => (
                Mistake::ClockOutOfRange,
                "with settings out of range",
                rule.into(),
            ),
            None if self.is_locked(now, pll) => return,
            None => (
                Mistake::PllUsedBeforeLock,
                "before it had locked",
                format!("power it up and wait for {name}_CON1.lock to read 1 first"),
            ),
        };
        let register = Unit::Cru.register(Reg::MODE_CON as usize);
        log.report(diagnostic(
            now,
            mistake,
            register,
            format!("{name} was put in normal mode {problem}"),
            remedy,
        ));
    }

    /// Says why a PLL will never lock.
    pub fn pll_obstacles(&self) -> impl Iterator<Item = String> {
        ALL.into_iter().filter_map(|pll| {
            let settings = self.settings(pll);
            let rule = settings.broken_rule().filter(|_| settings.is_running())?;
            Some(format!("{} cannot lock: {rule}", pll.name()))
        })
    }
}
