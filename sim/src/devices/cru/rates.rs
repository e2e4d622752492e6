//! Reads the clock tree from the registers.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::node::{Bits, Node, Ratio};
use super::pll::Settings;
use super::registers::{Reg, SPECS, UART_FRACTION, Values};
use super::tree::TREE;
use crate::options::Pll;
use crate::socket::ClockRule;

/// The fractional divider's denominator must be at least this many times its numerator.
pub(crate) const FRACTION_RATIO: u32 = 20;

/// The state of one clock, from [`Chip::clock`](crate::Chip::clock).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clock {
    /// Its name, as in Linux's `clk-rk3128.c`.
    pub name: &'static str,
    /// The parent that is selected. A source has none, nor has a mux set to a reserved value.
    pub parent: Option<&'static str>,
    /// Its rate in hertz if every gate were open, as in Linux's `clk_summary`.
    pub hertz: f64,
    /// Whether its own gate is open. It is if the clock has none.
    pub gate_open: bool,
    /// Whether it ticks: it has a rate, and no gate on its way is closed.
    pub running: bool,
}

/// A clock, with what a diagnostic needs to know of its way from the source.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub clock: Clock,
    pub parent: Option<ClockId>,
    /// Its own gate by register and bit, if that is closed.
    pub closed_gate: Option<(Reg, u8)>,
    /// Whether any gate on the way is closed.
    is_gated: bool,
    pub broken_rule: Option<(Reg, ClockRule)>,
}

/// A clock's place in the tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ClockId(u16);

impl ClockId {
    /// There is no result if no clock has that name.
    pub fn named(name: &str) -> Option<Self> {
        static BY_NAME: LazyLock<HashMap<&str, ClockId>> = LazyLock::new(|| {
            TREE.iter()
                .zip(0..)
                .map(|(node, n)| (node.name, ClockId(n)))
                .collect()
        });
        BY_NAME.get(name).copied()
    }
}

/// Every clock, as the registers have it at one moment.
pub(crate) struct Readings(Vec<Reading>);

impl Readings {
    pub(super) fn new(values: &Values) -> Self {
        static PARENTS: LazyLock<Vec<Vec<ClockId>>> = LazyLock::new(|| {
            let id = |name: &&str| ClockId::named(name).expect("parents are in the tree");
            TREE.iter()
                .map(|node| node.parents.iter().map(id).collect())
                .collect()
        });
        let mut readings = Self(Vec::with_capacity(TREE.len()));
        for (node, parents) in TREE.iter().zip(&*PARENTS) {
            readings.0.push(read(node, parents, &readings, values));
        }
        readings
    }

    pub fn get(&self, ClockId(n): ClockId) -> &Reading {
        &self.0[usize::from(n)]
    }

    pub fn clocks(&self) -> Vec<Clock> {
        self.0.iter().map(|reading| reading.clock).collect()
    }
}

fn reg_of(bits: Bits) -> Reg {
    static BY_WORD: [Option<Reg>; 128] = {
        let (mut regs, mut n) = ([None; 128], 0);
        while n < SPECS.len() {
            regs[SPECS[n].offset as usize / 4] = Some(Reg::ALL[n]);
            n += 1;
        }
        regs
    };
    BY_WORD[bits.offset as usize / 4].expect("the tree names only registers that exist")
}

/// `earlier` holds the clocks before this one, and so its parents.
fn read(node: &Node, parents: &[ClockId], earlier: &Readings, values: &Values) -> Reading {
    let field =
        |bits: Bits| values[reg_of(bits) as usize] >> bits.shift & u32::MAX >> (32 - bits.width);
    let choice = node.mux.map_or(0, field) as usize;
    let parent_id = parents.get(choice).copied();
    let parent = parent_id.map(|id| earlier.get(id));
    let input = parent.map_or(0.0, |parent| parent.clock.hertz);

    let mut broken_rule = (choice == 3 && node.name == "uart12_src")
        .then_some((Reg::CLKSEL13_CON, ClockRule::UartParent));
    let hertz = match node.ratio {
        Ratio::Source(hertz) => hertz,
        Ratio::Pll(pll) if pll.is_in_normal_mode(values) => Settings::of(pll, values).hertz(),
        Ratio::OfGpll(divisor) if Pll::Gpll.is_in_normal_mode(values) => input / f64::from(divisor),
        Ratio::Pll(_) | Ratio::OfGpll(_) => input,
        Ratio::Fixed(divisor) => input / f64::from(divisor),
        Ratio::Divider(bits) => input / f64::from(field(bits) + 1),
        Ratio::PowerOfTwo(bits) => input / f64::from(1 << field(bits)),
        Ratio::Fraction(bits) => {
            let numerator = UART_FRACTION::numerator.read(field(bits));
            let denominator = UART_FRACTION::denominator.read(field(bits));
            if denominator < FRACTION_RATIO * numerator {
                broken_rule = Some((reg_of(bits), ClockRule::FractionRatio));
            }
            match denominator {
                0 => 0.0,
                _ => input * (f64::from(numerator) / f64::from(denominator)).min(1.0),
            }
        }
    };

    let own_gate = node.gate.filter(|&gate| field(gate) == 1);
    let is_gated = own_gate.is_some() || parent.is_some_and(|parent| parent.is_gated);
    Reading {
        clock: Clock {
            name: node.name,
            parent: parent.map(|parent| parent.clock.name),
            hertz,
            gate_open: own_gate.is_none(),
            running: !is_gated && hertz > 0.0,
        },
        closed_gate: own_gate.map(|gate| (reg_of(gate), gate.shift)),
        parent: parent_id,
        is_gated,
        broken_rule: broken_rule.or(parent.and_then(|parent| parent.broken_rule)),
    }
}
