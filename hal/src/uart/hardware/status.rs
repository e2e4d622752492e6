//! Status registers that are read once and decoded later.

use bitfield::bitfield;

use crate::pac::uart0::RegisterBlock;
use crate::uart::Error;

bitfield! {
    /// A reading of the line status register.
    #[derive(Clone, Copy)]
    pub struct Lsr(u8);
    pub data_ready, _: 0;
    pub overrun, _: 1;
    parity_error, _: 2;
    framing_error, _: 3;
    break_received, _: 4;
    #[inline(always)]
    receiver_flags, _: 4, 0;
    // In the programmable THRE mode this bit means "full" instead.
    pub holding_empty, set_holding_empty: 5;
    pub transmitter_empty, set_transmitter_empty: 6;
    pub error_in_fifo, _: 7;
}

impl Lsr {
    pub const CLEAR: Self = Self(0);

    pub fn read(uart: &RegisterBlock) -> Self {
        Self(uart.lsr().read().bits() as u8)
    }

    pub const fn from_bits(bits: u8) -> Self {
        Self(bits)
    }

    /// Whether it shows a byte, and nothing wrong.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.receiver_flags() == 1
    }

    /// Adds the flags of a later reading about the same byte.
    pub fn add(&mut self, later: Self) {
        self.0 |= later.0;
    }

    /// What is wrong with the next byte to be read. A break also looks like the other two errors.
    pub fn fault(self) -> Option<Error> {
        if self.break_received() {
            Some(Error::Break)
        } else if self.framing_error() {
            Some(Error::Framing)
        } else if self.parity_error() {
            Some(Error::Parity)
        } else {
            None
        }
    }
}

bitfield! {
    /// A reading of the modem status register.
    #[derive(Clone, Copy)]
    pub struct Msr(u8);
    pub cts_changed, _: 0;
    pub dsr_changed, _: 1;
    pub ring_ended, _: 2;
    pub dcd_changed, _: 3;
    changes, _: 3, 0;
    pub cts, _: 4;
    pub dsr, _: 5;
    pub ring, _: 6;
    pub dcd, _: 7;
}

impl Msr {
    pub const CLEAR: Self = Self(0);

    pub fn read(uart: &RegisterBlock) -> Self {
        Self(uart.msr().read().bits() as u8)
    }

    pub fn add_changes(&mut self, later: Self) {
        self.0 |= later.changes();
    }
}
