//! The three UARTs, as values.

use core::fmt;

use super::Block;
use crate::pac::Interrupt;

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

    /// The block that it is.
    pub const fn block(self) -> Block {
        match self {
            Self::Uart0 => Block::Uart0,
            Self::Uart1 => Block::Uart1,
            Self::Uart2 => Block::Uart2,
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
