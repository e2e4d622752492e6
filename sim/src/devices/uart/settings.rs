//! What a driver has set, and what follows from it.

use tock_registers::RegisterLongName;
use tock_registers::fields::Field;

use super::registers::{FAR, FCR, IER, LCR, MCR, Reg, SPECS};
use crate::line::{DataBits, Format, Line, Parity, StopBits};
use crate::options::Options;
use crate::pin::Port;
use crate::serial::timing::Timing;
use crate::time::{Picos, SECOND};

pub(crate) struct Settings {
    pub port: Port,
    pub options: Options,
    /// The registers that simply hold what was written, by [`Reg`].
    pub stored: [u8; SPECS.len()],
    pub clock_hertz: f64,
    /// Kept in step with the rest by [`retime`](Self::retime).
    pub timing: Timing,
}

impl Settings {
    pub fn new(port: Port) -> Self {
        Self {
            port,
            options: Options::default(),
            stored: [0; SPECS.len()],
            clock_hertz: 0.0,
            timing: Timing::STOPPED,
        }
    }

    pub fn stored(&self, reg: Reg) -> u8 {
        self.stored[reg as usize]
    }

    pub fn field<R: RegisterLongName>(&self, reg: Reg, field: Field<u32, R>) -> u32 {
        field.read(self.stored(reg).into())
    }

    pub fn flag<R: RegisterLongName>(&self, reg: Reg, field: Field<u32, R>) -> bool {
        self.field(reg, field) != 0
    }

    pub fn fifos_enabled(&self) -> bool {
        self.flag(Reg::FCR, FCR::fifo_en)
    }

    /// How many bytes fit in each direction.
    pub fn capacity(&self) -> usize {
        if self.fifos_enabled() {
            self.port.fifo_depth()
        } else {
            1
        }
    }

    pub fn rx_trigger(&self) -> usize {
        let depth = self.port.fifo_depth();
        let choice = self.field(Reg::FCR, FCR::rcvr_trigger) as usize;
        if self.fifos_enabled() {
            [1, depth / 4, depth / 2, depth - 2][choice]
        } else {
            1
        }
    }

    pub fn tx_trigger(&self) -> usize {
        let depth = self.port.fifo_depth();
        let choice = self.field(Reg::FCR, FCR::tx_empty_trigger) as usize;
        if self.has_programmable_thre() {
            [0, 2, depth / 4, depth / 2][choice]
        } else {
            0
        }
    }

    pub fn has_programmable_thre(&self) -> bool {
        self.fifos_enabled() && self.flag(Reg::IER, IER::prog_thre_int_en)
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

    pub fn is_pulsing_break(&self) -> bool {
        self.timing.format.infrared && self.flag(Reg::LCR, LCR::break_ctrl)
    }

    pub fn wants_rx_interrupts(&self) -> bool {
        self.flag(Reg::IER, IER::receive_data_available_int_en)
    }

    pub fn divisor(&self) -> u16 {
        u16::from_le_bytes([self.stored(Reg::DLL), self.stored(Reg::DLH)])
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

    /// Follows a change of clock, divisor or format, and says whether the rate changed.
    pub fn retime(&mut self) -> bool {
        /// Anything slower counts as stopped, which keeps a frame's times far from overflow.
        const SLOWEST_BAUD: f64 = 0.001;
        let baud = self.baud_rate();
        let bit = (baud >= SLOWEST_BAUD).then(|| ((SECOND as f64 / baud).round() as Picos).max(16));
        let format = self.format();
        std::mem::replace(&mut self.timing, Timing { format, bit }).bit != bit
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
}
