//! The device at the other end of a port's wires.

use std::collections::VecDeque;
use std::fmt;
use std::time::Duration;

use super::part::{Part, Wires};
use crate::attached::Attached;
use crate::line::{Format, Line, LineError, Parity, Received};
use crate::obstacle::Obstacle;
use crate::pin::{Level, Port};
use crate::serial::link::{FarSide, Link, PortSide};
use crate::serial::sampler::{Frame, Sampler};
use crate::serial::shifter::{Flaw, Shifter};
use crate::serial::timing::Timing;
use crate::time::{self, Picos, SECOND};

/// When a [`FarEnd`] may start a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Whenever it has one.
    #[default]
    None,
    /// While the port's RTS pin is low. A frame that has begun is finished.
    Rts,
    /// While the port listens and has room for the byte. No real device knows that; it is for
    /// feeding a file to a program.
    Lossless,
}

/// A modem input of a UART. Only CTS has a pin; the others go straight to MSR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModemLine {
    /// Clear to send.
    Cts,
    /// Data set ready.
    Dsr,
    /// Ring indicator.
    Ri,
    /// Data carrier detect.
    Dcd,
}

/// The device at the other end of a port's wires, from [`Chip::far_end`](crate::Chip::far_end).
///
/// It sends and samples bit by bit, at its own rate, so a mismatch garbles. The `send` methods and
/// [`pause`](Self::pause) add to a queue that plays without gaps as simulated time passes.
///
/// ```
/// use rk3128_sim::{Chip, Line, Parity, Port, Start};
/// use std::time::Duration;
///
/// let chip = Chip::new(Start::BootLoader);
/// let far = chip.far_end(Port::Uart2);
/// far.set_line(Line::new(115_200).with_parity(Parity::Even));
/// far.send(b"AB").send_parity_error(b'x').pause(Duration::from_millis(1)).send(b"C");
/// chip.advance_until_idle();
/// assert_eq!(far.queued(), 0);
/// ```
#[derive(Clone, Debug)]
pub struct FarEnd(pub(crate) Attached<State>);

impl FarEnd {
    /// Sets the rate and format, from the next frame on.
    pub fn set_line(&self, line: Line) -> &Self {
        self.change(|far| far.line = Some(line))
    }

    /// Uses whatever rate and format the port has, until the next [`set_line`](Self::set_line).
    /// While the port has no baud clock, nothing is sent.
    pub fn follow_port(&self) -> &Self {
        self.change(|far| far.line = None)
    }

    /// Sets when it may start a frame.
    pub fn set_flow(&self, flow: Flow) -> &Self {
        self.change(|far| far.flow = flow)
    }

    /// Asserts or releases a modem line, at once. For later, use [`Chip::after`](crate::Chip::after).
    pub fn set_modem_line(&self, line: ModemLine, asserted: bool) -> &Self {
        self.change(|far| far.modem[line as usize] = asserted)
    }

    /// Holds the port's RX low, or lets go of it, at once. The queue plays on, unheard.
    pub fn hold_low(&self, low: bool) -> &Self {
        self.change(|far| far.held_low = low)
    }

    /// Queues bytes.
    pub fn send(&self, bytes: &[u8]) -> &Self {
        self.change(|far| {
            far.steps
                .extend(bytes.iter().map(|&byte| Step::Frame(byte, None)))
        })
    }

    /// Queues a byte with its parity bit inverted.
    ///
    /// # Panics
    /// If the far end's format has no parity bit.
    #[track_caller]
    pub fn send_parity_error(&self, byte: u8) -> &Self {
        let has_parity = self
            .0
            .look(|far| far.timing().format.parity != Parity::None);
        assert!(
            has_parity,
            "a parity error needs a parity bit: call `set_line` with one first"
        );
        self.change(|far| far.steps.push_back(Step::Frame(byte, Some(Flaw::Parity))))
    }

    /// Queues a byte whose stop bit is low when sampled, and then one idle bit.
    pub fn send_framing_error(&self, byte: u8) -> &Self {
        self.change(|far| far.steps.push_back(Step::Frame(byte, Some(Flaw::Framing))))
    }

    /// Queues a low line for `length`, and then one idle bit. A receiver sees a break if that is
    /// at least a frame.
    pub fn send_break(&self, length: Duration) -> &Self {
        self.queue_span(Step::Break, length)
    }

    /// Queues an idle line for `length`.
    pub fn pause(&self, length: Duration) -> &Self {
        self.queue_span(Step::Pause, length)
    }

    /// Sends `pattern` over and over whenever the queue is empty, until [`stop`](Self::stop).
    pub fn send_forever(&self, pattern: &[u8]) -> &Self {
        self.change(|far| far.pattern = pattern.iter().copied().collect())
    }

    /// Empties the queue and ends endless traffic. What has begun is finished.
    pub fn stop(&self) -> &Self {
        self.change(|far| {
            far.steps.clear();
            far.lengths.clear();
            far.pattern.clear();
        })
    }

    /// How many frames, breaks and pauses have not yet finished.
    pub fn queued(&self) -> usize {
        self.0.look(|far| {
            let idle_bit = matches!(far.steps.front(), Some(Step::IdleBit));
            far.steps.len() + usize::from(far.shifter.is_busy() && !idle_bit)
        })
    }

    /// Whether it sees the port's RTS asserted, that is, the pin low.
    pub fn rts(&self) -> bool {
        self.0.look(|far| far.sees_rts)
    }

    /// Whether it sees the port's DTR asserted. The signal has no pin.
    pub fn dtr(&self) -> bool {
        self.0.look(|far| far.port_side.dtr)
    }

    /// Removes and returns the frames received so far. They pile up until taken.
    pub fn take_received(&self) -> Vec<Received> {
        self.take(|frame| Received {
            time: time::duration(frame.start),
            byte: frame.byte,
            error: match frame {
                Frame { is_break: true, .. } => Some(LineError::Break),
                Frame {
                    framing_error: true,
                    ..
                } => Some(LineError::Framing),
                Frame {
                    parity_error: true, ..
                } => Some(LineError::Parity),
                _ => None,
            },
        })
    }

    /// Like [`take_received`](Self::take_received), as a terminal shows it: garbled frames give
    /// whatever bits were sampled, and a break gives a zero.
    pub fn take_bytes(&self) -> Vec<u8> {
        self.take(|frame| frame.byte)
    }

    fn take<T>(&self, convert: impl Fn(Frame) -> T) -> Vec<T> {
        self.0
            .visit(false, |far| far.received.drain(..).map(convert).collect())
    }

    fn queue_span(&self, step: Step, length: Duration) -> &Self {
        self.change(|far| {
            far.lengths.push_back(time::picos(length));
            far.steps.push_back(step);
        })
    }

    fn change(&self, change: impl FnOnce(&mut State)) -> &Self {
        self.0.change(change);
        self
    }
}

/// One entry of the queue. Lengths are kept apart, so that a queued byte stays small.
#[derive(Clone, Copy)]
enum Step {
    Frame(u8, Option<Flaw>),
    Break,
    Pause,
    IdleBit,
}

/// What a [`FarEnd`] is a handle to.
pub(crate) struct State {
    port: Port,
    /// `None` follows the port.
    pub line: Option<Line>,
    /// The port whose outputs it passes on, in place of its own.
    pub peer: Option<Port>,
    flow: Flow,
    /// By [`ModemLine`], true if asserted.
    modem: [bool; 4],
    held_low: bool,
    steps: VecDeque<Step>,
    lengths: VecDeque<Picos>,
    pattern: VecDeque<u8>,
    shifter: Shifter,
    sampler: Sampler,
    received: Vec<Frame>,
    frames_begun: u64,
    port_side: PortSide,
    sees_rts: bool,
    /// The port whose outputs it listens to beside its own, and the levels it has put on RX and CTS.
    wired_to: Option<Port>,
    outputs: [Option<Level>; 2],
}

impl State {
    pub fn new(port: Port) -> Self {
        Self {
            port,
            line: Some(Line::default()),
            peer: None,
            flow: Flow::None,
            modem: [true, false, false, false],
            held_low: false,
            steps: VecDeque::new(),
            lengths: VecDeque::new(),
            pattern: VecDeque::new(),
            shifter: Shifter::new(),
            sampler: Sampler::new(Level::High),
            received: Vec::new(),
            frames_begun: 0,
            port_side: Link::default().port,
            sees_rts: false,
            wired_to: None,
            outputs: [None; 2],
        }
    }

    fn timing(&self) -> Timing {
        self.line.map_or(self.port_side.timing, |line| Timing {
            format: line.format,
            bit: Some(line.bit()),
        })
    }

    fn repeats_pattern(&self) -> bool {
        self.steps.is_empty() && !self.pattern.is_empty()
    }

    fn receive(&mut self, now: Picos, timing: Timing, input: Level) {
        while self.sampler.next() <= now {
            self.received.extend(self.sampler.step(now));
        }
        // When the port leaves infrared its pin rises, and that edge is no pulse.
        if !timing.format.infrared && input == Level::High && self.sampler.is_infrared() {
            self.sampler = Sampler::new(Level::High);
        }
        if !self.sampler.is_in_frame() {
            self.sampler.configure(now, timing);
        }
        self.received.extend(self.sampler.set_input(now, input));
    }

    /// Starts the next step if it can.
    fn start(&mut self, now: Picos, timing: Timing) {
        let repeated = self.pattern.front().map(|&byte| Step::Frame(byte, None));
        let (Some(step), Some(bit)) = (self.steps.front().copied().or(repeated), timing.bit) else {
            return;
        };
        let may_send = match self.flow {
            Flow::None => true,
            Flow::Rts => self.sees_rts,
            Flow::Lossless => self.port_side.has_room,
        };
        if matches!(step, Step::Frame(..)) && !may_send {
            return;
        }
        if self.steps.pop_front().is_none() {
            self.pattern.rotate_left(1);
        }

        match step {
            Step::Frame(byte, flaw) => self.shifter.send(now, timing, byte, flaw),
            Step::IdleBit => self.shifter.hold(now, false, bit),
            Step::Pause => {
                let length = self.lengths.pop_front().unwrap_or_default();
                self.shifter.hold(now, false, length);
            }
            Step::Break => self.start_break(now, bit, timing.format.infrared),
        }
        self.frames_begun += u64::from(matches!(step, Step::Frame(..) | Step::Break));
    }

    fn start_break(&mut self, now: Picos, bit: Picos, infrared: bool) {
        let length = self.lengths.pop_front().unwrap_or_default();
        if infrared {
            self.shifter.send_pulse(now, Some(bit));
        } else {
            self.shifter.hold(now, true, length);
        }
        if infrared && length > bit {
            self.lengths.push_front(length - bit);
            self.steps.push_front(Step::Break);
        } else {
            self.steps.push_front(Step::IdleBit);
        }
    }

    /// It pulls the port's outputs up, and drives its inputs.
    fn drive(&mut self, wires: &mut Wires) {
        let (port, source) = (self.port, self.peer.unwrap_or(self.port));
        if self.wired_to.replace(source) != Some(source) {
            wires.listen(&[port.tx(), port.rts(), source.tx(), source.rts()]);
            wires.pull(port.tx(), Some(Level::High));
            wires.pull(port.rts(), Some(Level::High));
        }
        let levels = match self.peer {
            None => [
                (!self.shifter.active && !self.held_low).into(),
                (!self.modem[ModemLine::Cts as usize]).into(),
            ],
            Some(peer) => [wires.level(peer.tx()), wires.level(peer.rts())],
        };
        for (n, pin) in [port.rx(), port.cts()].into_iter().enumerate() {
            if self.outputs[n].replace(levels[n]) != Some(levels[n]) {
                wires.drive(pin, Some(levels[n]));
            }
        }
        let [_, dsr, ri, dcd] = self.modem;
        let (frames, is_endless) = (self.frames_begun, self.repeats_pattern());
        wires.pads.set_far_side(
            port,
            FarSide {
                dsr,
                ri,
                dcd,
                frames,
                is_endless,
            },
        );
    }

    /// How its settings differ from those of the running port, if enough to garble.
    fn mismatch(&self) -> Option<Obstacle> {
        const TOLERANCE: f64 = 0.04;
        let (port, near, far) = (self.port, self.port_side.timing, self.timing());
        let [baud, far_baud] = [near.bit?, far.bit?].map(|bit| SECOND as f64 / bit as f64);
        // A receiver checks only the first stop bit.
        let shape = |format: Format| (format.data_bits, format.parity);
        if self.peer.is_some() || self.port_side.in_loopback {
            None
        } else if (baud / far_baud - 1.0).abs() > TOLERANCE {
            Some(Obstacle::WrongRate {
                port,
                baud,
                far_baud,
            })
        } else {
            (shape(near.format) != shape(far.format))
                .then(|| Obstacle::other(Hitch::WrongFormat(port, near.format, far.format)))
        }
    }
}

impl Part for State {
    fn update(&mut self, wires: &mut Wires) {
        self.port_side = wires.pads.link(self.port).port;
        self.sees_rts = wires.level(self.port.rts()) == Level::Low;
        let (now, timing) = (wires.now(), self.timing());
        // Until its resistors are on the pins, their levels mean nothing.
        if self.wired_to.is_some() {
            self.receive(now, timing, wires.level(self.port.tx()));
        }
        self.shifter.step(now);
        if !self.shifter.is_busy() {
            self.start(now, timing);
        }
        self.drive(wires);
    }

    fn next_event(&self) -> Picos {
        self.shifter.next.min(self.sampler.next())
    }

    fn is_endless(&self) -> bool {
        self.repeats_pattern() || self.port_side.is_endless
    }

    fn obstacles(&self) -> Vec<Obstacle> {
        let is_held_back = !self.shifter.is_busy() && !self.steps.is_empty();
        let held_back = is_held_back.then(|| Obstacle::other(Hitch::HeldBack(self.port)));
        self.mismatch().into_iter().chain(held_back).collect()
    }
}

enum Hitch {
    /// The port's format, and the far end's.
    WrongFormat(Port, Format, Format),
    HeldBack(Port),
}

impl fmt::Display for Hitch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongFormat(port, near, far) => write!(
                f,
                "{port}'s data bits and parity are {:?}, and its far end's {:?}",
                (near.data_bits, near.parity),
                (far.data_bits, far.parity)
            ),
            Self::HeldBack(port) => {
                write!(
                    f,
                    "{port}'s far end waits until the port is ready to receive"
                )
            }
        }
    }
}
