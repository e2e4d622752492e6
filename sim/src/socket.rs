//! The state of one device's wires: its clocks, its reset and the way from its signals to the pins.

use std::fmt;

use crate::diagnostic::{Finding, Mistake};
use crate::pads::Pads;
use crate::pin::{Level, Pin};
use crate::placement::Placement;
use crate::register::Register;
use crate::scheduler::Actor;

/// One bit of a gate or reset register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Switch {
    pub register: Register,
    pub bit: u8,
}

/// A rule of the clock tree that the manual states and the hardware does not enforce.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ClockRule {
    FractionRatio,
    UartParent,
}

/// A device worked on a clock that breaks a rule.
pub(crate) struct BadClock {
    pub block: &'static str,
    pub rule: ClockRule,
}

impl Finding for BadClock {
    fn mistake(&self) -> Mistake {
        Mistake::ClockOutOfRange
    }

    fn problem(&self) -> String {
        format!(
            "{} ran on a clock setting that the manual rules out",
            self.block
        )
    }

    fn remedy(&self) -> String {
        match self.rule {
            ClockRule::FractionRatio => "make the denominator at least 20 times the numerator",
            ClockRule::UartParent => {
                "give UART1 and UART2 a parent that the manual lists: CPLL, GPLL or GPLL/2"
            }
        }
        .into()
    }

    fn repeats(&self, earlier: &Self) -> bool {
        self.rule == earlier.rule
    }
}

/// What the CRU gives a device. A rate is zero while its clock is stopped.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Supply {
    pub hertz: f64,
    pub bus_hertz: f64,
    pub closed_bus_gate: Option<Switch>,
    pub asserted_reset: Option<Switch>,
    pub broken_rule: Option<(Register, ClockRule)>,
}

/// Why a signal does not reach its pin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Diversion {
    Function { actual: u8, needed: u8 },
    Usb,
    OtherPinSet,
}

/// A diversion, and the write that ends it. It prints as that remedy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Detour {
    pub pin: Pin,
    pub diversion: Diversion,
    pub register: Register,
    pub value: u32,
}

impl fmt::Display for Detour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            pin,
            register,
            value,
            ..
        } = self;
        match self.diversion {
            Diversion::Function { needed, .. } => write!(f, "give {pin} function {needed}")?,
            Diversion::Usb => write!(f, "give UART2 back to {pin}")?,
            Diversion::OtherPinSet => write!(f, "select the set of pins that has {pin}")?,
        }
        write!(f, ", by writing {value:#010x} to {register}")
    }
}

/// A device needed a signal that does not reach its pin.
pub(crate) struct Unrouted {
    pub block: &'static str,
    pub deed: &'static str,
    pub detour: Detour,
}

impl Finding for Unrouted {
    fn mistake(&self) -> Mistake {
        Mistake::UnroutedPin
    }

    fn problem(&self) -> String {
        let reason = match self.detour.diversion {
            Diversion::Function { actual, .. } => {
                format!("{} has function {actual}", self.detour.pin)
            }
            Diversion::Usb => "the port is switched to USB".into(),
            Diversion::OtherPinSet => "another set of pins is selected".into(),
        };
        format!("{} {}, but {reason}", self.block, self.deed)
    }

    fn remedy(&self) -> String {
        self.detour.to_string()
    }

    fn repeats(&self, earlier: &Self) -> bool {
        (self.detour.pin, self.detour.value) == (earlier.detour.pin, earlier.detour.value)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Route {
    pub pin: Pin,
    pub detour: Option<Detour>,
}

/// Sets of signals and of interrupt outputs are masks.
pub(crate) struct Socket {
    pub actor: Actor,
    pub placement: Placement,
    pub supply: Supply,
    /// The register through which a driver last changed the supply.
    pub changed_by: Option<Register>,
    pub has_reported_clock: bool,
    pub routes: Vec<Route>,
    pub driven: u32,
    pub high: u32,
    pub listened: u32,
    pub interrupts: u32,
}

impl Socket {
    pub fn new(actor: Actor, placement: Placement) -> Self {
        Self {
            actor,
            placement,
            supply: Supply::default(),
            changed_by: None,
            has_reported_clock: false,
            routes: Vec::new(),
            driven: 0,
            high: 0,
            listened: u32::MAX,
            interrupts: 0,
        }
    }

    /// Puts the levels of `signals` on those pins that they reach.
    pub fn drive_pads(&self, mut signals: u32, pads: &mut Pads) {
        while let Some(route) = self.routes.get(signals.trailing_zeros() as usize) {
            let bit = signals & signals.wrapping_neg();
            if route.detour.is_none() {
                let level = (self.driven & bit != 0).then(|| Level::from(self.high & bit != 0));
                pads.chip().set(route.pin, level);
            }
            signals ^= bit;
        }
    }

    pub fn listen_to_pads(&self, pads: &mut Pads) {
        let routes = self.routes.iter().enumerate();
        let listened = routes.filter(|(signal, _)| self.listened >> signal & 1 == 1);
        pads.listen(
            self.actor,
            listened.fold(0, |pins, (_, route)| pins | route.pin.mask()),
        );
    }
}
