//! From the prompt to `go`.

use std::fs;
use std::process::{Command, Stdio};

use crate::fixture::Program;
use crate::scripted::{ACK, Board, CAN, CTRL_C, Kept};

#[test]
fn a_program_of_any_size_arrives_whole() {
    // Around each size of block, and past block 255.
    for size in [4, 128, 129, 1024, 1024 + 128, 300 * 1024 + 1] {
        let (program, mut board) = (Program::new(size), Board::new());
        let runner = program.start(&board, &[]);
        let mark = board.load_and_go(&program);
        board.halt(mark, 0);
        assert_eq!(runner.expect(0, &[&format!("sending {size} bytes")]), b"");
    }
}

#[test]
fn lrzsz_receives_the_same_bytes() {
    let (program, mut board) = (Program::new(5000), Board::new());
    let runner = program.start(&board, &[]);
    board.accept_loady();
    let mut rb = Command::new("rb");
    rb.current_dir(&program.folder).stderr(Stdio::null());
    rb.stdin(board.wire.try_clone().unwrap());
    rb.stdout(board.wire.try_clone().unwrap());
    let status = rb.status().expect("`cargo xtask ci` installs lrzsz");
    assert!(status.success());
    let file = fs::read(program.folder.join("program.bin")).unwrap();
    let mark = board.go(&program, &file);
    board.halt(mark, 0);
    runner.expect(0, &[]);
}

#[test]
fn autoboot_is_stopped_at_either_rate_and_with_each_prompt() {
    for (rate, countdown, prompt) in [
        (115_200, "Hit any key to stop autoboot:  2 ", "=> "),
        (1_500_000, "Hit key to stop autoboot('CTRL+C'):  0 ", "=> "),
        (1_500_000, "Hit any key to stop autoboot:  0 ", "rkboot # "),
        (115_200, "Hit any key to stop autoboot:  1 ", "box> "),
    ] {
        let (program, mut board) = (Program::new(100), Board::new());
        (board.rate, board.prompt) = (rate, prompt);
        let runner = program.start(&board, &[]);
        assert_eq!(board.byte(), CTRL_C);
        board.say(format!(
            "\r\nU-Boot\r\n{countdown}\x08\x08\x08 0\r\n{prompt}"
        ));
        let mark = board.load_and_go(&program);
        board.halt(mark, 0);
        runner.expect(0, &[&format!("at {rate} baud")]);
    }
}

#[test]
fn another_rate_can_be_named() {
    let (program, mut board) = (Program::new(100), Board::new());
    board.rate = 57_600;
    let runner = program.start(&board, &["--baud", "57600"]);
    let mark = board.load_and_go(&program);
    board.halt(mark, 0);
    runner.expect(0, &["at 57600 baud"]);
}

#[test]
fn a_damaged_block_or_answer_is_made_good() {
    let (program, mut board) = (Program::new(8000), Board::new());
    let runner = program.start(&board, &[]);
    board.accept_loady();
    let file = board.receive(|count| match count {
        // U-Boot's request for the block again, and that of other receivers.
        0 | 1 => Some((Kept::No, b"C")),
        3 => Some((Kept::No, b"\x15")),
        // A damaged ACK, and the request after U-Boot's time-out.
        5 => Some((Kept::Yes, b"\x86C")),
        // A late request, which the block has crossed.
        7 => Some((Kept::Yes, &[b'C', ACK])),
        _ => None,
    });
    let mark = board.go(&program, &file);
    board.halt(mark, 0);
    runner.expect(0, &[]);
}

#[test]
fn a_transfer_that_u_boot_gives_up_starts_again_and_no_block_reaches_the_prompt() {
    let (program, mut board) = (Program::new(3000), Board::new());
    let runner = program.start(&board, &[]);
    board.accept_loady();
    board.header();
    board.block();
    board.say("\r\nCancelled\r\n## Binary (ymodem) download aborted\r\n=> ");
    assert_eq!(board.byte(), CTRL_C);
    let mark = board.load_and_go(&program);
    board.halt(mark, 0);
    runner.expect(0, &["starting again"]);
}

#[test]
fn a_loady_that_an_earlier_run_left_waiting_is_cancelled() {
    let (program, mut board) = (Program::new(100), Board::new());
    let runner = program.start(&board, &[]);
    while board.byte() != CAN {
        board.say("C");
    }
    let mark = board.load_and_go(&program);
    board.halt(mark, 0);
    runner.expect(0, &[]);
}

#[test]
fn a_command_that_was_damaged_on_its_way_is_not_entered() {
    let (program, mut board) = (Program::new(100), Board::new());
    let runner = program.start(&board, &["--wait=12s"]);
    while board.byte() == CTRL_C {
        board.say("<INTERRUPT>\r\n=> ");
    }
    // The `l` is lost, and the rest is echoed.
    let mark = board.load_and_go(&program);
    board.halt(mark, 0);
    runner.expect(0, &[]);
}
