//! The three ports, as values and as types.

use core::fmt;

use crate::pac::{Interrupt, Uart0, Uart1, Uart2};

/// One of the chip's three UARTs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Port {
    /// UART0, with FIFOs of 64 bytes.
    Uart0,
    /// UART1, with FIFOs of 32 bytes.
    Uart1,
    /// UART2, with FIFOs of 32 bytes. Boot loaders use it as their console.
    Uart2,
}

impl Port {
    /// Every port, in order.
    pub const ALL: [Self; 3] = [Self::Uart0, Self::Uart1, Self::Uart2];

    /// The port's number: 0, 1 or 2.
    pub const fn index(self) -> usize {
        self as usize
    }

    /// How many bytes each of its two FIFOs holds.
    pub const fn fifo_depth(self) -> usize {
        match self {
            Self::Uart0 => 64,
            Self::Uart1 | Self::Uart2 => 32,
        }
    }

    /// Its line into the interrupt controller.
    pub const fn interrupt(self) -> Interrupt {
        match self {
            Self::Uart0 => Interrupt::UART0,
            Self::Uart1 => Interrupt::UART1,
            Self::Uart2 => Interrupt::UART2,
        }
    }
}

impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "UART{}", self.index())
    }
}

/// A UART of the PAC: [`Uart0`], [`Uart1`] or [`Uart2`].
pub trait Instance: sealed::Steal + Send + 'static {
    /// Which port this is.
    const PORT: Port;
}

mod sealed {
    pub trait Steal {
        /// # Safety
        ///
        /// The caller consumed this peripheral, and nothing uses it any more.
        unsafe fn give_back() -> Self;
    }
}

macro_rules! instances {
    ($($name:ident),*) => {$(
        impl Instance for $name {
            const PORT: Port = Port::$name;
        }

        impl sealed::Steal for $name {
            unsafe fn give_back() -> Self {
                // SAFETY: the caller stands in for the one value that it consumed.
                unsafe { Self::steal() }
            }
        }
    )*};
}
instances!(Uart0, Uart1, Uart2);
