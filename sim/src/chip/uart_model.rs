//! A view into one UART.

use super::handle::Chip;
use crate::devices::dmac::Dmac;
use crate::devices::uart::Uart;
use crate::devices::uart::engine::{Engine, RX_REQUEST, TX_REQUEST};
use crate::devices::uart::registers::Reg;
use crate::line::Line;
use crate::loader::Loader;
use crate::pin::Port;
use crate::rk3128::{DMAC, UARTS};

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

impl Chip {
    /// A view into a UART that bypasses the bus.
    pub fn uart(&self, port: Port) -> UartModel {
        UartModel {
            chip: self.clone(),
            port,
        }
    }
}

impl UartModel {
    /// The rate of the port's serial clock in hertz; zero if it is stopped.
    pub fn clock_rate(&self) -> f64 {
        self.chip.soc().fabric.sockets[self.slot()].supply.hertz
    }

    /// The exact baud rate; zero without a clock or a divisor.
    pub fn baud_rate(&self) -> f64 {
        self.look(|uart| uart.settings.baud_rate())
    }

    /// The format and the rate, rounded to a whole baud; `None` below one baud.
    pub fn line(&self) -> Option<Line> {
        self.look(|uart| uart.settings.line())
    }

    /// DLH and DLL, whatever LCR selects.
    pub fn divisor(&self) -> u16 {
        self.look(|uart| uart.settings.divisor())
    }

    /// IER, whatever LCR selects.
    pub fn ier(&self) -> u8 {
        self.look(|uart| uart.settings.stored(Reg::IER))
    }

    /// The settings in FCR, which the bus cannot read.
    pub fn fcr(&self) -> u8 {
        self.look(|uart| uart.settings.stored(Reg::FCR))
    }

    /// The bytes waiting to be sent, without the one on the wire.
    pub fn tx_fifo(&self) -> Vec<u8> {
        self.look(Engine::tx_bytes)
    }

    /// The bytes waiting to be read.
    pub fn rx_fifo(&self) -> Vec<u8> {
        self.look(Engine::rx_bytes)
    }

    /// Whether the UART's interrupt line into the GIC is high.
    pub fn interrupt_pending(&self) -> bool {
        self.look(|uart| uart.cause().is_some())
    }

    /// The request lines to the DMA controller.
    pub fn dma_requests(&self) -> DmaRequests {
        self.look(|uart| DmaRequests {
            tx: uart.dma[TX_REQUEST],
            rx: uart.dma[RX_REQUEST],
        })
    }

    /// Whether a running DMA channel takes what the port receives.
    pub fn is_read_by_dma(&self) -> bool {
        let soc = self.chip.soc();
        let line = soc.fabric.sockets[self.slot()].placement.dma_requests[RX_REQUEST];
        soc.bus.device::<Dmac>(DMAC).serves(line)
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
        let reached = self
            .chip
            .change(|soc| Loader(soc).start_console(self.port, baud));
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
        let now = self.chip.soc().now();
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
        self.change(Engine::provoke_timeout);
        self
    }

    /// Raises the busy-detect interrupt, as an ignored write to LCR does. Reading USR clears it.
    pub fn provoke_busy_detect(&self) -> &Self {
        self.change(|uart| uart.busy_detected = true);
        self
    }

    fn slot(&self) -> usize {
        UARTS[self.port.index()]
    }

    fn look<T>(&self, look: impl FnOnce(&Engine) -> T) -> T {
        look(&self.chip.soc().bus.device::<Uart>(self.slot()).engine)
    }

    fn change<T>(&self, change: impl FnOnce(&mut Engine) -> T) -> T {
        self.chip
            .change(|soc| change(&mut soc.device_mut::<Uart>(self.slot()).engine))
    }
}
