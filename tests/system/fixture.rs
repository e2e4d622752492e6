//! Builds a program from `firmware/` and runs it: `Emulator::new("hello").run().expect_success()`.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStderr, Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::{fs, process, thread};

use rk3128_emulator::{Cpu, Handover, Program};
use rk3128_sim::{Chip, Start};
use serde_json::Value;

/// The emulator's flags for each state that a program can start in.
pub const STARTS: [&[&str]; 4] = [
    &[],
    &["--after-boot-loader"],
    &["--hyp"],
    &["--after-rockchip-loader"],
];

/// The top of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .find(|folder| folder.join("Cargo.lock").exists())
        .unwrap()
}

/// `cargo <subcommand>` at the top of the repository.
pub fn cargo(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.arg(subcommand).current_dir(root());
    // Some build scripts watch what cargo tells a test about its package, and would run again.
    for (name, _) in std::env::vars_os() {
        if name.to_string_lossy().starts_with("CARGO_PKG_") {
            command.env_remove(name);
        }
    }
    command
}

/// Runs any command to its end with no input.
pub fn run(command: &mut Command) -> Run {
    Running::start(command).finish()
}

/// `cargo check` of a library for the chip, which has the HAL with these further features.
pub fn check_for_the_chip(features: &[&str], source: &str) -> Run {
    let scratch = Scratch::new();
    let manifest = format!(
        "[package]\nname = 'wrong'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[dependencies]\n\
         rk3128-hal = {{ path = {:?}, features = {features:?} }}\n\
         [profile.release]\nopt-level = 's'\nlto = true\ncodegen-units = 1\ndebug = true",
        root().join("hal")
    );
    fs::write(scratch.join("Cargo.toml"), manifest).unwrap();
    fs::write(scratch.join("lib.rs"), format!("#![no_std] {source}")).unwrap();
    // With the firmware's settings and build folder, which already holds the dependencies.
    let firmware = root().join("firmware");
    fs::copy(firmware.join("Cargo.lock"), scratch.join("Cargo.lock")).unwrap();
    let mut check = cargo("check");
    check
        .current_dir(firmware)
        .args(["--release", "--manifest-path"]);
    run(check.arg(scratch.join("Cargo.toml")))
}

/// The ELF file of an example or a test program, built once for all tests.
pub fn elf(name: &str) -> PathBuf {
    static BUILT: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    let build = || {
        run(cargo("xtask").args(["build", name])).expect_status(0);
        root().join(format!("target/firmware/{name}.elf"))
    };
    built.entry(name.to_owned()).or_insert_with(build).clone()
}

/// The command `rk3128-emulator`, built once for all tests.
pub fn emulator_path() -> &'static Path {
    static PATH: LazyLock<PathBuf> = LazyLock::new(|| executable("rk3128-emulator"));
    &PATH
}

/// Builds the command of a package in the workspace.
pub fn executable(package: &str) -> PathBuf {
    let mut build = cargo("build");
    build.args([
        "--package",
        package,
        "--message-format=json-render-diagnostics",
    ]);
    let messages = run(&mut build).expect_status(0).stdout;
    let messages = serde_json::Deserializer::from_slice(&messages).into_iter::<Value>();
    let mut paths = messages.filter_map(|m| Some(m.ok()?["executable"].as_str()?.into()));
    paths.next().expect("cargo names the command")
}

/// The program loaded into a core in this process, for a test that works the far end itself.
pub fn board(name: &str, start: Start) -> (Chip, Cpu) {
    let program = Program::parse(&fs::read(elf(name)).unwrap()).unwrap();
    let handover = match start {
        Start::BootLoader => Handover::BootLoader,
        Start::RockchipLoader => Handover::RockchipLoader,
        _ => Handover::Reset,
    };
    let chip = Chip::new(start);
    (chip.clone(), Cpu::new(chip, program, handover).unwrap())
}

/// A folder of the test's own, outside the checkout, removed when dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        let name = format!(
            "rk3128-{}-{}",
            process::id(),
            NEXT.fetch_add(1, Ordering::Relaxed)
        );
        let folder = std::env::temp_dir().join(name);
        fs::create_dir(&folder).unwrap();
        Self(folder)
    }

    pub fn join(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// A run of the emulator being set up. It is limited to a simulated minute unless told otherwise.
pub struct Emulator {
    command: Command,
    input: Vec<u8>,
}

impl Emulator {
    /// For an example or a test program.
    pub fn new(name: &str) -> Self {
        Self::of_file(&elf(name))
    }

    pub fn of_file(elf: &Path) -> Self {
        let mut command = Command::new(emulator_path());
        command.arg(elf).arg("--time-limit=60s");
        Self {
            command,
            input: Vec::new(),
        }
    }

    pub fn flags(mut self, flags: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.command.args(flags);
        self
    }

    /// What is piped in.
    pub fn input(mut self, input: impl AsRef<[u8]>) -> Self {
        self.input = input.as_ref().to_vec();
        self
    }

    pub fn run(mut self) -> Run {
        Running::start(&mut self.command).finish_with(&self.input)
    }

    /// Starts it with its input open.
    pub fn start(mut self) -> Running {
        Running::start(&mut self.command)
    }
}

/// A process, killed if it is dropped unfinished.
pub struct Running {
    pub child: Child,
    stderr: BufReader<ChildStderr>,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| {
            panic!("cannot start {command:?}: {error}; `cargo xtask ci` installs what tests need")
        });
        let stderr = BufReader::new(child.stderr.take().unwrap());
        Self { child, stderr }
    }

    /// The last word of the next line on stderr: the path of the pty, or the address for GDB.
    pub fn announcement(&mut self) -> String {
        let mut line = String::new();
        self.stderr.read_line(&mut line).unwrap();
        line.split_whitespace()
            .last()
            .expect("a line on stderr")
            .to_owned()
    }

    /// Pipes `input` in and waits for its end.
    pub fn finish_with(mut self, input: &[u8]) -> Run {
        let (mut stdin, input) = (self.child.stdin.take().unwrap(), input.to_vec());
        // A program may end without reading all its input.
        thread::spawn(move || stdin.write_all(&input));
        self.finish()
    }

    /// Closes its input and waits for its end.
    pub fn finish(mut self) -> Run {
        drop(self.child.stdin.take());
        let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
        let mut output = self.child.stdout.take().unwrap();
        thread::scope(|scope| {
            scope.spawn(|| self.stderr.read_to_end(&mut stderr).unwrap());
            output.read_to_end(&mut stdout).unwrap();
        });
        Run {
            status: self.child.wait().unwrap().code(),
            stdout,
            stderr: String::from_utf8_lossy(&stderr).into_owned(),
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// A finished process.
pub struct Run {
    /// `None` if a signal killed it.
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Run {
    /// Its output as text, with `\n` for each line ending.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).replace("\r\n", "\n")
    }

    #[track_caller]
    pub fn expect_status(self, status: i32) -> Self {
        assert_eq!(
            self.status,
            Some(status),
            "{}\n{}",
            self.text(),
            self.stderr
        );
        self
    }

    /// Status 0, and no warning from the emulator or the model.
    #[track_caller]
    pub fn expect_success(self) -> Self {
        let run = self.expect_status(0);
        assert!(!run.stderr.contains("warning:"), "{}", run.stderr);
        run
    }

    #[track_caller]
    pub fn expect_stderr(self, part: &str) -> Self {
        assert!(
            self.stderr.contains(part),
            "no `{part}` in: {}",
            self.stderr
        );
        self
    }
}

/// A Python that has pyserial. Debian installs it for its own, which may not be first on `PATH`.
pub fn python() -> Command {
    let has_pyserial = |python: &&str| {
        let import = Command::new(python).args(["-c", "import serial"]).output();
        import.is_ok_and(|import| import.status.success())
    };
    let python = ["python3", "/usr/bin/python3"]
        .into_iter()
        .find(has_pyserial);
    Command::new(python.expect("pyserial is missing; `cargo xtask ci` installs it"))
}

/// Bytes that look random and are the same in every run.
pub fn noise(length: usize) -> Vec<u8> {
    let states = std::iter::successors(Some(3128u32), |state| {
        Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223))
    });
    states
        .map(|state| (state >> 24) as u8)
        .take(length)
        .collect()
}
