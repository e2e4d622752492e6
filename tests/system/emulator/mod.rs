//! The emulator itself, mostly with a program that owes nothing to the HAL.

mod against_qemu;
mod cores;
mod endings;
mod files;
mod gcc;
mod gdb;
mod library;
mod line;
mod processor;
mod semihosting;

use std::fs;
use std::path::PathBuf;

use crate::fixture::{Emulator, Run, Scratch, elf};

/// A copy of the program `foreign` that runs one of its cases.
struct Case {
    elf: PathBuf,
    scratch: Scratch,
}

impl Case {
    fn new(name: &str) -> Self {
        const PLACE: &[u8] = b"<the name of the case>  ";
        let mut bytes = fs::read(elf("foreign")).unwrap();
        let at = bytes
            .windows(PLACE.len())
            .position(|window| window == PLACE)
            .unwrap();
        bytes[at..][..PLACE.len()].copy_from_slice(format!("{name:24}").as_bytes());
        let scratch = Scratch::new();
        let elf = scratch.join("case.elf");
        fs::write(&elf, bytes).unwrap();
        Self { elf, scratch }
    }

    fn emulator(&self) -> Emulator {
        Emulator::of_file(&self.elf)
    }

    fn run(name: &str) -> Run {
        Self::new(name).emulator().run()
    }
}

/// What `foreign` prints if its case comes back.
const WHOLE: &str = "start\nend\n";
