//! Recording what pins do.

use std::cell::RefCell;
use std::fmt;
use std::io::{self, BufWriter, Write};
use std::rc::Rc;
use std::time::Duration;

use vcd::{IdCode, SimulationCommand, TimescaleUnit};

use crate::soc::pads::Observer;
use crate::time::{self, Picos};
use crate::{Chip, Level, Pin, Port};

/// A change of level on a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// When it happened.
    pub time: Duration,
    /// The level after it.
    pub level: Level,
}

/// The edges of one pin, from [`Chip::probe`].
#[derive(Debug)]
pub struct Probe(Rc<RefCell<Vec<Edge>>>);

impl Probe {
    pub(crate) fn new(chip: &Chip, pin: Pin) -> Self {
        let edges = Rc::new(RefCell::new(Vec::new()));
        chip.soc().pads.observe(pin.mask(), edges.clone());
        Self(edges)
    }

    /// The edges so far, oldest first.
    pub fn edges(&self) -> Vec<Edge> {
        self.0.borrow().clone()
    }

    /// Removes and returns the edges so far.
    pub fn take_edges(&self) -> Vec<Edge> {
        self.0.take()
    }
}

impl Observer for Vec<Edge> {
    fn changed(&mut self, now: Picos, pins: u128, levels: u128) {
        self.push(Edge {
            time: time::duration(now),
            level: (levels & pins != 0).into(),
        });
    }
}

/// A VCD file being written, from [`Chip::record_vcd`]. Dropping it ends the file too, but hides
/// any error.
#[must_use = "the recording ends when this is dropped"]
pub struct Vcd {
    chip: Chip,
    dump: Rc<RefCell<Dump>>,
}

struct Dump {
    writer: vcd::Writer<BufWriter<Box<dyn Write>>>,
    signals: Vec<(Pin, IdCode)>,
    nanos: u64,
    error: Option<io::Error>,
}

impl Vcd {
    pub(crate) fn new(chip: &Chip, sink: Box<dyn Write>, more_pins: &[Pin]) -> io::Result<Self> {
        let mut names = Vec::new();
        for port in Port::ALL {
            let pins = [port.tx(), port.rx(), port.rts(), port.cts()];
            for (pin, signal) in pins.into_iter().zip(["tx", "rx", "rts_n", "cts_n"]) {
                names.push((pin, format!("{port}_{signal}")));
            }
        }
        names.extend(more_pins.iter().map(|&pin| (pin, pin.to_string())));

        let mut writer = vcd::Writer::new(BufWriter::new(sink));
        writer.timescale(1, TimescaleUnit::NS)?;
        writer.add_module("rk3128")?;
        let signals = names
            .into_iter()
            .map(|(pin, name)| Ok((pin, writer.add_wire(1, &name.to_lowercase())?)))
            .collect::<io::Result<Vec<_>>>()?;
        writer.upscope()?;
        writer.enddefinitions()?;

        let nanos = chip.now().as_nanos() as u64;
        writer.timestamp(nanos)?;
        writer.begin(SimulationCommand::Dumpvars)?;
        for &(pin, id) in &signals {
            writer.change_scalar(id, chip.level(pin) == Level::High)?;
        }
        writer.end()?;
        writer.flush()?;

        let pins = signals.iter().fold(0, |pins, (pin, _)| pins | pin.mask());
        let dump = Rc::new(RefCell::new(Dump {
            writer,
            signals,
            nanos,
            error: None,
        }));
        chip.soc().pads.observe(pins, dump.clone());
        Ok(Self {
            chip: chip.clone(),
            dump,
        })
    }

    /// Ends the file at the present time and flushes it.
    ///
    /// # Errors
    /// The first error of the writer; nothing was written after it.
    pub fn finish(self) -> io::Result<()> {
        self.end();
        self.dump.borrow_mut().error.take().map_or(Ok(()), Err)
    }

    fn end(&self) {
        let mut dump = self.dump.borrow_mut();
        dump.changed(self.chip.soc().now, 0, 0);
        if dump.error.is_none() {
            dump.error = dump.writer.flush().err();
        }
    }
}

impl Drop for Vcd {
    fn drop(&mut self) {
        self.end();
    }
}

impl fmt::Debug for Vcd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vcd").finish_non_exhaustive()
    }
}

impl Dump {
    fn write(&mut self, nanos: u64, pins: u128, levels: u128) -> io::Result<()> {
        if nanos > self.nanos {
            self.nanos = nanos;
            self.writer.timestamp(nanos)?;
        }
        for &(pin, id) in self
            .signals
            .iter()
            .filter(|(pin, _)| pins & pin.mask() != 0)
        {
            self.writer.change_scalar(id, levels & pin.mask() != 0)?;
        }
        Ok(())
    }
}

impl Observer for Dump {
    fn changed(&mut self, now: Picos, pins: u128, levels: u128) {
        if self.error.is_none() {
            self.error = self.write(now.div_ceil(1000), pins, levels).err();
        }
    }
}
