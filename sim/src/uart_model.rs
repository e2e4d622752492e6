//! A view into one UART.

use crate::soc::uart::{Reg, Uart};
use crate::{Chip, Line, Port};

/// A UART's request lines to the DMA controller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DmaRequests {
    /// The transmitter wants bytes.
    pub tx: bool,
    /// The receiver has bytes.
    pub rx: bool,
}

/// A view into one UART that bypasses the bus, from [`Chip::uart`]. Nothing here takes time.
#[derive(Clone, Debug)]
pub struct UartModel {
    chip: Chip,
    port: Port,
}

impl UartModel {
    pub(crate) fn new(chip: Chip, port: Port) -> Self {
        Self { chip, port }
    }

    /// The rate of the port's serial clock in hertz; zero if it is stopped.
    pub fn clock_rate(&self) -> f64 {
        self.chip.soc().cru.uart_clock(self.port).hertz
    }

    /// The exact baud rate; zero without a clock or a divisor.
    pub fn baud_rate(&self) -> f64 {
        self.look(Uart::baud_rate)
    }

    /// The format and the rate, rounded to a whole baud; `None` below one baud.
    pub fn line(&self) -> Option<Line> {
        self.look(Uart::line)
    }

    /// DLH and DLL, whatever LCR selects.
    pub fn divisor(&self) -> u16 {
        self.look(Uart::divisor)
    }

    /// IER, whatever LCR selects.
    pub fn ier(&self) -> u8 {
        self.look(|uart| uart.stored(Reg::IER))
    }

    /// The settings in FCR, which the bus cannot read.
    pub fn fcr(&self) -> u8 {
        self.look(|uart| uart.stored(Reg::FCR))
    }

    /// The bytes waiting to be sent, without the one on the wire.
    pub fn tx_fifo(&self) -> Vec<u8> {
        self.look(Uart::tx_bytes)
    }

    /// The bytes waiting to be read.
    pub fn rx_fifo(&self) -> Vec<u8> {
        self.look(Uart::rx_bytes)
    }

    /// Whether the UART's interrupt line into the GIC is high.
    pub fn interrupt_pending(&self) -> bool {
        self.look(Uart::interrupt)
    }

    /// The request lines to the DMA controller.
    pub fn dma_requests(&self) -> DmaRequests {
        self.look(Uart::dma_requests)
    }

    /// Sets the port up as a boot loader does its console, and the far end to match: gates open,
    /// TX and RX routed, FIFOs on, 8N1.
    ///
    /// The clock is the crystal if that comes within 2% of `baud`. Otherwise it is GPLL, set to
    /// 594 MHz, through the fractional divider or, for rates too high for that, the integer one.
    ///
    /// # Panics
    /// If none of these comes within 2%.
    #[track_caller]
    pub fn start_console(&self, baud: u32) -> &Self {
        let reached = self.chip.change(|soc| soc.start_console(self.port, baud));
        assert!(
            reached,
            "neither the crystal nor GPLL at 594 MHz comes within 2% of {baud} baud"
        );
        self
    }

    /// Adds bytes to the TX FIFO, as if someone had just written them.
    ///
    /// # Panics
    /// If they do not fit.
    #[track_caller]
    pub fn preload_tx(&self, bytes: &[u8]) -> &Self {
        let fits = self.change(|uart| uart.preload_tx(bytes));
        assert!(
            fits,
            "{} bytes do not fit {}'s TX FIFO",
            bytes.len(),
            self.port
        );
        self
    }

    /// Adds bytes to the RX FIFO, as if they had just arrived.
    ///
    /// # Panics
    /// If they do not fit.
    #[track_caller]
    pub fn preload_rx(&self, bytes: &[u8]) -> &Self {
        let now = self.chip.soc().now;
        let fits = self.change(|uart| uart.preload_rx(now, bytes));
        assert!(
            fits,
            "{} bytes do not fit {}'s RX FIFO",
            bytes.len(),
            self.port
        );
        self
    }

    /// Raises the character time-out even with an empty FIFO, as DesignWare UARTs are known to.
    /// Only reading RBR, or a reset, clears it.
    pub fn provoke_timeout(&self) -> &Self {
        self.change(Uart::provoke_timeout);
        self
    }

    /// Raises the busy-detect interrupt, as an ignored write to LCR does. Reading USR clears it.
    pub fn provoke_busy_detect(&self) -> &Self {
        self.change(Uart::provoke_busy_detect);
        self
    }

    fn look<T>(&self, look: impl FnOnce(&Uart) -> T) -> T {
        look(&self.chip.soc().channel(self.port).uart)
    }

    fn change<T>(&self, change: impl FnOnce(&mut Uart) -> T) -> T {
        self.chip
            .change(|soc| change(&mut soc.channel_mut(self.port).uart))
    }
}
