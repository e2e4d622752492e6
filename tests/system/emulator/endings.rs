//! A program from another runtime ends in an empty loop whatever happened, yet is judged rightly.

use super::gcc::{Built, Runtime};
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

fn c_case(name: &str) -> Built {
    Built::case("endings.c", Runtime::Nosys, name)
}

#[test]
fn abort_a_failed_assert_and_a_status_for_exit_are_failures() {
    let abort = Built::new("newlib_abort.c", Runtime::Nosys, &[]);
    for built in [abort, c_case("failed_assert")] {
        let run = built.emulator().run();
        run.expect_status(1).expect_stderr("called abort");
    }
    let run = c_case("exit_3").emulator().run();
    run.expect_status(3).expect_stderr("exited with status 3");
}

#[test]
fn a_core_that_is_parked_in_a_handler_has_failed() {
    for (case, reason) in [
        ("parked_in_undefined", "undefined instruction at"),
        ("parked_in_svc", "supervisor call at"),
        ("parked_in_abort", "data abort on 0x60900001"),
        ("parked_in_irq", "IRQ at"),
        ("parked_in_another_mode", "undefined instruction at"),
        ("irq_in_another_mode", "IRQ at"),
        ("busy_in_svc", "supervisor call at"),
        ("asleep_in_undefined", "undefined instruction at"),
        ("asleep_in_svc", "supervisor call at"),
        ("asleep_in_irq", "IRQ at"),
    ] {
        let run = c_case(case).emulator().run();
        run.expect_status(3).expect_stderr(reason);
    }
}

#[test]
fn an_empty_loop_after_handlers_that_are_over_is_success() {
    for case in [
        "empty_loop",
        "exit_0",
        "returned",
        "branched_back",
        "jumped_back",
    ] {
        let run = c_case(case).emulator().run().expect_success();
        assert_eq!(run.stderr, "", "{case}");
    }
}

#[test]
fn an_operating_system_ends_when_it_halts_but_not_in_a_vector_or_before_it_is_up() {
    let run = |case| c_case(case).emulator().flags(["--os"]).run();
    run("returned").expect_success();
    run("empty_loop")
        .expect_status(3)
        .expect_stderr("before its first interrupt");
    run("parked_in_abort").expect_status(3);
}

#[test]
fn a_reset_or_a_power_off_does_not_hide_the_failure_before_it() {
    let run = |case| c_case(case).emulator().flags(["--trusted-os"]).run();
    run("power_off").expect_success();
    for (case, status, reason) in [
        ("__stack_chk_fail", 1, "called abort"),
        ("__chk_fail", 1, "called abort"),
        ("reset_after_fault", 3, "undefined instruction at"),
    ] {
        run(case).expect_status(status).expect_stderr(reason);
    }
}

#[test]
fn a_program_that_comes_to_rest_before_its_prompt_has_failed() {
    let built = c_case("empty_loop");
    let run = built.emulator().flags(["--prompt=> "]).input("go\n").run();
    run.expect_status(1)
        .expect_stderr("before its first prompt");
}

#[test]
fn a_wait_for_a_stopped_counter_fails() {
    let built = c_case("stopped_counter");
    let run = built.emulator().run();
    run.expect_status(4).expect_stderr("TIMER5 is stopped");
    built.after_boot_loader().run().expect_success();
}

#[test]
fn a_global_reset_restarts_a_program_a_few_times_and_ends_an_operating_system() {
    let built = c_case("reset");
    let run = built.after_boot_loader().run().expect_success();
    assert_eq!(run.expect_stderr("starts again").text(), "AB");
    let run = built.after_boot_loader().flags(["--os"]).run();
    assert_eq!(
        run.expect_status(5).expect_stderr("reset the chip").text(),
        "A"
    );
    let run = c_case("endless_resets").emulator().run().expect_status(5);
    assert_eq!(run.stderr.matches("starts again").count(), 16);
}

#[test]
fn a_program_that_resets_its_only_core_has_failed() {
    let run = c_case("no_core_left").emulator().run();
    run.expect_status(3).expect_stderr("every core is in reset");
}
