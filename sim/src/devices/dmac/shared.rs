//! What the threads share: the clock, the events and the data buffer.

use super::findings::Fault;
use super::registers::Build;
use crate::context::Context;
use crate::time::{Picos, SECOND};

pub(super) fn span(cycles: u32, context: &Context) -> Picos {
    (f64::from(cycles) * SECOND as f64 / context.clock_rate()) as Picos
}

pub(super) fn after(cycles: u32, context: &Context) -> Picos {
    context.now().saturating_add(span(cycles, context))
}

pub(super) struct Shared {
    pub build: Build,
    pub interrupt_enables: u32,
    /// The events and interrupts that are active.
    pub events: u32,
    /// Events that have released a thread, and end once all threads have seen them.
    pub taken_events: u32,
    /// Requests that were made and have not been served, if the controller remembers them.
    pub latched_requests: u16,
    pub watchdog_only_interrupts: bool,
    pub is_locked_up: bool,
    /// The lines of the data buffer that the other channels hold, as the running one sees it.
    pub lines_of_others: usize,
    /// Whether all who hold those lines wait for more.
    pub are_others_starved: bool,
}

impl Shared {
    pub fn check_event(&self, number: u8, is_non_secure: bool) -> Result<(), Fault> {
        if number >= self.build.events {
            Err(Fault::NoSuch {
                what: "event",
                number,
            })
        } else if is_non_secure && self.build.non_secure_events >> number & 1 == 0 {
            Err(Fault::SecureEvent(number))
        } else {
            Ok(())
        }
    }

    pub fn check_request(&self, number: u8, is_non_secure: bool) -> Result<(), Fault> {
        if number >= self.build.requests {
            Err(Fault::NoSuch {
                what: "request line",
                number,
            })
        } else if is_non_secure && self.build.non_secure_requests >> number & 1 == 0 {
            Err(Fault::SecureRequest(number))
        } else {
            Ok(())
        }
    }

    pub fn send_event(&mut self, number: u8, is_non_secure: bool) -> Result<(), Fault> {
        self.check_event(number, is_non_secure)?;
        self.events |= 1 << number;
        Ok(())
    }

    /// An event that is set up as an interrupt releases no thread.
    pub fn take_event(&mut self, number: u8) -> bool {
        let taken = self.events & !self.interrupt_enables & 1 << number;
        self.taken_events |= taken;
        taken != 0
    }

    pub fn is_requested(&self, line: u8, context: &Context) -> bool {
        (context.dma_requests() | self.latched_requests) >> line & 1 == 1
    }

    pub fn acknowledge(&mut self, line: u8, context: &mut Context) {
        self.latched_requests &= !(1 << line);
        context.acknowledge_dma(line);
    }

    pub fn interrupts(&self) -> u32 {
        self.events & self.interrupt_enables
    }
}
