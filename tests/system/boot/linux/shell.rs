//! Linux at its shell.

use std::fs;
use std::ops::{Deref, DerefMut};

use anyhow::{Result, ensure};
use rk3128_emulator::{Handover, Policy, Program};
use rk3128_sim::Start;
use xtask_boot::linux::{COMMAND_LINE, Files, PROMPT};

use crate::machine::Machine;

/// It is a [`Machine`] too: `linux.chip` is the model, and `linux.wait_for` lets time pass.
pub struct Linux {
    machine: Machine,
    /// What the console showed up to the first prompt.
    pub boot_log: String,
}

impl Linux {
    pub fn boot(files: &Files) -> Result<Self> {
        let program = Program::raw(&fs::read(&files.kernel)?, files.address)?.with_device_tree(
            &fs::read(&files.device_tree)?,
            Some(&fs::read(&files.initramfs)?),
            Some(COMMAND_LINE),
        )?;
        let mut machine = Machine::new(program, Start::BootLoader, Handover::BootLoader);
        machine.cpu.set_policy(Policy::OperatingSystem);
        let boot_log = machine.text_before(PROMPT);
        let mut linux = Self { machine, boot_log };
        // The kernel's messages would mix with the commands' output. `expect_only` reads them.
        linux.run("dmesg -n 1");
        Ok(linux)
    }

    /// Runs a line of shell commands, which must succeed, and returns their output, trimmed.
    #[track_caller]
    pub fn run(&mut self, line: &str) -> String {
        self.start(line);
        self.finish()
    }

    /// Starts a line of commands, so that the test can work the board meanwhile.
    #[track_caller]
    pub fn start(&mut self, line: &str) {
        // The quotes keep the marks out of the line's echo.
        self.send(format!("echo '<'begin; {line}; echo '<'end $?\n"));
        self.expect("<begin\r\n");
    }

    /// Waits for what [`Self::start`] began, which must succeed, and returns its output, trimmed.
    #[track_caller]
    pub fn finish(&mut self) -> String {
        let output = self.text_before("<end ");
        let status = self.text_before(PROMPT);
        assert_eq!(status.trim(), "0", "the commands failed:\n{output}");
        output.trim().to_owned()
    }

    /// Fails if the kernel has warned, or the model has drawn a diagnostic, since the last call,
    /// unless the message has one of the `known` texts in it.
    pub fn expect_only(&mut self, known: &[&str]) -> Result<()> {
        if self.has_ended() {
            return self.expect_only_diagnostics(known);
        }
        // Levels 0 to 4 are from emergency to warning.
        let warnings = self.run("dmesg -r -c | sed -n '/^<[0-4]>/p'");
        self.expect_only_diagnostics(known)?;
        let is_new = |line: &&str| !known.iter().any(|text| line.contains(text));
        let new: Vec<&str> = warnings.lines().filter(is_new).collect();
        ensure!(new.is_empty(), "the kernel warns:\n{}", new.join("\n"));
        Ok(())
    }
}

impl Deref for Linux {
    type Target = Machine;

    fn deref(&self) -> &Machine {
        &self.machine
    }
}

impl DerefMut for Linux {
    fn deref_mut(&mut self) -> &mut Machine {
        &mut self.machine
    }
}
