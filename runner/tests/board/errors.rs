//! Each way of not getting there has its cause and its remedy.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::elf;
use crate::fixture::{Program, Runner, SHORT_WAIT};
use crate::scripted::{ACK, Board, CAN, CTRL_C};

const CANNOT_RUN: i32 = 2;

#[test]
fn without_a_prompt_the_error_tells_silence_from_noise_and_from_text() {
    for (rate, output, remedy) in [
        (115_200, "", "TX and RX are crossed"),
        (9_600, "Starting kernel ...\r\n", "--baud"),
        (1_500_000, "box login: ^C\r\n", "talks at 1500000 baud"),
    ] {
        let (program, mut board) = (Program::new(100), Board::new());
        board.rate = rate;
        let mut runner = program.start(&board, &[SHORT_WAIT]);
        while !runner.has_ended() {
            assert!(matches!(board.try_byte(), None | Some(CTRL_C)));
            board.say(output);
        }
        runner.expect(CANNOT_RUN, &["no U-Boot prompt", remedy]);
    }
}

#[test]
fn a_u_boot_without_loady_or_go() {
    let (program, mut board) = (Program::new(100), Board::new());
    let runner = program.start(&board, &[]);
    board.command();
    board.say("Unknown command 'loady' - try 'help'\r\n=> ");
    runner.expect(CANNOT_RUN, &["has no `loady`", "CONFIG_CMD_LOADB"]);

    let runner = program.start(&board, &[]);
    board.accept_loady();
    board.receive(|_| None);
    board.report_size(100);
    board.command();
    board.say("Unknown command 'go' - try 'help'\r\n=> ");
    runner.expect(CANNOT_RUN, &["has no `go`", "CONFIG_CMD_GO"]);
}

#[test]
fn a_device_that_is_missing_or_no_serial_port() {
    let program = Program::new(100);
    let path = program.folder.join("ttyUSB0");
    let run = || Runner::start(&mut program.command(path.to_str().unwrap()));
    run().expect(CANNOT_RUN, &["no such device", "Plug the adapter in"]);
    fs::write(&path, "notes").unwrap();
    run().expect(CANNOT_RUN, &["Check that it is a serial device"]);
    assert_eq!(fs::read(&path).unwrap(), b"notes");
}

#[test]
fn a_device_that_another_program_holds() {
    let (program, mut board) = (Program::new(100), Board::new());
    let _first = program.start(&board, &[]);
    board.byte();
    let second = program.start(&board, &[]);
    second.expect(CANNOT_RUN, &["in use", "Close the terminal program"]);
}

#[test]
fn a_device_that_the_user_may_not_open() {
    const NOBODY: u32 = 65534;
    let (program, board) = (Program::new(100), Board::new());
    fs::set_permissions(&board.device, fs::Permissions::from_mode(0o000)).unwrap();
    let mut command = program.command(&board.device);
    if rustix::process::geteuid().is_root() {
        // Root may open anything, and another user may not reach the checkout.
        let copy = program.folder.join("runner");
        let mut install = Command::new("install");
        assert!(
            install
                .arg(command.get_program())
                .arg(&copy)
                .status()
                .unwrap()
                .success()
        );
        let mut unprivileged = Command::new(copy);
        unprivileged.args(command.get_args()).uid(NOBODY);
        unprivileged.stderr(Stdio::piped());
        command = unprivileged;
    }
    Runner::start(&mut command).expect(CANNOT_RUN, &["permission denied", "dialout"]);
}

/// The runner, with the first of three blocks acknowledged and the second sent.
fn in_mid_transfer(program: &Program, board: &mut Board, flags: &[&str]) -> Runner {
    let runner = program.start(board, flags);
    board.accept_loady();
    board.header();
    board.block();
    board.say([ACK]);
    board.block();
    runner
}

#[test]
fn an_adapter_that_is_pulled_in_mid_transfer() {
    let (program, mut board) = (Program::new(3000), Board::new());
    let runner = in_mid_transfer(&program, &mut board, &[]);
    drop(board);
    runner.expect(
        CANNOT_RUN,
        &["after 1024 of 3000", "Plug the adapter in again"],
    );
}

#[test]
fn a_wire_that_is_pulled_in_mid_transfer() {
    let (program, mut board) = (Program::new(3000), Board::new());
    let runner = in_mid_transfer(&program, &mut board, &[SHORT_WAIT]);
    runner.expect(CANNOT_RUN, &["after 1024 of 3000", "Check the cable"]);
}

#[test]
fn a_block_that_never_arrives_whole_ends_the_transfer_on_both_sides() {
    let (program, mut board) = (Program::new(3000), Board::new());
    let runner = in_mid_transfer(&program, &mut board, &[]);
    for _ in 1..10 {
        board.say("C");
        assert_eq!(board.block().unwrap().0, 2);
    }
    board.say("C");
    assert_eq!([board.byte(), board.byte(), board.byte()], [CAN; 3]);
    runner.expect(CANNOT_RUN, &["damaged 10 times", "shorter wires"]);
}

#[test]
fn a_program_that_arrived_short_is_not_started() {
    let (program, mut board) = (Program::new(3000), Board::new());
    let runner = program.start(&board, &[]);
    board.accept_loady();
    board.receive(|_| None);
    board.report_size(2048);
    runner.expect(CANNOT_RUN, &["3000 bytes were sent", "2048 Bytes"]);
    assert_eq!(board.try_byte(), None);
}

#[test]
fn a_file_that_cannot_run_is_refused_before_the_board_is_touched() {
    let (program, mut board) = (Program::new(100), Board::new());
    let good = fs::read(program.path()).unwrap();
    let changed = |at: usize, byte| [&good[..at], &[byte], &good[at + 1..]].concat();
    for (contents, cause) in [
        (b"#!/bin/sh".to_vec(), "not an ELF file"),
        (changed(18, 62), "build it for armv7a-none-eabi"),
        (changed(16, 1), "not a linked, static executable"),
        (changed(27, 0x70), "no code at its entry point"),
        (good[..60].to_vec(), "cut short"),
        (good[..good.len() - 1].to_vec(), "cut short"),
        (elf::build(&[0; 8], 0x8000, "x"), "outside memory"),
        (elf::build(&[0; 8], 0x1008_0800, "x"), "linked for the SRAM"),
    ] {
        program.write(&contents);
        program.start(&board, &[]).expect(CANNOT_RUN, &[cause]);
    }
    assert_eq!(board.try_byte(), None);
}
