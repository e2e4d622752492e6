//! The real U-Boot behind a pseudo-terminal, which stands in for a board and its serial adapter.

use std::io::{self, BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::thread;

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
        let has_apt = Command::new("apt-get").arg("--version").output().is_ok();
        assert!(!has_apt, "{said}");
        eprintln!("skipped: {said}");
        None
    }
}

impl Drop for Board {
    fn drop(&mut self) {
        let _ = self.emulator.kill();
        let _ = self.emulator.wait();
    }
}
