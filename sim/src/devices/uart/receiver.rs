//! The RX FIFO, its errors and its time-out.

use std::collections::VecDeque;

use super::registers::LSR;
use super::settings::Settings;
use crate::options::ErrorClearing;
use crate::pin::Level;
use crate::serial::sampler::{Frame, Sampler};
use crate::time::{NEVER, Picos};

/// A byte with its error bits, as LSR shows them. The bits move to LSR when it reaches the head.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub byte: u8,
    pub errors: u32,
}

pub(super) struct Receiver {
    pub fifo: VecDeque<Entry>,
    pub sampler: Sampler,
    /// LSR's overrun, parity, framing and break bits.
    pub errors: u32,
    /// How many entries behind the head have errors.
    hidden_errors: usize,
    timeout_at: Picos,
    timeout: bool,
    /// A time-out that the FIFO's state does not explain, and that emptying it does not end.
    phantom_timeout: bool,
    /// Whether automatic RTS tells the sender to wait: from the trigger level until empty.
    pub throttled: bool,
    /// Set when a byte enters or leaves the FIFO.
    pub moved_byte: bool,
}

impl Receiver {
    pub fn new() -> Self {
        Self {
            fifo: VecDeque::new(),
            sampler: Sampler::new(Level::Low),
            errors: 0,
            hidden_errors: 0,
            timeout_at: NEVER,
            timeout: false,
            phantom_timeout: false,
            throttled: false,
            moved_byte: false,
        }
    }

    pub fn next(&self) -> Picos {
        self.sampler.next().min(self.timeout_at)
    }

    pub fn timed_out(&self) -> bool {
        self.timeout || self.phantom_timeout
    }

    pub fn holds_bad_byte(&self) -> bool {
        self.hidden_errors > 0 || self.errors & !LSR::overrun_error::SET.value != 0
    }

    /// Empties the FIFO. Errors already in LSR stay until it is read.
    pub fn clear(&mut self) {
        self.fifo.clear();
        self.hidden_errors = 0;
        self.timeout_at = NEVER;
        self.timeout = false;
        self.throttled = false;
    }

    fn reveal_head(&mut self) {
        if let Some(head) = self.fifo.front_mut().filter(|head| head.errors != 0) {
            self.errors |= std::mem::take(&mut head.errors);
            self.hidden_errors -= 1;
        }
    }

    pub fn provoke_timeout(&mut self) {
        self.phantom_timeout = true;
    }

    /// Whether a frame that began now would end up in the FIFO.
    pub fn can_receive(&self, settings: &Settings) -> bool {
        settings.timing.bit.is_some()
            && !(settings.in_loopback() || settings.latch_selected() || settings.in_fifo_access())
            && self.fifo.len() < settings.capacity()
    }

    pub fn is_at_trigger(&self, settings: &Settings) -> bool {
        self.fifo.len() >= settings.rx_trigger()
    }

    pub fn step(&mut self, now: Picos, settings: &Settings) {
        while self.sampler.next() <= now {
            if let Some(frame) = self.sampler.step(now) {
                self.receive(now, frame, settings);
            }
        }
        if self.timeout_at <= now {
            self.timeout_at = NEVER;
            self.timeout = true;
        }
    }

    pub fn set_input(&mut self, now: Picos, level: Level, settings: &Settings) {
        if let Some(frame) = self.sampler.set_input(now, level) {
            self.receive(now, frame, settings);
        }
    }

    fn receive(&mut self, now: Picos, frame: Frame, settings: &Settings) {
        // In FIFO access mode, the bus has the FIFO's write port.
        if !settings.in_fifo_access() {
            let errors = LSR::parity_error.val(frame.parity_error.into())
                + LSR::framing_error.val(frame.framing_error.into())
                + LSR::break_int.val(frame.is_break.into());
            self.push(
                now,
                Entry {
                    byte: frame.byte,
                    errors: errors.value,
                },
                settings,
            );
        }
    }

    pub fn push(&mut self, now: Picos, entry: Entry, settings: &Settings) {
        if self.fifo.len() < settings.capacity() {
            self.moved_byte = true;
        } else {
            self.errors |= LSR::overrun_error::SET.value;
            if settings.fifos_enabled() {
                return;
            }
            self.fifo.clear();
        }
        self.fifo.push_back(entry);
        self.hidden_errors += usize::from(entry.errors != 0);
        self.reveal_head();
        self.throttled |= self.is_at_trigger(settings);
        self.restart_timeout(now, settings);
    }

    /// The side effects of reading RBR.
    pub fn pop(&mut self, now: Picos, settings: &Settings) {
        if settings.options.error_clearing == ErrorClearing::LsrOrRbrRead {
            self.errors = 0;
        }
        self.moved_byte |= self.fifo.pop_front().is_some();
        self.reveal_head();
        self.throttled &= !self.fifo.is_empty();
        self.timeout = false;
        self.phantom_timeout = false;
        self.restart_timeout(now, settings);
    }

    /// The time-out comes after four frames in which no byte entered or left the FIFO.
    pub fn restart_timeout(&mut self, now: Picos, settings: &Settings) {
        let counting = settings.fifos_enabled() && !self.fifo.is_empty();
        let bit = settings.timing.bit.filter(|_| counting);
        self.timeout_at = bit.map_or(NEVER, |bit| now + 4 * settings.timing.format.frame(bit));
    }
}
