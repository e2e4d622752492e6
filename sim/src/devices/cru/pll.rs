//! The four PLLs (sections 3.6 and 3.9).

use std::fmt;

use tock_registers::fields::Field;

use super::registers::{GLB_CNT_TH, MODE_CON, PLL_CON0, PLL_CON1, PLL_CON2, Reg, SPECS, Values};
use crate::diagnostic::{Finding, Mistake};
use crate::options::Pll;
use crate::time::{self, CRYSTAL_HZ, NEVER, Picos};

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

    pub(super) fn is_in_normal_mode(self, values: &Values) -> bool {
        self.mode().is_set(values[Reg::MODE_CON as usize])
    }

    fn name(self) -> &'static str {
        ["APLL", "DPLL", "CPLL", "GPLL"][self as usize]
    }
}

/// A PLL's three registers.
pub(super) struct Settings([u32; 3]);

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
    fn broken_rule(&self) -> Option<Rule> {
        let fbdiv = PLL_CON0::fbdiv.read(self.0[0]);
        if !(1..=24).contains(&self.refdiv()) {
            Some(Rule::Refdiv)
        } else if self.is_fractional() && !(19..=4091).contains(&fbdiv) {
            Some(Rule::FractionalFbdiv)
        } else if !matches!(fbdiv, 12..=14 | 16..) {
            Some(Rule::Fbdiv)
        } else if !(600e6..=2400e6).contains(&self.vco_hertz()) && !self.is_cpll_default() {
            Some(Rule::Vco)
        } else {
            None
        }
    }

    pub fn hertz(&self) -> f64 {
        // Powering down forces the output low, bypassed or not (section 3.9.1).
        if PLL_CON2::foutpostdivpd.is_set(self.0[2]) || PLL_CON1::pd.is_set(self.0[1]) {
            0.0
        } else if self.is_bypassed() {
            CRYSTAL_HZ as f64
        } else if self.is_running() && self.refdiv() * self.postdiv() != 0 {
            self.vco_hertz() / f64::from(self.postdiv())
        } else {
            0.0
        }
    }

    pub fn of(pll: Pll, values: &Values) -> Self {
        Self(pll.registers().map(|reg| values[reg as usize]))
    }

    /// When the PLL locks after the bits `changed` of one of its registers have, if they matter.
    ///
    /// Lock is lost when anything inside the loop changes. It returns once both the PLL and the
    /// CRU's own counter say so, each after the longest time that the manual allows.
    pub fn relock(
        &self,
        now: Picos,
        register: usize,
        changed: u32,
        values: &Values,
    ) -> Option<Picos> {
        let in_loop = match register {
            0 => PLL_CON0::fbdiv.is_set(changed),
            1 => changed & !PLL_CON1::postdiv2::SET.mask() != 0,
            _ => self.is_fractional() && PLL_CON2::frac.is_set(changed),
        };
        let counter = GLB_CNT_TH::pll_lock_period.read(values[Reg::GLB_CNT_TH as usize]);
        let cycles = counter.max(LOCK_CYCLES * self.refdiv());
        let locks = self.is_running() && self.broken_rule().is_none();
        in_loop.then(|| {
            if locks {
                now + time::crystal_span(cycles.into())
            } else {
                NEVER
            }
        })
    }

    /// What is wrong with putting the PLL in normal mode now.
    pub fn check_use(&self, pll: Pll, is_locked: bool) -> Option<PllFinding> {
        let no_postdiv = (self.postdiv() == 0).then_some(Rule::Postdiv);
        match self.broken_rule().or(no_postdiv) {
            _ if self.is_bypassed() => None,
            Some(rule) => Some(PllFinding::OutOfRange(pll, rule)),
            None => (!is_locked).then_some(PllFinding::UsedBeforeLock(pll)),
        }
    }

    pub fn obstacle(&self, pll: Pll) -> Option<CannotLock> {
        let rule = self.broken_rule().filter(|_| self.is_running())?;
        Some(CannotLock(pll, rule))
    }
}

/// A limit on a PLL's settings. It prints as the remedy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    Refdiv,
    FractionalFbdiv,
    Fbdiv,
    Vco,
    Postdiv,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Refdiv => {
                "use a refdiv of 1 to 24, so that the divided reference is at least 1 MHz"
            }
            Self::FractionalFbdiv => "use an fbdiv of 19 to 4091 in fractional mode",
            Self::Fbdiv => "use an fbdiv of 12, 13, 14, or 16 and above",
            Self::Vco => "keep the VCO between 600 and 2,400 MHz",
            Self::Postdiv => "use post-dividers of 1 to 7",
        })
    }
}

pub(super) struct CannotLock(Pll, Rule);

impl fmt::Display for CannotLock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} cannot lock: {}", self.0.name(), self.1)
    }
}

#[derive(PartialEq, Eq)]
pub(super) enum PllFinding {
    ChangedInNormalMode(Pll),
    OutOfRange(Pll, Rule),
    UsedBeforeLock(Pll),
}

impl Finding for PllFinding {
    fn mistake(&self) -> Mistake {
        match self {
            Self::ChangedInNormalMode(_) => Mistake::PllChangedOutsideSlowMode,
            Self::OutOfRange(..) => Mistake::ClockOutOfRange,
            Self::UsedBeforeLock(_) => Mistake::PllUsedBeforeLock,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::ChangedInNormalMode(pll) => {
                format!("changed while {} was in normal mode", pll.name())
            }
            Self::OutOfRange(pll, _) => {
                format!(
                    "{} was put in normal mode with settings out of range",
                    pll.name()
                )
            }
            Self::UsedBeforeLock(pll) => {
                format!("{} was put in normal mode before it had locked", pll.name())
            }
        }
    }

    fn remedy(&self) -> String {
        match self {
            Self::ChangedInNormalMode(_) => {
                "select slow mode in MODE_CON, change the PLL, wait for lock, and switch back"
                    .into()
            }
            Self::OutOfRange(_, rule) => rule.to_string(),
            Self::UsedBeforeLock(pll) => {
                format!(
                    "power it up and wait for {}_CON1.lock to read 1 first",
                    pll.name()
                )
            }
        }
    }

    fn repeats(&self, earlier: &Self) -> bool {
        self == earlier
    }
}
