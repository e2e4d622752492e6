//! Each form of a program starts where its loader would start it.

use std::fs;
use std::path::PathBuf;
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

/// The loader file of `hello_sram`.
fn usb_loader() -> PathBuf {
    run(cargo("xtask").args(["build", "hello_sram", "--image"])).expect_status(0);
    elf("hello_sram").with_extension("usb")
}

/// `rkdeveloptool` works on files in the current folder. These commands open no USB device.
fn rkdeveloptool(scratch: &Scratch, arguments: &[&str]) {
    let mut tool = Command::new("rkdeveloptool");
    run(tool.args(arguments).current_dir(scratch.join("."))).expect_status(0);
}

#[test]
fn rkdeveloptool_unpacks_the_usb_loader_to_the_program_which_starts_behind_its_tag() {
    let scratch = Scratch::new();
    rkdeveloptool(&scratch, &["unpack", usb_loader().to_str().unwrap()]);
    let loaded = fs::read(scratch.join("hello_sram")).unwrap();
    let mut expected = fs::read(elf("hello_sram").with_extension("bin")).unwrap();
    expected[..4].copy_from_slice(b"RK31");
    expected.resize(expected.len().next_multiple_of(2048), 0);
    assert!(loaded == expected);
    let text = load_and_jump(&loaded, SRAM_ADDRESS, SRAM_ADDRESS + 4, &[]);
    assert_eq!(text, "Hello from RK3128 SRAM\n");
}

#[test]
fn the_usb_loader_is_laid_out_and_summed_as_rkdeveloptool_packs_it() {
    let (scratch, ours) = (Scratch::new(), usb_loader());
    rkdeveloptool(&scratch, &["unpack", ours.to_str().unwrap()]);
    // Rockchip's RK3128MINIALL.ini, with our program for each of the parts that it must have.
    let recipe = "[CHIP_NAME]\nNAME=RK312A\n[VERSION]\nMAJOR=1\nMINOR=0\n\
        [CODE471_OPTION]\nNUM=1\nPath1=hello_sram\nSleep=1\n\
        [CODE472_OPTION]\nNUM=1\nPath1=hello_sram\n\
        [LOADER_OPTION]\nLOADERCOUNT=1\nLOADER0=FlashData\nFlashData=hello_sram\n\
        [OUTPUT]\nPATH=theirs.bin\n";
    fs::write(scratch.join("config.ini"), recipe).unwrap();
    rkdeveloptool(&scratch, &["pack"]);
    let [ours, theirs] = [ours, scratch.join("theirs.bin")].map(|path| fs::read(path).unwrap());

    // All of the header and the first entry, but for the date, the other entries and the offset.
    for range in [0..14, 21..31, 32..37, 42..147, 151..159] {
        assert_eq!(ours[range.clone()], theirs[range]);
    }
    let data = &ours[159..ours.len() - 4];
    assert!(theirs[102 + 3 * 57..].starts_with(data));
    // The first shows that this is the sum which `rkdeveloptool db` checks.
    for file in [theirs, ours] {
        let (contents, sum) = file.split_last_chunk().unwrap();
        let shift = |crc: u32, _| crc << 1 ^ if crc >> 31 == 1 { 0x04C1_0DB7 } else { 0 };
        let add = |crc: u32, &byte: &u8| (0..8).fold(crc ^ u32::from(byte) << 24, shift);
        assert_eq!(contents.iter().fold(0, add), u32::from_le_bytes(*sum));
    }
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
