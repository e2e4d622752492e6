//! Everything in a UART that a reset clears, and the lines that follow from it.

use super::findings::Stall;
use super::receiver::{Entry, Receiver};
use super::registers::{FCR, IER, LSR, MCR, MSR, Reg};
use super::settings::Settings;
use super::transmitter::Transmitter;
use crate::pin::{Level, Port};
use crate::time::Picos;

/// The outputs to the DMA controller.
pub(crate) const TX_REQUEST: usize = 0;
pub(crate) const RX_REQUEST: usize = 1;

/// An interrupt's code in IIR. They are listed from the highest priority down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    LineStatus = 0b0110,
    DataAvailable = 0b0100,
    CharacterTimeout = 0b1100,
    TransmitterEmpty = 0b0010,
    ModemStatus = 0b0000,
    BusyDetect = 0b0111,
}

pub(crate) struct Engine {
    pub settings: Settings,
    /// When the divisor will have been stable for long enough.
    pub(super) divisor_settled: Picos,
    pub(super) tx: Transmitter,
    pub(super) rx: Receiver,
    pub(super) modem_status: u32,
    pub busy_detected: bool,
    pub dma: [bool; 2],
}

impl Engine {
    pub fn new(port: Port) -> Self {
        let mut engine = Self {
            settings: Settings::new(port),
            divisor_settled: 0,
            tx: Transmitter::new(),
            rx: Receiver::new(),
            modem_status: 0,
            busy_detected: false,
            dma: [false; 2],
        };
        engine.retime(0);
        engine
    }

    pub fn reset(&mut self) {
        let Settings {
            port,
            options,
            clock_hertz,
            ..
        } = self.settings;
        *self = Self::new(port);
        (self.settings.options, self.settings.clock_hertz) = (options, clock_hertz);
    }

    pub fn tx_bytes(&self) -> Vec<u8> {
        self.tx.fifo.iter().copied().collect()
    }

    pub fn rx_bytes(&self) -> Vec<u8> {
        self.rx.fifo.iter().map(|entry| entry.byte).collect()
    }

    /// Says whether the bytes fit. If not, none is added.
    pub fn preload_tx(&mut self, bytes: &[u8]) -> bool {
        let fits = self.tx.fifo.len() + bytes.len() <= self.settings.capacity();
        self.tx.fifo.extend(bytes.iter().filter(|_| fits));
        fits
    }

    /// Says whether the bytes fit. If not, none is added.
    pub fn preload_rx(&mut self, now: Picos, bytes: &[u8]) -> bool {
        let fits = self.rx.fifo.len() + bytes.len() <= self.settings.capacity();
        for &byte in bytes.iter().filter(|_| fits) {
            self.rx.push(now, Entry { byte, errors: 0 }, &self.settings);
        }
        fits
    }

    pub fn provoke_timeout(&mut self) {
        self.rx.provoke_timeout();
    }

    /// Follows a change of clock, divisor or format.
    pub(super) fn retime(&mut self, now: Picos) {
        if self.settings.retime() {
            self.tx.retime(now, self.settings.timing.bit);
            self.rx.restart_timeout(now, &self.settings);
        }
        self.rx.sampler.configure(now, self.settings.timing);
    }

    /// USR's busy bit. As in every DesignWare UART, bytes that wait in either FIFO count.
    pub(super) fn is_busy(&self) -> bool {
        let settings = &self.settings;
        let will_send =
            !self.tx.fifo.is_empty() && settings.divisor() != 0 && !settings.latch_selected();
        let holds_bytes = (will_send || !self.rx.fifo.is_empty()) && !settings.in_fifo_access();
        self.tx.is_sending() || self.rx.sampler.is_busy() || holds_bytes
    }

    pub fn cause(&self) -> Option<Cause> {
        let settings = &self.settings;
        let enabled = |field| settings.flag(Reg::IER, field);
        if enabled(IER::receive_line_status_int_en) && self.rx.errors != 0 {
            Some(Cause::LineStatus)
        } else if settings.wants_rx_interrupts() && self.rx.is_at_trigger(settings) {
            Some(Cause::DataAvailable)
        } else if settings.wants_rx_interrupts() && self.rx.timed_out() {
            Some(Cause::CharacterTimeout)
        } else if self.tx.interrupt {
            Some(Cause::TransmitterEmpty)
        } else if enabled(IER::modem_status_int_en) && self.modem_changes() != 0 {
            Some(Cause::ModemStatus)
        } else {
            self.busy_detected.then_some(Cause::BusyDetect)
        }
    }

    /// The changes that interrupt: with automatic flow control, CTS is the hardware's business.
    fn modem_changes(&self) -> u32 {
        let handled = MSR::delta_clear_to_send.val(self.settings.auto_flow().into());
        self.modem_status & 0x0f & !handled.value
    }

    pub(super) fn cts(&self) -> bool {
        MSR::clear_to_send.is_set(self.modem_status)
    }

    pub(super) fn stall(&self) -> Option<Stall> {
        self.tx.stall(&self.settings, self.cts())
    }

    /// The level that it puts on its TX pin.
    pub(super) fn tx_level(&self) -> Level {
        let active = self.tx.is_active(&self.settings) && !self.settings.in_loopback();
        (active == self.settings.timing.format.infrared).into()
    }

    /// Whether it asserts RTS, towards its pin or in loopback towards itself.
    pub(super) fn rts(&self) -> bool {
        self.settings.flag(Reg::MCR, MCR::req_to_send)
            && !(self.rx.throttled && self.settings.auto_flow())
    }

    /// Whether it lost a byte although it was told to assert RTS.
    pub(super) fn overran_with_rts(&self) -> bool {
        LSR::overrun_error.is_set(self.rx.errors) && self.settings.flag(Reg::MCR, MCR::req_to_send)
    }

    /// Presents RX and the modem lines CTS, DSR, RI and DCD, true if asserted.
    pub(super) fn set_inputs(&mut self, now: Picos, rx: Level, mut modem: [bool; 4]) {
        let settings = &self.settings;
        if settings.in_loopback() {
            self.rx
                .set_input(now, (!self.tx.is_active(settings)).into(), settings);
            let output = |field| settings.flag(Reg::MCR, field);
            modem = [
                self.rts(),
                output(MCR::data_terminal_ready),
                output(MCR::out1),
                output(MCR::out2),
            ];
        } else {
            self.rx.set_input(now, rx, settings);
        }

        let old = self.modem_status >> 4;
        let new = modem
            .iter()
            .rev()
            .fold(0, |bits, &line| bits << 1 | u32::from(line));
        let ring_began = new & MSR::trailing_edge_ring_indicator::SET.value;
        self.modem_status = new << 4 | self.modem_status & 0x0f | (old ^ new) & !ring_began;
    }

    /// Brings the latches that follow the FIFO levels up to date.
    pub(super) fn update_requests(&mut self) {
        let settings = &self.settings;
        let tx_low = self.tx.fifo.len() <= settings.tx_trigger();
        self.tx
            .update_interrupt(tx_low && settings.flag(Reg::IER, IER::trans_hold_empty_int_en));

        // Mode 1 is for bursts: a request lasts until its FIFO is full, or empty.
        let bursts = settings.fifos_enabled() && settings.flag(Reg::FCR, FCR::dma_mode);
        let tx_goes_on = self.dma[TX_REQUEST] && self.tx.fifo.len() < settings.capacity();
        let rx_goes_on = (self.dma[RX_REQUEST] || self.rx.timed_out()) && !self.rx.fifo.is_empty();
        self.dma[TX_REQUEST] = tx_low || bursts && tx_goes_on;
        self.dma[RX_REQUEST] = self.rx.is_at_trigger(settings) || bursts && rx_goes_on;
    }
}
