//! What every owned pin can do, and the pin whose type is erased.

use core::fmt;

use super::{Function, FunctionError, PinId, Pull, PullError, mux, pull, sealed::Sealed};

/// An owned pin: a typed one such as [`Gpio1C2`](super::Gpio1C2), or an [`AnyPin`].
///
/// A change is one masked store to each register concerned, so pins that share a register can be
/// set from different threads and interrupt handlers.
pub trait Pin: Sealed + Into<AnyPin> + Send + 'static {
    /// Which pin this is.
    fn id(&self) -> PinId;

    /// Connects the pin to one of its functions.
    ///
    /// Two more switches stand between some pins and their peripherals, and this sets them too:
    ///
    /// - SPI has three sets of pins, I2S two, and the eMMC two command pins. Each peripheral is
    ///   switched to the set of the pin routed last, so take all its pins from one set.
    /// - After reset, `force_jtag` lets the debug port take GPIO1_C4 and C5 when no SD card is
    ///   detected. Giving either pin to GPIO or the SD card turns that off for both.
    ///
    /// # Errors
    ///
    /// If the pin does not have `function`. Nothing is changed then.
    #[inline(always)]
    fn set_function(&mut self, function: Function) -> Result<(), FunctionError> {
        mux::set(self.id(), function)
    }

    /// The function that the pin is connected to.
    ///
    /// `None` if its mux holds a value that the manual does not define for this pin, as those of
    /// GPIO1_A5 and GPIO1_B2 do after reset.
    #[inline]
    fn function(&self) -> Option<Function> {
        mux::get(self.id())
    }

    /// Connects or disconnects the pad's resistor. It is connected after reset.
    ///
    /// # Errors
    ///
    /// If the resistor pulls the other way: see [`PinId::resistor`]. Nothing is changed then.
    #[inline(always)]
    fn set_pull(&mut self, pull: Pull) -> Result<(), PullError> {
        pull::set(self.id(), pull)
    }

    /// The pull in effect.
    #[inline]
    fn pull(&self) -> Pull {
        pull::get(self.id())
    }
}

/// An owned pin whose identity is a value instead of a type.
///
/// Any pin becomes one with `into`, and `try_from` gives the typed pin back.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AnyPin(pub(super) PinId);

impl AnyPin {
    /// Makes an owned pin out of its name, for a program that learns the name while it runs.
    ///
    /// # Safety
    ///
    /// Whoever else owns the pin may rely on its function, pull and level staying as they set
    /// them. [`Pins::new`](super::Pins::new) must have been called, or the GRF be clocked anyway.
    #[inline]
    pub const unsafe fn steal(id: PinId) -> Self {
        Self(id)
    }

    pub(super) fn give_up_if(self, expected: PinId) -> Result<(), WrongPin> {
        if self.0.number() == expected.number() {
            Ok(())
        } else {
            Err(WrongPin {
                pin: self,
                expected,
            })
        }
    }
}

impl Sealed for AnyPin {}

impl Pin for AnyPin {
    #[inline(always)]
    fn id(&self) -> PinId {
        self.0
    }
}

/// An [`AnyPin`] is not the typed pin that it was to become.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct WrongPin {
    /// The pin, handed back.
    pub pin: AnyPin,
    /// The pin that was asked for.
    pub expected: PinId,
}

impl fmt::Display for WrongPin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the pin is {}, not {}", self.pin.0, self.expected)
    }
}

impl core::error::Error for WrongPin {}
