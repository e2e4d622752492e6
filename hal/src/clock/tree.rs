//! Reading the tree: each clock's parent, gate and rate.

use core::cmp::Ordering;
use core::iter::successors;

use super::plan::rounded;
use super::pll_state::{own_rate, pll_mode, pll_rate};
use super::setting::Setting;
use super::{Clock, Clocks, Pll, PllMode, uart};
use crate::chip::node::{Input, Scale};

impl Clocks {
    /// What a PLL passes on.
    pub fn pll_mode(&self, pll: Pll) -> PllMode {
        pll_mode(pll)
    }

    /// The rate that a PLL passes on, to the nearest hertz: in slow mode, the crystal's.
    pub fn pll_rate(&self, pll: Pll) -> u32 {
        pll_rate(pll)
    }

    /// A clock's rate, to the nearest hertz. It is 0 if the clock stands still, and if it comes
    /// from a pin, whose rate only the board knows.
    pub fn rate(&self, clock: Clock) -> u32 {
        rate(clock)
    }

    /// The rate that a clock has once its gates are open. Linux's `clk_summary` shows this one.
    pub fn ungated_rate(&self, clock: Clock) -> u32 {
        Rate::of(clock, &[]).hz()
    }

    /// The clock that this one derives from now; `None` for an oscillator or a pin, and where a mux
    /// holds a value that selects nothing.
    pub fn parent(&self, clock: Clock) -> Option<Clock> {
        parent(clock)
    }

    /// Whether a clock's own gate is open, whatever those of its parents are; `None` if it has none.
    pub fn is_gate_open(&self, clock: Clock) -> Option<bool> {
        clock.node().gate.map(|_| is_open(clock))
    }

    /// The PLL that a clock derives from, if any. A UART counts only while its gates are open.
    pub fn pll_of(&self, clock: Clock) -> Option<Pll> {
        match clock {
            Clock::Uart(port) => uart::parent_in_use(port)?.pll(),
            _ => pll_of(clock),
        }
    }
}

pub(super) fn parent(clock: Clock) -> Option<Clock> {
    Setting::read(clock).parent()
}

/// The clock, its parent, and so on up to the source.
pub(super) fn path(clock: Clock) -> impl Iterator<Item = Clock> {
    successors(Some(clock), |&clock| parent(clock))
}

/// Whether the clock has no gate of its own, or an open one.
pub(super) fn is_open(clock: Clock) -> bool {
    clock.node().gate.is_none_or(|gate| gate.read() == 0)
}

pub(super) fn rate(clock: Clock) -> u32 {
    if path(clock).all(is_open) {
        Rate::of(clock, &[]).hz()
    } else {
        0
    }
}

pub(super) fn pll_of(clock: Clock) -> Option<Pll> {
    path(clock).find_map(Pll::of_clock)
}

/// An exact rate.
#[derive(Clone, Copy)]
pub(super) struct Rate {
    pub cycles: u64,
    pub seconds: u64,
}

impl Rate {
    pub const fn from_hz(hz: u32) -> Self {
        Self {
            cycles: hz as u64,
            seconds: 1,
        }
    }

    /// The rate of `clock` with open gates, were the `planned` settings made.
    pub fn of(clock: Clock, planned: &[Setting]) -> Self {
        let (node, setting) = (clock.node(), Setting::among(planned, clock));
        if let Input::Oscillator(hz) = node.input {
            return Self::from_hz(hz);
        }
        let input = || match setting.parent() {
            Some(parent) => Self::of(parent, planned),
            None => Self::from_hz(0),
        };
        let is_slow = |pll: Setting| pll.parent() == Some(Clock::Clk24m);
        match Pll::of_clock(clock) {
            Some(pll) if !is_slow(setting) => Self::from_hz(own_rate(pll)),
            _ if matches!(node.scale, Scale::Tap(_))
                && is_slow(Setting::among(planned, Clock::Gpll)) =>
            {
                input()
            }
            _ => input().through(setting),
        }
    }

    /// The rate behind a divider or a fraction. One that divides by zero gives none.
    pub fn through(self, setting: Setting) -> Self {
        match setting.divider {
            0 => Self::from_hz(0),
            divider => Self {
                cycles: self.cycles * u64::from(setting.multiplier),
                seconds: self.seconds * u64::from(divider),
            },
        }
    }

    pub fn hz(self) -> u32 {
        rounded(self.cycles, self.seconds)
    }

    pub fn compare(self, other: Self) -> Ordering {
        let cross = |a: Self, b: Self| u128::from(a.cycles) * u128::from(b.seconds);
        cross(self, other).cmp(&cross(other, self))
    }

    pub fn exceeds(self, hz: u32) -> bool {
        self.compare(Self::from_hz(hz)).is_gt()
    }
}
