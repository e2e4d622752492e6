//! Semihosting gives a program a console and an exit status, and nothing else of the host.

use std::fs;
use std::process::Command;

use super::gcc::{Built, Runtime};
use super::{Case, WHOLE};
use crate::fixture::{emulator_path, run};

#[test]
fn the_crate_semihosting_prints_on_both_streams_and_exits() {
    let run = Case::run("semihosting").expect_status(42);
    assert!(run.text().contains("to stdout: 3128\n"), "{}", run.text());
    assert!(run.stderr.starts_with("to stderr\n"), "{}", run.stderr);
    assert_ne!(run.text(), WHOLE);
}

#[test]
fn no_file_or_command_of_the_host_can_be_reached() {
    let built = Built::new("no_host_files.c", Runtime::Semihosting, &[]);
    let [secret, made] = ["secret", "made"].map(|name| built.scratch.join(name));
    fs::write(&secret, "kept").unwrap();
    let mut emulator = Command::new(emulator_path());
    emulator.arg(&built.elf).arg("--time-limit=1s");
    // Its status is 256, which a shell would take for 0.
    let run = run(emulator.current_dir(secret.parent().unwrap())).expect_status(1);
    assert_eq!(
        run.expect_stderr("to stderr\n").text(),
        "read 0 1\nwrite 0\nremove 0\nrename 0\ncommand 0\ninput -1\ntime 0\n"
    );
    assert_eq!(fs::read_to_string(secret).unwrap(), "kept");
    assert!(!made.exists());
}

#[test]
fn an_operating_system_gets_every_svc_itself() {
    let built = Built::new("semihosting.c", Runtime::Semihosting, &[]);
    let run = built.emulator().flags(["--os"]).run().expect_status(3);
    assert_eq!(run.expect_stderr("no handler: supervisor call").text(), "");
}
