//! Bringing a port from any state into the one asked for.
//!
//! The format and the divisor take writes only while the UART is not busy, and a far end can keep
//! it busy for ever. So set-up starts with a soft reset, which stops the receiver by clearing the
//! divisor, and works in loopback, which holds TX high and keeps RX out.

use super::events::Listening;
use super::receive::Marks;
use super::sharing::{RingJob, ask_ring, is_loaders_console, without_console};
use super::silence::TIMEOUT_FRAMES;
use super::status::Msr;
use super::{Outputs, Stuck, drain, lock, registers};
use crate::clock::{self, Clocks, Plan};
use crate::gpio;
use crate::pac::uart0::RegisterBlock;
use crate::time::{self, Instant, TICKS_PER_SECOND};
use crate::uart::config::{Line, Pauses, Search};
use crate::uart::wiring::Wired;
use crate::uart::{
    Config, ConfigError, DataBits, DmaMode, Error, FlowControl, Parity, Port, RxTrigger, Signal,
    StopBits, TxTrigger,
};

/// A start bit, eight data bits, parity and two stop bits.
const LONGEST_FRAME_BITS: u64 = 12;

/// The least time allowed for a reset or a divisor to cross into the other clock domain: 10 µs,
/// as Rockchip's own drivers wait after a soft reset.
const SETTLE_TICKS: u64 = TICKS_PER_SECOND as u64 / 100_000;

/// Up to this rate, an interrupt for each byte comes at most about 4,000 times a second.
const SLOW_BAUDRATE: u32 = 38_400;

/// All that must be written to the UART after a reset.
#[derive(Clone, Copy)]
pub struct Setup {
    pub line: Line,
    pub outputs: Outputs,
    pub search: Search,
    pub pauses: Pauses,
    pub baudrate: u32,
    pub divisor: u16,
    /// The length of a bit, rounded up.
    bit_ticks: u32,
    exact_frame_ticks: u32,
}

impl Setup {
    pub const RESET: Self = Self {
        line: Line::RESET,
        outputs: Outputs::NONE,
        search: Search::NONE,
        pauses: Pauses::DEFAULT,
        baudrate: 0,
        divisor: 0,
        bit_ticks: 0,
        exact_frame_ticks: 0,
    };

    #[inline(always)]
    pub fn new(config: &Config, mut outputs: Outputs, plan: &Plan) -> Self {
        let (line, baudrate) = (config.line, plan.baudrate());
        // With automatic flow control, this bit chooses whether RTS takes part.
        match line.flow_control {
            FlowControl::None => {}
            FlowControl::Cts => outputs.rts = false,
            FlowControl::RtsCts => outputs.rts = true,
        }
        // The rate was rounded, so the true one may be up to half a baud slower.
        let half_bauds = baudrate.saturating_mul(2).saturating_sub(1) | 1;
        Self {
            line,
            outputs,
            search: config.search,
            pauses: config.pauses,
            baudrate,
            divisor: plan.divisor(),
            bit_ticks: (2 * TICKS_PER_SECOND).div_ceil(half_bauds),
            exact_frame_ticks: (TICKS_PER_SECOND / 2 * line.half_bits()).div_ceil(baudrate.max(1)),
        }
    }

    /// Asserting RTS hands it to the hardware with either kind of flow control.
    pub fn has_automatic_rts(&self) -> bool {
        self.line.flow_control != FlowControl::None && self.outputs.rts
    }

    pub const fn bit_ticks(&self) -> u64 {
        self.bit_ticks as u64
    }

    /// At least the length of a frame.
    pub const fn frame_ticks(&self) -> u64 {
        LONGEST_FRAME_BITS * self.bit_ticks()
    }

    /// The length of a frame in the present format, to the tick.
    pub fn exact_frame_ticks(&self) -> u64 {
        self.exact_frame_ticks.into()
    }

    /// For a read that is returning now: until when the next one may begin by sleeping.
    ///
    /// Above 2 Mbaud a frame is shorter than a call. A loop of reads that each looked first would
    /// find a byte or two every time, and the core would never rest.
    pub fn end_of_respite(&self) -> Option<Instant> {
        const RESPITE_TICKS: u64 = 20 * TICKS_PER_SECOND as u64 / 1_000_000;
        (self.baudrate > 2_000_000).then(|| Instant::now().add_ticks(RESPITE_TICKS))
    }

    /// The time from the arrival of one byte to that of the next, from which on they belong to
    /// different bursts. It leaves half a frame for a late interrupt.
    pub fn burst_gap_ticks(&self) -> u64 {
        let frame = self.exact_frame_ticks();
        match self.pauses.idle {
            0 => TIMEOUT_FRAMES * frame,
            idle => idle.saturating_add(frame - frame.min(idle) / 2),
        }
    }

    /// The RX trigger for a handler that marks pauses. Below it a byte's arrival is known only to
    /// within the hardware's time-out. So each byte interrupts where that costs little, and where
    /// the time-out is not small beside an idle time that was asked for.
    pub fn handlers_rx_trigger(&self) -> RxTrigger {
        let is_cheap = self.baudrate <= SLOW_BAUDRATE && !self.has_automatic_rts();
        let coarse = 2 * TIMEOUT_FRAMES * self.exact_frame_ticks();
        let is_needed = self.pauses.idle != 0 && self.burst_gap_ticks() < coarse;
        if !self.line.fifo || is_cheap || is_needed {
            RxTrigger::One
        } else {
            self.line.rx_trigger
        }
    }

    /// The manual asks for eight cycles of the slowest clock, and a bit has sixteen or more.
    fn settle(&self) {
        time::delay_ticks(SETTLE_TICKS + self.bit_ticks());
    }

    /// Returns whether the registers took it.
    fn write_format(&self, uart: &RegisterBlock) -> bool {
        let [low, high] = self.divisor.to_le_bytes();
        uart.lcr().write(|w| w.div_lat_access().set_bit());
        uart.dll().write(|w| w.baud_rate_divisor_l().set(low));
        uart.dlh().write(|w| w.baud_rate_divisor_h().set(high));
        let took_divisor = uart.dll().read().bits() == u32::from(low);
        let written = uart.lcr().write(|w| {
            match self.line.data_bits {
                DataBits::Five => w.data_length_sel().five(),
                DataBits::Six => w.data_length_sel().six(),
                DataBits::Seven => w.data_length_sel().seven(),
                DataBits::Eight => w.data_length_sel().eight(),
            };
            w.stop_bits_num().bit(self.line.stop_bits != StopBits::One);
            w.parity_en().bit(self.line.parity != Parity::None);
            w.even_parity_sel().bit(self.line.parity == Parity::Even)
        });
        took_divisor && uart.lcr().read().bits() == written
    }

    fn write_fifo_control(&self, uart: &RegisterBlock) {
        uart.fcr().write(|w| {
            match self.line.rx_trigger {
                RxTrigger::One => w.rcvr_trigger().one_byte(),
                RxTrigger::Quarter => w.rcvr_trigger().quarter_full(),
                RxTrigger::Half => w.rcvr_trigger().half_full(),
                RxTrigger::AlmostFull => w.rcvr_trigger().two_less_than_full(),
            };
            match self.line.tx_trigger {
                TxTrigger::Empty => w.tx_empty_trigger().empty(),
                TxTrigger::Two => w.tx_empty_trigger().two_bytes(),
                TxTrigger::Quarter => w.tx_empty_trigger().quarter_full(),
                TxTrigger::Half => w.tx_empty_trigger().half_full(),
            };
            w.dma_mode().bit(self.line.dma_mode == DmaMode::Burst);
            w.fifo_en().bit(self.line.fifo)
        });
    }

    pub(super) fn write_modem_control(&self, uart: &RegisterBlock, loopback: bool) {
        uart.mcr().write(|w| {
            w.data_terminal_ready().bit(self.outputs.dtr);
            w.req_to_send().bit(self.outputs.rts);
            w.out1().bit(self.outputs.out1);
            w.out2().bit(self.outputs.out2);
            w.auto_flow_ctrl_en()
                .bit(self.line.flow_control != FlowControl::None);
            w.sir_mode_en().bit(self.line.irda);
            w.loopback().bit(loopback)
        });
    }

    /// Resets the UART and writes these settings. `connect` runs while the UART is stopped, to
    /// switch its clock and route its pins.
    pub(super) fn write(&self, port: Port, connect: impl FnOnce()) -> Result<(), ConfigError> {
        let uart = registers(port);
        soft_reset(uart);
        connect();
        self.settle();
        self.write_modem_control(uart, true);
        let took = self.write_format(uart);
        self.write_fifo_control(uart);
        self.settle();
        self.write_modem_control(uart, self.line.loopback);
        took.then_some(()).ok_or(ConfigError::NotResponding)
    }
}

fn soft_reset(uart: &RegisterBlock) {
    uart.srr().write(|w| w.uart_reset().set_bit());
}

/// Ends the FIFO access mode, a halt and a break, any of which keeps bytes off the line.
pub(super) fn leave_test_modes(uart: &RegisterBlock) {
    uart.far().reset();
    uart.htx().reset();
    uart.sbcr().reset();
}

/// Programs the port afresh. Whatever its FIFOs hold is gone; the backlog and what it listens to stay.
pub fn program(port: Port, setup: &Setup, connect: impl FnOnce()) -> Result<(), ConfigError> {
    // No interrupt comes in between, since the reset clears IER.
    let outcome = setup.write(port, connect);
    lock(port, |hardware| {
        hardware.state.setup = *setup;
        hardware.state.marks = Marks::NONE;
        hardware.state.halted = false;
        // Going through loopback moved the modem inputs, though no pin did.
        hardware.registers.msr().read();
        hardware.write_interrupt_enables();
    });
    outcome
}

/// Opens a port in whatever state reset or a boot loader left it.
#[inline(always)]
pub fn open(
    port: Port,
    wired: Wired,
    clocks: &mut Clocks,
    config: &Config,
    plan: &Plan,
) -> Result<(), ConfigError> {
    clock::open_bus(port);
    without_console(port, || {
        if take_over(port, wired).is_err() && !config.discard_unsent {
            return Err(ConfigError::TxStuck);
        }
        ask_ring(port, RingJob::Discard);
        program(port, &Setup::new(config, Outputs::NONE, plan), || {
            clocks.apply(port, plan);
            wired.connect(port);
            if port == Port::Uart2 && (wired.has(Signal::Tx) || wired.has(Signal::Rx)) {
                gpio::end_usb_bypass();
            }
        })
    })
}

/// Forgets the port's last owner, and lets what it was sending leave.
pub(super) fn take_over(port: Port, wired: Wired) -> Result<(), Stuck> {
    lock(port, |hardware| {
        hardware.state.wired = wired;
        hardware.state.halted = false;
        hardware.state.backlog.clear();
        hardware.state.listening = Listening::NONE;
        hardware.state.modem_changes = Msr::CLEAR;
    });
    let uart = registers(port);
    leave_test_modes(uart);
    drain(port, || {
        // An open divisor latch may hold the transmitter back. Closing it needs an empty RX FIFO,
        // and while it is open that FIFO cannot be read.
        if uart.lcr().read().div_lat_access().bit() {
            uart.srr().write(|w| w.rcvr_fifo_reset().set_bit());
            if uart.usr().read().uart_busy().bit_is_clear() {
                uart.lcr().modify(|_, w| w.div_lat_access().clear_bit());
            }
        }
        ask_ring(port, RingJob::Feed)
    })
}

/// Saves what [`program`] would destroy, and stops the port. The transmitter must be idle.
pub fn quiesce(port: Port) {
    let setup = lock(port, |hardware| hardware.state.setup);
    if setup.has_automatic_rts() {
        // A far end that obeys RTS may finish its frame, and one that it had already begun to load.
        registers(port)
            .srts()
            .write(|w| w.shadow_req_to_send().clear_bit());
        time::delay_ticks(2 * setup.frame_ticks());
    }
    lock(port, |hardware| {
        hardware.note_modem_changes();
        hardware.set_input_aside();
        let status = hardware.registers.usr().read();
        // A stuck transmitter is busy too, and then a frame on its way in cannot be told from it.
        let receiving = status.uart_busy().bit() && hardware.line_status().transmitter_empty();
        if receiving || hardware.line_status().data_ready() {
            hardware.state.backlog.push(Err(Error::Overrun));
        }
        let scratch = hardware.registers.scr().read().temp_store_space().bits();
        hardware.state.scratch = scratch;
        soft_reset(hardware.registers);
    });
}

/// Programs a port that [`quiesce`] stopped.
pub fn restart(port: Port, setup: &Setup, connect: impl FnOnce()) -> Result<(), ConfigError> {
    let outcome = program(port, setup, connect);
    let is_breaking = lock(port, |hardware| {
        let scratch = hardware.state.scratch;
        hardware
            .registers
            .scr()
            .write(|w| w.temp_store_space().set(scratch));
        hardware.state.breaking && hardware.begin_break()
    });
    if is_breaking {
        setup.settle();
    }
    outcome
}

/// Gives up a port whose transmitter is idle.
///
/// On the crystal it keeps running, so that a panic can still print at the rate the terminal is
/// set to. On a PLL it is stopped, so that the PLL is free to change, unless the console has
/// adopted it.
pub fn release(port: Port) {
    if clock::parent_in_use(port).is_some() && !is_loaders_console(port) {
        soft_reset(registers(port));
        clock::release(port);
    }
}
