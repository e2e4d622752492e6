//! Programs that owe nothing to this project give the same results here as on QEMU.

use super::gcc::{Built, Runtime};

/// The program checks itself, and ends with status 0 on both.
fn passes_on_both(file: &str, flags: &[&str]) {
    let theirs = Built::new(file, Runtime::None, &["-DQEMU"]);
    theirs.run_on_qemu().expect_status(0);
    let ours = Built::new(file, Runtime::None, &[]);
    ours.emulator().flags(flags).run().expect_success();
}

/// Our output and QEMU's, first as ARM and then as Thumb code.
fn outputs(file: &str) -> [[String; 2]; 2] {
    ["-marm", "-mthumb"].map(|state| {
        let ours = Built::new(file, Runtime::Support, &[state]);
        let theirs = Built::new(file, Runtime::Support, &[state, "-DQEMU"]);
        let runs = [ours.after_boot_loader().run(), theirs.run_on_qemu()];
        runs.map(|run| run.expect_success().text())
    })
}

/// `sample` shows that the program has tried something.
fn prints_the_same(file: &str, sample: &str) {
    for [ours, theirs] in outputs(file) {
        assert_eq!(ours, theirs);
        assert!(ours.contains(sample), "no `{sample}` in: {ours}");
    }
}

#[test]
fn a_loop_is_run_to_its_end_wherever_it_keeps_its_count() {
    prints_the_same("hidden_work.c", "3000000 in a NEON register");
    let run = Built::new("float_loop.c", Runtime::None, &["-O2"]);
    let run = run.after_boot_loader().run().expect_success();
    assert_eq!(run.text(), "done\n");
}

#[test]
fn a_fault_that_was_handled_does_not_end_the_run_later() {
    passes_on_both("handled_fault_then_wfi.S", &["--after-boot-loader"]);
}

#[test]
fn vectors_that_the_mmu_maps_at_zero_are_handlers() {
    passes_on_both("vectors_at_zero.S", &[]);
}

#[test]
fn an_instruction_that_traps_has_no_effect_and_nothing_after_it_runs() {
    passes_on_both("aborted_store_lands.S", &[]);
    prints_the_same(
        "traps.c",
        "dfsr 80f dfar 70000000 r 70000000 7 3 memory 100",
    );
}

#[test]
fn the_conditions_of_an_it_block_end_with_it_and_survive_interrupts() {
    passes_on_both("cp15_in_it.S", &[]);
    prints_the_same("interrupted_work.c", "with many interrupts");
}

#[test]
fn code_that_changes_is_translated_anew() {
    prints_the_same("code_changes.c", "0 1 2 3: through one that cannot execute");
}

#[test]
fn each_access_needs_the_alignment_of_its_element_or_its_qualifier() {
    // QEMU 7.2 checks a qualifier of 256 bits as one of 128.
    const WIDEST: &str = "[r0:256]";
    passes_on_both("vld1_bytes.S", &[]);
    for [ours, theirs] in outputs("alignment.c") {
        assert_eq!([ours.lines().count(), theirs.lines().count()], [74; 2]);
        for (ours, theirs) in ours.lines().zip(theirs.lines()) {
            if ours.ends_with(WIDEST) {
                assert!(ours.contains(&format!(" .{}. ", "a".repeat(31))), "{ours}");
            } else {
                assert_eq!(ours, theirs);
            }
        }
    }
}

#[test]
fn vfp_and_neon_need_cpacr_and_fpexc() {
    passes_on_both("cpacr_ignored.S", &[]);
    prints_the_same("vfp_access.c", "500000 1 .u .u .u .u");
}

#[test]
fn the_performance_monitors_count_simulated_cycles() {
    prints_the_same("monitors.c", "64 cycles");
    let built = Built::new("cycle_counter.c", Runtime::None, &["-O2"]);
    let count = || built.after_boot_loader().run().expect_success().text();
    let first = count();
    // A thousand laps of a few instructions each.
    let cycles = u32::from_str_radix(first.trim(), 16).unwrap();
    assert!((3_000..10_000).contains(&cycles), "{cycles}");
    assert_eq!(count(), first);
}

#[test]
fn newlib_prints_and_exits_through_semihosting() {
    let built = Built::new("semihosting.c", Runtime::Semihosting, &[]);
    for run in [built.emulator().run(), built.run_on_qemu()] {
        assert_eq!(run.expect_status(7).text(), "hi\n");
    }
    let built = Built::new("svc_into_empty_vector.S", Runtime::None, &[]);
    built.emulator().run().expect_status(1);
    built.run_on_qemu().expect_status(1);
}
