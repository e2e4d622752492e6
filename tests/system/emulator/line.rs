//! What reaches stdout, and what becomes of stdin.

use std::fs;
use std::io::{Read, Write};
use std::time::Duration;

use super::{Case, WHOLE};
use crate::fixture::{STARTS, emulator_path, noise, python, run};

#[test]
fn output_that_never_reaches_the_pin_is_explained() {
    for (case, why) in [
        ("unrouted", "GPIO1_C2"),
        ("gated", "CLKGATE8"),
        ("no divisor", "divisor"),
    ] {
        let run = Case::run(case).expect_stderr("warning:").expect_stderr(why);
        assert_eq!(run.stdout, b"", "{case}");
    }
}

#[test]
fn a_wrong_divisor_garbles_and_is_explained() {
    let case = Case::new("wrong divisor");
    let run = case.emulator().run().expect_stderr("sends at 136364 baud");
    assert!(!run.text().contains("start"));
    let run = case.emulator().flags(["--baud", "136364"]).run();
    assert_eq!(run.expect_success().text(), WHOLE);
}

#[test]
fn the_terminal_follows_to_a_standard_rate_unless_its_own_is_fixed() {
    let case = Case::new("slow");
    assert_eq!(
        case.emulator().run().expect_stderr("to 9600 baud").text(),
        WHOLE
    );
    for line in ["115200", "9600,5N1"] {
        assert_ne!(case.emulator().flags(["--baud", line]).run().text(), WHOLE);
    }
}

#[test]
fn output_on_another_port_is_pointed_out() {
    let run = Case::new("plain").emulator().flags(["--uart", "0"]).run();
    assert_eq!(
        run.expect_stderr("UART2 sent 10 bytes; --uart 2").stdout,
        b""
    );
}

#[test]
fn a_failure_shows_the_last_lines_of_another_port() {
    let run = Case::new("panic").emulator().flags(["--uart", "0"]).run();
    run.expect_status(101).expect_stderr("UART2| start\n");
}

#[test]
fn a_terminal_with_another_format_is_pointed_out() {
    let run = Case::new("plain")
        .emulator()
        .flags(["--baud", "115200,7O1"])
        .run();
    run.expect_stderr("its far end's (Seven, Odd)");
}

#[test]
fn a_late_slow_polling_program_loses_no_input() {
    let input = noise(1_500);
    let doubled = input.iter().flat_map(|&byte| [byte, byte]);
    let expected: Vec<u8> = b"start\n".iter().copied().chain(doubled).collect();
    // Plain aarch32-rt is not made for a start in Hyp mode.
    for start in &STARTS[..2] {
        let run = Case::new("late echo")
            .emulator()
            .flags(*start)
            .input(&input)
            .run();
        assert!(run.expect_success().stdout == expected, "{start:?}");
    }
}

#[test]
fn a_polling_program_that_waits_for_input_puts_the_emulator_to_sleep() {
    let case = Case::new("late echo");
    let mut running = case.emulator().start();
    let mut reply = [0; 8];
    running
        .child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(b"a")
        .unwrap();
    running
        .child
        .stdout
        .as_mut()
        .unwrap()
        .read_exact(&mut reply)
        .unwrap();
    assert_eq!(&reply, b"start\naa");

    // Linux counts each time that a thread runs, however briefly.
    let status = format!("/proc/{}/status", running.child.id());
    let look = || {
        std::thread::sleep(Duration::from_millis(200));
        let status = fs::read_to_string(&status).unwrap();
        let telling = |line: &&str| line.starts_with("State") || line.contains("ctxt_switches");
        status.lines().filter(telling).collect::<String>()
    };
    let is_asleep = || {
        let first = look();
        first.contains("sleeping") && look() == first
    };
    assert!((0..50).any(|_| is_asleep()));
    running.finish().expect_success();
}

#[test]
fn the_terminal_passes_keys_at_once_and_is_restored_however_the_run_ends() {
    let (echo, panic) = (Case::new("late echo"), Case::new("panic"));
    let mut script = python();
    script
        .args(["-c", include_str!("terminal.py")])
        .arg(emulator_path());
    run(script.arg(&echo.elf).arg(&panic.elf)).expect_status(0);
}
