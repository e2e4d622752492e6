//! The console, and what it shows of panics and CPU exceptions.

use std::fs;

use crate::fixture::{Emulator, Run, STARTS, root};

const PANIC: i32 = 101;
const EXCEPTION: i32 = 3;

fn mishap(name: &str, status: i32) -> String {
    let emulator = Emulator::new("mishaps").input(format!("{name}\n"));
    emulator.run().expect_status(status).text()
}

/// The address that the program announced, and the report that followed.
fn exception(name: &str) -> (String, String) {
    let text = mishap(name, EXCEPTION);
    let (announcement, report) = text.split_once("\n\n").unwrap();
    (announcement.replace("calling ", ""), report.to_owned())
}

#[test]
fn a_panic_before_any_set_up_prints_its_place_and_message() {
    for start in STARTS {
        let run = Emulator::new("early_panic").flags(start).run();
        assert_eq!(
            run.expect_status(PANIC).text(),
            "\npanicked at tests/src/bin/early_panic.rs:7:5:\nnothing is set up\n"
        );
    }
}

#[test]
fn a_panic_while_the_console_is_printing_comes_out_whole() {
    let text = mishap("panic while printing", PANIC);
    assert!(
        text.starts_with("half a \npanicked at tests/src/bin/mishaps.rs:"),
        "{text}"
    );
    assert!(text.ends_with(":\ntrouble in a formatter\n"), "{text}");
}

#[test]
fn a_panic_comes_out_whole_whatever_the_state_of_interrupts_and_port() {
    for name in [
        "panic with interrupts off",
        "panic after the port is gone",
        "panic in loopback",
    ] {
        let text = mishap(name, PANIC);
        assert!(text.starts_with("\npanicked at "), "{name}: {text}");
        assert!(
            text.ends_with(&format!(":\n{} bytes\n", name.len() + 1)),
            "{name}: {text}"
        );
    }
}

#[test]
fn a_message_that_panics_when_formatted_still_ends_with_both_places() {
    let text = mishap("panic while panicking", PANIC);
    assert_eq!(
        text.matches("panicked at tests/src/bin/mishaps.rs:")
            .count(),
        2,
        "{text}"
    );
}

#[test]
fn a_null_pointer_is_a_data_abort_with_its_place_and_address() {
    let (place, report) = exception("null pointer");
    assert!(
        report.starts_with(&format!("data abort at {place}\nLR=0x608")),
        "{report}"
    );
    assert!(report.contains(" SP=0x617"), "{report}");
    // 5 is a translation fault at the first level.
    assert!(
        report.ends_with(" DFSR=0x00000005 DFAR=0x00000010\n"),
        "{report}"
    );
}

#[test]
fn an_undefined_instruction_and_a_supervisor_call_are_reported_with_their_place() {
    for name in ["undefined instruction", "supervisor call"] {
        let (place, report) = exception(name);
        assert!(
            report.starts_with(&format!("{name} at {place}\n")),
            "{report}"
        );
    }
}

#[test]
fn a_jump_into_a_peripheral_is_a_prefetch_abort() {
    let (_, report) = exception("jump into a peripheral");
    assert!(
        report.starts_with("prefetch abort at 0x20068000\nLR=0x608"),
        "{report}"
    );
    // 13 is a permission fault at the first level.
    assert!(
        report.ends_with(" IFSR=0x0000000d IFAR=0x20068000\n"),
        "{report}"
    );
}

#[test]
fn a_stack_overflow_is_a_data_abort_just_below_the_stack() {
    let report = mishap("stack overflow", EXCEPTION);
    assert!(report.starts_with("\ndata abort at 0x608"), "{report}");
    assert!(report.contains("DFAR=0x616ff"), "{report}");
}

/// Checks that the backtrace of `program` has `calls` in this order: each a function, and a text on
/// the line at which that stands.
#[track_caller]
fn expect_backtrace(run: &Run, program: &str, calls: &[(&str, &str)]) {
    let file = format!("tests/src/bin/{program}.rs");
    let source = fs::read_to_string(root().join("firmware").join(&file)).unwrap();
    let (_, backtrace) = run.stderr.split_once("backtrace:\n").expect(&run.stderr);
    let mut lines = backtrace.lines();
    for (function, text) in calls {
        let number = source.lines().position(|line| line.contains(text)).unwrap() + 1;
        let place = format!("{file}:{number}");
        let is_found = lines.any(|line| line.contains(function) && line.ends_with(&place));
        assert!(is_found, "no {function} at {place} in:\n{backtrace}");
    }
}

/// For a run of `early_panic`.
pub fn expect_panic_backtrace(run: Run) {
    let run = run.expect_status(PANIC);
    expect_backtrace(&run, "early_panic", &[("in kmain", "panic!")]);
}

/// For a run of `early_fault`.
pub fn expect_exception_backtrace(run: Run) {
    let run = run.expect_status(EXCEPTION);
    let text = run.text();
    let (_, place) = text.split_once("data abort at ").expect(&text);
    let first = format!("backtrace:\n  {} in core::ptr::read_volatile", &place[..10]);
    let calls = [
        ("in early_fault::load", "read_volatile"),
        ("in kmain", "load(black_box"),
    ];
    expect_backtrace(&run.expect_stderr(&first), "early_fault", &calls);
}

#[test]
fn the_emulator_names_the_functions_and_lines_of_a_panic_and_of_an_exception() {
    expect_panic_backtrace(Emulator::new("early_panic").run());
    expect_exception_backtrace(Emulator::new("early_fault").run());

    let nested = Emulator::new("mishaps").input("panic while printing\n");
    let formatter = ("<mishaps::Panics as core::fmt::Display>", "Self::Once =>");
    let nested = nested
        .run()
        .expect_stderr(" in rk3128_hal::console::print at ");
    expect_backtrace(&nested.expect_stderr(" in kmain"), "mishaps", &[formatter]);
}

#[test]
fn a_program_can_end_in_failure() {
    assert_eq!(mishap("failure", 1), "");
}

#[test]
fn lines_from_a_handler_never_mix_with_those_of_main() {
    for start in STARTS {
        let text = Emulator::new("chatter")
            .flags(start)
            .run()
            .expect_success()
            .text();
        let (ticks, others): (Vec<_>, Vec<_>) = text.lines().partition(|l| l.starts_with("INFO"));
        let tick = |n| format!("INFO  chatter: tick {n:02}");
        let other =
            |n| format!("main says {n:02}, at such length that a tick comes in the middle of it");
        assert_eq!(ticks, (0..40).map(tick).collect::<Vec<_>>());
        assert_eq!(others, (0..20).map(other).collect::<Vec<_>>());
        assert!(text.find("tick 05") < text.find("main says 19"), "{text}");
    }
}
