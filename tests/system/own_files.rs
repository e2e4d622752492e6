//! Users boot files of their own: a raw image, or a kernel with a device tree and an initramfs.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use rk3128_emulator::{Cpu, Handover, LoadError, Program};
use rk3128_sim::{Chip, Start};

use crate::fixture::{Emulator, Run, Scratch, elf, noise, run};

/// It has a reservation, and a `chosen` that is not the root's, both of which must stay.
const BARE_TREE: &str = r#"/dts-v1/;
    /memreserve/ 0x68400000 0x100000;
    / { model = "mine"; bus { chosen { bootargs = "inner"; }; }; };"#;
const CHOSEN: &str = r#"/ { chosen { bootargs = "old"; stdout-path = "serial2"; screen { }; }; };"#;

fn file(scratch: &Scratch, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    fs::write(scratch.join(name), contents).unwrap();
    scratch.join(name)
}

/// Sorted, so that the order of properties does not matter.
fn dtc(input: impl AsRef<[u8]>, from: &str, to: &str) -> Vec<u8> {
    let scratch = Scratch::new();
    let mut dtc = Command::new("dtc");
    dtc.args(["--sort", "--quiet", "-I", from, "-O", to]);
    let output = run(dtc.arg(file(&scratch, "tree", input)));
    output.expect_status(0).stdout
}

/// A zImage that sends the low bytes of r0 and r1 and the first byte at r2 to UART2, and parks.
fn z_image() -> Vec<u8> {
    let words: [u32; 12] = [
        0xE308_3000, // movw r3, #0x8000
        0xE342_3006, // movt r3, #0x2006
        0xE583_0000, // str r0, [r3]
        0xE583_1000, // str r1, [r3]
        0xE5D2_0000, // ldrb r0, [r2]
        0xE583_0000, // str r0, [r3]
        0xEAFF_FFFE, // b .
        0,
        0,
        0x016F_2818, // the magic number, and where the image starts and ends
        0,
        48,
    ];
    words.map(u32::to_le_bytes).concat()
}

#[track_caller]
fn refused(run: Run, reason: &str) {
    assert!(run.expect_status(2).expect_stderr(reason).stdout.is_empty());
}

#[test]
fn a_raw_image_runs_at_its_address_in_dram_or_sram() {
    for (name, address) in [("hello", "0x6080_0000"), ("hello_sram", "10080800")] {
        let emulator = Emulator::of_file(&elf(name).with_extension("bin"));
        let run = emulator.flags(["--load-address", address]).run();
        assert!(run.expect_success().text().starts_with("Hello"), "{name}");
    }
}

#[test]
fn a_raw_image_or_a_further_file_that_cannot_be_loaded_is_refused_with_the_reason() {
    let (scratch, hello) = (Scratch::new(), elf("hello"));
    let (bin, empty) = (hello.with_extension("bin"), file(&scratch, "empty", ""));
    let load = |place: &str| format!("--load={}{place}", bin.display());
    let empty_at = |place: &str| format!("--load={}@{place}", empty.display());
    for (program, flag, reason) in [
        (&bin, "--uart=2", "a raw image needs --load-address"),
        (&bin, "--load-address=0x9FFFFF00", "outside memory"),
        (&bin, "--load-address=0xFFFFFFFC", "outside memory"),
        (&bin, "--load-address=0x60800002", "not a multiple of 4"),
        (&bin, "--load-address=0x160800000", "32 bits in hexadecimal"),
        (&empty, "--load-address=0x60800000", "it is empty"),
        (&hello, "--load-address=0x60800000", "it is an ELF file"),
        (&hello, &load(""), "needs an address"),
        (&hello, &load("@0"), "outside memory"),
        (&hello, &empty_at("a0000000"), "outside memory"),
        (&hello, &empty_at("10082000"), "outside memory"),
        (&hello, &load("@607fff00"), "is loaded at 0x60800000"),
        (&hello, "--load=missing@62000000", "cannot read missing"),
    ] {
        refused(Emulator::of_file(program).flags([flag]).run(), reason);
    }
}

#[test]
fn a_kernel_starts_after_a_boot_loader_with_r2_at_its_device_tree() {
    let scratch = Scratch::new();
    let tree = file(&scratch, "tree.dtb", dtc(BARE_TREE, "dts", "dtb"));
    let kernel = file(&scratch, "zImage", z_image());
    for flags in [&[][..], &["--load-address=0x60008000"]] {
        let emulator = Emulator::of_file(&kernel).flags(flags);
        let run = emulator.flags(["--dtb".as_ref(), tree.as_os_str()]).run();
        let run = run
            .expect_status(3)
            .expect_stderr("before its first interrupt");
        assert_eq!(run.stdout, [0, 0xFF, 0xD0]);
    }
}

#[test]
fn the_device_tree_gains_the_command_line_and_the_initramfs_and_loses_nothing() {
    let initramfs = noise(1_001);
    // Linux's `Documentation/arch/arm/booting.rst` puts it just above the first 128 MiB.
    let place = "linux,initrd-start = <0x68000000>; linux,initrd-end = <0x680003e9>;";
    for (extra, line) in [("", Some("new")), (CHOSEN, Some("new")), (CHOSEN, None)] {
        let source = format!("{BARE_TREE}{extra}");
        let program = Program::z_image(&z_image())
            .unwrap()
            .with_device_tree(&dtc(&source, "dts", "dtb"), Some(&initramfs), line)
            .unwrap();
        let chip = Chip::new(Start::BootLoader);
        let mut cpu = Cpu::new(chip, program, Handover::BootLoader).unwrap();
        let (mut tree, mut loaded) = (vec![0; 0x1000], vec![0; initramfs.len()]);
        cpu.read_memory(cpu.registers().r[2], &mut tree).unwrap();
        cpu.read_memory(0x6800_0000, &mut loaded).unwrap();
        assert!(loaded == initramfs);

        let line = line.map_or(String::new(), |line| format!("bootargs = \"{line}\";"));
        let expected = format!("{source} / {{ chosen {{ {line} {place} }}; }};");
        let text = |tree| String::from_utf8(dtc(tree, "dtb", "dts")).unwrap();
        assert_eq!(text(tree), text(dtc(expected, "dts", "dtb")));
    }
}

#[test]
fn no_damage_to_a_device_tree_causes_a_panic_and_every_cut_is_noticed() {
    let tree = dtc(format!("{BARE_TREE}{CHOSEN}"), "dts", "dtb");
    let kernel = Program::z_image(&z_image()).unwrap();
    let load = |tree: &[u8]| kernel.clone().with_device_tree(tree, None, Some("new"));
    for at in 0..tree.len() {
        assert!(load(&tree[..at]).is_err(), "cut at {at}");
        for byte in [0, 1, 2, 3, 9, 0x7F, 0xFF] {
            let mut damaged = tree.clone();
            damaged[at] = byte;
            let _ = load(&damaged);
        }
    }
    let zero = kernel.with_device_tree(&tree, None, Some("a\0b"));
    assert_eq!(zero.unwrap_err(), LoadError::ZeroInCommandLine);
}

#[test]
fn a_kernel_that_cannot_be_started_is_refused_with_the_reason() {
    let scratch = Scratch::new();
    let compiled = dtc(BARE_TREE, "dts", "dtb");
    let flag = |flag: &str, name: &str, contents: &[u8]| {
        format!("--{flag}={}", file(&scratch, name, contents).display())
    };
    let tree = flag("dtb", "tree.dtb", &compiled);
    let source = flag("dtb", "tree.dts", BARE_TREE.as_bytes());
    let cut = flag("dtb", "cut.dtb", &compiled[..100]);
    let overwrite = flag("vcd", "tree.dtb", &compiled);
    let kernel = file(&scratch, "zImage", z_image());
    for (flags, reason) in [
        (&[][..], "needs --dtb"),
        (&["--append=quiet"], "--dtb"),
        (&[&source], "not a compiled one"),
        (&[&cut], "device tree is cut short"),
        (&[&tree, "--initrd=missing"], "cannot read missing"),
        (&[&tree, "--load-address=9fffff00"], "do not fit in DRAM"),
        (&[&tree, &overwrite], "one of its files"),
    ] {
        refused(Emulator::of_file(&kernel).flags(flags).run(), reason);
    }
    assert_eq!(fs::read(scratch.join("tree.dtb")).unwrap(), compiled);
    let short = Emulator::of_file(&file(&scratch, "short", &z_image()[..44]));
    refused(short.flags([&tree]).run(), "cut short");
}
