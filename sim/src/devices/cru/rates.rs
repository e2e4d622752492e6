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
    /// Its own gate by register and bit, if that is closed.
    pub closed_gate: Option<(Reg, u8)>,
    /// Whether any gate on the way is closed.
    is_gated: bool,
    pub broken_rule: Option<(Reg, ClockRule)>,
}

static BY_NAME: LazyLock<HashMap<&str, &Node>> =
    LazyLock::new(|| TREE.iter().map(|node| (node.name, node)).collect());

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    TREE.iter().map(|node| node.name)
}

fn reg_of(bits: Bits) -> Reg {
    let index = SPECS.binary_search_by_key(&bits.offset, |spec| spec.offset);
    Reg::ALL[index.expect("the tree names only registers that exist")]
}

/// There is no result if no clock has that name.
pub(super) fn read(name: &str, values: &Values) -> Option<Reading> {
    let node = BY_NAME.get(name)?;
    let field =
        |bits: Bits| values[reg_of(bits) as usize] >> bits.shift & u32::MAX >> (32 - bits.width);
    let choice = node.mux.map_or(0, field) as usize;
    let parent = node
        .parents
        .get(choice)
        .map(|name| read(name, values).expect("parents are in the tree"));
    let input = parent.map_or(0.0, |parent| parent.clock.hertz);

    let mut broken_rule =
        (name == "uart12_src" && choice == 3).then_some((Reg::CLKSEL13_CON, ClockRule::UartParent));
    let hertz = match node.ratio {
        Ratio::Source(hertz) => hertz,
        Ratio::Pll(pll) if pll.is_in_normal_mode(values) => Settings::of(pll, values).hertz(),
        Ratio::OfGpll(divisor) if Pll::Gpll.is_in_normal_mode(values) => input / f64::from(divisor),
        Ratio::Pll(_) | Ratio::OfGpll(_) => input,
        Ratio::Fixed(divisor) => input / f64::from(divisor),
        Ratio::Bypassed(_, bypass) if field(bypass) == 1 => input,
        Ratio::Divider(bits) | Ratio::Bypassed(bits, _) => input / f64::from(field(bits) + 1),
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
    Some(Reading {
        clock: Clock {
            name: node.name,
            parent: parent.map(|parent| parent.clock.name),
            hertz,
            gate_open: own_gate.is_none(),
            running: !is_gated && hertz > 0.0,
        },
        closed_gate: own_gate.map(|gate| (reg_of(gate), gate.shift)),
        is_gated,
        broken_rule: broken_rule.or(parent.and_then(|parent| parent.broken_rule)),
    })
}
