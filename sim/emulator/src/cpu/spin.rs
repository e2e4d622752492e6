//! Proves that a core is going round in a circle.
//!
//! If a lap leaves every register of the core and every byte of RAM as it found them, and what it
//! reads from the chip stays the same, then so does the next lap. Only something outside the core
//! can end that loop. This covers `loop {}`, polling a register and waiting for a flag in RAM, and
//! never a loop that counts, wherever it keeps its count.

use super::activity::{Activity, Spin};
use super::engine::PC;
use super::hooks::Lap;
use super::{Cluster, Event};

const LONGEST_LAP: u64 = 1024;

/// Why the core is not spinning: it got somewhere, maybe with something to report.
type Progress = Option<Event>;

impl Cluster {
    /// Runs the current core for up to two laps. If they prove a spin, it stays there.
    pub(super) fn look_for_spin(&mut self) -> Option<Event> {
        let outcome = self
            .measure_lap()
            .and_then(|lap| self.prove_spin(lap, false));
        // A look that the deadline has cut short is made again.
        if outcome.is_ok() || !self.context.bus.is_past_deadline() {
            self.context.current().polling.looked(outcome.is_ok());
        }
        outcome.err().flatten()
    }

    /// Runs one more lap of a spin, to see if it ends now that RAM may have changed.
    pub(super) fn check_spin(&mut self, lap: u64) -> Option<Event> {
        self.context.current().activity = Activity::Running;
        self.context.has_progressed = false;
        // The monitor is lost whenever cores take turns, so it cannot be part of what repeats.
        self.engine.clear_exclusive();
        let progress = self.prove_spin(lap, true).err()?;
        self.doubt_spins();
        progress
    }

    /// Something may have changed RAM.
    pub(super) fn doubt_spins(&mut self) {
        for core in &mut self.context.cores {
            if let Activity::Spinning(spin) = &mut core.activity {
                spin.is_in_doubt = true;
            }
        }
    }

    /// Goes block by block until the core's state comes round again.
    fn measure_lap(&mut self) -> Result<u64, Progress> {
        self.doubt_spins();
        self.context.has_progressed = false;
        // The core may be in the middle of a block, where it will not stop again.
        self.go_round(1)?;
        self.engine.save(&mut self.snapshot);
        let (start, pc) = (self.engine.executed(), self.engine.r(PC));
        loop {
            self.go_round(1)?;
            let lap = self.engine.executed() - start;
            if self.engine.r(PC) == pc && lap > 0 && self.engine.is_as_in(&self.snapshot) {
                return Ok(lap);
            } else if lap > LONGEST_LAP {
                return Err(None);
            }
        }
    }

    /// Runs a lap while noting what it reads from the chip and writes to RAM.
    fn prove_spin(&mut self, lap: u64, clears_monitor: bool) -> Result<(), Progress> {
        let core = self.engine.core();
        let lines = self.context.bus.lines(core);
        self.engine.save(&mut self.snapshot);
        self.context.lap = Some(Lap::default());
        self.engine.set_spying(true);
        let outcome = self.go_round(lap);
        let notes = self.context.lap.take().unwrap_or_default();
        self.engine.set_spying(!self.context.watchpoints.is_empty());
        outcome?;
        if clears_monitor {
            self.engine.clear_exclusive();
        }

        let bus = &self.context.bus;
        let is_same = self.engine.is_as_in(&self.snapshot) && notes.left_ram_as_it_was(&bus.chip);
        let spin = Spin {
            lap,
            polled: notes.polled,
            lines,
            is_in_doubt: false,
        };
        if !is_same || !spin.sees_the_same(core, bus) {
            return Err(None);
        }
        self.context.current().activity = Activity::Spinning(spin);
        Ok(())
    }

    /// Runs at least `instructions`, unless the core or the chip gets somewhere first.
    fn go_round(&mut self, instructions: u64) -> Result<(), Progress> {
        let end = self.engine.executed() + instructions;
        while self.engine.executed() < end {
            if let Some(event) = self.run_blocks(end - self.engine.executed()) {
                return Err(Some(event));
            }
            let is_running = self.context.current().activity == Activity::Running;
            let bus = &self.context.bus;
            let is_needed = bus.chip.has_events() || bus.is_past_deadline();
            if !is_running || self.context.has_progressed || is_needed {
                return Err(None);
            }
        }
        Ok(())
    }
}
