//! The example `modbus` serves Debian's `mbpoll`, a client built on libmodbus.

use std::process::Command;
use std::time::Duration;

use rk3128_sim::{Port, Start};

use crate::fixture::{Emulator, Run, board, run};

fn mbpoll(terminal: &str, flags: &str, values: &str) -> Run {
    let mut command = Command::new("mbpoll");
    command.args("-m rtu -b 115200 -P none -o 10 -1 -q".split(' '));
    command.args(flags.split(' ')).arg(terminal);
    run(command.args(values.split_whitespace()))
}

/// The values in lines such as `[1]: 3128`.
fn values(run: Run) -> Vec<u32> {
    let text = run.expect_status(0).text();
    let lines = text.lines().filter_map(|line| line.split_once("]:"));
    lines
        .map(|(_, value)| value.trim().parse().unwrap())
        .collect()
}

#[test]
fn mbpoll_reads_and_writes_registers_through_the_pty() {
    let mut server = Emulator::new("modbus").flags(["--pty"]).start();
    let terminal = server.announcement();
    let ask = |flags, values| mbpoll(&terminal, flags, values);

    assert_eq!(values(ask("-t 3 -c 2", "")), [3128, 1]);
    // A request and a response of over 200 bytes, which is several FIFOs' worth.
    let numbers: Vec<u32> = (0..100).map(|index| index * 311).collect();
    let words: Vec<String> = numbers.iter().map(u32::to_string).collect();
    let words = words.join(" ");
    ask("-t 4", &words).expect_status(0);
    assert_eq!(values(ask("-t 4 -c 100", "")), numbers);
    ask("-t 4 -r 2", "7").expect_status(0);
    assert_eq!(values(ask("-t 4 -c 3", "")), [0, 7, 622]);
    ask("-t 0 -r 3", "1 0 1").expect_status(0);
    assert_eq!(values(ask("-t 0 -c 6", "")), [0, 0, 1, 0, 1, 0]);
    ask("-t 4 -r 101", "").expect_stderr("Illegal data address");
    assert_eq!(values(ask("-t 3 -r 2", "")), [9]);
}

#[test]
fn a_request_is_framed_by_silence_alone() {
    // Reads input register 0 of server 1.
    const REQUEST: [u8; 8] = [1, 4, 0, 0, 0, 1, 0x31, 0xCA];
    for start in [Start::Reset, Start::BootLoader, Start::RockchipLoader] {
        let (chip, mut cpu) = board("modbus", start);
        let far = chip.far_end(Port::Uart2);
        let us = Duration::from_micros;
        // Noise, the shortest gap between frames, and a request with the longest gap inside one.
        far.pause(us(5_000)).send(b"noise").pause(us(1_750));
        far.send(&REQUEST[..4]).pause(us(750)).send(&REQUEST[4..]);
        while chip.now() < us(20_000) && far.queued() > 0 {
            cpu.run_until(chip.now() + us(5_000));
        }
        cpu.run_until(chip.now() + us(5_000));
        assert_eq!(far.take_bytes()[..5], [1, 4, 2, 0x0C, 0x38], "{start:?}");
    }
}
