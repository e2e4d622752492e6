//! The RX FIFO, its errors and its time-out.

use std::collections::VecDeque;

use super::{FCR, LSR, Reg, Uart};
use crate::soc::serial::{Frame, Sampler};
use crate::time::{NEVER, Picos};
use crate::{ErrorClearing, Level};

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
}

impl Uart {
    pub fn rx_bytes(&self) -> Vec<u8> {
        self.rx.fifo.iter().map(|entry| entry.byte).collect()
    }

    pub fn preload_rx(&mut self, now: Picos, bytes: &[u8]) -> bool {
        let fits = self.rx.fifo.len() + bytes.len() <= self.capacity();
        if fits {
            bytes
                .iter()
                .for_each(|&byte| self.push_rx(now, Entry { byte, errors: 0 }));
        }
        fits
    }

    pub fn provoke_timeout(&mut self) {
        self.rx.phantom_timeout = true;
    }

    /// Whether a frame that began now would end up in the FIFO.
    pub fn can_receive(&self) -> bool {
        self.timing.bit.is_some()
            && !(self.in_loopback() || self.latch_selected() || self.in_fifo_access())
            && self.rx.fifo.len() < self.capacity()
    }

    pub(super) fn rx_at_trigger(&self) -> bool {
        let depth = self.port.fifo_depth();
        let trigger =
            [1, depth / 4, depth / 2, depth - 2][self.field(Reg::FCR, FCR::rcvr_trigger) as usize];
        self.rx.fifo.len() >= if self.fifos_enabled() { trigger } else { 1 }
    }

    pub(super) fn step_receiver(&mut self, now: Picos) {
        while self.rx.sampler.next() <= now {
            if let Some(frame) = self.rx.sampler.step(now) {
                self.receive(now, frame);
            }
        }
        if self.rx.timeout_at <= now {
            self.rx.timeout_at = NEVER;
            self.rx.timeout = true;
        }
    }

    pub(super) fn receive(&mut self, now: Picos, frame: Frame) {
        // In FIFO access mode, the bus has the FIFO's write port.
        if !self.in_fifo_access() {
            let errors = LSR::parity_error.val(frame.parity_error.into())
                + LSR::framing_error.val(frame.framing_error.into())
                + LSR::break_int.val(frame.is_break.into());
            self.push_rx(
                now,
                Entry {
                    byte: frame.byte,
                    errors: errors.value,
                },
            );
        }
    }

    pub(super) fn push_rx(&mut self, now: Picos, entry: Entry) {
        if self.rx.fifo.len() < self.capacity() {
            self.moved_byte = true;
        } else {
            self.rx.errors |= LSR::overrun_error::SET.value;
            if self.fifos_enabled() {
                return;
            }
            self.rx.fifo.clear();
        }
        self.rx.fifo.push_back(entry);
        self.rx.hidden_errors += usize::from(entry.errors != 0);
        self.rx.reveal_head();
        self.rx.throttled |= self.rx_at_trigger();
        self.restart_timeout(now);
    }

    /// The side effects of reading RBR.
    pub(super) fn pop_rx(&mut self, now: Picos) {
        if self.options.error_clearing == ErrorClearing::LsrOrRbrRead {
            self.rx.errors = 0;
        }
        self.moved_byte |= self.rx.fifo.pop_front().is_some();
        self.rx.reveal_head();
        self.rx.throttled &= !self.rx.fifo.is_empty();
        self.rx.timeout = false;
        self.rx.phantom_timeout = false;
        self.restart_timeout(now);
    }

    /// The time-out comes after four frames in which no byte entered or left the FIFO.
    pub(super) fn restart_timeout(&mut self, now: Picos) {
        let counting = self.fifos_enabled() && !self.rx.fifo.is_empty();
        let bit = self.timing.bit.filter(|_| counting);
        self.rx.timeout_at = bit.map_or(NEVER, |bit| now + 4 * self.timing.format.frame(bit));
    }
}
