//! Reading a PLL.

use super::pll::Dividers;
use super::{CRYSTAL_HZ, Pll, PllMode, registers};

pub(super) fn pll_mode(pll: Pll) -> PllMode {
    let mode = registers().mode_con().read();
    if mode.pll_work_mode(pll as u8).is_slow() {
        PllMode::Slow
    } else {
        own_mode(pll)
    }
}

pub(super) fn pll_rate(pll: Pll) -> u32 {
    if pll_mode(pll) == PllMode::Slow {
        let divider = registers().clksel4_con().read().clk_24m_div_con().bits();
        CRYSTAL_HZ / (u32::from(divider) + 1)
    } else {
        own_rate(pll)
    }
}

/// What the PLL gives once it is out of slow mode.
fn own_mode(pll: Pll) -> PllMode {
    let pll = registers().pll(pll as usize);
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

pub(super) fn own_rate(pll: Pll) -> u32 {
    match own_mode(pll) {
        PllMode::Stopped => 0,
        PllMode::Slow | PllMode::Bypassed => CRYSTAL_HZ,
        mode @ (PllMode::Integer | PllMode::Fractional) => {
            let pll = registers().pll(pll as usize);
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
