//! Stores settings in an order that is safe for whatever runs from them.

use super::search::MOST_SETTINGS;
use super::setting::Setting;
use super::tree::{is_open, path};
use super::{Clock, gates};
use crate::chip::Block;
use crate::chip::node::Scale;
use crate::cpu;

/// Makes the settings in an order in which no clock is faster than it was or will be, unless it
/// waits on the crystal.
pub(super) fn apply(planned: &[Setting], owner: Option<Block>) {
    let has_moved = |setting: &Setting| *setting != Setting::read(setting.clock);
    // A gated clock can share a mux with one that runs, so each is looked at by itself.
    let running = planned.iter().map(|it| path(it.clock).all(is_open));
    let running: heapless::Vec<bool, MOST_SETTINGS> = running.collect();
    for (index, &setting) in planned.iter().enumerate() {
        let now = Setting::read(setting.clock);
        if planned[index + 1..].iter().any(has_moved) {
            wait_on_crystal(now);
            slow_fraction_down(now);
        }
        if setting.divider > now.divider && !is_fraction(setting) {
            setting.write_divider();
        }
    }
    for (&setting, &is_running) in planned.iter().zip(&running).rev() {
        if let Some(parent) = setting.parent().filter(|_| is_running) {
            gates::enable(parent);
        }
        let now = Setting::read(setting.clock);
        if setting.input != now.input {
            switch(setting, owner);
        }
        if (setting.multiplier, setting.divider) != (now.multiplier, now.divider) {
            setting.write_divider();
        }
    }
    cpu::finish_stores();
}

fn is_fraction(setting: Setting) -> bool {
    matches!(setting.clock.node().scale, Scale::Fraction(_))
}

/// Moves a mux to the crystal, if that is among its inputs, while the clocks above it change.
fn wait_on_crystal(now: Setting) {
    let mut inputs = (0..).zip(now.clock.parents());
    let crystal = inputs.find(|(_, parent)| matches!(parent, Clock::Xin24m | Clock::Xin12m));
    if let Some((input, _)) = crystal.filter(|&(input, _)| input != now.input) {
        Setting { input, ..now }.write_mux();
    }
}

/// Gives a fraction its least value, while the clocks above it change.
fn slow_fraction_down(now: Setting) {
    if is_fraction(now) {
        let least = Setting {
            multiplier: 1,
            divider: u16::MAX,
            ..now
        };
        least.write_divider();
    }
}

/// Few muxes are free of glitches, so the clock's gate is closed meanwhile where that is allowed.
fn switch(setting: Setting, owner: Option<Block>) {
    let clock = setting.clock;
    let gate =
        (clock.node().gate).filter(|_| is_open(clock) && gates::user_of(clock, owner).is_none());
    gate.inspect(|gate| gate.write(1));
    setting.write_mux();
    gate.inspect(|gate| gate.write(0));
}
