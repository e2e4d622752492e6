//! The TX FIFO and what empties it.

use std::collections::VecDeque;

use super::findings::Stall;
use super::registers::{HTX, LCR, Reg};
use super::settings::Settings;
use crate::line::TICKS_PER_BIT;
use crate::serial::shifter::Shifter;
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
    /// Set when a byte enters or leaves the FIFO.
    pub moved_byte: bool,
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
            moved_byte: false,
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

    pub fn is_sending(&self) -> bool {
        self.shifter.is_busy()
    }

    /// Whether it will go on by itself and then stop.
    pub fn has_finite_event(&self) -> bool {
        self.shifter.next.min(self.load_at) != NEVER
    }

    /// Whether its output is a zero, or in infrared a pulse.
    pub fn is_active(&self, settings: &Settings) -> bool {
        match (
            settings.flag(Reg::LCR, LCR::break_ctrl),
            settings.timing.format.infrared,
        ) {
            (true, true) => self.break_pulses.active,
            (true, false) => true,
            (false, _) => self.shifter.active,
        }
    }

    pub fn push(&mut self, byte: u8, settings: &Settings) {
        if self.fifo.len() < settings.capacity() {
            self.fifo.push_back(byte);
            self.moved_byte = true;
        } else if !settings.fifos_enabled() {
            self.fifo[0] = byte;
        }
    }

    /// Why the bytes in the FIFO cannot leave, if there are any.
    pub fn stall(&self, settings: &Settings, cts: bool) -> Option<Stall> {
        if self.fifo.is_empty() && !self.is_sending() {
            None
        } else if settings.clock_hertz == 0.0 {
            Some(Stall::NoClock)
        } else if settings.timing.bit.is_none() {
            Some(Stall::NoDivisor)
        } else if self.is_sending() {
            None
        } else if settings.latch_selected() {
            Some(Stall::Latch)
        } else if settings.in_fifo_access() {
            Some(Stall::FifoAccess)
        } else if settings.fifos_enabled() && settings.flag(Reg::HTX, HTX::halt_tx_en) {
            Some(Stall::Halted)
        } else {
            (settings.auto_flow() && !cts).then_some(Stall::NoCts)
        }
    }

    /// Loads the shift register if it is time to, and says whether a frame began.
    pub fn start(&mut self, now: Picos, settings: &Settings, cts: bool) -> bool {
        if settings.is_pulsing_break() && !self.break_pulses.is_busy() {
            self.break_pulses.send_pulse(now, settings.timing.bit);
        }
        let ready =
            !self.is_sending() && !self.fifo.is_empty() && self.stall(settings, cts).is_none();
        let Some(bit) = settings.timing.bit.filter(|_| ready) else {
            self.load_at = NEVER;
            return false;
        };
        if self.load_at > now {
            self.load_at = self.load_at.min(now + bit / u64::from(TICKS_PER_BIT));
            return false;
        }
        self.load_at = NEVER;
        if let Some(byte) = self.fifo.pop_front() {
            self.shifter.send(now, settings.timing, byte, None);
            self.moved_byte = true;
        }
        true
    }
}
