//! Everything about a running port other than its bytes.

use super::lifecycle::{clear_tx_ring, reprogram};
use super::{Uart, UartRx, UartTx};
use crate::clock;
use crate::pac::{Uart0, Uart1, Uart2};
use crate::uart::hardware::{self, FifoReader, Outputs, Setup, registers};
use crate::uart::mode::Mover;
use crate::uart::{
    Config, ConfigError, Event, Instance, Mode, ModemStatus, Port, buffered, by_dma,
};

/// What a DMA driver needs to know to serve one direction of a port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct DmaRequest {
    /// The physical address to read or write each byte at.
    pub address: u32,
    /// The number of the request line at the DMA controller (chapter 8).
    pub line: u8,
    /// How many bytes can surely be moved when the request is raised, given the trigger level.
    pub burst: usize,
}

/// The identification registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Identity {
    /// UCV, in ASCII: `308*` means version 3.08.
    pub version: [u8; 4],
    /// CTR, which is 0x4457_0110 for a DesignWare UART.
    pub peripheral_id: u32,
    /// CPR, the options that the UART was built with. The manual gives it as 0.
    pub parameters: u32,
}

/// RBR and THR are the first word of the block.
const fn data_address(port: Port) -> u32 {
    match port {
        Port::Uart0 => Uart0::ADDRESS,
        Port::Uart1 => Uart1::ADDRESS,
        Port::Uart2 => Uart2::ADDRESS,
    }
}

/// The TX request line; that of RX is the next.
const fn tx_request_line(port: Port) -> u8 {
    match port {
        Port::Uart0 => 2,
        Port::Uart1 => 4,
        Port::Uart2 => 6,
    }
}

fn setup(port: Port) -> Setup {
    hardware::lock(port, |hardware| hardware.state.setup)
}

fn config(port: Port) -> Config {
    let setup = setup(port);
    let config = Config::of(setup.line, setup.search, setup.pauses);
    match clock::plan_in_use(port, setup.divisor) {
        Some(plan) => config.with_plan(plan),
        // The clock was stopped behind the driver's back.
        None => config.with_baudrate(setup.baudrate),
    }
}

fn set_outputs(port: Port, change: impl FnOnce(&mut Outputs)) {
    hardware::lock(port, |hardware| hardware.set_outputs(change));
}

fn tx_dma(port: Port) -> DmaRequest {
    let (line, depth) = (setup(port).line, port.fifo_depth());
    DmaRequest {
        address: data_address(port),
        line: tx_request_line(port),
        burst: if line.fifo {
            depth - line.tx_trigger.level(depth)
        } else {
            1
        },
    }
}

fn rx_dma(port: Port) -> DmaRequest {
    let line = setup(port).line;
    DmaRequest {
        address: data_address(port),
        line: tx_request_line(port) + 1,
        burst: if line.fifo {
            line.rx_trigger.level(port.fifo_depth())
        } else {
            1
        },
    }
}

fn reset_tx_fifo<M: Mode>(port: Port) {
    clear_tx_ring::<M>(port);
    hardware::lock(port, |hardware| hardware.reset_tx_fifo());
}

fn reset_rx_fifo<M: Mode>(port: Port) {
    if let Mover::Dma = M::MOVER {
        by_dma::rx::give_fifo_to(port, FifoReader::Core);
    }
    hardware::lock(port, |hardware| {
        hardware.drop_fifo_input();
        hardware.state.backlog.clear();
    });
    match M::MOVER {
        Mover::Caller => {}
        Mover::Handler => buffered::lock(port, |engine| engine.clear_rx()),
        Mover::Dma => {
            by_dma::rx::clear(port);
            by_dma::rx::give_fifo_to(port, FifoReader::Dma);
        }
    }
}

impl<U: Instance, M: Mode> Uart<U, M> {
    /// Resets the UART, which ends a frame in the middle, and restores its settings. All bytes
    /// unsent and unread are thrown away.
    ///
    /// # Errors
    ///
    /// [`ConfigError::NotResponding`].
    pub fn reset(&mut self) -> Result<(), ConfigError> {
        let outcome =
            hardware::without_console(U::PORT, || reprogram::<M>(U::PORT, &setup(U::PORT), || {}));
        self.reset_rx_fifo();
        outcome
    }

    /// Asserts or releases DTR. It has no pin, and shows only in loopback.
    pub fn set_dtr(&mut self, asserted: bool) {
        set_outputs(U::PORT, |outputs| outputs.dtr = asserted);
    }

    /// Asserts or releases OUT1. It has no pin, and shows only in loopback.
    pub fn set_out1(&mut self, asserted: bool) {
        set_outputs(U::PORT, |outputs| outputs.out1 = asserted);
    }

    /// Asserts or releases OUT2. It has no pin, and shows only in loopback.
    pub fn set_out2(&mut self, asserted: bool) {
        set_outputs(U::PORT, |outputs| outputs.out2 = asserted);
    }

    /// The byte in the scratch register.
    pub fn scratch(&self) -> u8 {
        registers(U::PORT).scr().read().temp_store_space().bits()
    }

    /// Stores a byte in the scratch register, which has no effect on the port.
    pub fn set_scratch(&mut self, byte: u8) {
        registers(U::PORT)
            .scr()
            .write(|w| w.temp_store_space().set(byte));
    }

    /// Reads the identification registers.
    pub fn identity(&self) -> Identity {
        let uart = registers(U::PORT);
        Identity {
            version: uart.ucv().read().bits().to_be_bytes(),
            peripheral_id: uart.ctr().read().bits(),
            parameters: uart.cpr().read().bits(),
        }
    }
}

macro_rules! tx_controls {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode> $name<U, M> {
            /// The bytes in the TX FIFO. On UART0 this may be 32 too few, if the level registers
            /// are as narrow as the manual prints them.
            pub fn tx_level(&self) -> usize {
                hardware::lock(U::PORT, |hardware| hardware.tx_level())
            }

            /// Throws away all that waits to be sent. A frame that has begun is finished.
            pub fn reset_tx_fifo(&mut self) {
                reset_tx_fifo::<M>(U::PORT);
            }

            /// Halts the transmitter after its present frame, so that the FIFO can be filled, or
            /// lets it go on. The hardware halts only with FIFOs on.
            pub fn halt_tx(&mut self, halted: bool) {
                hardware::lock(U::PORT, |hardware| hardware.set_halted(halted));
            }

            /// The modem inputs, and their changes since the last call.
            pub fn modem_status(&mut self) -> ModemStatus {
                hardware::lock(U::PORT, |hardware| hardware.modem_status())
            }

            /// How a DMA driver sends on this port.
            pub fn tx_dma(&self) -> DmaRequest {
                tx_dma(U::PORT)
            }
        }
    )*};
}
tx_controls!(Uart, UartTx);

macro_rules! rx_controls {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode> $name<U, M> {
            /// The bytes in the RX FIFO. On UART0 this may be 32 too few, if the level registers
            /// are as narrow as the manual prints them.
            pub fn rx_level(&self) -> usize {
                hardware::lock(U::PORT, |hardware| hardware.rx_level())
            }

            /// Throws away all bytes and errors that wait to be read.
            pub fn reset_rx_fifo(&mut self) {
                reset_rx_fifo::<M>(U::PORT);
            }

            /// Asserts RTS, which drives its pin low, or releases it. With flow control on,
            /// "asserted" means "while the RX FIFO has room".
            pub fn set_rts(&mut self, asserted: bool) {
                set_outputs(U::PORT, |outputs| outputs.rts = asserted);
            }

            /// How a DMA driver receives on this port.
            pub fn rx_dma(&self) -> DmaRequest {
                rx_dma(U::PORT)
            }
        }
    )*};
}
rx_controls!(Uart, UartRx);

macro_rules! shared_controls {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode> $name<U, M> {
            /// The settings in effect. They hold the clock plan in place of the rate asked for, so
            /// they tell the rate achieved, and applying them again leaves the clock as it is.
            pub fn config(&self) -> Config {
                config(U::PORT)
            }

            /// Acknowledges the port's DMA requests in place of the controller, to end a transfer
            /// that has failed.
            pub fn acknowledge_dma(&mut self) {
                registers(U::PORT).dmasa().write(|w| w.dma_software_ack().set_bit());
            }
        }
    )*};
}
shared_controls!(Uart, UartTx, UartRx);

/// For a program's own interrupt handler. The other modes have theirs, and since both
/// halves share the interrupt, neither has these.
impl<U: Instance> Uart<U> {
    /// Lets `event` raise the port's interrupt.
    pub fn listen(&mut self, event: Event) {
        hardware::lock(U::PORT, |hardware| hardware.listen(event, true));
    }

    /// Keeps `event` from raising the interrupt, as far as the hardware can: see [`Event`].
    pub fn unlisten(&mut self, event: Event) {
        hardware::lock(U::PORT, |hardware| hardware.listen(event, false));
    }

    /// The most urgent cause of the interrupt. Returning [`Event::TxEmpty`] clears it.
    pub fn pending_event(&mut self) -> Option<Event> {
        hardware::lock(U::PORT, |hardware| hardware.pending_event())
    }

    /// Clears a cause, without losing what it stood for: errors and up to 71 bytes still
    /// reach the reader, and changes still show in the modem status. [`Event::TxEmpty`]
    /// clears only once no more urgent cause is pending.
    pub fn clear(&mut self, event: Event) {
        hardware::lock(U::PORT, |hardware| hardware.clear(event));
    }
}
