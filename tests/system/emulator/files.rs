//! Bad files and bad flags get an error that names the cause.

use std::fs;

use rk3128_emulator::Program;

use super::Case;
use crate::fixture::{Emulator, Scratch, elf, emulator_path};

// Offsets in a 32-bit ELF header, and in a program header.
const TYPE: usize = 16;
const MACHINE: usize = 18;
const ENTRY: usize = 24;
const FIRST_SEGMENT: usize = 52;
const LOAD_ADDRESS: usize = 12;

#[test]
fn a_file_that_cannot_run_is_refused_with_the_reason() {
    let good = fs::read(elf("foreign")).unwrap();
    let patched = |at: usize, bytes: &[u8]| {
        let mut file = good.clone();
        file[at..][..bytes.len()].copy_from_slice(bytes);
        file
    };
    let loaded_at = |address: u32| patched(FIRST_SEGMENT + LOAD_ADDRESS, &address.to_le_bytes());
    let scratch = Scratch::new();
    let file = scratch.join("bad.elf");
    for (bytes, reason) in [
        (Vec::new(), "not an ELF file"),
        (b"#!/bin/sh\n".to_vec(), "not an ELF file"),
        (
            fs::read(emulator_path()).unwrap(),
            "not a 32-bit little-endian ARM",
        ),
        (
            patched(MACHINE, &[243, 0]),
            "not a 32-bit little-endian ARM",
        ),
        (patched(TYPE, &[1, 0]), "not a linked"),
        (good[..20].to_vec(), "cut short"),
        (good[..good.len() - 1].to_vec(), "cut short"),
        (loaded_at(0x0800_0000), "at 0x08000000, outside memory"),
        (loaded_at(0x1008_1FFC), "outside memory"),
        (loaded_at(0xFFFF_FFFC), "outside memory"),
        (patched(ENTRY, &[0; 4]), "no code at its entry point"),
    ] {
        fs::write(&file, bytes).unwrap();
        Emulator::of_file(&file)
            .run()
            .expect_status(2)
            .expect_stderr(reason);
    }
    for (name, reason) in [("missing.elf", "No such file"), (".", "not a file")] {
        Emulator::of_file(&scratch.join(name))
            .run()
            .expect_status(2)
            .expect_stderr(reason);
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_and_a_damaged_header_never_panics() {
    let mut file = fs::read(elf("foreign")).unwrap();
    for length in (0..file.len()).step_by(97) {
        assert!(Program::parse(&file[..length]).is_err(), "{length} bytes");
    }
    for bit in 0..8 * 256 {
        file[bit / 8] ^= 1 << (bit % 8);
        let _ = Program::parse(&file);
        file[bit / 8] ^= 1 << (bit % 8);
    }
}

#[test]
fn a_bad_flag_is_refused_with_what_would_do() {
    let case = Case::new("plain");
    for (flag, advice) in [
        ("--uart=3", "UARTs 0, 1 and 2"),
        ("--baud=0", "from 1 to"),
        ("--baud=9600,9N1", "5 to 8 data bits"),
        ("--time-limit=soon", "s, ms and us"),
        ("--time-limit=-1s", "positive"),
    ] {
        case.emulator()
            .flags([flag])
            .run()
            .expect_status(2)
            .expect_stderr(advice);
    }
}

#[test]
fn a_vcd_file_that_cannot_be_written_is_an_error_and_never_the_program() {
    let case = Case::new("plain");
    let before = fs::read(&case.elf).unwrap();
    for vcd in [&case.scratch.join("no/folder.vcd"), &case.elf] {
        let run = case.emulator().flags(["--vcd"]).flags([vcd]).run();
        run.expect_status(2).expect_stderr("cannot write");
    }
    assert!(fs::read(&case.elf).unwrap() == before);
}
