//! Recording pins in a VCD file.

use std::fmt;
use std::io::{self, BufWriter, Write};

use vcd::{IdCode, SimulationCommand, TimescaleUnit};

use super::part::{Part, Wires};
use crate::attached::Attached;
use crate::pads::Pads;
use crate::pin::{Level, Pin};
use crate::time::Picos;

/// A VCD file being written, from [`Chip::record_vcd`](crate::Chip::record_vcd). Dropping it ends
/// the file too, but hides any error.
#[must_use = "the recording ends when this is dropped"]
pub struct Vcd(pub(crate) Attached<Recorder>);

impl Vcd {
    /// Ends the file at the present time and flushes it.
    ///
    /// # Errors
    /// The first error of the writer; nothing was written after it.
    pub fn finish(self) -> io::Result<()> {
        self.end();
        let error = self.0.visit(false, |recorder| recorder.error.take());
        error.map_or(Ok(()), Err)
    }

    fn end(&self) {
        self.0.change(|recorder| recorder.is_ending = true);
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

pub(crate) struct Recorder {
    /// Gone once the file has ended or failed.
    writer: Option<vcd::Writer<BufWriter<Box<dyn Write>>>>,
    signals: Vec<(Pin, IdCode, Level)>,
    nanos: u64,
    is_listening: bool,
    is_ending: bool,
    error: Option<io::Error>,
}

impl Recorder {
    /// Writes the header and the present levels.
    pub fn new(
        sink: Box<dyn Write>,
        names: Vec<(Pin, String)>,
        now: Picos,
        pads: &Pads,
    ) -> io::Result<Self> {
        let mut writer = vcd::Writer::new(BufWriter::new(sink));
        writer.timescale(1, TimescaleUnit::NS)?;
        writer.add_module("rk3128")?;
        let signals = names
            .into_iter()
            .map(|(pin, name)| Ok((pin, writer.add_wire(1, &name)?, pads.level(pin))))
            .collect::<io::Result<Vec<_>>>()?;
        writer.upscope()?;
        writer.enddefinitions()?;

        let nanos = now.div_ceil(1000);
        writer.timestamp(nanos)?;
        writer.begin(SimulationCommand::Dumpvars)?;
        for &(_, id, level) in &signals {
            writer.change_scalar(id, level == Level::High)?;
        }
        writer.end()?;
        writer.flush()?;
        Ok(Self {
            writer: Some(writer),
            signals,
            nanos,
            is_listening: false,
            is_ending: false,
            error: None,
        })
    }

    fn record(&mut self, wires: &Wires) -> io::Result<()> {
        let Some(writer) = &mut self.writer else {
            return Ok(());
        };
        let nanos = wires.now().div_ceil(1000);
        if std::mem::replace(&mut self.nanos, nanos) < nanos {
            writer.timestamp(nanos)?;
        }
        for (pin, id, level) in &mut self.signals {
            if std::mem::replace(level, wires.level(*pin)) != *level {
                writer.change_scalar(*id, *level == Level::High)?;
            }
        }
        if self.is_ending {
            writer.flush()
        } else {
            Ok(())
        }
    }
}

impl Part for Recorder {
    fn update(&mut self, wires: &mut Wires) {
        if !std::mem::replace(&mut self.is_listening, true) {
            wires.listen(&Vec::from_iter(self.signals.iter().map(|&(pin, ..)| pin)));
        }
        if let Err(error) = self.record(wires) {
            self.error = Some(error);
        }
        if self.is_ending || self.error.is_some() {
            self.writer = None;
            wires.listen(&[]);
        }
    }
}
