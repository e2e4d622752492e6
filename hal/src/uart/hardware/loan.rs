//! A port whose RX FIFO a DMA channel reads.
//!
//! The channel reads LSR before each byte. A reading by the core would take an error away from it,
//! with no way to tell which byte it belonged to. So the core learns from USR when it has sent all.
//! These flags stand apart from the port's state, so that they vanish from a program without DMA.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Hardware;
use super::status::Lsr;
use crate::cpu::{Hook, chip_static};
use crate::time::Instant;
use crate::uart::Port;

/// Who may read a port's RX FIFO and its line status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FifoReader {
    Core,
    Dma,
}

chip_static!(fn is_lent() -> &'static [AtomicBool; 3] = [const { AtomicBool::new(false) }; 3]);
chip_static!(fn has_output() -> &'static [AtomicBool; 3] = [const { AtomicBool::new(false) }; 3]);
chip_static!(fn has_cores_output() -> &'static [AtomicBool; 3] = [const { AtomicBool::new(false) }; 3]);

chip_static! {
    /// Stops a port's receiving channel or starts it again, for the half that sends.
    pub fn rx_channel_switch() -> &'static Hook<(Port, FifoReader), ()> = Hook::new();
}

#[inline(always)]
pub fn fifo_reader(port: Port) -> FifoReader {
    match is_lent()[port.index()].load(Relaxed) {
        false => FifoReader::Core,
        true => FifoReader::Dma,
    }
}

pub fn set_fifo_reader(port: Port, reader: FifoReader) {
    is_lent()[port.index()].store(reader == FifoReader::Dma, Relaxed);
    note_output(port);
}

/// Notes that bytes may have entered the TX FIFO.
#[inline(always)]
pub fn note_output(port: Port) {
    has_output()[port.index()].store(true, Relaxed);
}

/// Notes that the core has put bytes into the TX FIFO.
#[inline(always)]
pub fn note_cores_output(port: Port) {
    note_output(port);
    has_cores_output()[port.index()].store(true, Relaxed);
}

/// Whether the core has put bytes into the TX FIFO since the last call. The port must be locked.
pub fn take_cores_output(port: Port) -> bool {
    let flag = &has_cores_output()[port.index()];
    let was_set = flag.load(Relaxed);
    flag.store(false, Relaxed);
    was_set
}

impl Hardware<'_> {
    /// LSR's two flags about the transmitter, without reading it. The busy flag also rises for
    /// input, and then the last byte has surely left a frame after the FIFO was seen empty.
    pub(super) fn transmitter_status(&mut self) -> Lsr {
        let (before, usr) = (Instant::now(), self.registers.usr().read());
        let mut status = Lsr::CLEAR;
        if usr.trans_fifo_empty().bit_is_clear() {
            note_output(self.port);
            return status;
        }
        let has_output = &has_output()[self.port.index()];
        if has_output.load(Relaxed) {
            has_output.store(false, Relaxed);
            self.state.tx_emptied = Instant::now();
        }
        let setup = &self.state.setup;
        // A frame starts at a tick of the baud clock, up to a sixteenth of a bit after its byte left.
        let last_frame = setup.exact_frame_ticks() + setup.bit_ticks() / 8;
        let has_left = before > self.state.tx_emptied.add_ticks(last_frame);
        status.set_holding_empty(true);
        status.set_transmitter_empty(has_left || usr.uart_busy().bit_is_clear());
        status
    }
}
