//! A program from another runtime ends in an empty loop whatever happened, yet is judged rightly.

use super::{Case, WHOLE};

#[test]
fn a_final_empty_loop_is_success_even_while_input_is_open() {
    let case = Case::new("plain");
    let mut running = case.emulator().start();
    let _open = running.child.stdin.take();
    let run = running.finish().expect_success();
    assert_eq!((run.text().as_str(), run.stderr.as_str()), (WHOLE, ""));
}

#[test]
fn a_silent_panic_is_reported() {
    let run = Case::run("panic")
        .expect_status(101)
        .expect_stderr("panicked");
    assert_eq!(run.text(), "start\n");
}

#[test]
fn an_exception_is_reported_with_its_place() {
    let run = Case::run("undefined").expect_status(3);
    run.expect_stderr("undefined instruction at 0x6080")
        .expect_stderr(" in ");
}

#[test]
fn an_unmapped_access_is_reported_with_its_address() {
    for (case, reason) in [
        ("unmapped read", "read of unmapped address 0x40000000"),
        ("unmapped write", "write to unmapped address 0x2f000000"),
        ("wild jump", "jump to unmapped address 0x40000000"),
    ] {
        let run = Case::run(case).expect_status(3).expect_stderr(reason);
        assert_eq!(run.text(), "start\n");
    }
}

#[test]
fn endless_polling_fails_and_names_the_register() {
    Case::run("stuck")
        .expect_status(4)
        .expect_stderr("polls CRU.APLL_CON1");
}

#[test]
fn the_time_limit_ends_a_wait_for_input() {
    let case = Case::new("late echo");
    let mut running = case.emulator().flags(["--time-limit=300ms"]).start();
    let _open = running.child.stdin.take();
    running.finish().expect_status(124);
}

#[test]
fn the_time_limit_ends_a_busy_program() {
    let run = Case::new("busy")
        .emulator()
        .flags(["--time-limit", "20ms"])
        .run();
    run.expect_status(124).expect_stderr("time limit of 20ms");
}
