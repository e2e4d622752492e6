//! A program on the model in this process, used through its console.

use std::time::Duration;

use anyhow::{Result, ensure};
use rk3128_emulator::{Cpu, Ending, Handover, Program, Stop};
use rk3128_sim::{Chip, Flow, Port, Start, Unmodelled};

pub const CONSOLE: Port = Port::Uart2;

/// Simulated time between two looks at the console.
const SLICE: Duration = Duration::from_millis(1);
/// Simulated time after which a wait has failed.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Machine {
    pub chip: Chip,
    pub cpu: Cpu,
    /// All that the console has shown.
    screen: Vec<u8>,
    /// How much of that the test has taken.
    taken: usize,
}

impl Machine {
    /// As the emulator with `--idle-blocks`.
    pub fn new(program: Program, start: Start, handover: Handover) -> Self {
        let chip = Chip::new(start);
        chip.set_unmodelled(Unmodelled::Idle);
        chip.far_end(CONSOLE).set_flow(Flow::Lossless);
        Self {
            cpu: Cpu::new(chip.clone(), program, handover).unwrap(),
            chip,
            screen: Vec::new(),
            taken: 0,
        }
    }

    pub fn send(&self, bytes: impl AsRef<[u8]>) {
        self.chip.far_end(CONSOLE).send(bytes.as_ref());
    }

    /// Runs until the console shows `text`, and returns what it showed before that.
    #[track_caller]
    pub fn expect(&mut self, text: impl AsRef<[u8]>) -> Vec<u8> {
        let text = text.as_ref();
        let find = |machine: &Self| {
            let mut windows = machine.screen[machine.taken..].windows(text.len());
            windows.position(|window| window == text)
        };
        let (what, mut searched) = (format!("`{}`", text.escape_ascii()), 0);
        self.run_until(&what, |machine, _| {
            let has_grown = machine.screen.len() > searched;
            searched = machine.screen.len();
            has_grown && find(machine).is_some()
        });
        let (start, length) = (self.taken, find(self).unwrap());
        self.taken += length + text.len();
        self.screen[start..][..length].to_vec()
    }

    /// Like [`Self::expect`], as text with `\n` for each line ending.
    #[track_caller]
    pub fn text_before(&mut self, text: &str) -> String {
        String::from_utf8_lossy(&self.expect(text)).replace("\r\n", "\n")
    }

    /// Runs until the chip is as `is_done` wants it. `what` completes "waiting for ...".
    #[track_caller]
    pub fn wait_for(&mut self, what: &str, mut is_done: impl FnMut(&Chip) -> bool) {
        self.run_until(what, |machine, _| is_done(&machine.chip));
    }

    /// Runs until the core reaches `address`.
    #[track_caller]
    pub fn run_to(&mut self, address: u32) {
        self.cpu.add_breakpoint(address);
        self.run_until("the breakpoint", |_, stop| *stop == Stop::Paused);
        self.cpu.remove_breakpoint(address);
    }

    /// Runs until the program waits with nothing left to happen.
    #[track_caller]
    pub fn run_to_rest(&mut self) {
        self.run_until("rest", |_, stop| matches!(stop, Stop::Idle { .. }));
    }

    /// Runs until the program ends, and returns how, with what the console has still to show.
    #[track_caller]
    pub fn run_to_end(&mut self) -> (Ending, String) {
        let is_over = |_: &Self, stop: &Stop| matches!(stop, Stop::Ended(_));
        let Stop::Ended(ending) = self.run_until("the end", is_over) else {
            unreachable!()
        };
        let rest = String::from_utf8_lossy(&self.screen[self.taken..]);
        (ending, rest.replace("\r\n", "\n"))
    }

    pub fn has_ended(&self) -> bool {
        self.cpu.ending_registers().is_some()
    }

    /// Fails if the model has drawn a diagnostic that has none of the `known` texts in it.
    pub fn expect_only_diagnostics(&self, known: &[&str]) -> Result<()> {
        let diagnostics = self.chip.take_diagnostics();
        let mut new: Vec<String> = diagnostics.iter().map(|d| format!("{d:?}")).collect();
        new.retain(|diagnostic| !known.iter().any(|text| diagnostic.contains(text)));
        ensure!(new.is_empty(), "new diagnostics:\n{}", new.join("\n"));
        Ok(())
    }

    #[track_caller]
    fn run_until(&mut self, what: &str, mut is_done: impl FnMut(&Self, &Stop) -> bool) -> Stop {
        let limit = self.chip.now() + PATIENCE;
        let mut stop = Stop::Deadline;
        while !is_done(self, &stop) {
            assert!(
                self.chip.now() < limit && !matches!(stop, Stop::Ended(_)),
                "{stop:?} at {:?} while waiting for {what}. The console shows:\n{}",
                self.chip.now(),
                String::from_utf8_lossy(&self.screen[self.taken..])
            );
            stop = self.cpu.run_until(self.chip.now() + SLICE);
            match stop {
                Stop::Ended(_) => self.chip.advance_until_idle(),
                Stop::Idle { .. } => self.chip.advance(SLICE),
                _ => {}
            }
            self.screen.extend(self.chip.far_end(CONSOLE).take_bytes());
        }
        stop
    }
}
