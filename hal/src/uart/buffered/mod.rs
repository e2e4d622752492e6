//! The interrupt handler, and the ring buffers between it and the program.
//!
//! When the RX ring is full the handler stops emptying the FIFO. From there the hardware does the
//! rest: it drops automatic RTS, or else overruns, and so reports the loss at its proper place.

mod inbox;
mod ring;
mod rx;
mod tx;

use core::cell::UnsafeCell;

use critical_section::Mutex;

pub use ring::Buffer;
pub(super) use rx::{Burst, deafen};

use super::hardware::{self, Hardware, PerPort};
use super::wakers::{self, Half};
use super::{Event, Port};
use crate::cpu;

/// Causes served in one call of the handler. One that is left raises the interrupt again, so
/// other interrupts get their turn in between.
const EVENTS_PER_CALL: usize = 8;

struct Queues {
    tx: tx::Sender,
    rx: rx::Receiver,
}

impl Queues {
    const CLOSED: Self = Self {
        tx: tx::Sender::CLOSED,
        rx: rx::Receiver::CLOSED,
    };
}

cpu::chip_static! {
    fn queues() -> &'static PerPort<Queues> = [const { Mutex::new(UnsafeCell::new(Queues::CLOSED)) }; 3];
}

/// A port's hardware and ring buffers, with interrupts masked.
pub(super) struct Engine<'a, 'b> {
    pub hardware: &'a mut Hardware<'b>,
    queues: &'a mut Queues,
}

/// Runs `section` alone with the port, under the rule of [`hardware::lock`].
pub(super) fn lock<R>(port: Port, section: impl FnOnce(&mut Engine<'_, '_>) -> R) -> R {
    cpu::critical(|token| {
        // SAFETY: the critical section keeps other contexts out, and sections do not nest.
        let queues = unsafe { &mut *queues()[port.index()].borrow(token).get() };
        hardware::lock(port, |hardware| section(&mut Engine { hardware, queues }))
    })
}

/// Serves the port's interrupt.
pub(super) fn handle(port: Port) {
    let mut is_woken = [false; 2];
    lock(port, |engine| {
        for _ in 0..EVENTS_PER_CALL {
            let Some(event) = engine.hardware.pending_event() else {
                break;
            };
            if let Some(half) = engine.serve(event) {
                is_woken[half as usize] = true;
            }
        }
    });
    for half in [Half::Tx, Half::Rx] {
        if is_woken[half as usize] {
            wakers::wake(port, half);
        }
    }
}

impl Engine<'_, '_> {
    /// Returns the half whose task should look again.
    fn serve(&mut self, event: Event) -> Option<Half> {
        match event {
            Event::TxEmpty => {
                self.on_tx_trigger();
                Some(Half::Tx)
            }
            Event::RxData => {
                self.on_rx_trigger();
                self.update_alarm();
                self.is_worth_waking().then_some(Half::Rx)
            }
            Event::RxTimeout => {
                self.on_rx_timeout();
                self.update_alarm();
                self.is_worth_waking().then_some(Half::Rx)
            }
            Event::LineStatus | Event::ModemStatus | Event::BusyDetect => {
                self.hardware.clear(event);
                None
            }
        }
    }
}
