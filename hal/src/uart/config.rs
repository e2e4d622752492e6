//! What a port is asked to be, and whether the chip can do it.

use core::time::Duration;

use super::wiring::Wired;
use super::{
    ConfigError, DataBits, DmaMode, FlowControl, Parity, Port, RxTrigger, Signal, StopBits,
    TxTrigger,
};
use crate::clock::{Clocks, Parents, Plan, Tolerance};
use crate::time::{self, TICKS_PER_SECOND};

/// The settings of a port. The default is 115,200 baud 8N1, with FIFOs and without flow control.
///
/// ```
/// use rk3128_hal::uart::{Config, DataBits, Parity};
///
/// let config = Config::default()
///     .with_baudrate(9_600)
///     .with_data_bits(DataBits::Seven)
///     .with_parity(Parity::Even);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    speed: Speed,
    pub(super) search: Search,
    pub(super) discard_unsent: bool,
    pub(super) line: Line,
    pub(super) pauses: Pauses,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Speed {
    Baudrate(u32),
    Plan(Plan),
}

/// What the solver may do to reach a rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Search {
    tolerance: Tolerance,
    parents: Parents,
}

impl Search {
    /// All zeros, for a port that is closed.
    pub const NONE: Self = Self {
        tolerance: Tolerance::EXACT,
        parents: Parents::NONE,
    };

    pub const DEFAULT: Self = Self {
        tolerance: Tolerance::DEFAULT,
        parents: Parents::PLLS,
    };
}

/// The pauses that the driver times, in ticks of the counter. Zero stands for the default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Pauses {
    pub idle: u64,
    pub mark_after_break: u64,
}

impl Pauses {
    pub const DEFAULT: Self = Self {
        idle: 0,
        mark_after_break: 0,
    };

    #[inline(always)]
    fn check(&self, baudrate: impl FnOnce() -> u32) -> Result<(), ConfigError> {
        let ticks_per_second = u64::from(TICKS_PER_SECOND);
        if self.idle != 0 && self.idle.saturating_mul(baudrate().into()) < ticks_per_second {
            return Err(ConfigError::IdleTime);
        }
        Ok(())
    }
}

/// The settings that live in the UART's own registers, apart from the divisor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// With the fields that default to zero in whole words, storing a constant needs no `memset`.
#[repr(C, align(4))]
pub(super) struct Line {
    pub parity: Parity,
    pub stop_bits: StopBits,
    pub flow_control: FlowControl,
    pub programmable_thre: bool,
    pub tx_trigger: TxTrigger,
    pub dma_mode: DmaMode,
    pub irda: bool,
    pub loopback: bool,
    pub data_bits: DataBits,
    pub fifo: bool,
    pub rx_trigger: RxTrigger,
}

impl Line {
    /// What the registers hold after reset.
    pub const RESET: Self = Self {
        data_bits: DataBits::Five,
        parity: Parity::None,
        stop_bits: StopBits::One,
        flow_control: FlowControl::None,
        fifo: false,
        rx_trigger: RxTrigger::One,
        programmable_thre: false,
        tx_trigger: TxTrigger::Empty,
        dma_mode: DmaMode::Single,
        irda: false,
        loopback: false,
    };

    pub const DEFAULT: Self = Self {
        data_bits: DataBits::Eight,
        fifo: true,
        rx_trigger: RxTrigger::Half,
        ..Self::RESET
    };

    /// The length of a frame, in half bits.
    #[inline(always)]
    pub fn half_bits(&self) -> u32 {
        let data_bits = match self.data_bits {
            DataBits::Five => 5,
            DataBits::Six => 6,
            DataBits::Seven => 7,
            DataBits::Eight => 8,
        };
        let stop_halves = match self.stop_bits {
            StopBits::One => 2,
            StopBits::OneAndHalf => 3,
            StopBits::Two => 4,
        };
        2 * (1 + data_bits + u32::from(self.parity != Parity::None)) + stop_halves
    }

    /// A request must stand for one burst.
    /// With an empty FIFO as the trigger, the line would rest while a DMA channel fetches its burst.
    pub const fn for_dma(mut self) -> Self {
        self.dma_mode = DmaMode::Single;
        if !self.programmable_thre {
            (self.programmable_thre, self.tx_trigger) = (true, TxTrigger::Half);
        }
        self
    }

    #[inline(always)]
    fn check(&self, wired: Wired) -> Result<(), ConfigError> {
        match (self.data_bits, self.stop_bits) {
            (DataBits::Five, StopBits::Two) => return Err(ConfigError::StopBits),
            (DataBits::Five, _) | (_, StopBits::One | StopBits::Two) => {}
            (_, StopBits::OneAndHalf) => return Err(ConfigError::StopBits),
        }
        let automatic = self.flow_control != FlowControl::None;
        if !self.fifo && (automatic || self.programmable_thre) {
            return Err(ConfigError::NeedsFifo);
        }
        if automatic && self.irda {
            return Err(ConfigError::FlowControlWithIrda);
        }
        if automatic && wired.has(Signal::Tx) && !wired.has(Signal::Cts) {
            return Err(ConfigError::MissingPin(Signal::Cts));
        }
        let automatic_rts = self.flow_control == FlowControl::RtsCts;
        if automatic_rts && wired.has(Signal::Rx) && !wired.has(Signal::Rts) {
            return Err(ConfigError::MissingPin(Signal::Rts));
        }
        Ok(())
    }
}

impl Config {
    /// The default, for constants.
    pub const fn new() -> Self {
        Self {
            speed: Speed::Baudrate(115_200),
            search: Search::DEFAULT,
            discard_unsent: false,
            line: Line::DEFAULT,
            pauses: Pauses::DEFAULT,
        }
    }

    pub(super) const fn of(line: Line, search: Search, pauses: Pauses) -> Self {
        Self {
            pauses,
            search,
            line,
            ..Self::new()
        }
    }

    /// The rate to aim for. Opening the port finds the nearest that the running clocks can make.
    pub const fn with_baudrate(mut self, baudrate: u32) -> Self {
        self.speed = Speed::Baudrate(baudrate);
        self
    }

    /// Exact clock settings in place of a rate. A constant plan keeps the solver out of a program.
    pub const fn with_plan(mut self, plan: Plan) -> Self {
        self.speed = Speed::Plan(plan);
        self
    }

    /// How far the rate may be from the one given to [`with_baudrate`](Self::with_baudrate).
    /// The default is 2%.
    pub const fn with_tolerance(mut self, tolerance: Tolerance) -> Self {
        self.search.tolerance = tolerance;
        self
    }

    /// The clocks that [`with_baudrate`](Self::with_baudrate) may use besides the crystal: by
    /// default the PLLs. Leave out one that is to change later, since a port that runs from it holds it.
    pub const fn with_parents(mut self, parents: Parents) -> Self {
        self.search.parents = parents;
        self
    }

    /// The bits of data in a frame. Higher bits of a byte are not sent, and arrive as zeros.
    pub const fn with_data_bits(mut self, data_bits: DataBits) -> Self {
        self.line.data_bits = data_bits;
        self
    }

    /// The parity sent and checked.
    pub const fn with_parity(mut self, parity: Parity) -> Self {
        self.line.parity = parity;
        self
    }

    /// The stop bits sent.
    pub const fn with_stop_bits(mut self, stop_bits: StopBits) -> Self {
        self.line.stop_bits = stop_bits;
        self
    }

    /// Automatic RTS and CTS. The [`Wiring`](super::Wiring) must hold their pins.
    pub const fn with_flow_control(mut self, flow_control: FlowControl) -> Self {
        self.line.flow_control = flow_control;
        self
    }

    /// Whether the FIFOs are used. Without them each direction holds one byte.
    pub const fn with_fifo(mut self, enabled: bool) -> Self {
        self.line.fifo = enabled;
        self
    }

    /// When the RX FIFO asks to be emptied. The default, half, leaves the other half for latency.
    ///
    /// Up to 38,400 baud, a buffered or async port without automatic RTS takes an interrupt for each
    /// byte all the same, to time pauses exactly. A sleeping read still wakes at this level.
    pub const fn with_rx_trigger(mut self, trigger: RxTrigger) -> Self {
        self.line.rx_trigger = trigger;
        self
    }

    /// When the TX FIFO asks to be filled, which turns on the programmable THRE mode.
    ///
    /// By default it asks once it is empty. That takes the fewest interrupts, but the line pauses
    /// whenever one comes more than a frame late.
    pub const fn with_tx_trigger(mut self, trigger: TxTrigger) -> Self {
        self.line.programmable_thre = true;
        self.line.tx_trigger = trigger;
        self
    }

    /// How DMA requests are signalled.
    pub const fn with_dma_mode(mut self, mode: DmaMode) -> Self {
        self.line.dma_mode = mode;
        self
    }

    /// Whether frames travel as IrDA 1.0 SIR pulses.
    pub const fn with_irda(mut self, enabled: bool) -> Self {
        self.line.irda = enabled;
        self
    }

    /// Whether the transmitter feeds the receiver instead of the pins. TX then stays high, and CTS
    /// follows RTS, so with [`FlowControl::Cts`] nothing is sent until RTS is asserted.
    pub const fn with_loopback(mut self, enabled: bool) -> Self {
        self.line.loopback = enabled;
        self
    }

    /// The pause that ends a burst for `read_until_idle`, from a stop bit to the next start bit.
    ///
    /// A pause of this length ends the burst, and one that is shorter by over half a frame does
    /// not. The default is the hardware's time-out, which any pause of over three frames triggers.
    /// Modbus RTU needs 3.5 frames up to 19,200 baud, and 1.75 ms above.
    ///
    /// The hardware cannot help to time less than 7.5 frames, so a buffered or async receiver then
    /// takes an interrupt for each byte, whatever its [trigger](Self::with_rx_trigger). A time
    /// under one bit is refused with [`ConfigError::IdleTime`].
    pub const fn with_idle_time(mut self, time: Duration) -> Self {
        let ticks = time::ticks(time);
        self.pauses.idle = if ticks == 0 { 1 } else { ticks };
        self
    }

    /// How long the line stays high after a break, before the next byte can start. DMX512 asks
    /// 12 µs of a sender. It is never less than the default, two bit times.
    pub const fn with_mark_after_break(mut self, time: Duration) -> Self {
        self.pauses.mark_after_break = time::ticks(time);
        self
    }

    /// Whether bytes that a stuck transmitter cannot send are thrown away, in place of failing
    /// with [`ConfigError::TxStuck`]. Bytes that can leave still do.
    pub const fn with_discard_unsent(mut self, discard: bool) -> Self {
        self.discard_unsent = discard;
        self
    }

    /// The rate asked for, or that of the plan.
    pub const fn baudrate(&self) -> u32 {
        match self.speed {
            Speed::Baudrate(baudrate) => baudrate,
            Speed::Plan(plan) => plan.baudrate(),
        }
    }

    /// The bits of data in a frame.
    pub const fn data_bits(&self) -> DataBits {
        self.line.data_bits
    }

    /// The parity.
    pub const fn parity(&self) -> Parity {
        self.line.parity
    }

    /// The stop bits.
    pub const fn stop_bits(&self) -> StopBits {
        self.line.stop_bits
    }

    /// The flow control.
    pub const fn flow_control(&self) -> FlowControl {
        self.line.flow_control
    }

    /// Checks everything that can be checked before a register changes.
    ///
    /// Always inlined, so that a constant plan leaves neither the checks nor the solver behind.
    #[inline(always)]
    pub(super) fn resolve(
        &self,
        port: Port,
        wired: Wired,
        clocks: &Clocks,
    ) -> Result<Plan, ConfigError> {
        self.line.check(wired)?;
        self.pauses.check(|| self.baudrate())?;
        match self.speed {
            Speed::Baudrate(baudrate) => {
                let Search { tolerance, parents } = self.search;
                Ok(clocks.plan(port, baudrate, tolerance, parents)?)
            }
            Speed::Plan(plan) => {
                clocks.check(port, &plan)?;
                Ok(plan)
            }
        }
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}
