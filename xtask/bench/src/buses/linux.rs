//! Linux at its shell, on a model in this process.

use std::fs;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use rk3128_emulator::{Cpu, Handover, Policy, Program, Stop};
use rk3128_sim::{Chip, Flow, Port, Start, Unmodelled};
use xtask_boot::Unavailable;
use xtask_boot::linux::{Additions, COMMAND_LINE, Files, PROMPT};

const CONSOLE: Port = Port::Uart2;
/// In simulated time.
const SLICE: Duration = Duration::from_millis(1);
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Linux {
    pub chip: Chip,
    cpu: Cpu,
}

impl Linux {
    /// `None` on a host that cannot fetch Linux. No module is loaded yet.
    pub fn boot(modules: &[&str], overlay: &str) -> Result<Option<Self>> {
        let additions = Additions {
            modules: modules.iter().map(|&name| name.to_owned()).collect(),
            overlay: overlay.to_owned(),
        };
        let files = match Files::get(&additions) {
            Err(error) if error.is::<Unavailable>() => {
                eprintln!("skipped Linux's drivers: {error}");
                return Ok(None);
            }
            files => files?,
        };
        let program = Program::raw(&fs::read(&files.kernel)?, files.address)?.with_device_tree(
            &fs::read(&files.device_tree)?,
            Some(&fs::read(&files.initramfs)?),
            Some(&format!("{COMMAND_LINE} quiet")),
        )?;
        let chip = Chip::new(Start::BootLoader);
        chip.set_unmodelled(Unmodelled::Idle);
        chip.far_end(CONSOLE).set_flow(Flow::Lossless);
        let mut cpu = Cpu::new(chip.clone(), program, Handover::BootLoader)?;
        cpu.set_policy(Policy::OperatingSystem);
        let mut linux = Self { chip, cpu };
        linux.screen_before_prompt()?;
        Ok(Some(linux))
    }

    /// Runs a line of shell commands, which must succeed, and returns what the console showed.
    pub fn run(&mut self, line: &str) -> Result<String> {
        let line = format!("{line}; echo status $?\n");
        self.chip.far_end(CONSOLE).send(line.as_bytes());
        let screen = self.screen_before_prompt()?;
        ensure!(screen.contains("status 0"), "Linux failed: {screen}");
        Ok(screen)
    }

    fn screen_before_prompt(&mut self) -> Result<String> {
        let (limit, mut screen) = (self.chip.now() + PATIENCE, String::new());
        while !screen.contains(PROMPT) {
            match self.cpu.run_until(self.chip.now() + SLICE) {
                Stop::Ended(ending) => bail!("Linux ended with {ending:?}: {screen}"),
                Stop::Idle { .. } => self.chip.advance(SLICE),
                _ => {}
            }
            screen += &String::from_utf8_lossy(&self.chip.far_end(CONSOLE).take_bytes());
            ensure!(self.chip.now() < limit, "Linux shows no prompt: {screen}");
        }
        Ok(screen)
    }
}

impl Drop for Linux {
    fn drop(&mut self) {
        // The tests of the boot judge these.
        self.chip.take_diagnostics();
    }
}
