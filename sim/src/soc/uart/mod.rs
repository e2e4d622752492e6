//! One UART (chapter 32): its state, and its lines to the rest of the chip.

mod access;
mod receiver;
mod registers;
mod transmitter;

use tock_registers::RegisterLongName;
use tock_registers::fields::Field;

use self::receiver::Receiver;
pub(crate) use self::registers::*;
use self::transmitter::Transmitter;
use super::map::Unit;
use super::serial::Timing;
use crate::line::Format;
use crate::time::{Picos, SECOND};
use crate::{DataBits, DmaRequests, Level, Line, Options, Parity, Port, Register, StopBits};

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

pub(crate) struct Uart {
    port: Port,
    pub options: Options,
    /// The registers that simply hold what was written, by [`Reg`].
    stored: [u8; SPECS.len()],
    clock_hertz: f64,
    pub timing: Timing,
    /// When the divisor will have been stable for long enough.
    divisor_settled: Picos,
    tx: Transmitter,
    rx: Receiver,
    modem_status: u32,
    busy_detected: bool,
    dma: DmaRequests,
    /// Set when a byte enters or leaves a FIFO, for the watchdog.
    pub moved_byte: bool,
}

impl Uart {
    pub fn new(port: Port) -> Self {
        let mut uart = Self {
            port,
            options: Options::default(),
            stored: [0; SPECS.len()],
            clock_hertz: 0.0,
            timing: Timing::STOPPED,
            divisor_settled: 0,
            tx: Transmitter::new(),
            rx: Receiver::new(),
            modem_status: 0,
            busy_detected: false,
            dma: DmaRequests::default(),
            moved_byte: false,
        };
        uart.retime(0);
        uart
    }

    pub fn reset(&mut self) {
        *self = Self {
            options: self.options,
            clock_hertz: self.clock_hertz,
            ..Self::new(self.port)
        };
    }

    pub fn register(&self, reg: Reg) -> Register {
        Unit::Uart(self.port).register(reg as usize)
    }

    pub fn stored(&self, reg: Reg) -> u8 {
        self.stored[reg as usize]
    }

    fn field<R: RegisterLongName>(&self, reg: Reg, field: Field<u32, R>) -> u32 {
        field.read(self.stored(reg).into())
    }

    fn flag<R: RegisterLongName>(&self, reg: Reg, field: Field<u32, R>) -> bool {
        self.field(reg, field) != 0
    }

    fn fifos_enabled(&self) -> bool {
        self.flag(Reg::FCR, FCR::fifo_en)
    }

    /// How many bytes fit in each direction.
    fn capacity(&self) -> usize {
        if self.fifos_enabled() {
            self.port.fifo_depth()
        } else {
            1
        }
    }

    pub fn latch_selected(&self) -> bool {
        self.flag(Reg::LCR, LCR::div_lat_access)
    }

    pub fn in_loopback(&self) -> bool {
        self.flag(Reg::MCR, MCR::loopback)
    }

    pub fn in_fifo_access(&self) -> bool {
        self.flag(Reg::FAR, FAR::fifo_access_test_en)
    }

    pub fn auto_flow(&self) -> bool {
        self.flag(Reg::MCR, MCR::auto_flow_ctrl_en)
            && self.fifos_enabled()
            && !self.timing.format.infrared
    }

    pub fn wants_rx_interrupts(&self) -> bool {
        self.flag(Reg::IER, IER::receive_data_available_int_en)
    }

    pub fn divisor(&self) -> u16 {
        u16::from_le_bytes([self.stored(Reg::DLL), self.stored(Reg::DLH)])
    }

    pub fn clock_hertz(&self) -> f64 {
        self.clock_hertz
    }

    pub fn baud_rate(&self) -> f64 {
        match self.divisor() {
            0 => 0.0,
            divisor => self.clock_hertz / (16.0 * f64::from(divisor)),
        }
    }

    pub fn line(&self) -> Option<Line> {
        let baud = self.baud_rate();
        let mut line = (baud >= 1.0).then(|| Line::new(baud.round() as u32))?;
        line.format = self.timing.format;
        Some(line)
    }

    pub fn set_clock(&mut self, now: Picos, hertz: f64) {
        self.clock_hertz = hertz;
        self.retime(now);
    }

    /// Follows a change of clock, divisor or format.
    fn retime(&mut self, now: Picos) {
        /// Anything slower counts as stopped, which keeps a frame's times far from overflow.
        const SLOWEST_BAUD: f64 = 0.001;
        let baud = self.baud_rate();
        let bit = (baud >= SLOWEST_BAUD).then(|| ((SECOND as f64 / baud).round() as Picos).max(16));
        let old = self.timing;
        self.timing = Timing {
            format: self.format(),
            bit,
        };
        if bit != old.bit {
            self.tx.retime(now, bit);
            self.restart_timeout(now);
        }
        self.rx.sampler.configure(now, self.timing);
    }

    fn format(&self) -> Format {
        let data_bits = [
            DataBits::Five,
            DataBits::Six,
            DataBits::Seven,
            DataBits::Eight,
        ][self.field(Reg::LCR, LCR::data_length_sel) as usize];
        let even = self.flag(Reg::LCR, LCR::even_parity_sel);
        let parity = match (self.flag(Reg::LCR, LCR::parity_en), even) {
            (false, _) => Parity::None,
            (true, true) => Parity::Even,
            (true, false) => Parity::Odd,
        };
        let stop_bits = match (self.flag(Reg::LCR, LCR::stop_bits_num), data_bits) {
            (false, _) => StopBits::One,
            (true, DataBits::Five) => StopBits::OneAndAHalf,
            (true, _) => StopBits::Two,
        };
        Format {
            data_bits,
            parity,
            stop_bits,
            infrared: self.flag(Reg::MCR, MCR::sir_mode_en),
        }
    }

    /// USR's busy bit. As in every DesignWare UART, bytes that wait in either FIFO count.
    fn is_busy(&self) -> bool {
        let will_send = !self.tx.fifo.is_empty() && self.divisor() != 0 && !self.latch_selected();
        let holds_bytes = (will_send || !self.rx.fifo.is_empty()) && !self.in_fifo_access();
        self.is_sending() || self.rx.sampler.is_busy() || holds_bytes
    }

    pub fn cause(&self) -> Option<Cause> {
        let enabled = |field| self.flag(Reg::IER, field);
        if enabled(IER::receive_line_status_int_en) && self.rx.errors != 0 {
            Some(Cause::LineStatus)
        } else if self.wants_rx_interrupts() && self.rx_at_trigger() {
            Some(Cause::DataAvailable)
        } else if self.wants_rx_interrupts() && self.rx.timed_out() {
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
        let handled = if self.auto_flow() {
            MSR::delta_clear_to_send::SET.value
        } else {
            0
        };
        self.modem_status & 0x0f & !handled
    }

    pub fn interrupt(&self) -> bool {
        self.cause().is_some()
    }

    pub fn provoke_busy_detect(&mut self) {
        self.busy_detected = true;
    }

    pub fn dma_requests(&self) -> DmaRequests {
        self.dma
    }

    /// The level that it puts on its TX pin.
    pub fn tx_level(&self) -> Level {
        let active = self.is_tx_active() && !self.in_loopback();
        (active == self.timing.format.infrared).into()
    }

    /// Whether it asserts RTS towards its pin.
    pub fn rts(&self) -> bool {
        self.inner_rts() && !self.in_loopback()
    }

    pub fn dtr(&self) -> bool {
        self.flag(Reg::MCR, MCR::data_terminal_ready) && !self.in_loopback()
    }

    fn inner_rts(&self) -> bool {
        self.flag(Reg::MCR, MCR::req_to_send) && !(self.auto_flow() && self.rx.throttled)
    }

    /// Whether it lost a byte that automatic RTS had asked the sender to keep.
    pub fn overran_despite_rts(&self) -> bool {
        LSR::overrun_error.is_set(self.rx.errors)
            && self.auto_flow()
            && self.flag(Reg::MCR, MCR::req_to_send)
    }

    /// Presents RX and the modem lines CTS, DSR, RI and DCD, true if asserted.
    pub fn set_inputs(&mut self, now: Picos, mut rx: Level, mut modem: [bool; 4]) {
        if self.in_loopback() {
            let output = |field| self.flag(Reg::MCR, field);
            rx = (!self.is_tx_active()).into();
            modem = [
                self.inner_rts(),
                output(MCR::data_terminal_ready),
                output(MCR::out1),
                output(MCR::out2),
            ];
        }
        if let Some(frame) = self.rx.sampler.set_input(now, rx) {
            self.receive(now, frame);
        }

        let old = self.modem_status >> 4;
        let new = modem
            .iter()
            .rev()
            .fold(0, |bits, &line| bits << 1 | u32::from(line));
        let ring_began = new & MSR::trailing_edge_ring_indicator::SET.value;
        self.modem_status = new << 4 | self.modem_status & 0x0f | (old ^ new) & !ring_began;
    }

    pub fn next(&self) -> Picos {
        self.tx.next().min(self.rx.next())
    }

    pub fn step(&mut self, now: Picos) {
        self.tx.step(now);
        self.step_receiver(now);
    }

    /// Brings the latches that follow the FIFO levels up to date.
    pub fn update_requests(&mut self) {
        let (tx_low, rx_high) = (self.tx_at_trigger(), self.rx_at_trigger());
        self.tx
            .update_interrupt(tx_low && self.flag(Reg::IER, IER::trans_hold_empty_int_en));

        // Mode 1 is for bursts: a request lasts until its FIFO is full, or empty.
        let bursts = self.fifos_enabled() && self.flag(Reg::FCR, FCR::dma_mode);
        let rx_goes_on = (self.dma.rx || self.rx.timed_out()) && !self.rx.fifo.is_empty();
        self.dma = DmaRequests {
            tx: tx_low || bursts && self.dma.tx && self.tx.fifo.len() < self.capacity(),
            rx: rx_high || bursts && rx_goes_on,
        };
    }
}
