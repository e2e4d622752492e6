//! The three ports, as values.

/// One of the chip's three UARTs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
}
