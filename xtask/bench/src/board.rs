//! The benchmark's program on a fresh chip, run from checkpoint to checkpoint.

use std::time::Duration;

use anyhow::{Context, Result, bail};
use rk3128_emulator::{Cpu, Handover, Program, Stop};
use rk3128_sim::{Chip, FarEnd, Line, Port, Start};

use crate::protocol::{BAUD, Job};

pub const PORT: Port = Port::Uart1;

pub struct Board {
    pub chip: Chip,
    pub cpu: Cpu,
    pub far_end: FarEnd,
}

impl Board {
    /// Returns with the job set up, at its first checkpoint.
    pub fn start(program: &Program, job: Job, variant: usize) -> Result<Self> {
        let chip = Chip::new(Start::Reset);
        let far_end = chip.far_end(PORT);
        far_end.set_line(Line::new(BAUD));
        let mut cpu = Cpu::new(chip.clone(), program.clone(), Handover::Reset)?;
        let checkpoint = program.function("checkpoint").context("no checkpoint")?;
        cpu.add_breakpoint(checkpoint.start);
        let mut board = Self { chip, cpu, far_end };
        for answer in [0, job as usize, variant] {
            board.answer(answer as u32)?;
        }
        Ok(board)
    }

    /// Runs to the next checkpoint, and returns its report.
    pub fn answer(&mut self, answer: u32) -> Result<usize> {
        const PATIENCE: Duration = Duration::from_secs(10);
        let mut registers = self.cpu.registers();
        registers.r[0] = answer;
        self.cpu.set_registers(&registers);
        match self.cpu.run_until(self.chip.now() + PATIENCE) {
            Stop::Paused => Ok(self.cpu.registers().r[0] as usize),
            stop => {
                self.chip.advance_until_idle();
                let said = self.chip.far_end(Port::Uart2).take_bytes();
                bail!(
                    "the program stopped: {stop:?} {}",
                    String::from_utf8_lossy(&said)
                )
            }
        }
    }

    pub fn resume(&mut self) -> Result<usize> {
        self.answer(0)
    }

    /// What the model has against the driver.
    pub fn complaints(&self) -> Vec<String> {
        let diagnostics = self.chip.take_diagnostics();
        diagnostics
            .iter()
            .map(|diagnostic| diagnostic.problem.clone())
            .collect()
    }
}

impl Drop for Board {
    fn drop(&mut self) {
        // The other drivers' set-up has its faults, which are not what is measured.
        self.chip.take_diagnostics();
    }
}
