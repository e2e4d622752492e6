//! The clocks that can feed a UART's dividers.

use core::fmt;

use super::Pll;
use crate::chip::Port;

/// The rate of the USB PHY's PLL.
pub(super) const USB_HZ: u32 = 480_000_000;

/// A clock that can feed a UART's dividers.
///
/// UART0 chooses its own. UART1 and UART2 share one choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Parent {
    /// The codec PLL.
    Cpll,
    /// The general PLL.
    Gpll,
    /// Half the general PLL.
    GpllDiv2,
    /// The USB PHY's 480 MHz, for UART0 only. This HAL neither starts the PHY nor sees if it runs.
    /// It needs `MISC_CON.usb480_src_sel` set, as after reset, though Linux reads that bit the other
    /// way round.
    Usb480m,
}

impl Parent {
    /// Every parent, in the order the solver prefers them on a tie.
    pub const ALL: [Self; 4] = [Self::Cpll, Self::Gpll, Self::GpllDiv2, Self::Usb480m];

    /// The CRU's PLL behind this parent; the USB PHY has one of its own.
    pub const fn pll(self) -> Option<Pll> {
        match self {
            Self::Cpll => Some(Pll::Cpll),
            Self::Gpll | Self::GpllDiv2 => Some(Pll::Gpll),
            Self::Usb480m => None,
        }
    }

    /// The fixed division between the PLL and this parent.
    pub(super) const fn prescaler(self) -> u32 {
        match self {
            Self::GpllDiv2 => 2,
            _ => 1,
        }
    }
}

impl fmt::Display for Parent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cpll => "CPLL",
            Self::Gpll => "GPLL",
            Self::GpllDiv2 => "GPLL/2",
            Self::Usb480m => "USB 480 MHz",
        })
    }
}

/// A set of [`Parent`]s that a plan may use. The crystal is always allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Parents(u8);

impl Parents {
    /// No parent: the crystal alone, which leaves every PLL free to change.
    pub const NONE: Self = Self(0);
    /// CPLL, GPLL and GPLL/2: the default, since the CRU shows whether they run.
    pub const PLLS: Self = Self::NONE
        .with(Parent::Cpll)
        .with(Parent::Gpll)
        .with(Parent::GpllDiv2);

    /// The parents that are wired to `port`.
    pub const fn of(port: Port) -> Self {
        match port {
            Port::Uart0 => Self::PLLS.with(Parent::Usb480m),
            Port::Uart1 | Port::Uart2 => Self::PLLS,
        }
    }

    /// This set and `parent`.
    #[must_use]
    pub const fn with(self, parent: Parent) -> Self {
        Self(self.0 | 1 << parent as u8)
    }

    /// Whether `parent` is in the set.
    pub const fn contains(self, parent: Parent) -> bool {
        self.0 & 1 << parent as u8 != 0
    }
}

impl Default for Parents {
    fn default() -> Self {
        Self::PLLS
    }
}

/// The parents on offer to [`Plan::solve`](super::Plan::solve), with their rates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ParentRates {
    /// The rate of the PLL behind each parent; 0 where it is not on offer.
    pll_hz: [u32; Parent::ALL.len()],
}

impl ParentRates {
    /// No parent: the crystal alone.
    pub const NONE: Self = Self { pll_hz: [0; _] };

    /// Offers CPLL at `hz`. A PLL at 0 Hz is not used.
    #[must_use]
    pub const fn with_cpll(self, hz: u32) -> Self {
        self.with(Parent::Cpll, hz)
    }

    /// Offers GPLL at `hz`, and its half. A PLL at 0 Hz is not used.
    #[must_use]
    pub const fn with_gpll(self, hz: u32) -> Self {
        self.with(Parent::Gpll, hz).with(Parent::GpllDiv2, hz)
    }

    /// Offers the USB PHY's 480 MHz.
    #[must_use]
    pub const fn with_usb480m(self) -> Self {
        self.with(Parent::Usb480m, USB_HZ)
    }

    /// Withdraws every parent that is not in `allowed`.
    #[must_use]
    pub const fn only(mut self, allowed: Parents) -> Self {
        let mut index = 0;
        while index < Parent::ALL.len() {
            if !allowed.contains(Parent::ALL[index]) {
                self.pll_hz[index] = 0;
            }
            index += 1;
        }
        self
    }

    pub(super) const fn with(mut self, parent: Parent, pll_hz: u32) -> Self {
        self.pll_hz[parent as usize] = pll_hz;
        self
    }

    pub(super) const fn pll_hz(&self, parent: Parent) -> u32 {
        self.pll_hz[parent as usize]
    }
}
