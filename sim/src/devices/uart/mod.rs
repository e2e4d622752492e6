//! One UART (chapter 32), and its wires to the rest of the chip.

mod access;
pub(crate) mod engine;
mod findings;
mod receiver;
pub(crate) mod registers;
mod settings;
mod transmitter;

use std::mem::{replace, take};

use self::engine::{Cause, Engine};
use self::findings::{ClockChangedInFrame, Hitch};
use self::registers::{MCR, Reg};
use crate::access::Direction;
use crate::device::{Context, Device, Picos, Target, Wait};
use crate::obstacle::Obstacle;
use crate::pin::{Level, Port};
use crate::serial::link::{FarSide, PortSide};

/// The signals, in the order of the table.
pub(crate) const TX: usize = 0;
pub(crate) const RX: usize = 1;
const RTS: usize = 2;
const CTS: usize = 3;

pub(crate) struct Uart {
    pub engine: Engine,
    far: FarSide,
    /// Frames sent to the port since its RX pin was last routed.
    unheard_frames: u64,
    /// Whether it was waiting for an unrouted CTS, and had overrun for want of RTS.
    flow_faults: [bool; 2],
}

impl Uart {
    pub fn new(port: Port) -> Self {
        Self {
            engine: Engine::new(port),
            far: FarSide::default(),
            unheard_frames: 0,
            flow_faults: [false; 2],
        }
    }

    fn follow_clock(&mut self, context: &mut Context) {
        let (engine, now) = (&mut self.engine, context.now());
        // The FIFOs run on the bus clock, so the port needs both.
        let new = if context.is_bus_gated() {
            0.0
        } else {
            context.clock_rate()
        };
        let old = replace(&mut engine.settings.clock_hertz, new);
        if new == old {
            return;
        }
        let culprit = context.clock_changed_by();
        if culprit.is_some() && engine.tx.is_sending() && old != 0.0 {
            let port = engine.settings.port;
            context
                .log()
                .report(now, culprit, ClockChangedInFrame { port, old, new });
        }
        engine.retime(now);
    }

    /// Checks the pin and the clock of a frame that begins, in either direction.
    fn check_frames(&mut self, sending: bool, receiving: bool, context: &mut Context) {
        let settings = &self.engine.settings;
        let on_pins = settings.timing.bit.is_some() && !settings.in_loopback();
        if sending && on_pins {
            context.require_pin(TX, "sent a byte");
        }
        if receiving && !context.is_routed(RX) {
            self.unheard_frames += 1;
            // Without that interrupt, this may be a port that only sends.
            if on_pins && settings.wants_rx_interrupts() {
                context.expect_pin(RX, "was sent a byte");
            }
        }
        if sending || on_pins && context.is_routed(RX) {
            context.check_clock();
        }
    }

    fn check_flow_pins(&mut self, context: &mut Context) {
        let engine = &self.engine;
        let on_pins = !engine.settings.in_loopback();
        let faults = [
            on_pins && !engine.tx.fifo.is_empty() && !engine.cts() && !context.is_routed(CTS),
            on_pins && engine.overran_with_rts() && !context.is_routed(RTS),
        ];
        let before = replace(&mut self.flow_faults, faults);
        if faults[0] && !before[0] {
            context.expect_pin(CTS, "waits for CTS");
        }
        if faults[1] && !before[1] {
            context.require_pin(RTS, "overran despite automatic RTS");
        }
    }

    fn set_outputs(&mut self, context: &mut Context) {
        let engine = &mut self.engine;
        engine.update_requests();
        let settings = &engine.settings;
        let in_loopback = settings.in_loopback();
        context.drive(TX, Some(engine.tx_level()));
        context.drive(RTS, Some((in_loopback || !engine.rts()).into()));
        context.set_interrupt(0, engine.cause().is_some());
        for (output, asserted) in engine.dma.into_iter().enumerate() {
            context.set_dma_request(output, asserted);
        }
        let side = PortSide {
            timing: settings.timing,
            has_room: context.is_routed(RX) && engine.rx.can_receive(settings),
            in_loopback,
            dtr: settings.flag(Reg::MCR, MCR::data_terminal_ready) && !in_loopback,
            is_endless: settings.is_pulsing_break(),
        };
        context.pads().set_port_side(settings.port, side);
        if take(&mut engine.tx.moved_byte) | take(&mut engine.rx.moved_byte) {
            context.note_progress();
        }
    }
}

impl Device for Uart {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        self.engine.peek(Reg::ALL[target.register])
    }

    fn after_read(&mut self, target: Target, context: &mut Context) -> bool {
        self.engine.after_read(Reg::ALL[target.register], context)
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        self.engine.write(Reg::ALL[target.register], value, context);
    }

    fn reset(&mut self) {
        self.engine.reset();
    }

    fn update(&mut self, context: &mut Context) {
        let now = context.now();
        context.listen(1 << RX | 1 << CTS);
        self.engine.settings.options = context.options();
        self.engine.tx.step(now);
        self.engine.rx.step(now, &self.engine.settings);
        self.follow_clock(context);

        let engine = &mut self.engine;
        let far = context.pads().link(engine.settings.port).far;
        let rx = context.input(RX);
        let modem = [context.input(CTS) == Level::Low, far.dsr, far.ri, far.dcd];
        engine.set_inputs(now, rx, modem);
        let sending = engine.tx.start(now, &engine.settings, engine.cts());
        if engine.settings.in_loopback() {
            engine.set_inputs(now, rx, modem);
        }

        let receiving = replace(&mut self.far, far).frames != far.frames;
        if sending || receiving {
            self.check_frames(sending, receiving, context);
        }
        if context.is_routed(RX) {
            self.unheard_frames = 0;
        }
        if self.engine.settings.auto_flow() {
            self.check_flow_pins(context);
        }
        self.set_outputs(context);
    }

    fn next_event(&self) -> Picos {
        self.engine.tx.next().min(self.engine.rx.next())
    }

    fn is_endless(&self) -> bool {
        (self.far.is_endless || self.engine.settings.is_pulsing_break())
            && !self.engine.tx.has_finite_event()
    }

    fn select(&self, register: usize, direction: Direction) -> usize {
        self.engine.select(Reg::ALL[register], direction) as usize
    }

    fn takes_narrow_write(&self, target: Target) -> bool {
        target.lanes & 1 == 1
    }

    fn poke(&mut self, target: Target, value: u32, context: &mut Context) {
        self.engine
            .store(context.now(), Reg::ALL[target.register], value);
    }

    fn acknowledge_dma(&mut self, output: usize) {
        self.engine.dma[output] = false;
    }

    fn obstacles(&self, wait: Wait, context: &Context) -> Vec<Obstacle> {
        let (engine, settings) = (&self.engine, &self.engine.settings);
        let port = settings.port;
        let stalled = engine.stall().map(|stall| Hitch::CannotSend(port, stall));
        let unheard = context.detour(RX).filter(|_| self.unheard_frames > 0);
        let is_unannounced = !engine.rx.fifo.is_empty() && !settings.wants_rx_interrupts();
        let hitches = [
            stalled.or(settings
                .latch_selected()
                .then_some(Hitch::LatchSelected(port))),
            unheard.map(|detour| Hitch::Unheard(port, self.unheard_frames, detour)),
            (wait == Wait::Sleeping && is_unannounced).then_some(Hitch::InterruptDisabled(port)),
        ];
        hitches.into_iter().flatten().map(Obstacle::other).collect()
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        let remedy = match self.engine.cause()? {
            Cause::LineStatus => "clear the line status interrupt by reading LSR",
            Cause::DataAvailable => {
                "read the received data from RBR, or disable its interrupt in IER"
            }
            Cause::CharacterTimeout => {
                "clear the character time-out by reading RBR, even if the FIFO is empty"
            }
            Cause::TransmitterEmpty => {
                "clear the transmitter-empty interrupt: read IIR, write THR, or disable it in IER"
            }
            Cause::ModemStatus => "clear the modem status interrupt by reading MSR",
            Cause::BusyDetect => {
                "clear the busy-detect interrupt by reading USR; IER cannot mask it"
            }
        };
        Some((Reg::IIR as usize, remedy))
    }
}
