//! The SPI controller (chapter 31), as a master in the Motorola format.
//!
//! The manual has the chip selects high while the controller is idle or disabled. Linux and U-Boot
//! both disable it within one message, so here they follow SER alone.

mod findings;
mod format;
pub(crate) mod registers;

use std::collections::VecDeque;

use tock_registers::fields::Field;

use self::findings::{Hitch, SpiFinding};
use self::format::Format;
use self::registers::{DMACR, EVENTS, ICR, Reg, SPECS, SR};
use crate::cycles::Cycles;
use crate::device::{Context, Device, NEVER, Picos, Target, Wait};
use crate::obstacle::Obstacle;
use crate::pin::Level;

/// The signals, in the order of the table. The second chip select follows the first.
const CLK: usize = 0;
const TXD: usize = 1;
const RXD: usize = 2;
const CSN0: usize = 3;

const DEPTH: usize = 32;
/// Cycles of the SPI clock that work takes to reach the shifter. SR.bsf is still clear meanwhile.
const SYNCHRONISER: u64 = 2;
const FASTEST_HERTZ: f64 = 50e6;

/// What ends when the count of cycles reaches [`Spi::due`].
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Idle,
    Waking,
    /// The wait before an entry's first bit.
    Leading,
    /// Half a bit, after this many edges of the clock.
    Shifting(u8),
    /// Half a bit after the last edge.
    Trailing,
    /// Chip select is high between two entries.
    Gap,
}

pub(crate) struct Spi {
    values: [u32; SPECS.len()],
    tx: VecDeque<u16>,
    rx: VecDeque<u16>,
    /// The overflow and underflow bits of RISR.
    errors: u32,
    /// Of a transfer that only receives.
    frames_left: u32,
    cycles: Cycles,
    phase: Phase,
    due: u64,
    sending: u16,
    receiving: u16,
    txd: Level,
}

impl Spi {
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
            tx: VecDeque::new(),
            rx: VecDeque::new(),
            errors: 0,
            frames_left: 0,
            cycles: Cycles::default(),
            phase: Phase::Idle,
            due: 0,
            sending: 0,
            receiving: 0,
            txd: Level::Low,
        }
    }

    fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    fn format(&self) -> Format {
        Format(self.get(Reg::CTRLR0))
    }

    fn is_enabled(&self) -> bool {
        self.get(Reg::ENR) == 1
    }

    fn has_work(&self) -> bool {
        if self.format().transmits() {
            !self.tx.is_empty()
        } else {
            self.frames_left > 0
        }
    }

    /// Whether stopping now would lose bits that the driver has handed over.
    fn has_bits_to_send(&self) -> bool {
        let is_begun = matches!(self.phase, Phase::Leading | Phase::Shifting(_));
        is_begun || self.format().transmits() && !self.tx.is_empty()
    }

    /// Why the next entry cannot begin.
    fn hitch(&self) -> Option<Hitch> {
        if self.get(Reg::BAUDR) == 0 {
            Some(Hitch::NoDivider)
        } else if self.get(Reg::SER) == 0 {
            Some(Hitch::NoSelect)
        } else {
            (self.format().receives() && self.rx.len() == DEPTH).then_some(Hitch::RxFull)
        }
    }

    fn can_begin(&self) -> bool {
        self.has_work() && self.hitch().is_none()
    }

    fn events(&self) -> u32 {
        // Linux found that a threshold of a whole FIFO gives no interrupt.
        let threshold = self.get(Reg::RXFTLR) as usize;
        let is_high = self.rx.len() > threshold && threshold < DEPTH - 1;
        let is_low = self.tx.len() <= self.get(Reg::TXFTLR) as usize;
        (EVENTS::tx_low.val(is_low.into()) + EVENTS::rx_high.val(is_high.into())).value
            | self.errors
    }

    fn set_enabled(&mut self, enabled: bool, context: &mut Context) {
        let format = self.format();
        if !enabled {
            if self.has_bits_to_send() {
                context.report(Reg::ENR as usize, SpiFinding::StoppedWhileBusy);
            }
            self.tx.clear();
            self.rx.clear();
            (self.phase, self.frames_left) = (Phase::Idle, 0);
        } else if !format.is_motorola_master() {
            context.fail(Reg::CTRLR0 as usize, SpiFinding::NotMotorolaMaster);
        } else if format.has_reserved_value() {
            context.report(Reg::CTRLR0 as usize, SpiFinding::ReservedValue);
        } else if !format.transmits() {
            match self.get(Reg::CTRLR1) {
                0xffff => context.report(Reg::CTRLR1 as usize, SpiFinding::TooManyFrames),
                count => self.frames_left = count + 1,
            }
        }
    }

    fn wait(&mut self, phase: Phase, half_bits: u32) {
        self.phase = phase;
        self.due += u64::from(half_bits * self.get(Reg::BAUDR) / 2);
    }

    fn load(&mut self, context: &mut Context) {
        let format = self.format();
        self.frames_left = self.frames_left.saturating_sub(format.frames());
        self.sending = if format.transmits() {
            self.tx.pop_front().unwrap_or(0)
        } else {
            0
        };
        self.receiving = 0;
        context.note_progress();
    }

    fn put(&mut self, bit: u8) {
        self.txd = (self.sending >> self.format().position(bit) & 1 == 1).into();
    }

    fn begin_shifting(&mut self) {
        if !self.format().samples_on_second_edge() {
            self.put(0);
        }
        self.wait(Phase::Shifting(0), 1);
    }

    /// Makes edge number `edge` of an entry, counted from 1.
    fn make_edge(&mut self, edge: u8, context: &mut Context) {
        let format = self.format();
        if edge.is_multiple_of(2) == format.samples_on_second_edge() {
            let is_high = context.input(RXD) == Level::High;
            self.receiving |= u16::from(is_high) << format.position((edge - 1) / 2);
        } else if edge / 2 < format.bits() {
            self.put(edge / 2);
        }
        if edge < 2 * format.bits() {
            return self.wait(Phase::Shifting(edge), 1);
        }
        if format.receives() {
            self.rx.push_back(self.receiving);
        }
        if format.gap() == 0 && self.can_begin() {
            self.load(context);
            self.begin_shifting();
        } else {
            self.wait(Phase::Trailing, 1);
        }
    }

    /// A board may do without either data line, but not without the clock.
    fn check_pins_and_rate(&self, context: &mut Context) {
        context.require_pin(CLK, "began a transfer");
        if !context.is_routed(TXD) && !context.is_routed(RXD) {
            let signal = if self.format().transmits() { TXD } else { RXD };
            context.require_pin(signal, "began a transfer");
        }
        let hertz = context.clock_rate() / f64::from(self.get(Reg::BAUDR));
        if hertz > FASTEST_HERTZ {
            context.report(Reg::BAUDR as usize, SpiFinding::TooFast(hertz));
        }
    }

    fn step(&mut self, context: &mut Context) {
        match self.phase {
            Phase::Leading => self.begin_shifting(),
            Phase::Shifting(edges) => self.make_edge(edges + 1, context),
            Phase::Trailing if self.format().gap() > 0 => {
                self.wait(Phase::Gap, self.format().gap())
            }
            _ if self.can_begin() => {
                self.check_pins_and_rate(context);
                self.load(context);
                self.wait(Phase::Leading, self.format().lead());
            }
            _ => self.phase = Phase::Idle,
        }
    }

    fn set_outputs(&self, context: &mut Context) {
        let is_active = matches!(self.phase, Phase::Shifting(edges) if edges % 2 == 1);
        context.drive(CLK, Some((is_active != self.format().idles_high()).into()));
        context.drive(TXD, Some(self.txd));
        for n in 0..2 {
            let is_selected = self.get(Reg::SER) >> n & 1 == 1 && self.phase != Phase::Gap;
            context.drive(CSN0 + n, Some((!is_selected).into()));
        }
        let is_pending = self.events() & self.get(Reg::IMR) != 0;
        context.set_interrupt(0, is_pending != (self.get(Reg::IPR) == 1));
        let control = if self.is_enabled() {
            self.get(Reg::DMACR)
        } else {
            0
        };
        let has_room = self.tx.len() <= self.get(Reg::DMATDLR) as usize;
        context.set_dma_request(0, DMACR::tde.is_set(control) && has_room);
        let has_data = self.rx.len() > self.get(Reg::DMARDLR) as usize;
        context.set_dma_request(1, DMACR::rde.is_set(control) && has_data);
    }
}

impl Device for Spi {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        match Reg::ALL[target.register] {
            Reg::TXFLR => self.tx.len() as u32,
            Reg::RXFLR => self.rx.len() as u32,
            Reg::SR => {
                let is_busy = !matches!(self.phase, Phase::Idle | Phase::Waking);
                let status = SR::bsf.val(is_busy.into())
                    + SR::tff.val((self.tx.len() == DEPTH).into())
                    + SR::tfe.val(self.tx.is_empty().into())
                    + SR::rfe.val(self.rx.is_empty().into())
                    + SR::rff.val((self.rx.len() == DEPTH).into());
                status.value
            }
            Reg::ISR => self.events() & self.get(Reg::IMR),
            Reg::RISR => self.events(),
            Reg::RXDR => self.rx.front().map_or(0, |&entry| entry.into()),
            reg => self.get(reg),
        }
    }

    fn after_read(&mut self, target: Target, context: &mut Context) -> bool {
        if Reg::ALL[target.register] != Reg::RXDR {
            return false;
        }
        if self.rx.pop_front().is_some() {
            context.note_progress();
        } else {
            self.errors |= EVENTS::rx_underflow::SET.value;
            context.report(target.register, SpiFinding::Underflow);
        }
        true
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let (index, old) = (target.register, self.values[target.register]);
        let new = SPECS[index].merge(old, value);
        match Reg::ALL[index] {
            Reg::CTRLR0 | Reg::CTRLR1 | Reg::BAUDR | Reg::TXFTLR | Reg::RXFTLR
                if self.is_enabled() && new != old =>
            {
                return context.report(index, SpiFinding::SetWhileEnabled);
            }
            Reg::BAUDR if value & 1 == 1 => context.report(index, SpiFinding::OddDivider(new + 1)),
            Reg::ENR if new != old => self.set_enabled(new == 1, context),
            Reg::SER if old & !new != 0 && self.has_bits_to_send() => {
                context.report(index, SpiFinding::DeselectedWhileBusy);
            }
            Reg::ICR => {
                let clears = |field: Field<u32, _>| ICR::cci.is_set(value) || field.is_set(value);
                self.errors &= !(EVENTS::tx_overflow.val(clears(ICR::ctfoi).into())
                    + EVENTS::rx_underflow.val(clears(ICR::crfui).into()))
                .value;
            }
            Reg::TXDR if !self.is_enabled() => context.report(index, SpiFinding::SentWhileDisabled),
            Reg::TXDR if self.tx.len() == DEPTH => {
                self.errors |= EVENTS::tx_overflow::SET.value;
                context.report(index, SpiFinding::Overflow);
            }
            Reg::TXDR => self.tx.push_back(value as u16),
            _ => {}
        }
        self.values[index] = new;
    }

    fn reset(&mut self) {
        *self = Self::new();
    }

    fn update(&mut self, context: &mut Context) {
        let now = context.now();
        // It looks at its input only on an edge of its own.
        context.listen(0);
        while self.next_event() <= now {
            self.step(context);
        }
        self.cycles.set_rate(now, context.clock_rate());
        if self.phase == Phase::Idle && self.can_begin() {
            (self.phase, self.due) = (Phase::Waking, self.cycles.at(now) + SYNCHRONISER);
        }
        self.set_outputs(context);
    }

    fn next_event(&self) -> Picos {
        if self.phase == Phase::Idle {
            NEVER
        } else {
            self.cycles.time_of(self.due)
        }
    }

    fn takes_narrow_write(&self, target: Target) -> bool {
        let is_short = SPECS[target.register].writable & !target.lanes == 0;
        target.lanes & 1 == 1 && is_short
    }

    fn obstacles(&self, wait: Wait, context: &Context) -> Vec<Obstacle> {
        let no_clock = (context.clock_rate() == 0.0).then_some(Hitch::NoClock);
        let stall = no_clock
            .or(self.hitch())
            .filter(|_| self.has_work() || self.has_bits_to_send());
        let is_unheard = self.rx.len() == DEPTH && self.get(Reg::RXFTLR) as usize == DEPTH - 1;
        let threshold = (wait == Wait::Sleeping && is_unheard).then_some(Hitch::HighestThreshold);
        stall
            .into_iter()
            .chain(threshold)
            .map(Obstacle::other)
            .collect()
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        let remedy = match self.events() & self.get(Reg::IMR) {
            _ if self.get(Reg::IPR) == 1 => "clear IPR: the GIC expects a high level",
            pending if pending & self.errors != 0 => "clear the overflow or underflow through ICR",
            _ => "serve the FIFO, or mask its level in IMR: ICR does not clear that",
        };
        Some((Reg::ISR as usize, remedy))
    }
}
