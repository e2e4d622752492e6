//! The chip's pins, and what is wired to them.

use std::io::{self, Write};

use super::handle::Chip;
use crate::attached::Attached;
use crate::board::far_end::FarEnd;
use crate::board::part::Part;
use crate::board::probe::Probe;
use crate::board::vcd_file::{Recorder, Vcd};
use crate::devices::grf::Grf;
use crate::pin::{AnalogInput, Level, Pin, Port};
use crate::rk3128::GRF;
use crate::scheduler::Actor;

impl Chip {
    /// Wires a part of your own to the pins, for good. [`board`](crate::board) has an example.
    pub fn attach_part<P: Part>(&self, part: P) -> Attached<P> {
        let actor = self.change(|soc| soc.add_part(Box::new(part)));
        self.handle(actor)
    }

    /// Sets the voltage on an input of the ADC. Each starts at zero.
    pub fn set_voltage(&self, input: AnalogInput, volts: f64) {
        self.change(|soc| soc.fabric.pads.voltages[input as usize] = volts);
    }

    /// The device at the other end of a port's wires.
    pub fn far_end(&self, port: Port) -> FarEnd {
        FarEnd(self.handle(Actor::Part(port as u32)))
    }

    /// Wires two ports together, TX to RX and RTS to CTS, or one port to itself.
    ///
    /// Their far ends go on listening but drive nothing. Earlier connections of either port end.
    pub fn connect(&self, a: Port, b: Port) {
        self.change(|soc| {
            for port in Port::ALL {
                soc.far_end_mut(port)
                    .peer
                    .take_if(|peer| [a, b].contains(peer));
            }
            soc.far_end_mut(a).peer = Some(b);
            soc.far_end_mut(b).peer = Some(a);
        });
    }

    /// Drives a pin from outside, or with `None` lets go of it.
    ///
    /// The chip's own output is stronger; a part of the board and a pull resistor are weaker.
    pub fn drive(&self, pin: Pin, level: Option<Level>) {
        self.change(|soc| soc.fabric.pads.test().set(pin, level));
    }

    /// The level on a pin.
    pub fn level(&self, pin: Pin) -> Level {
        self.soc().fabric.pads.level(pin)
    }

    /// The value of a pin's mux field: 0 is GPIO.
    pub fn function(&self, pin: Pin) -> u8 {
        self.soc().bus.device::<Grf>(GRF).function(pin)
    }

    /// Records a pin's edges from now on, for as long as the probe lives.
    pub fn probe(&self, pin: Pin) -> Probe {
        // Earlier probes that have been dropped notice it, and stop listening.
        self.soc().fabric.pads.stir(pin);
        let (probe, tip) = Probe::new(pin);
        self.attach_part(tip);
        probe
    }

    /// Streams a VCD file, in nanoseconds, of the pins of every block's signals and `more_pins`.
    ///
    /// The signals are called `uart2_tx`, `uart2_rx`, `uart2_rts_n`, `uart2_cts_n` and `gpio3_c1`.
    /// Where a block has further sets of pins, their names end in `_set1` and `_set2`.
    ///
    /// # Errors
    /// If the header cannot be written. [`Vcd::finish`] returns any later error.
    pub fn record_vcd(&self, writer: impl Write + 'static, more_pins: &[Pin]) -> io::Result<Vcd> {
        let soc = self.soc();
        let signals = soc
            .fabric
            .sockets
            .iter()
            .flat_map(|socket| socket.placement.signals);
        let mut names = Vec::new();
        for signal in signals.filter(|signal| !signal.name.is_empty()) {
            let places = signal
                .places
                .into_iter()
                .flatten()
                .zip(["", "_set1", "_set2"]);
            names.extend(places.map(|((pin, _), set)| (pin, format!("{}{set}", signal.name))));
        }
        names.extend(
            more_pins
                .iter()
                .map(|&pin| (pin, pin.to_string().to_lowercase())),
        );
        let recorder = Recorder::new(Box::new(writer), names, soc.now(), &soc.fabric.pads)?;
        drop(soc);
        Ok(Vcd(self.attach_part(recorder)))
    }
}
