//! What a device is lent while it acts.

use std::fmt;

use crate::access::{Direction, Master, Request, Width};
use crate::activity::Activity;
use crate::diagnostic::{Diagnostic, Finding};
use crate::event::ResetCause;
use crate::fabric::Fabric;
use crate::log::Log;
use crate::memory::NotRam;
use crate::options::Options;
use crate::pads::Pads;
use crate::pin::{AnalogInput, Level};
use crate::register::Register;
use crate::socket::{BadClock, Detour, Socket, Unrouted};
use crate::time::Picos;

/// The bus as a device that is a master sees it.
pub(crate) trait Interconnect {
    fn transfer(&mut self, fabric: &mut Fabric, request: Request) -> Result<u32, Diagnostic>;

    fn acknowledge_dma(&mut self, fabric: &mut Fabric, line: u8);
}

/// A device's view of the chip: time, its clocks, its pins, its interrupt and DMA lines, the bus
/// and the log.
///
/// Registers, signals, interrupts and requests are numbered as in the device's
/// [`Placement`](crate::device::Placement). A method panics if given a number that is not there.
pub struct Context<'a> {
    pub(crate) fabric: &'a mut Fabric,
    pub(crate) bus: &'a mut dyn Interconnect,
    pub(crate) slot: usize,
}

/// Time and clocks.
impl Context<'_> {
    /// The simulated time.
    #[inline]
    pub fn now(&self) -> Picos {
        self.fabric.now()
    }

    /// The rate of the clock that the device works on, in hertz; zero while it is stopped.
    #[inline]
    pub fn clock_rate(&self) -> f64 {
        self.socket().supply.hertz
    }

    /// The rate of the device's bus clock, in hertz; zero while it is stopped.
    #[inline]
    pub fn bus_clock_rate(&self) -> f64 {
        self.socket().supply.bus_hertz
    }

    /// Reports a clock setting that the manual rules out, once. Call it when the clock is used.
    pub fn check_clock(&mut self) {
        let socket = &mut self.fabric.sockets[self.slot];
        if let Some((register, rule)) = socket.supply.broken_rule
            && !std::mem::replace(&mut socket.has_reported_clock, true)
        {
            let (now, block) = (self.now(), self.name());
            self.log()
                .report(now, Some(register), BadClock { block, rule });
        }
    }

    /// Resets the whole chip once this call is over. A diagnostic would name `register`.
    pub fn reset_chip(&mut self, register: usize, cause: ResetCause) {
        self.fabric.reset = Some((cause, self.register(register)));
    }

    pub(crate) fn is_bus_gated(&self) -> bool {
        self.socket().supply.closed_bus_gate.is_some()
    }

    /// The CRU's register through which a driver last changed the clocks.
    pub(crate) fn clock_changed_by(&self) -> Option<Register> {
        self.socket().changed_by
    }
}

/// Pins.
impl Context<'_> {
    /// The level of an input. One that is not routed to its pin rests high.
    #[inline]
    pub fn input(&self, signal: usize) -> Level {
        let route = &self.socket().routes[signal];
        match route.detour {
            None => self.fabric.pads.level(route.pin),
            Some(_) => Level::High,
        }
    }

    /// Drives an output, or with `None` lets go of it, as an open-drain output does for a one.
    ///
    /// The pins take all new levels together, once the device's call is over.
    #[inline]
    pub fn drive(&mut self, signal: usize, level: Option<Level>) {
        let Socket {
            driven,
            high,
            ref routes,
            ..
        } = *self.socket();
        assert!(
            signal < routes.len(),
            "{} has no signal {signal}",
            self.name()
        );
        let with = |bits: u32, set: bool| bits & !(1 << signal) | u32::from(set) << signal;
        self.drive_all(
            with(driven, level.is_some()),
            with(high, level == Some(Level::High)),
        );
    }

    /// Sets the signals, one bit each, whose changes bring an update. At first all do.
    #[inline]
    pub fn listen(&mut self, signals: u32) {
        let socket = &mut self.fabric.sockets[self.slot];
        if std::mem::replace(&mut socket.listened, signals) != signals {
            socket.listen_to_pads(&mut self.fabric.pads);
        }
    }

    /// Whether the GRF connects a signal to its pin.
    #[inline]
    pub fn is_routed(&self, signal: usize) -> bool {
        self.socket().routes[signal].detour.is_none()
    }

    /// Reports the signal if it is not routed, with the write that would route it. `deed` follows
    /// the block's name in the sentence: `"sent a byte"`.
    pub fn require_pin(&mut self, signal: usize, deed: &'static str) {
        if let Some(finding) = self.unrouted(signal, deed) {
            let now = self.now();
            self.log()
                .report(now, Some(finding.detour.register), finding);
        }
    }

    /// The voltage on an analog input.
    pub fn voltage(&self, input: AnalogInput) -> f64 {
        self.fabric.pads.voltages[input as usize]
    }

    /// Like `require_pin`, but routing the pin later takes the report back.
    pub(crate) fn expect_pin(&mut self, signal: usize, deed: &'static str) {
        if let Some(finding) = self.unrouted(signal, deed) {
            let now = self.now();
            self.log()
                .suspect(now, Some(finding.detour.register), finding);
        }
    }

    pub(crate) fn detour(&self, signal: usize) -> Option<Detour> {
        self.socket().routes[signal].detour
    }

    /// The levels on all the signals' pins, whatever their functions.
    pub(crate) fn pin_levels(&self) -> u32 {
        let routes = self.socket().routes.iter().rev();
        let levels = routes.map(|route| self.fabric.pads.level(route.pin));
        levels.fold(0, |bits, level| bits << 1 | u32::from(level == Level::High))
    }

    #[inline]
    pub(crate) fn drive_all(&mut self, driven: u32, high: u32) {
        let socket = &mut self.fabric.sockets[self.slot];
        let changed = socket.driven ^ driven | socket.high ^ high;
        if changed != 0 {
            (socket.driven, socket.high) = (driven, high);
            socket.drive_pads(changed, &mut self.fabric.pads);
        }
    }

    pub(crate) fn pads(&mut self) -> &mut Pads {
        &mut self.fabric.pads
    }

    fn unrouted(&self, signal: usize, deed: &'static str) -> Option<Unrouted> {
        let block = self.name();
        self.detour(signal).map(|detour| Unrouted {
            block,
            deed,
            detour,
        })
    }
}

/// Interrupts, DMA and the bus.
impl Context<'_> {
    /// Sets an interrupt output.
    #[inline]
    pub fn set_interrupt(&mut self, output: usize, asserted: bool) {
        let socket = &mut self.fabric.sockets[self.slot];
        let id = socket.placement.interrupts[output];
        if (socket.interrupts >> output & 1 == 1) != asserted {
            socket.interrupts ^= 1 << output;
            self.fabric.interrupt_changes.push((id, asserted));
        }
    }

    /// Sets a request to the DMA controller.
    #[inline]
    pub fn set_dma_request(&mut self, output: usize, asserted: bool) {
        let line = 1 << self.socket().placement.dma_requests[output];
        let fabric = &mut *self.fabric;
        if (fabric.dma_requests & line != 0) != asserted {
            fabric.dma_requests ^= line;
            for &listener in &fabric.dma_listeners {
                fabric.scheduler.wake(listener);
            }
        }
    }

    /// For a DMA controller: its 16 request lines, one bit each.
    pub fn dma_requests(&self) -> u16 {
        self.fabric.dma_requests
    }

    /// For a DMA controller: sets whether a change of the request lines brings an update.
    pub fn listen_to_dma_requests(&mut self, listens: bool) {
        let actor = self.socket().actor;
        self.fabric.dma_listeners.retain(|&other| other != actor);
        self.fabric.dma_listeners.extend(listens.then_some(actor));
    }

    /// For a DMA controller: tells the device on a request line that its request has been served.
    pub fn acknowledge_dma(&mut self, line: u8) {
        self.bus.acknowledge_dma(self.fabric, line);
    }

    /// Reads RAM or another device, as [`Master::Dma`]. It takes no time.
    ///
    /// # Errors
    /// The address is unaligned, or nothing answers there. The error is not logged.
    pub fn read(&mut self, address: u32, width: Width) -> Result<u32, Diagnostic> {
        self.transfer(Direction::Read, address, width, 0)
    }

    /// Writes RAM or another device, as [`Master::Dma`]. It takes no time.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn write(&mut self, address: u32, width: Width, value: u32) -> Result<(), Diagnostic> {
        self.transfer(Direction::Write, address, width, value & width.mask())
            .map(drop)
    }

    /// Reads any number of bytes of RAM.
    ///
    /// # Errors
    /// They are not all in one memory.
    pub fn read_ram(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), NotRam> {
        self.fabric.read_ram(address, bytes)
    }

    /// Writes any number of bytes of RAM.
    ///
    /// # Errors
    /// They are not all in one memory. Nothing is written then.
    pub fn write_ram(&mut self, address: u32, bytes: &[u8]) -> Result<(), NotRam> {
        self.fabric.write_ram(Master::Dma, address, bytes)
    }

    fn transfer(
        &mut self,
        direction: Direction,
        address: u32,
        width: Width,
        value: u32,
    ) -> Result<u32, Diagnostic> {
        let master = Master::Dma;
        self.bus.transfer(
            self.fabric,
            Request {
                master,
                direction,
                address,
                width,
                value,
            },
        )
    }
}

/// Names and the log.
impl Context<'_> {
    /// The block's name.
    pub fn name(&self) -> &'static str {
        self.socket().placement.name
    }

    /// Leaves a diagnostic about one of the device's registers.
    pub fn report(&mut self, register: usize, finding: impl Finding) {
        let (now, register) = (self.now(), self.register(register));
        self.log().report(now, Some(register), finding);
    }

    /// Makes the access under way fail, or else the next one: for what the model cannot do.
    pub fn fail(&mut self, register: usize, finding: impl Finding) {
        let (now, register) = (self.now(), self.register(register));
        self.log().fail(now, Some(register), finding);
    }

    /// Notes that work got done, such as a byte moved. A driver is then not taken to be spinning,
    /// nor its interrupts to be a storm.
    pub fn note_progress(&mut self) {
        self.activity().progress();
    }

    pub(crate) fn register(&self, index: usize) -> Register {
        self.socket().placement.register(index)
    }

    pub(crate) fn log(&mut self) -> &mut Log {
        &mut self.fabric.log
    }

    pub(crate) fn activity(&mut self) -> &mut Activity {
        &mut self.fabric.activity
    }

    pub(crate) fn options(&self) -> Options {
        self.fabric.options
    }

    #[inline]
    fn socket(&self) -> &Socket {
        &self.fabric.sockets[self.slot]
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("name", &self.name())
            .finish_non_exhaustive()
    }
}
