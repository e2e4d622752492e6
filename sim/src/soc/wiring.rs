//! The wires: from a UART through the mux and the pads to its far end, and back.

use super::grf::{self, Mux, uart_function};
use super::log::diagnostic;
use super::map::Unit;
use super::pads::{Drive, Pads};
use super::remote::Remote;
use super::uart::Uart;
use super::{Soc, cru, gpio};
use crate::time::{NEVER, Picos, SECOND};
use crate::{Diagnostic, Flow, Level, Mistake, ModemLine, Parity, Pin, Port};

/// A port's pins as masks, which every edge needs.
struct Pins {
    tx: u128,
    rx: u128,
    rts: u128,
    cts: u128,
}

/// A UART and what is at the other end of its wires.
pub(crate) struct Channel {
    pins: Pins,
    pub uart: Uart,
    pub remote: Remote,
    /// The port that drives this one's inputs in place of the far end.
    peer: Option<Port>,
    pub(super) clock_fault: Option<(cru::Reg, &'static str)>,
    /// Frames sent to the port since its RX pin was last routed.
    pub(super) unheard_frames: u64,
    /// Which of the standing conditions of [`Soc::check_flow_pins`] held last time.
    flow_faults: [bool; 2],
    pub(super) next: Picos,
}

impl Channel {
    pub fn new(port: Port) -> Self {
        let [tx, rx, rts, cts] = [port.tx(), port.rx(), port.rts(), port.cts()].map(Pin::mask);
        Self {
            pins: Pins { tx, rx, rts, cts },
            uart: Uart::new(port),
            remote: Remote::new(),
            peer: None,
            clock_fault: None,
            unheard_frames: 0,
            flow_faults: [false; 2],
            next: NEVER,
        }
    }

    /// How the far end's settings differ from those of the running port, if enough to garble.
    pub(super) fn mismatch(&self, port: Port) -> Option<String> {
        const TOLERANCE: f64 = 0.04;
        let (ours, theirs) = (self.uart.timing, self.remote.timing(self.uart.timing));
        let [baud, far_baud] = [ours.bit?, theirs.bit?].map(|bit| SECOND as f64 / bit as f64);
        // A receiver checks only the first stop bit.
        let [format, far_format] = [ours.format, theirs.format].map(|f| (f.data_bits, f.parity));
        if self.peer.is_some() || self.uart.in_loopback() {
            None
        } else if (baud / far_baud - 1.0).abs() > TOLERANCE {
            Some(format!(
                "{port} runs at {baud:.0} baud, and its far end at {far_baud:.0}"
            ))
        } else {
            (format != far_format).then(|| {
                format!(
                    "{port}'s data bits and parity are {format:?}, and its far end's {far_format:?}"
                )
            })
        }
    }

    pub(super) fn is_endless(&self) -> bool {
        self.remote.is_endless() || self.uart.is_pulsing_break()
    }

    pub(super) fn has_finite_event(&self) -> bool {
        self.uart.has_finite_tx_event() || self.next != NEVER && !self.is_endless()
    }
}

/// Everything that drives pins, from the weakest to the strongest.
#[derive(Default)]
pub(super) struct Board {
    pulls: Drive,
    /// A far end drives RX and CTS, and pulls TX and RTS up.
    far_ends: Drive,
    test: Drive,
    gpio: Drive,
    uarts: Drive,
    /// The pins that the GRF gives to the GPIO banks and to the UARTs.
    gpio_pins: u128,
    uart_pins: u128,
}

impl Board {
    /// A pin that nothing drives keeps its `old` level.
    fn levels(&self, old: u128) -> u128 {
        let uarts = Drive {
            pins: self.uarts.pins & self.uart_pins,
            ..self.uarts
        };
        [self.pulls, self.far_ends, self.test, self.gpio, uarts]
            .into_iter()
            .fold(old, |levels, drive| drive.over(levels))
    }
}

impl Soc {
    pub fn is_routed(&self, pin: Pin) -> bool {
        self.board.uart_pins & pin.mask() != 0
    }

    pub fn far_end_has_parity(&self, port: Port) -> bool {
        let channel = self.channel(port);
        channel.remote.timing(channel.uart.timing).format.parity != Parity::None
    }

    pub fn connect(&mut self, a: Port, b: Port) {
        for channel in &mut self.channels {
            channel.peer.take_if(|peer| [a, b].contains(peer));
        }
        self.channel_mut(a).peer = Some(b);
        self.channel_mut(b).peer = Some(a);
    }

    pub fn drive(&mut self, pin: Pin, level: Option<Level>) {
        match level {
            Some(level) => self.board.test.set(pin.mask(), level == Level::High),
            None => self.board.test.pins &= !pin.mask(),
        }
    }

    /// Follows a change in the GRF.
    pub(super) fn route_pins(&mut self) {
        self.board.gpio_pins = self.grf.gpio_pins();
        self.board.uart_pins = self.grf.uart_pins();
        self.board.pulls = Drive::pulls(self.grf.pulled_pins());
        self.follow_gpio_outputs();
        for port in Port::ALL {
            self.board
                .far_ends
                .set(port.tx().mask() | port.rts().mask(), true);
            if self.is_routed(port.rx()) {
                self.channel_mut(port).unheard_frames = 0;
            }
            for pin in [port.rx(), port.cts()] {
                if self.is_routed(pin) {
                    self.log.withdraw(|d| {
                        d.mistake == Mistake::UnroutedPin
                            && [mux_remedy(pin), bypass_remedy(pin)].contains(&d.remedy)
                    });
                }
            }
        }
    }

    pub(super) fn follow_gpio_outputs(&mut self) {
        let all = |reg| {
            self.gpio
                .iter()
                .rev()
                .fold(0, |pins, bank| pins << 32 | u128::from(bank.get(reg)))
        };
        self.board.gpio = Drive {
            pins: all(gpio::Reg::SWPORTA_DDR) & self.board.gpio_pins,
            high: all(gpio::Reg::SWPORTA_DR),
        };
    }

    pub(super) fn follow_gpio_interrupts(&mut self) {
        for (n, bank) in self.gpio.iter().enumerate() {
            let status = bank.peek(gpio::Reg::INT_STATUS, Pads::bank(self.pads.levels, n));
            self.gic
                .set_input(gpio::FIRST_INTERRUPT + n as u16, status != 0);
        }
    }

    /// Lets a change in one port or its far end spread, and starts the frames that can start.
    pub(super) fn settle(&mut self, port: Port) {
        self.settle_alone(port);
        if let Some(peer) = self.channel(port).peer {
            self.settle_alone(peer);
            self.settle_alone(port);
        }
    }

    fn settle_alone(&mut self, port: Port) {
        self.propagate(port);
        if self.start_frames(port) {
            self.propagate(port);
        }
        if self.channel(port).uart.auto_flow() {
            self.check_flow_pins(port);
        }
        let channel = &mut self.channels[port.index()];
        channel.uart.update_requests();
        channel.next = channel.uart.next().min(channel.remote.next());
        self.gic
            .set_input(port.interrupt(), channel.uart.interrupt());
        if std::mem::take(&mut channel.uart.moved_byte) {
            self.watchdog.progress();
        }
    }

    /// Notes what a port and its far end put on the wires.
    pub(super) fn drive_signals(&mut self, port: Port) {
        let Channel {
            pins,
            uart,
            remote,
            peer,
            ..
        } = &self.channels[port.index()];
        self.board
            .uarts
            .set(pins.tx, uart.tx_level() == Level::High);
        self.board.uarts.set(pins.rts, !uart.rts());
        let (rx, cts) = match peer {
            None => (
                remote.output() == Level::High,
                !remote.modem[ModemLine::Cts as usize],
            ),
            Some(peer) => {
                let levels = self.board.levels(self.pads.levels);
                (
                    levels & peer.tx().mask() != 0,
                    levels & peer.rts().mask() != 0,
                )
            }
        };
        self.board.far_ends.set(pins.rx, rx);
        self.board.far_ends.set(pins.cts, cts);
    }

    fn propagate(&mut self, port: Port) {
        self.drive_signals(port);
        let levels = self.board.levels(self.pads.levels);
        if levels != self.pads.levels {
            let changed = self.pads.set(self.now, levels);
            if self.gpio.iter().any(|bank| bank.get(gpio::Reg::INTEN) != 0) {
                for (n, bank) in self.gpio.iter_mut().enumerate() {
                    bank.see_edges(Pads::bank(changed, n), Pads::bank(levels, n));
                }
                self.follow_gpio_interrupts();
            }
        }

        // An input that is not routed rests high: RX idle, CTS not asserted.
        let inputs = levels | !self.board.uart_pins;
        let Channel {
            pins, uart, remote, ..
        } = &mut self.channels[port.index()];
        let mut modem = remote.modem;
        modem[ModemLine::Cts as usize] = inputs & pins.cts == 0;
        uart.set_inputs(self.now, (inputs & pins.rx != 0).into(), modem);
        remote.listen(self.now, uart.timing, (levels & pins.tx != 0).into());
    }

    /// Says whether either end began to send.
    fn start_frames(&mut self, port: Port) -> bool {
        let Channel {
            pins, uart, remote, ..
        } = &mut self.channels[port.index()];
        let (rts, rx_routed) = (
            self.pads.levels & pins.rts == 0,
            self.board.uart_pins & pins.rx != 0,
        );
        let sending = uart.start(self.now);
        let receiving = remote.start(self.now, uart.timing, |flow| match flow {
            Flow::None => true,
            Flow::Rts => rts,
            Flow::Lossless => rx_routed && uart.can_receive(),
        });
        let on_pins = uart.timing.bit.is_some() && !uart.in_loopback();
        let expects_bytes = on_pins && uart.wants_rx_interrupts();

        if sending && on_pins && !self.is_routed(port.tx()) {
            self.log
                .report(self.unrouted(port.tx(), &format!("{port} sent a byte")));
        }
        if receiving && !rx_routed {
            self.channel_mut(port).unheard_frames += 1;
            // Without that interrupt, this may be a port that only sends.
            if expects_bytes {
                self.log
                    .suspect(self.unrouted(port.rx(), &format!("a byte came for {port}")));
            }
        }
        if sending || receiving && on_pins && rx_routed {
            self.check_clock(port);
        }
        sending || receiving
    }

    /// A setting out of range matters only once a frame uses it.
    fn check_clock(&mut self, port: Port) {
        if let Some((reg, rule)) = self.channel_mut(port).clock_fault.take() {
            let problem = format!("{port} ran on a clock setting that the manual rules out");
            let register = Unit::Cru.register(reg as usize);
            self.log.report(diagnostic(
                self.now,
                Mistake::ClockOutOfRange,
                register,
                problem,
                rule,
            ));
        }
    }

    fn check_flow_pins(&mut self, port: Port) {
        let uart = &self.channel(port).uart;
        let on_pins = !uart.in_loopback();
        let faults = [
            on_pins && uart.awaits_cts() && !self.is_routed(port.cts()),
            on_pins && uart.overran_despite_rts() && !self.is_routed(port.rts()),
        ];
        let before = std::mem::replace(&mut self.channel_mut(port).flow_faults, faults);
        if faults[0] && !before[0] {
            self.log
                .suspect(self.unrouted(port.cts(), &format!("{port} waits for CTS")));
        }
        if faults[1] && !before[1] {
            self.log.report(
                self.unrouted(port.rts(), &format!("{port} overran despite automatic RTS")),
            );
        }
    }

    fn unrouted(&self, pin: Pin, event: &str) -> Diagnostic {
        let (register, reason) = if self.grf.is_bypassed(pin) {
            let register = Unit::Grf.register(grf::Reg::UOC1_CON4 as usize);
            (register, "the port is switched to USB".to_owned())
        } else {
            let reason = format!("{pin} has function {}", self.grf.function(pin));
            (Mux::of_uart_pin(pin).register(), reason)
        };
        let problem = format!("{event}, but {reason}");
        diagnostic(
            self.now,
            Mistake::UnroutedPin,
            register,
            problem,
            self.routing_remedy(pin),
        )
    }

    pub(super) fn routing_remedy(&self, pin: Pin) -> String {
        if self.grf.is_bypassed(pin) {
            bypass_remedy(pin)
        } else {
            mux_remedy(pin)
        }
    }
}

fn bypass_remedy(pin: Pin) -> String {
    format!("give UART2 back to {pin}, by writing 0x30000000 to GRF.UOC1_CON4")
}

fn mux_remedy(pin: Pin) -> String {
    let mux = Mux::of_uart_pin(pin);
    let function = uart_function(pin);
    let value = (mux.mask << 16 | u32::from(function)) << mux.shift;
    format!(
        "give {pin} function {function}, by writing {value:#010x} to {}",
        mux.register()
    )
}
