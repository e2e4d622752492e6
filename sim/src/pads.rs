//! The level on each pin, and who is woken when it changes. Sets of pins are 128-bit masks.

use crate::pin::{Level, Pin, Port};
use crate::scheduler::{Actor, Scheduler};
use crate::serial::link::{FarSide, Link, PortSide};

/// The pads whose resistor pulls up and not down, from the datasheet's pin list.
const PULLS_UP: u128 = 0x0cc0_0800_0000_00dc_dffe_9f00_1392_7bcf;

/// One source of levels: the pins that it makes low, and those that it makes high.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Drive {
    low: u128,
    high: u128,
}

impl Drive {
    pub fn set(&mut self, pin: Pin, level: Option<Level>) {
        let with = |pins: u128, wanted| {
            if level == Some(wanted) {
                pins | pin.mask()
            } else {
                pins & !pin.mask()
            }
        };
        (self.low, self.high) = (with(self.low, Level::Low), with(self.high, Level::High));
    }

    fn beside(self, other: Self) -> Self {
        Self {
            low: self.low | other.low,
            high: self.high | other.high,
        }
    }

    /// The levels once this overrides `weaker`. Between equals, low wins, as on an open-drain bus.
    fn over(self, weaker: u128) -> u128 {
        (weaker | self.high) & !self.low
    }
}

/// How strongly a part of the board holds a pin.
#[derive(Clone, Copy)]
pub(crate) enum Strength {
    Resistor,
    Output,
}

/// Everything that drives pins, from the weakest to the strongest.
#[derive(Clone, Copy)]
enum Layer {
    Pulls,
    BoardResistors,
    BoardOutputs,
    Test,
    Chip,
}

#[derive(Default)]
pub(crate) struct Pads {
    levels: u128,
    layers: [Drive; 5],
    /// What each part that drives anything adds to the board's two layers.
    parts: [Vec<(u32, Drive)>; 2],
    listeners: Vec<(Actor, u128)>,
    /// Whether anything has changed since the levels were worked out.
    is_stale: bool,
    /// Pins whose listeners have news that is not a level.
    stirred: u128,
    links: [Link; 3],
    pub voltages: [f64; 3],
}

impl Pads {
    pub fn levels(&self) -> u128 {
        self.levels
    }

    pub fn level(&self, pin: Pin) -> Level {
        (self.levels & pin.mask() != 0).into()
    }

    /// Turns on the pull resistors of `pins`, and off the others.
    pub fn set_pulled(&mut self, pins: u128) {
        *self.layer(Layer::Pulls) = Drive {
            low: pins & !PULLS_UP,
            high: pins & PULLS_UP,
        };
    }

    pub fn test(&mut self) -> &mut Drive {
        self.layer(Layer::Test)
    }

    pub fn chip(&mut self) -> &mut Drive {
        self.layer(Layer::Chip)
    }

    pub fn set_part(&mut self, part: u32, strength: Strength, pin: Pin, level: Option<Level>) {
        let drives = &mut self.parts[strength as usize];
        let found = drives.iter().position(|&(other, _)| other == part);
        let index = found.unwrap_or_else(|| {
            drives.push((part, Drive::default()));
            drives.len() - 1
        });
        drives[index].1.set(pin, level);
        let all = drives
            .iter()
            .fold(Drive::default(), |all, &(_, drive)| all.beside(drive));
        *self.layer(match strength {
            Strength::Resistor => Layer::BoardResistors,
            Strength::Output => Layer::BoardOutputs,
        }) = all;
    }

    /// Has `actor` woken when one of `pins` changes, in place of the pins before.
    pub fn listen(&mut self, actor: Actor, pins: u128) {
        self.listeners.retain(|&(other, _)| other != actor);
        if pins != 0 {
            self.listeners.push((actor, pins));
        }
    }

    pub fn link(&self, port: Port) -> &Link {
        &self.links[port.index()]
    }

    pub fn set_port_side(&mut self, port: Port, side: PortSide) {
        if self.links[port.index()].port != side {
            self.links[port.index()].port = side;
            self.stir(port.tx());
        }
    }

    pub fn set_far_side(&mut self, port: Port, side: FarSide) {
        if self.links[port.index()].far != side {
            self.links[port.index()].far = side;
            self.stir(port.rx());
        }
    }

    /// Works out the levels, and wakes who listens. A pin that nothing drives keeps its level.
    #[inline]
    pub fn resolve(&mut self, scheduler: &mut Scheduler) {
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        let old = self.levels;
        self.levels = self
            .layers
            .iter()
            .fold(old, |levels, drive| drive.over(levels));
        let news = old ^ self.levels | std::mem::take(&mut self.stirred);
        for &(actor, _) in self.listeners.iter().filter(|(_, pins)| pins & news != 0) {
            scheduler.wake(actor);
        }
    }

    /// Wakes the listeners of a pin, whatever its level.
    pub fn stir(&mut self, pin: Pin) {
        self.stirred |= pin.mask();
        self.is_stale = true;
    }

    fn layer(&mut self, layer: Layer) -> &mut Drive {
        self.is_stale = true;
        &mut self.layers[layer as usize]
    }
}
