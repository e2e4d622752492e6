//! The causes of the port's interrupt.

use super::Hardware;
use crate::pac::uart0::iir::IntId;

/// A cause of a port's interrupt, from the most urgent to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// An overrun, or a bad byte at the head of the RX FIFO.
    LineStatus,
    /// The RX FIFO has reached its trigger level; without FIFOs, a byte has arrived.
    RxData,
    /// The RX FIFO holds bytes, and none has come or gone for four frames. It is turned on and
    /// off together with `RxData`.
    RxTimeout,
    /// The TX FIFO has fallen to its trigger level.
    TxEmpty,
    /// A modem input has changed.
    ModemStatus,
    /// The format was written while the UART was busy, which this driver never does. The
    /// hardware has no switch for it: it is always on.
    BusyDetect,
}

/// A copy of IER, which saves reading it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Listening {
    line_status: bool,
    rx: bool,
    tx: bool,
    modem_status: bool,
}

impl Listening {
    pub const NONE: Self = Self {
        line_status: false,
        rx: false,
        tx: false,
        modem_status: false,
    };
}

impl Hardware<'_> {
    fn switch(&mut self, event: Event) -> Option<&mut bool> {
        let listening = &mut self.state.listening;
        match event {
            Event::LineStatus => Some(&mut listening.line_status),
            Event::RxData | Event::RxTimeout => Some(&mut listening.rx),
            Event::TxEmpty => Some(&mut listening.tx),
            Event::ModemStatus => Some(&mut listening.modem_status),
            Event::BusyDetect => None,
        }
    }

    pub fn listen(&mut self, event: Event, on: bool) {
        if self
            .switch(event)
            .is_some_and(|switch| core::mem::replace(switch, on) != on)
        {
            self.write_interrupt_enables();
        }
    }

    pub fn is_listening(&mut self, event: Event) -> bool {
        self.switch(event).is_none_or(|switch| *switch)
    }

    pub fn unlisten_rx(&mut self) {
        self.state.listening.line_status = false;
        self.state.listening.rx = false;
        self.write_interrupt_enables();
    }

    /// Turns the interrupts off, and returns whether the transmitter is idle. A stuck one keeps
    /// its interrupt, since it may have a ring buffer to empty.
    pub fn close(&mut self) -> bool {
        let is_idle = self.line_status().transmitter_empty();
        self.state.listening = Listening {
            tx: self.state.listening.tx && !is_idle,
            ..Listening::NONE
        };
        self.write_interrupt_enables();
        is_idle
    }

    pub(super) fn write_interrupt_enables(&mut self) {
        let listening = self.state.listening;
        self.registers.ier().write(|w| {
            w.receive_data_available_int_en().bit(listening.rx);
            w.trans_hold_empty_int_en().bit(listening.tx);
            w.receive_line_status_int_en().bit(listening.line_status);
            w.modem_status_int_en().bit(listening.modem_status);
            w.prog_thre_int_en()
                .bit(self.state.setup.line.programmable_thre)
        });
    }

    pub fn pending_event(&mut self) -> Option<Event> {
        match self.registers.iir().read().int_id().variant()? {
            IntId::None => None,
            IntId::LineStatus => Some(Event::LineStatus),
            IntId::ReceivedData => Some(Event::RxData),
            IntId::CharacterTimeout => Some(Event::RxTimeout),
            IntId::ThrEmpty => Some(Event::TxEmpty),
            IntId::ModemStatus => Some(Event::ModemStatus),
            IntId::BusyDetect => Some(Event::BusyDetect),
        }
    }

    /// Ends `event` without losing what it stood for.
    pub fn clear(&mut self, event: Event) {
        match event {
            Event::LineStatus => _ = self.line_status(),
            Event::RxData => self.set_input_aside(),
            Event::RxTimeout => {
                self.clear_empty_timeout();
                self.set_input_aside();
            }
            Event::TxEmpty => _ = self.pending_event(),
            Event::ModemStatus => _ = self.note_modem_changes(),
            Event::BusyDetect => _ = self.registers.usr().read(),
        }
    }

    /// The time-out can be raised over an empty FIFO, and then only a read of RBR ends it. Linux's
    /// `8250_dw.c` does the same.
    pub fn clear_empty_timeout(&mut self) {
        if !self.line_status().data_ready() {
            self.registers.rbr().read();
        }
    }
}
