//! How `cargo xtask` installs system packages, seen on a `PATH` that holds only stand-ins.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::fixture::{Run, Scratch, executable, python, run};

const INSTALL: &str = "apt-get install -y --no-install-recommends cmake";

/// Runs a command on a terminal, types an answer, and passes on all that it prints.
const ON_TERMINAL: &str = "
import os, subprocess, sys
keyboard, terminal = os.openpty()
os.write(keyboard, sys.argv[1].encode())
subprocess.run(sys.argv[3:], stdin=terminal, stderr=terminal, env={'PATH': sys.argv[2]})
print(os.read(keyboard, 4096).decode(), file=sys.stderr)
";

/// `cargo xtask run` for the user with this ID, who types `answer` if there is a terminal. Also
/// returns the commands that reached `sudo` and `apt-get`, which install nothing.
fn without_cmake(user: u32, answer: Option<&str>) -> (Run, String) {
    let scratch = Scratch::new();
    let (path, log) = (scratch.join(""), scratch.join("log"));
    let note = |name| format!("echo {name} \"$@\" >> '{}'", log.display());
    for (name, script) in [
        ("id", format!("echo {user}")),
        ("apt-get", format!("{}; echo chatter", note("apt-get"))),
        ("sudo", format!("{}; exec \"$@\"", note("sudo"))),
    ] {
        fs::write(scratch.join(name), format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(scratch.join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    symlink("/bin/sh", scratch.join("sh")).unwrap();

    let xtask = executable("xtask");
    let mut command = match answer {
        Some(answer) => {
            let mut python = python();
            python
                .args(["-c", ON_TERMINAL, answer])
                .arg(path)
                .arg(xtask);
            python
        }
        None => {
            let mut xtask = Command::new(xtask);
            xtask.env("PATH", path);
            xtask
        }
    };
    let run = run(command.args(["run", "hello"]));
    assert_eq!(run.text(), "", "stdout is the UART's");
    (run, fs::read_to_string(log).unwrap_or_default())
}

#[test]
fn root_installs_directly_says_so_and_checks_the_result() {
    let (run, log) = without_cmake(0, None);
    assert!(log.contains(INSTALL) && !log.contains("sudo"), "{log}");
    run.expect_stderr("needed to build the emulator")
        .expect_stderr("cannot be found");
}

#[test]
fn a_user_at_a_terminal_is_asked_once_and_goes_through_sudo() {
    let (run, log) = without_cmake(1000, Some("y\n"));
    assert!(
        log.starts_with("sudo") && log.contains(&format!("\n{INSTALL}")),
        "{log}"
    );
    assert_eq!(run.stderr.matches("[y/N]").count(), 1, "{}", run.stderr);
}

#[test]
fn anyone_else_gets_the_exact_command_and_nothing_is_run() {
    for answer in [None, Some("n\n"), Some("\n")] {
        let (run, log) = without_cmake(1000, answer);
        assert_eq!(log, "");
        run.expect_stderr("Run this")
            .expect_stderr(&format!("sudo sh -c 'apt-get update; {INSTALL}"));
    }
}
