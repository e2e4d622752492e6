//! Register access, and the little that must be remembered between accesses.
//!
//! Reading LSR or MSR destroys what it shows, and both halves of a port and its interrupt handler
//! read them. So they share one [`State`] for each port, reached only through [`lock`].

mod adopt;
mod events;
mod hold;
mod loan;
mod modem;
mod raw;
mod receive;
mod setup;
mod sharing;
mod silence;
mod status;
mod transmit;

use core::cell::UnsafeCell;

use critical_section::Mutex;

pub(super) use adopt::adopt;
pub use events::Event;
pub(super) use events::Listening;
pub(super) use hold::HeldOutputs;
pub(super) use loan::{
    FifoReader, fifo_reader, note_cores_output, note_output, rx_channel_switch, set_fifo_reader,
    take_cores_output,
};
pub use modem::ModemStatus;
pub(super) use modem::Outputs;
pub(crate) use raw::{RawTx, Sent};
pub(super) use receive::{Backlog, Received, Sink, SliceSink};
pub(super) use setup::{Setup, open, program, quiesce, release, restart};
pub(super) use sharing::{
    RingJob, console_is_ahead, lend_ring, let_console_finish, without_console,
};
pub(crate) use sharing::{console_port, console_step, set_console_port};
pub(super) use silence::{Age, TIMEOUT_FRAMES};
pub(super) use status::{Lsr, Msr};
pub(super) use transmit::{Stuck, TxProgress, drain};

use super::Port;
use super::wiring::Wired;
use crate::cpu;
use crate::pac::uart0::RegisterBlock;
use crate::pac::{Uart0, Uart1, Uart2};
use crate::time::Instant;

/// TFL and RFL may be five bits wide, as the manual prints them, and so wrap around at this level.
const LEVEL_WRAP: usize = 32;

pub(super) fn registers(port: Port) -> &'static RegisterBlock {
    let block = match port {
        Port::Uart0 => Uart0::ptr(),
        Port::Uart1 => Uart1::ptr(),
        Port::Uart2 => Uart2::ptr(),
    };
    // SAFETY: the block is always there, and all access to it is volatile.
    unsafe { &*block }
}

/// What is known of a port beyond its registers. All zeros at first, so it adds nothing to an image.
pub(super) struct State {
    pub setup: Setup,
    pub wired: Wired,
    /// How many of the port's two halves exist.
    pub halves: u8,
    pub backlog: Backlog,
    pub halted: bool,
    /// Whether a break, or the mark after it, is on the line.
    pub breaking: bool,
    /// Whether input is thrown away, as the echo of an RS-485 transmission.
    pub deaf: bool,
    /// Whether the last input that was thrown away was a break.
    ignored_break: bool,
    pub silence: silence::Silence,
    /// When the TX FIFO was first seen empty, while a DMA channel keeps LSR to itself.
    tx_emptied: Instant,
    /// SCR, while the port is in reset.
    scratch: u8,
    marks: receive::Marks,
    pub listening: Listening,
    pub modem_changes: Msr,
}

impl State {
    const CLOSED: Self = Self {
        setup: Setup::RESET,
        wired: Wired::NONE,
        halves: 0,
        backlog: Backlog::new(),
        halted: false,
        breaking: false,
        deaf: false,
        ignored_break: false,
        silence: silence::Silence::NONE,
        tx_emptied: Instant::ZERO,
        scratch: 0,
        marks: receive::Marks::NONE,
        listening: events::Listening::NONE,
        modem_changes: Msr::CLEAR,
    };
}

/// One value for each port, to be changed with interrupts masked.
pub(super) type PerPort<T> = [Mutex<UnsafeCell<T>>; 3];

cpu::chip_static! {
    fn states() -> &'static PerPort<State> = [const { Mutex::new(UnsafeCell::new(State::CLOSED)) }; 3];
}

/// A port's registers and state, with interrupts masked.
pub(super) struct Hardware<'a> {
    pub port: Port,
    pub registers: &'static RegisterBlock,
    pub state: &'a mut State,
}

/// Runs `section` alone with the port.
///
/// No section calls `lock` again, or any code from outside this module tree, such as a waker. That
/// rule stands in for a `RefCell`, whose panic would bring formatting into the smallest programs.
pub(super) fn lock<R>(port: Port, section: impl FnOnce(&mut Hardware<'_>) -> R) -> R {
    cpu::critical(|token| {
        // SAFETY: the critical section keeps other contexts out, and sections do not nest.
        let state = unsafe { &mut *states()[port.index()].borrow(token).get() };
        section(&mut Hardware {
            port,
            registers: registers(port),
            state,
        })
    })
}

impl Hardware<'_> {
    /// How many bytes each direction holds in the present mode.
    pub fn depth(&self) -> usize {
        if self.has_fifo() {
            self.port.fifo_depth()
        } else {
            1
        }
    }

    fn has_fifo(&self) -> bool {
        self.state.setup.line.fifo
    }
}
