//! Starts the runner with a made-up program.

use std::path::PathBuf;
use std::process::{self, Child, Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, fs};

use crate::elf;
use crate::scripted::Board;

/// For a test that expects the runner to give up, and still holds on a slow machine.
pub const SHORT_WAIT: &str = "--wait=4s";

/// A program on disk, in a folder that goes when this is dropped.
pub struct Program {
    pub folder: PathBuf,
    image: Vec<u8>,
}

impl Program {
    /// Of `size` bytes that take every value, control characters included.
    pub fn new(size: usize) -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        let number = NEXT.fetch_add(1, Ordering::Relaxed);
        let folder = env::temp_dir().join(format!("rk3128-runner-{}-{number}", process::id()));
        fs::create_dir(&folder).unwrap();
        let mut image: Vec<u8> = (0..size - 4).map(|n| (n + n / 251) as u8).collect();
        image.extend([0; 4]);
        let program = Self { folder, image };
        program.write(&elf::build(
            &program.image,
            elf::ADDRESS,
            "_rk3128_verdict_mark",
        ));
        program
    }

    pub fn path(&self) -> PathBuf {
        self.folder.join("program.elf")
    }

    pub fn write(&self, contents: &[u8]) {
        fs::write(self.path(), contents).unwrap();
    }

    /// Checks that `loaded` is this program, and returns the mark that the runner put into it.
    #[track_caller]
    pub fn expect_loaded(&self, loaded: &[u8]) -> [u8; 4] {
        let (code, mark) = loaded.split_last_chunk().unwrap();
        assert!(code == &self.image[..self.image.len() - 4], "other bytes");
        *mark
    }

    pub fn command(&self, device: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rk3128-runner"));
        command
            .arg(self.path())
            .args(["--port", device, "--wait=60s"]);
        command.env_remove("RK3128_BAUD").stdin(Stdio::null());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn start(&self, board: &Board, flags: &[&str]) -> Runner {
        Runner::start(self.command(&board.device).args(flags))
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.folder);
    }
}

/// Killed if it is dropped unfinished.
pub struct Runner(pub Option<Child>);

impl Runner {
    pub fn start(command: &mut Command) -> Self {
        Self(Some(command.spawn().unwrap()))
    }

    pub fn child(&mut self) -> &mut Child {
        self.0.as_mut().unwrap()
    }

    pub fn has_ended(&mut self) -> bool {
        self.child().try_wait().unwrap().is_some()
    }

    /// Waits for its end, checks its status and parts of its stderr, and returns its stdout.
    #[track_caller]
    pub fn expect(mut self, status: i32, parts: &[&str]) -> Vec<u8> {
        let output = self.0.take().unwrap().wait_with_output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{stderr}");
        for part in parts {
            assert!(stderr.contains(part), "no `{part}` in: {stderr}");
        }
        output.stdout
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        if let Some(child) = &mut self.0 {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}
