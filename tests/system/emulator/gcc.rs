//! Builds the files in `programs/` with GCC, and runs them here and on QEMU.

use std::path::PathBuf;
use std::process::Command;

use crate::fixture::{Emulator, Run, Scratch, root, run};

const VFP: &str = "-mfpu=neon-vfpv4 -mfloat-abi=hard";

/// What a program is linked with.
#[derive(Clone, Copy)]
pub enum Runtime {
    /// Nothing but its own `_start`.
    None,
    /// Its own `_start`, and a newlib whose `_exit` is an empty loop.
    Nosys,
    /// Newlib with semihosting.
    Semihosting,
    /// The same, with `support.h`.
    Support,
}

pub struct Built {
    pub elf: PathBuf,
    pub scratch: Scratch,
}

impl Built {
    pub fn new(file: &str, runtime: Runtime, flags: &[&str]) -> Self {
        let linking = match runtime {
            Runtime::None => format!("{VFP} -nostdlib -Wl,-Ttext=0x60800000"),
            Runtime::Nosys => "-nostartfiles --specs=nosys.specs -Wl,-Ttext=0x60800000".into(),
            Runtime::Semihosting => "--specs=rdimon.specs -Wl,-Ttext-segment=0x60800000".into(),
            Runtime::Support => {
                format!("{VFP} --specs=rdimon.specs -Wl,-Ttext-segment=0x60800000 -e power_on")
            }
        };
        let scratch = Scratch::new();
        let elf = scratch.join("program.elf");
        let mut gcc = Command::new("arm-none-eabi-gcc");
        gcc.args(["-mcpu=cortex-a7", "-O1", "-g"]).args(flags);
        gcc.arg(root().join("tests/system/emulator/programs").join(file));
        run(gcc.args(linking.split(' ')).arg("-o").arg(&elf)).expect_status(0);
        Self { elf, scratch }
    }

    /// One of the functions of a file whose `main` calls `CASE`.
    pub fn case(file: &str, runtime: Runtime, case: &str) -> Self {
        Self::new(file, runtime, &[&format!("-DCASE={case}")])
    }

    pub fn emulator(&self) -> Emulator {
        Emulator::of_file(&self.elf).flags(["--time-limit=5s"])
    }

    /// With the counter running and UART2 set up.
    pub fn after_boot_loader(&self) -> Emulator {
        self.emulator().flags(["--after-boot-loader"])
    }

    /// It must have been built with `-DQEMU`, if it uses the GIC.
    pub fn run_on_qemu(&self) -> Run {
        const MACHINE: &str = "-M virt -cpu cortex-a7 -m 1G -icount 0 -semihosting \
                               -nic none -display none -monitor none -serial none";
        // QEMU has no time limit of its own.
        let mut qemu = Command::new("timeout");
        qemu.args(["300", "qemu-system-arm"]);
        qemu.args(MACHINE.split_whitespace()).arg("-device");
        run(qemu.arg(format!("loader,file={},cpu-num=0", self.elf.display())))
    }
}
