//! The clock and reset unit (chapter 3).

mod node;
mod pll;
pub(crate) mod rates;
pub(crate) mod registers;
mod tree;

use self::pll::{PllFinding, Settings};
use self::rates::Readings;
use self::registers::{GLB_CNT_TH, GLB_RST_ST, PLL_CON1, Reg, SOFTRST0_CON, SPECS, Values};
use crate::device::{Context, Device, NEVER, Picos, Target, Wait};
use crate::event::ResetCause;
use crate::obstacle::Obstacle;
use crate::options::Pll;

/// How far a global reset reaches.
pub(crate) struct Reach {
    pub is_first: bool,
    pub includes_pmu: bool,
}

pub(crate) struct Cru {
    values: Values,
    /// When each PLL that has lost its lock gets it back.
    locking: [Option<Picos>; 4],
    broken_pll: Option<Pll>,
    /// The register that a driver has changed, until the blocks have been told.
    pub changed: Option<Reg>,
    /// Whether core 0's reset, which clears itself, has been set.
    pub pulsed_core0: bool,
}

impl Cru {
    /// The chip leaves reset only once its PLLs have locked.
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
            locking: [None; 4],
            broken_pll: None,
            changed: None,
            pulsed_core0: false,
        }
    }

    pub fn clocks(&self) -> Readings {
        Readings::new(&self.values)
    }

    pub fn is_locked(&self, pll: Pll) -> bool {
        self.locking[pll as usize].is_none() && self.broken_pll != Some(pll)
    }

    /// The register and bit of a reset, numbered from bit 0 of `SOFTRST0_CON`, if it is asserted.
    pub fn asserted_reset(&self, number: u8) -> Option<(Reg, u8)> {
        let (reg, bit) = (
            Reg::ALL[Reg::SOFTRST0_CON as usize + usize::from(number / 16)],
            number % 16,
        );
        (self.get(reg) >> bit & 1 == 1).then_some((reg, bit))
    }

    /// The cores that are in reset, one bit each.
    pub fn held_cores(&self) -> u8 {
        core_resets(self.get(Reg::SOFTRST0_CON))
    }

    /// Notes the cause of a global reset, which outlasts it.
    pub fn begin_global_reset(&mut self, cause: ResetCause) -> Reach {
        use GLB_CNT_TH::pmu_glb_srst_ctrl::Value as PmuReset;
        let control = self.get(Reg::GLB_CNT_TH);
        let (is_first, flag) = match (cause, GLB_CNT_TH::wdt_glb_srst_ctrl.is_set(control)) {
            (ResetCause::FirstSoftware, _) => (true, GLB_RST_ST::fst_glb_rst_st::SET),
            (ResetCause::SecondSoftware, _) => (false, GLB_RST_ST::snd_glb_rst_st::SET),
            (ResetCause::Watchdog, true) => (true, GLB_RST_ST::fst_glb_wdt_rst_st::SET),
            (ResetCause::Watchdog, false) => (false, GLB_RST_ST::snd_glb_wdt_rst_st::SET),
        };
        self.values[Reg::GLB_RST_ST as usize] = flag.value;
        let includes_pmu = match GLB_CNT_TH::pmu_glb_srst_ctrl.read_as_enum(control) {
            Some(PmuReset::First) => is_first,
            Some(PmuReset::Second) => !is_first,
            Some(PmuReset::Neither) | None => false,
        };
        Reach {
            is_first,
            includes_pmu,
        }
    }

    fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    /// Follows a change of `reg` from `old`.
    fn follow_plls(&mut self, reg: Reg, old: u32, context: &mut Context) {
        let new = self.get(reg);
        for pll in Pll::ALL {
            let settings = Settings::of(pll, &self.values);
            if let Some(n) = pll.registers().iter().position(|&other| other == reg) {
                let lock_time = settings.relock(context.now(), n, old ^ new, &self.values);
                self.locking[pll as usize] = lock_time.or(self.locking[pll as usize]);
                if pll.is_in_normal_mode(&self.values) {
                    context.report(reg as usize, PllFinding::ChangedInNormalMode(pll));
                }
            } else if reg == Reg::MODE_CON
                && pll.mode().is_set(new & !old)
                && let Some(finding) = settings.check_use(pll, self.is_locked(pll))
            {
                context.report(reg as usize, finding);
            }
        }
    }
}

fn core_resets(bits: u32) -> u8 {
    (SOFTRST0_CON::core_srstn_req.read(bits) | SOFTRST0_CON::core_posrstn_req.read(bits)) as u8
}

impl Device for Cru {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        let reg = Reg::ALL[target.register];
        let locked = Pll::ALL
            .iter()
            .any(|&pll| pll.registers()[1] == reg && self.is_locked(pll));
        self.get(reg) | PLL_CON1::lock.val(locked.into()).value
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let (reg, old) = (Reg::ALL[target.register], self.values[target.register]);
        let mut new = SPECS[target.register].merge(old, value);
        match (reg, value as u16) {
            (Reg::GLB_SRST_FST_VALUE, 0xfdb9) => {
                return context.reset_chip(target.register, ResetCause::FirstSoftware);
            }
            (Reg::GLB_SRST_SND_VALUE, 0xeca8) => {
                return context.reset_chip(target.register, ResetCause::SecondSoftware);
            }
            (Reg::GLB_RST_ST, _) => new = old & !value,
            (Reg::SOFTRST0_CON, _) => {
                self.pulsed_core0 |= core_resets(value & value >> 16) & 1 == 1
            }
            _ => {}
        }
        if new != old {
            self.values[target.register] = new;
            self.changed = Some(reg);
            self.follow_plls(reg, old, context);
            context.note_progress();
        }
    }

    fn reset(&mut self) {
        let cause = self.get(Reg::GLB_RST_ST);
        *self = Self::new();
        self.values[Reg::GLB_RST_ST as usize] = cause;
    }

    fn update(&mut self, context: &mut Context) {
        self.broken_pll = context.options().broken_pll;
        for locking in &mut self.locking {
            if locking.take_if(|time| *time <= context.now()).is_some() {
                context.note_progress();
            }
        }
    }

    fn next_event(&self) -> Picos {
        self.locking.into_iter().flatten().min().unwrap_or(NEVER)
    }

    fn poke(&mut self, target: Target, value: u32, context: &mut Context) {
        self.write(target, value, context);
        self.changed = None;
        let reg = Reg::ALL[target.register];
        for pll in Pll::ALL
            .into_iter()
            .filter(|pll| pll.registers().contains(&reg))
        {
            self.locking[pll as usize].take_if(|time| *time != NEVER);
        }
    }

    fn obstacles(&self, _: Wait, _: &Context) -> Vec<Obstacle> {
        let obstacle = |pll| Settings::of(pll, &self.values).obstacle(pll);
        Pll::ALL
            .into_iter()
            .filter_map(obstacle)
            .map(Obstacle::other)
            .collect()
    }
}
