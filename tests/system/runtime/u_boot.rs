//! The real U-Boot behind a pseudo-terminal, which stands in for a board and its serial adapter.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Stdio};
use std::thread;

use xtask_boot::Unavailable;

use crate::fixture::cargo;

/// For the runner: the emulator is slower than a board, and more so on a busy machine.
pub const PATIENT: [&str; 2] = ["--wait=300s", "--time-limit=300s"];

/// Switched off when dropped.
pub struct Board {
    emulator: Child,
    pub device: String,
}

impl Board {
    /// `None`, with a note, on a host that cannot get U-Boot.
    pub fn switch_on() -> Option<Self> {
        if let Err(error) = xtask_boot::u_boot::image() {
            assert!(error.is::<Unavailable>(), "{error:#}");
            // The test harness would hide what `eprintln!` says in a test that passes.
            let _ = writeln!(io::stderr(), "skipped a run through U-Boot: {error}");
            return None;
        }
        let mut boot = cargo("xtask");
        boot.args(["boot", "u-boot", "--pty"]);
        boot.stdin(Stdio::null()).stderr(Stdio::piped());
        let mut board = Self {
            emulator: boot.spawn().unwrap(),
            device: String::new(),
        };
        let mut stderr = BufReader::new(board.emulator.stderr.take().unwrap());
        let mut said = String::new();
        while stderr.read_line(&mut said).unwrap() > 0 {
            if let Some((_, device)) = said.split_once("UART2 is on ") {
                board.device = device.trim().to_owned();
                thread::spawn(move || io::copy(&mut stderr, &mut io::sink()));
                return Some(board);
            }
        }
        panic!("U-Boot did not start: {said}");
    }
}

impl Drop for Board {
    fn drop(&mut self) {
        let _ = self.emulator.kill();
        let _ = self.emulator.wait();
    }
}
