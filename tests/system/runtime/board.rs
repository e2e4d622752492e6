//! The board runner against the real U-Boot. Its own tests cover what can go wrong on the way.

use std::fs::{self, File};

use super::reports::{expect_exception_backtrace, expect_panic_backtrace};
use super::u_boot::{Board, PATIENT};
use crate::fixture::{Run, Running, Scratch, cargo, elf, python, run};

/// `cargo xtask run` on a board that has just been switched on.
fn xtask_run(example: &str, input: &str) -> Option<Run> {
    elf(example);
    let (board, scratch) = (Board::switch_on()?, Scratch::new());
    fs::write(scratch.join("input"), input).unwrap();
    let mut xtask = cargo("xtask");
    xtask.args(["run", example, "--port", &board.device]);
    xtask.stdin(File::open(scratch.join("input")).unwrap());
    let output = xtask.args(PATIENT).output().unwrap();
    Some(Run {
        status: output.status.code(),
        stdout: output.stdout,
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    })
}

#[test]
fn self_test_passes_through_u_boots_prompt() {
    if let Some(run) = xtask_run("self_test", "") {
        let text = run.expect_status(0).text();
        assert_eq!(text.trim_end(), "UART0: ok\nUART1: ok\nUART2: ok\nPASS");
    }
}

#[test]
fn input_reaches_the_program() {
    if let Some(run) = xtask_run("monitor", "peek 20008300\rexit\r") {
        let text = run.expect_status(0).text();
        assert!(text.contains("0x20008300: 0x0000293c"), "{text}");
    }
}

#[test]
fn a_failure_has_status_1_even_if_the_program_never_prints() {
    if let Some(run) = xtask_run("early_failure", "") {
        run.expect_status(1).expect_stderr("reported failure");
    }
}

#[test]
fn a_panic_is_traced_to_its_callers() {
    if let Some(run) = xtask_run("early_panic", "") {
        expect_panic_backtrace(run);
    }
}

#[test]
fn an_exception_is_traced_to_its_function_and_caller() {
    if let Some(run) = xtask_run("early_fault", "") {
        expect_exception_backtrace(run);
    }
}

#[test]
fn blocks_that_are_spoilt_or_cut_short_on_the_wire_are_sent_again() {
    elf("hello");
    let Some(board) = Board::switch_on() else {
        return;
    };
    let script = include_str!("bad_wire.py");
    let mut wire = Running::start(python().args(["-c", script, &board.device]));
    let mut xtask = cargo("xtask");
    xtask.args(["run", "hello", "--port", &wire.announcement()]);
    let hello = run(xtask.args(PATIENT)).expect_status(0);
    assert_eq!(hello.text().trim_end(), "Hello from RK3128");
    assert!(!hello.stderr.contains("starting again"), "{}", hello.stderr);
    wire.child.kill().unwrap();
    assert_eq!(wire.finish().text(), "damaged\n".repeat(3));
}
