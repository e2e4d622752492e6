//! The core behaves as a Cortex-A7 does where Unicorn alone would not.

use super::gcc::{Built, Runtime};
use super::{Case, WHOLE};

#[test]
fn a_misaligned_load_aborts_only_while_the_mmu_is_off() {
    let case = Case::new("misaligned");
    case.emulator()
        .run()
        .expect_status(3)
        .expect_stderr("data abort")
        .expect_stderr("DFSR 0x1:");
    let mapped = case.emulator().flags(["--after-boot-loader"]).run();
    assert_eq!(mapped.expect_success().text(), WHOLE);
}

#[test]
fn an_atomic_operation_is_reported_only_while_the_caches_are_off() {
    let case = Case::new("exclusive");
    case.emulator()
        .run()
        .expect_status(0)
        .expect_stderr("warning: ldrex");
    case.emulator()
        .flags(["--after-boot-loader"])
        .run()
        .expect_success();
}

#[test]
fn memory_does_not_start_as_zero() {
    assert_eq!(Case::run("junk").expect_success().text(), WHOLE);
}

#[test]
fn thumb_it_blocks_survive_hooks_and_pauses() {
    assert_eq!(Case::run("thumb").expect_success().text(), WHOLE);
}

#[test]
fn a_second_by_the_counter_or_its_interrupt_is_a_second_of_the_model() {
    for name in ["delay", "ticks"] {
        let case = Case::new(name);
        let run = |limit| case.emulator().flags(["--time-limit", limit]).run();
        assert_eq!(run("1000ms").expect_status(124).text(), "start\n", "{name}");
        assert_eq!(run("1010ms").expect_success().text(), WHOLE, "{name}");
    }
}

#[test]
fn a_register_that_the_chip_lacks_is_reported_and_the_program_goes_on() {
    let run = Case::run("missing register")
        .expect_status(0)
        .expect_stderr("warning:");
    assert_eq!(run.expect_stderr("0x200680c0").text(), WHOLE);
}

#[test]
fn the_trace_names_registers_and_is_the_same_in_every_run() {
    let case = Case::new("plain");
    let trace = || case.emulator().flags(["--trace"]).run().expect_success();
    let run = trace().expect_stderr("write 0x20068000 UART2.THR = 0x00000073");
    assert_eq!(run.text(), WHOLE);
    assert_eq!(run.stderr, trace().stderr);
}

fn mode_case(name: &str) -> Built {
    Built::case("modes.c", Runtime::Support, name)
}

#[test]
fn fiq_monitor_and_hyp_handlers_are_entered_and_return() {
    // HSR has the class of `hvc`, 0x12, then the bit for a 32-bit instruction, and the operand.
    for (case, start, expected) in [
        ("fiq", "--after-boot-loader", "mode 11, id 5\n"),
        ("monitor", "--after-boot-loader", "mode 16\n"),
        ("hyp", "--hyp", "mode 1a, hsr 4a003128\n"),
    ] {
        let built = mode_case(case);
        let run = built.emulator().flags([start]).run();
        assert_eq!(run.expect_success().text(), expected);
    }
}

#[test]
fn an_ldrd_whose_second_word_aborts_can_be_tried_again() {
    let run = mode_case("split_ldrd").after_boot_loader().run();
    assert_eq!(run.expect_success().text(), "4 70000ffc 0\n0 1 2\n");
}

#[test]
fn cpacr_can_forbid_neon_alone() {
    let run = mode_case("without_neon").after_boot_loader().run();
    assert_eq!(run.expect_success().text(), "0 1\n");
}

#[test]
fn the_timers_event_stream_ends_wfe() {
    let run = mode_case("event_stream").after_boot_loader().run();
    assert_eq!(run.expect_success().text(), "10 periods, from 512\n");
}

#[test]
fn a_misaligned_access_to_a_register_stops_the_run() {
    let run = mode_case("misaligned_register").after_boot_loader().run();
    run.expect_status(3)
        .expect_stderr("misaligned read of a register near 0x20068014");
}

#[test]
fn a_loop_that_polls_a_slow_counter_sees_each_value() {
    let run = mode_case("slow_register").after_boot_loader().run();
    assert_eq!(run.expect_status(0).text(), "12345");
}

#[test]
fn a_loop_that_discards_equal_bytes_is_no_wait() {
    let built = mode_case("slow_reader");
    let run = built.after_boot_loader().input("a".repeat(20_000) + "!");
    assert_eq!(run.run().expect_success().text(), "found\n");
}
