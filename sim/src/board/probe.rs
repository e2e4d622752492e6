//! Recording the edges of one pin.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::time::Duration;

use super::part::{Part, Wires};
use crate::pin::{Level, Pin};
use crate::time;

/// A change of level on a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// When it happened.
    pub time: Duration,
    /// The level after it.
    pub level: Level,
}

/// The edges of one pin, from [`Chip::probe`](crate::Chip::probe).
#[derive(Debug)]
pub struct Probe(Rc<RefCell<Vec<Edge>>>);

impl Probe {
    /// The probe, and the part that feeds it for as long as it lives.
    pub(crate) fn new(pin: Pin) -> (Self, impl Part) {
        let probe = Self(Rc::default());
        let edges = Rc::downgrade(&probe.0);
        (
            probe,
            Tip {
                pin,
                level: None,
                edges,
            },
        )
    }

    /// The edges so far, oldest first.
    pub fn edges(&self) -> Vec<Edge> {
        self.0.borrow().clone()
    }

    /// Removes and returns the edges so far.
    pub fn take_edges(&self) -> Vec<Edge> {
        self.0.take()
    }
}

struct Tip {
    pin: Pin,
    level: Option<Level>,
    edges: Weak<RefCell<Vec<Edge>>>,
}

impl Part for Tip {
    fn update(&mut self, wires: &mut Wires) {
        let Some(edges) = self.edges.upgrade() else {
            return wires.listen(&[]);
        };
        let (time, level) = (time::duration(wires.now()), wires.level(self.pin));
        match self.level.replace(level) {
            None => wires.listen(&[self.pin]),
            Some(old) if old != level => edges.borrow_mut().push(Edge { time, level }),
            Some(_) => {}
        }
    }
}
