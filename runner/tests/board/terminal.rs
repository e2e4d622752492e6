//! From `go` to the verdict.

use std::io::{Read, Write};
use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{LocalModes, tcgetattr};

use crate::elf;
use crate::fixture::{Program, Runner};
use crate::scripted::{Board, open_pty};

#[test]
fn each_verdict_has_the_emulators_status_and_stdout_is_the_programs_alone() {
    for (verdict, status, complaint) in [
        (0, 0, ""),
        (1, 1, "reported failure"),
        (2, 101, "panicked"),
        (3, 3, "CPU exception"),
    ] {
        let (program, mut board) = (Program::new(100), Board::new());
        let runner = program.start(&board, &[]);
        let mark = board.load_and_go(&program);
        let output: Vec<u8> = (0..=255).chain(*b"\r\n").collect();
        board.say(&output);
        board.halt(mark, verdict);
        let shown = runner.expect(status, &[complaint]);
        assert_eq!(shown, output);
    }
}

#[test]
fn piped_input_reaches_the_program_and_its_end_does_not_end_the_run() {
    let (program, mut board) = (Program::new(100), Board::new());
    let mut runner = Runner::start(program.command(&board.device).stdin(Stdio::piped()));
    let input: Vec<u8> = (0..=255).collect();
    let mut stdin = runner.child().stdin.take().unwrap();
    stdin.write_all(&input).unwrap();
    drop(stdin);
    let mark = board.load_and_go(&program);
    assert_eq!(
        input.iter().map(|_| board.byte()).collect::<Vec<_>>(),
        input
    );
    board.halt(mark, 1);
    runner.expect(1, &[]);
}

#[test]
fn a_program_on_another_runtime_ends_when_it_returns_or_its_time_is_up() {
    let (program, mut board) = (Program::new(100), Board::new());
    let file = std::fs::read(program.path()).unwrap();
    program.write(&elf::build(
        &file[file.len() - 100..],
        elf::ADDRESS,
        "other",
    ));
    for (result, status) in [("0x0", 0), ("0x2A", 1)] {
        let runner = program.start(&board, &[]);
        assert_eq!(board.load_and_go(&program), [0; 4]);
        board.say(format!("## Application terminated, rc = {result}\r\n=> "));
        runner.expect(status, &["cannot send a verdict"]);
    }
    let runner = program.start(&board, &["--time-limit=100ms"]);
    board.load_and_go(&program);
    runner.expect(124, &["time limit"]);
}

#[test]
fn a_reader_that_leaves_before_the_verdict_is_no_success() {
    let (program, mut board) = (Program::new(100), Board::new());
    let mut runner = program.start(&board, &[]);
    drop(runner.child().stdout.take());
    board.load_and_go(&program);
    board.say("nobody reads this");
    runner.expect(141, &[]);
}

#[test]
fn a_board_that_restarts_ends_the_run() {
    for countdown in [
        "Hit any key to stop autoboot:  2 ",
        "Hit key to stop autoboot('CTRL+C'):  0 ",
    ] {
        let (program, mut board) = (Program::new(100), Board::new());
        let runner = program.start(&board, &[]);
        board.load_and_go(&program);
        board.say(format!("\r\nU-Boot\r\n{countdown}"));
        runner.expect(5, &["the board was reset"]);
    }
}

#[test]
fn keys_pass_at_once_and_the_terminal_is_restored_however_the_run_ends() {
    let signals = [Signal::INT, Signal::TERM, Signal::HUP].map(|signal| 128 + signal.as_raw());
    for status in [0, 2].into_iter().chain(signals) {
        let (program, mut board) = (Program::new(3000), Board::new());
        let (mut user, terminal, _) = open_pty();
        let modes = || tcgetattr(&terminal).map(|t| (t.local_modes, t.input_modes));
        let before = modes().unwrap();
        let mut command = program.command(&board.device);
        command.stdin(terminal.try_clone().unwrap());
        let mut runner = Runner::start(command.stderr(terminal.try_clone().unwrap()));
        let mark = board.load_and_go(&program);
        board.say(">");
        let stdout = runner.child().stdout.as_mut().unwrap();
        stdout.read_exact(&mut [0]).unwrap();

        assert!(!modes().unwrap().0.contains(LocalModes::ECHO));
        user.write_all(b"a\r").unwrap();
        assert_eq!([board.byte(), board.byte()], *b"a\r");
        match status {
            0 => board.halt(mark, 0),
            2 => board.wire = open_pty().0,
            _ => {
                let signal = Signal::from_named_raw(status - 128).unwrap();
                kill_process(Pid::from_child(runner.child()), signal).unwrap();
            }
        }
        runner.expect(status, &[]);
        assert_eq!(modes().unwrap(), before);

        let mut screen = [0; 1024];
        let length = user.read(&mut screen).unwrap();
        let screen = String::from_utf8_lossy(&screen[..length]);
        assert!(
            screen.contains("[##########                    ]  34%"),
            "{screen}"
        );
    }
}
