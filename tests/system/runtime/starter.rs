//! All that the README of the starter promises, for a copy of it and installed runners.

use std::fs;
use std::path::Path;
use std::process::Command;

use rk3128_report::Decoder;

use super::u_boot::{Board, PATIENT};
use crate::fixture::{Run, root, run};

const PANIC: i32 = 101;
const GREETING: &str = "Hello from the starter\n";
/// Large crates of which the starter runs little or nothing.
const SLOW_TO_OPTIMISE: [&str; 3] = ["arm-sysregs-aarch32", "arm-sysregs-el1", "rk3128-sim"];

pub struct Starter<'a> {
    pub folder: &'a Path,
    /// Plain cargo, with both runners on its `PATH`, for the toolchain with these flags.
    pub cargo: &'a dyn Fn(&str, &[&str]) -> Command,
}

impl Starter<'_> {
    pub fn check(&self) {
        // The other crates are built without debug information here, which saves time.
        let manifest = self.folder.join("Cargo.toml");
        let mut text = fs::read_to_string(&manifest).unwrap();
        text += "[profile.dev.package.starter]\ndebug = true\n";
        for name in SLOW_TO_OPTIMISE {
            text += &format!("[profile.dev.package.{name}]\nopt-level = 0\n");
        }
        fs::write(&manifest, text).unwrap();

        assert_eq!(self.emulate("run", &[]).expect_status(0).text(), GREETING);
        expect_tests_passed(self.emulate("test", &[]));
        let on_host = self.emulate("test", &["--target", "host-tuple"]).text();
        assert!(on_host.contains("test result: ok. 1 passed"), "{on_host}");
        if let Some(tests) = self.on_board("test-on-board", &[]) {
            expect_tests_passed(tests);
        }
        self.check_failing_test();
        self.check_logs();
        self.check_hard_float();
    }

    fn command(&self, subcommand: &str, toolchain: &[&str]) -> Command {
        let mut command = (self.cargo)(subcommand, toolchain);
        command.current_dir(self.folder).env_remove("DEFMT_LOG");
        command
    }

    fn emulate(&self, subcommand: &str, arguments: &[&str]) -> Run {
        run(self.command(subcommand, &[]).args(arguments))
    }

    fn on_board(&self, subcommand: &str, arguments: &[&str]) -> Option<Run> {
        let mut command = self.command(subcommand, &[]);
        let board = Board::switch_on()?;
        command.env("RK3128_PORT", &board.device).args(arguments);
        Some(run(command.arg("--").args(PATIENT)))
    }

    fn add(&self, program: &str, place: &str) {
        let place = self.folder.join(place);
        fs::create_dir_all(place.parent().unwrap()).unwrap();
        let source = root().join("tests/system/runtime/programs").join(program);
        fs::write(place, fs::read(source).unwrap()).unwrap();
    }

    fn check_failing_test(&self) {
        let original = fs::read(self.folder.join("tests/chip.rs")).unwrap();
        self.add("fails.rs", "tests/chip.rs");
        let runs = [
            Some(self.emulate("test", &[])),
            self.on_board("test-on-board", &[]),
        ];
        for run in runs.into_iter().flatten() {
            let run = run.expect_status(PANIC);
            let run = run.expect_stderr("the_mean_is_wrong at tests/chip.rs:14");
            assert!(run.text().contains("left: 1.5"), "{}", run.text());
        }
        fs::write(self.folder.join("tests/chip.rs"), original).unwrap();
    }

    fn check_logs(&self) {
        self.add("logs.rs", "examples/logs.rs");
        let example = ["--example", "logs"];
        let expected = format!(
            "text\nINFO [10, 13, 10, 0, 255, 0]\nhalf a line, WARN {}\nERROR Uart1\n\
             (an unfinished defmt frame)\npanicked at examples/logs.rs:14:9:\ninside a frame\n",
            "long ".repeat(100)
        );
        let emulated = self.emulate("run", &example);
        let elf = emulated.stderr.split("Running `rk3128-emulator ").nth(1);
        let elf = elf.and_then(|rest| rest.split('`').next());
        check_damaged_frames(&self.folder.join(elf.expect(&emulated.stderr)));
        let runs = [Some(emulated), self.on_board("run-on-board", &example)];
        for run in runs.into_iter().flatten() {
            let text = run.expect_status(PANIC).text();
            assert!(text.starts_with(&expected), "{text}");
        }
    }

    fn check_hard_float(&self) {
        self.add("fpu.rs", "examples/fpu.rs");
        let output = |arguments: &[&str]| {
            let mut command = self.command("run", &["--hard-float"]);
            command.env("DEFMT_LOG", "debug");
            command.args(["--target", "armv7a-none-eabihf"]);
            run(command.args(arguments)).expect_status(0).text()
        };
        assert_eq!(output(&[]), format!("{GREETING}DEBUG the mean is 2.5\n"));
        for start in ["--after-boot-loader", "--hyp"] {
            assert_eq!(output(&["--example", "fpu", "--", start]), "intact\n");
        }
    }
}

fn expect_tests_passed(run: Run) {
    let text = run.expect_status(0).text();
    assert!(text.starts_with("(1/2) running `the_greeting"), "{text}");
    assert!(text.trim_end().ends_with("all tests passed!"), "{text}");
}

/// A frame that names no message costs only itself, however the bytes are split.
fn check_damaged_frames(elf: &Path) {
    let mut decoder = Decoder::new(&fs::read(elf).unwrap()).unwrap();
    let output = b"a\xFFb\xFF\0\xEE\xEE\x7C\0c\xFF";
    let mut shown: Vec<u8> = output.chunks(1).flat_map(|b| decoder.decode(b)).collect();
    shown.extend(decoder.finish());
    assert_eq!(shown, b"a\xFFb(a damaged defmt frame)\r\nc\xFF");
}
