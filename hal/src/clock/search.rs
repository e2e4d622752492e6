//! Finds the muxes, dividers and fraction that bring a clock nearest to a rate from below.

use core::iter::successors;

use super::farey::Walk;
use super::plan::{MAX_DENOMINATOR, MAX_FRACTION_INPUT_HZ, MIN_FRACTION_RATIO};
use super::setting::Setting;
use super::tree::{Rate, pll_of};
use super::{Clock, ClockError, uart};
use crate::chip::Port;
use crate::chip::node::Scale;

/// The settings of a clock and of the parents that serve only it, from the clock upwards.
pub(super) type Settings = heapless::Vec<Setting, MOST_SETTINGS>;

/// A UART has the most: its mux, its fraction, its divider and a shared parent.
pub(super) const MOST_SETTINGS: usize = 4;

/// The settings for the highest rate up to `hz`, and that rate.
///
/// Among equals it takes those without a fraction, which has more jitter, then those that leave the
/// PLLs free to change, then those that move the fewest muxes.
pub(super) fn best(clock: Clock, hz: u32) -> Result<(Settings, Rate), ClockError> {
    let mut best: Option<(Settings, Rate, Cost)> = None;
    let mut slowest: Option<Rate> = None;
    explore(clock, hz, &mut |way| {
        if way.rate.exceeds(hz) {
            if slowest.is_none_or(|slowest| way.rate.compare(slowest).is_lt()) {
                slowest = Some(way.rate);
            }
        } else if best
            .as_ref()
            .is_none_or(|(_, rate, cost)| way.rate.compare(*rate).then(cost.cmp(&way.cost)).is_gt())
        {
            let steps = successors(Some(way), |way| way.above);
            best = Some((steps.map(|way| way.setting).collect(), way.rate, way.cost));
        }
    });
    match (best, slowest) {
        (Some((settings, rate, _)), _) => Ok((settings, rate)),
        (None, Some(rate)) => Err(ClockError::TooSlow {
            clock,
            min_hz: rate.cycles.div_ceil(rate.seconds) as u32,
        }),
        (None, None) => Err(ClockError::NoSource(clock)),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    has_fraction: bool,
    needs_pll: bool,
    moved_muxes: u8,
}

/// One way to make a clock.
struct Way<'a> {
    setting: Setting,
    above: Option<&'a Way<'a>>,
    rate: Rate,
    cost: Cost,
}

/// Visits every way to make `clock`. Of a fraction's values it tries only the best for `hz`, since
/// no divider follows a fraction.
fn explore(clock: Clock, hz: u32, visit: &mut dyn FnMut(&Way<'_>)) {
    let (node, now) = (clock.node(), Setting::read(clock));
    for (input, &parent) in (0..).zip(clock.parents()) {
        let is_moved = input != now.input;
        // Nothing shows whether the USB PHY runs, so only the user may choose it.
        if parent == Clock::Usb480m && is_moved {
            continue;
        }
        let mut extend = |above: Option<&Way<'_>>, rate: Rate, mut cost: Cost| {
            cost.moved_muxes += u8::from(is_moved);
            cost.has_fraction |= matches!(node.scale, Scale::Fraction(_));
            let mut offer = |(multiplier, divider)| {
                let setting = Setting {
                    clock,
                    input,
                    multiplier,
                    divider,
                };
                visit(&Way {
                    setting,
                    above,
                    rate: rate.through(setting),
                    cost,
                });
            };
            match node.scale {
                Scale::Fraction(_) if rate.exceeds(MAX_FRACTION_INPUT_HZ) => {}
                Scale::Fraction(_) => offer(fraction(rate, hz)),
                Scale::Linear(_) | Scale::PowerOfTwo(..) => {
                    node.scale
                        .dividers()
                        .for_each(|divider| offer((1, divider)));
                }
                _ => offer((1, now.divider)),
            }
        };
        if node.sets_parent && parent.node().is_relay && !is_held_by_sibling(clock) {
            explore(parent, hz, &mut |way| extend(Some(way), way.rate, way.cost));
        } else if let rate @ Rate { cycles: 1.., .. } = Rate::of(parent, &[]) {
            let cost = Cost {
                has_fraction: false,
                needs_pll: pll_of(parent).is_some(),
                moved_muxes: 0,
            };
            extend(None, rate, cost);
        }
    }
}

/// Whether `clock` shares its parent with a UART that runs from it.
fn is_held_by_sibling(clock: Clock) -> bool {
    match clock {
        Clock::Uart1Src => uart::parent_in_use(Port::Uart2).is_some(),
        Clock::Uart2Src => uart::parent_in_use(Port::Uart1).is_some(),
        _ => false,
    }
}

/// The largest fraction that makes at most `hz` of `input`, or else the smallest that there is.
fn fraction(input: Rate, hz: u32) -> (u16, u16) {
    let wanted = u64::from(hz) * input.seconds;
    if wanted * u64::from(MIN_FRACTION_RATIO) >= input.cycles {
        return (1, MIN_FRACTION_RATIO as u16);
    }
    // Only dividers precede a fraction, so `cycles` is a PLL's rate and fits.
    let (first, second) = Walk::around(wanted as u32, input.cycles as u32, MAX_DENOMINATOR);
    let is_below = first.here.top * input.cycles <= wanted * u64::from(first.here.bottom);
    let below = if is_below { first.here } else { second.here };
    match (below.top as u16, below.bottom as u16) {
        (0, _) => (1, u16::MAX),
        // Rockchip's kernel avoids a numerator under 4 with an odd denominator.
        (top @ ..4, bottom) if bottom % 2 == 1 && bottom <= u16::MAX / 4 => (4 * top, 4 * bottom),
        fraction => fraction,
    }
}
