//! Each form of a program starts where its loader would start it.

use std::fs;
use std::process::Command;

use crate::fixture::{Emulator, STARTS, Scratch, cargo, elf, run};

const DRAM_ADDRESS: u32 = 0x6080_0000;
/// The end of the SRAM, less the 0x1800 bytes that U-Boot's `tools/rkcommon.c` allows this chip.
const SRAM_ADDRESS: u32 = 0x1008_2000 - 0x1800;

/// The packed image of an example, and what `mkimage` with these `flags` says of it.
fn image(name: &str, flags: &[&str]) -> (Vec<u8>, String) {
    run(cargo("xtask").args(["build", name, "--image"])).expect_status(0);
    let path = elf(name).with_extension("img");
    let listing = run(Command::new("mkimage").args(flags).arg("-l").arg(&path)).expect_status(0);
    (fs::read(path).unwrap(), listing.text())
}

/// Runs bare bytes as a loader does, by way of an ELF file that holds nothing else.
fn load_and_jump(bytes: &[u8], address: u32, entry: u32, flags: &[&str]) -> String {
    let size = u32::try_from(bytes.len()).unwrap();
    let mut file = b"\x7FELF\x01\x01\x01\0\0\0\0\0\0\0\0\0".to_vec();
    // An executable for ARM, with one program header right behind this header.
    let header = [
        2 | 40 << 16,
        1,
        entry,
        52,
        0,
        0x0500_0200,
        52 | 32 << 16,
        1 | 40 << 16,
        0,
    ];
    let segment = [1, 84, address, address, size, size, 7, 4];
    file.extend(
        header
            .iter()
            .chain(&segment)
            .flat_map(|word| word.to_le_bytes()),
    );
    file.extend(bytes);
    let scratch = Scratch::new();
    fs::write(scratch.join("raw.elf"), file).unwrap();
    let emulator = Emulator::of_file(&scratch.join("raw.elf")).flags(flags);
    emulator.run().expect_success().text()
}

#[test]
fn the_raw_file_starts_at_its_first_byte() {
    let bin = fs::read(elf("hello").with_extension("bin")).unwrap();
    for start in STARTS {
        let text = load_and_jump(&bin, DRAM_ADDRESS, DRAM_ADDRESS, start);
        assert_eq!(text, "Hello from RK3128\n");
    }
}

#[test]
fn hello_takes_at_most_4_kib() {
    let size = elf("hello").with_extension("bin").metadata().unwrap().len();
    assert!(size <= 4096, "{size} bytes");
}

#[test]
fn the_u_boot_image_starts_at_the_entry_that_it_states() {
    let (image, listing) = image("hello", &[]);
    assert!(
        listing.contains("ARM Linux Kernel Image (uncompressed)"),
        "{listing}"
    );
    let word = |offset: usize| u32::from_be_bytes(image[offset..][..4].try_into().unwrap());
    let (size, address, entry) = (word(12), word(16), word(20));
    assert_eq!(address, DRAM_ADDRESS);
    let text = load_and_jump(&image[64..][..size as usize], address, entry, &["--hyp"]);
    assert_eq!(text, "Hello from RK3128\n");
}

#[test]
fn the_boot_rom_image_starts_behind_its_tag() {
    let (image, listing) = image("hello_sram", &["-T", "rksd", "-n", "rk3128"]);
    assert!(
        listing.contains("Rockchip RK31 (SD/MMC) boot image"),
        "{listing}"
    );
    let loaded = &image[2048..];
    assert!(loaded.starts_with(b"RK31"));
    assert!(loaded.len() <= 0x1800, "{} bytes", loaded.len());
    let text = load_and_jump(loaded, SRAM_ADDRESS, SRAM_ADDRESS + 4, &[]);
    assert_eq!(text, "Hello from RK3128 SRAM\n");
}

#[test]
fn hello_sram_runs_from_each_start() {
    for start in STARTS {
        let run = Emulator::new("hello_sram").flags(start).run();
        assert_eq!(run.expect_success().text(), "Hello from RK3128 SRAM\n");
    }
}

#[test]
fn an_unknown_name_gets_the_list_of_examples() {
    let build = run(cargo("xtask").args(["build", "helo"])).expect_status(1);
    build
        .expect_stderr("no example is named `helo`")
        .expect_stderr("hello_sram");
}
