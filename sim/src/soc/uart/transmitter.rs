//! The TX FIFO and what empties it.

use std::collections::VecDeque;

use super::{FCR, HTX, IER, LCR, MSR, Reg, Uart};
use crate::line::TICKS_PER_BIT;
use crate::soc::serial::Shifter;
use crate::time::{NEVER, Picos};

pub(super) struct Transmitter {
    pub fifo: VecDeque<u8>,
    shifter: Shifter,
    /// Makes the pulses of a break in infrared.
    break_pulses: Shifter,
    /// When a byte may move to the shift register: at once after a frame, else a tick later.
    load_at: Picos,
    /// The transmitter-empty interrupt, which latches when its condition begins.
    pub interrupt: bool,
    condition: bool,
}

impl Transmitter {
    pub fn new() -> Self {
        Self {
            fifo: VecDeque::new(),
            shifter: Shifter::new(),
            break_pulses: Shifter::new(),
            load_at: NEVER,
            interrupt: false,
            condition: false,
        }
    }

    pub fn next(&self) -> Picos {
        self.shifter
            .next
            .min(self.break_pulses.next)
            .min(self.load_at)
    }

    pub fn step(&mut self, now: Picos) {
        if self.shifter.next <= now {
            self.shifter.step(now);
            if !self.shifter.is_busy() {
                self.load_at = now;
            }
        }
        self.break_pulses.step(now);
    }

    pub fn retime(&mut self, now: Picos, bit: Option<Picos>) {
        self.shifter.retime(now, bit);
        self.break_pulses.retime(now, bit);
        self.load_at = NEVER;
    }

    pub fn update_interrupt(&mut self, condition: bool) {
        self.interrupt = condition && (self.interrupt || !self.condition);
        self.condition = condition;
    }
}

impl Uart {
    pub fn is_sending(&self) -> bool {
        self.tx.shifter.is_busy()
    }

    /// Whether the transmitter will go on by itself and then stop.
    pub fn has_finite_tx_event(&self) -> bool {
        self.tx.shifter.next.min(self.tx.load_at) != NEVER
    }

    pub fn is_pulsing_break(&self) -> bool {
        self.timing.format.infrared && self.flag(Reg::LCR, LCR::break_ctrl)
    }

    pub fn tx_bytes(&self) -> Vec<u8> {
        self.tx.fifo.iter().copied().collect()
    }

    pub fn preload_tx(&mut self, bytes: &[u8]) -> bool {
        let fits = self.tx.fifo.len() + bytes.len() <= self.capacity();
        if fits {
            self.tx.fifo.extend(bytes);
        }
        fits
    }

    pub(super) fn is_tx_active(&self) -> bool {
        match (
            self.flag(Reg::LCR, LCR::break_ctrl),
            self.timing.format.infrared,
        ) {
            (true, true) => self.tx.break_pulses.active,
            (true, false) => true,
            (false, _) => self.tx.shifter.active,
        }
    }

    pub(super) fn has_programmable_thre(&self) -> bool {
        self.fifos_enabled() && self.flag(Reg::IER, IER::prog_thre_int_en)
    }

    pub(super) fn tx_at_trigger(&self) -> bool {
        let depth = self.port.fifo_depth();
        let trigger =
            [0, 2, depth / 4, depth / 2][self.field(Reg::FCR, FCR::tx_empty_trigger) as usize];
        self.tx.fifo.len()
            <= if self.has_programmable_thre() {
                trigger
            } else {
                0
            }
    }

    pub fn awaits_cts(&self) -> bool {
        !self.tx.fifo.is_empty()
            && self.auto_flow()
            && !MSR::clear_to_send.is_set(self.modem_status)
    }

    /// Why the bytes in the TX FIFO cannot leave, if there are any.
    pub fn tx_obstacle(&self) -> Option<&'static str> {
        if self.tx.fifo.is_empty() && !self.is_sending() {
            None
        } else if self.clock_hertz == 0.0 {
            Some("its clock is stopped: check CLKSEL13_CON to CLKSEL19_CON and the gates in CRU")
        } else if self.timing.bit.is_none() {
            Some("its divisor is zero")
        } else if self.is_sending() {
            None
        } else if self.latch_selected() {
            Some("LCR.div_lat_access is set")
        } else if self.in_fifo_access() {
            Some("FAR.fifo_access_test_en is set")
        } else if self.fifos_enabled() && self.flag(Reg::HTX, HTX::halt_tx_en) {
            Some("HTX.halt_tx_en is set")
        } else {
            self.awaits_cts()
                .then_some("automatic flow control is on and CTS is not asserted")
        }
    }

    /// Loads the shift register if it is time to, and says whether a frame began.
    pub fn start(&mut self, now: Picos) -> bool {
        if self.is_pulsing_break() && !self.tx.break_pulses.is_busy() {
            self.tx.break_pulses.send_pulse(now, self.timing.bit);
        }
        let ready = !self.is_sending() && !self.tx.fifo.is_empty() && self.tx_obstacle().is_none();
        let Some(bit) = self.timing.bit.filter(|_| ready) else {
            self.tx.load_at = NEVER;
            return false;
        };
        if self.tx.load_at > now {
            self.tx.load_at = self.tx.load_at.min(now + bit / u64::from(TICKS_PER_BIT));
            return false;
        }
        self.tx.load_at = NEVER;
        if let Some(byte) = self.tx.fifo.pop_front() {
            self.tx.shifter.send(now, self.timing, byte, None);
            self.moved_byte = true;
        }
        true
    }
}
