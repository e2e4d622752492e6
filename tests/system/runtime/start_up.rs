//! What `main` can count on. Bit positions are those of the ARMv7-A architecture manual.

use std::collections::BTreeMap;

use crate::fixture::{Emulator, STARTS};

fn states() -> [BTreeMap<String, u32>; STARTS.len()] {
    STARTS.map(|start| {
        let run = Emulator::new("start_state").flags(start).run();
        let parse = |line: &str| {
            let (name, value) = line.split_once(' ').unwrap();
            (name.to_owned(), u32::from_str_radix(value, 16).unwrap())
        };
        run.expect_success().text().lines().map(parse).collect()
    })
}

#[test]
fn main_runs_in_system_mode_with_its_own_vectors_and_the_caches_on() {
    for state in states() {
        assert_eq!(
            state["CPSR"] & 0x1FF,
            0x05F,
            "System mode, only FIQs masked"
        );
        assert_eq!(state["VBAR"], 0x6080_0000);
        let bit = |n: u32| state["SCTLR"] >> n & 1;
        assert_eq!([bit(0), bit(2), bit(12)], [1; 3], "M, C and I");
        assert_eq!(
            [bit(1), bit(13), bit(28), bit(29), bit(30)],
            [0; 5],
            "A, V, TRE, AFE and TE"
        );
    }
}

#[test]
fn the_map_is_flat_with_peripherals_as_device_memory_and_dram_cached() {
    // TEX, XN, C, B and the type of the entry.
    const ATTRIBUTES: u32 = 0x701F;
    const DEVICE: u32 = 0x0016;
    const WRITE_BACK: u32 = 0x100E;
    for state in states() {
        assert_eq!(state["TTBCR"], 0);
        let peripherals = [0x100, 0x101, 0x200].map(|mebibyte| (mebibyte, DEVICE));
        let dram = [0x600, 0x608, 0xDFF].map(|mebibyte| (mebibyte, WRITE_BACK));
        for (mebibyte, attributes) in peripherals.into_iter().chain(dram) {
            let entry = state[&format!("{mebibyte:03x}")];
            assert_eq!((entry >> 20, entry & ATTRIBUTES), (mebibyte, attributes));
        }
        assert_eq!([state["000"], state["300"], state["e00"]], [0; 3]);
    }
}

#[test]
fn statics_atomics_and_unaligned_accesses_work() {
    for state in states() {
        assert_eq!([state["data"], state["bss"]], [3129, 0]);
        assert_eq!(state["unaligned"], 0x5544_3322);
    }
}

#[test]
fn a_handler_of_the_programs_own_replaces_the_report() {
    for state in states() {
        assert_eq!(state["skipped"], 0x600D);
    }
}
