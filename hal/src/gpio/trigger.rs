//! What makes a pin interrupt, and the registers that choose it.

use critical_section::CriticalSection;
use embedded_hal::digital::PinState;

use super::registers::Line;

/// What a pin's interrupt is raised by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Trigger {
    /// The pin is high.
    High,
    /// The pin is low.
    Low,
    /// The pin goes from low to high.
    RisingEdge,
    /// The pin goes from high to low.
    FallingEdge,
    /// The pin changes. The hardware lacks this, so the driver turns the edge round each time.
    AnyEdge,
}

impl Trigger {
    /// The level that the pin has after the trigger, unless either will do.
    pub(super) fn level(self) -> Option<PinState> {
        match self {
            Self::High | Self::RisingEdge => Some(PinState::High),
            Self::Low | Self::FallingEdge => Some(PinState::Low),
            Self::AnyEdge => None,
        }
    }

    pub(super) fn sense(self) -> Sense {
        match self {
            Self::High | Self::Low => Sense::Level,
            Self::RisingEdge | Self::FallingEdge | Self::AnyEdge => Sense::Edge,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sense {
    Level,
    Edge,
}

/// Changes a pin's bit in a register that the bank's other pins share.
macro_rules! put {
    ($line:ident.$register:ident, $set:expr) => {
        $line.bank.$register().modify(|r, w| {
            // SAFETY: any pattern is valid, and only this pin's bit differs.
            unsafe { w.bits($line.with(r.bits(), $set)) }
        })
    };
}

impl Line {
    pub(super) fn state(&self) -> PinState {
        self.is_high().into()
    }

    /// Has the pin interrupt at `level`, or at the edge that leads to it. Earlier edges are forgotten.
    pub(super) fn arm(&self, _: CriticalSection<'_>, sense: Sense, level: PinState) {
        // A change of type or polarity can look like an edge to an enabled pin.
        put!(self.inten, false);
        put!(self.inttype_level, sense == Sense::Edge);
        put!(self.int_polarity, level.into());
        self.forget_edge();
        put!(self.intmask, false);
        put!(self.inten, true);
    }

    pub(super) fn disarm(&self, _: CriticalSection<'_>) {
        put!(self.inten, false);
        self.forget_edge();
    }

    pub(super) fn forget_edge(&self) {
        // SAFETY: any pattern is valid, and a 0 leaves a pin alone.
        self.bank.porta_eoi().write(|w| unsafe { w.bits(self.bit) });
    }

    pub(super) fn is_pending(&self) -> bool {
        self.bank.int_status().read().bits() & self.bit != 0
    }

    pub(super) fn set_debounce(&self, _: CriticalSection<'_>, enabled: bool) {
        put!(self.debounce, enabled);
    }
}
