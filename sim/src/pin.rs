//! Names for the chip's serial ports and pins.

use std::fmt;

/// One of the three UARTs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Port {
    /// UART0, with 64-byte FIFOs.
    Uart0,
    /// UART1, with 32-byte FIFOs.
    Uart1,
    /// UART2, with 32-byte FIFOs: the usual console.
    Uart2,
}

impl Port {
    /// The three ports, in order.
    pub const ALL: [Self; 3] = [Self::Uart0, Self::Uart1, Self::Uart2];

    /// The port's number.
    pub const fn index(self) -> usize {
        self as usize
    }

    /// The address of the port's first register.
    pub const fn base(self) -> u32 {
        0x2006_0000 + 0x4000 * self as u32
    }

    /// The port's interrupt ID at the GIC.
    pub const fn interrupt(self) -> u16 {
        52 + self as u16
    }

    /// How many bytes each of the port's FIFOs holds.
    pub const fn fifo_depth(self) -> usize {
        [64, 32, 32][self.index()]
    }

    /// The pin that can carry the port's TX.
    pub const fn tx(self) -> Pin {
        (const {
            [
                Pin::new(2, 'D', 2),
                Pin::new(1, 'B', 1),
                Pin::new(1, 'C', 2),
            ]
        })[self.index()]
    }

    /// The pin that can carry the port's RX.
    pub const fn rx(self) -> Pin {
        (const {
            [
                Pin::new(2, 'D', 3),
                Pin::new(1, 'B', 2),
                Pin::new(1, 'C', 3),
            ]
        })[self.index()]
    }

    /// The pin that can carry the port's RTS, which is active low.
    pub const fn rts(self) -> Pin {
        (const {
            [
                Pin::new(0, 'C', 1),
                Pin::new(1, 'B', 3),
                Pin::new(0, 'D', 0),
            ]
        })[self.index()]
    }

    /// The pin that can carry the port's CTS, which is active low.
    pub const fn cts(self) -> Pin {
        (const {
            [
                Pin::new(2, 'D', 5),
                Pin::new(1, 'B', 0),
                Pin::new(0, 'D', 1),
            ]
        })[self.index()]
    }
}

impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "UART{}", self.index())
    }
}

/// One of the 128 GPIO positions. It prints as `GPIO1_C2`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pin(pub(crate) u8);

impl Pin {
    /// `Pin::new(1, 'C', 2)` is GPIO1_C2.
    ///
    /// # Panics
    /// If `bank` is not 0 to 3, `group` not `'A'` to `'D'`, or `index` not 0 to 7.
    pub const fn new(bank: u8, group: char, index: u8) -> Self {
        assert!(
            bank < 4 && matches!(group, 'A'..='D') && index < 8,
            "pins run from GPIO0_A0 to GPIO3_D7"
        );
        Self(bank * 32 + (group as u8 - b'A') * 8 + index)
    }

    /// Every position, from GPIO0_A0 to GPIO3_D7.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..128).map(Self)
    }

    /// The pin's bit in a set of pins.
    pub(crate) const fn mask(self) -> u128 {
        1 << self.0
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let group = char::from(b'A' + self.0 / 8 % 4);
        write!(f, "GPIO{}_{group}{}", self.0 / 32, self.0 % 8)
    }
}

impl fmt::Debug for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One of the three inputs of the SAR ADC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnalogInput {
    /// `ADCIN0`.
    Adc0,
    /// `ADCIN1`.
    Adc1,
    /// `ADCIN2`.
    Adc2,
}

/// The voltage on a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Level {
    /// Logic 0.
    Low,
    /// Logic 1.
    High,
}

impl From<bool> for Level {
    fn from(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}
