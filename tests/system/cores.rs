//! The HAL on four cores, in the emulator.

use crate::fixture::{Emulator, Run, STARTS, check_for_the_chip};

const SEEDS: [&str; 4] = ["--seed=0", "--seed=1", "--seed=2", "--seed=3128"];

fn check(name: &str, flags: &[&str]) -> Run {
    let emulator = Emulator::new("core_checks").flags(flags);
    emulator.input(format!("{name}\n")).run()
}

#[track_caller]
fn assert_passes(name: &str) {
    for seed in SEEDS {
        assert_eq!(
            check(name, &[seed]).expect_success().text(),
            "PASS\n",
            "{seed}"
        );
    }
}

#[test]
fn the_example_passes_from_every_start_and_with_several_seeds() {
    let seeds = SEEDS.each_ref().map(std::slice::from_ref);
    for flags in STARTS.iter().chain(&seeds) {
        let text = Emulator::new("cores")
            .flags(*flags)
            .run()
            .expect_success()
            .text();
        assert!(
            text.starts_with("core 0\ncore 1\ncore 2\ncore 3\n"),
            "{text}"
        );
        assert!(
            text.ends_with("20000 of 20000\nthe echo is whole\nPASS\n"),
            "{text}"
        );
    }
}

#[test]
fn the_example_fails_with_the_lock_left_out() {
    for seed in SEEDS {
        let text = Emulator::new("cores_unlocked")
            .flags([seed])
            .run()
            .expect_status(1)
            .text();
        assert!(text.ends_with("the echo is whole\nFAIL\n"), "{text}");
    }
}

#[test]
fn a_new_core_sees_its_stack_and_arguments() {
    assert_passes("arguments");
}

#[test]
fn a_trusted_os_starts_the_cores() {
    for start in ["--after-boot-loader", "--hyp"] {
        assert_eq!(
            check("psci", &["--trusted-os", start])
                .expect_success()
                .text(),
            "PASS\n"
        );
    }
}

#[test]
fn nested_critical_sections_let_one_core_in_at_a_time() {
    assert_passes("nested");
}

#[test]
fn each_core_interrupts_each_other() {
    assert_passes("interrupts");
}

#[test]
fn a_peripherals_interrupt_goes_to_the_chosen_core() {
    assert_passes("routing");
}

#[test]
fn cores_that_change_pins_of_one_bank_lose_no_change() {
    assert_passes("pins");
}

#[test]
fn a_driver_wakes_though_another_core_takes_its_interrupt() {
    assert_passes("sleeping drivers");
}

#[test]
fn messages_from_all_cores_come_out_whole() {
    for seed in SEEDS {
        let text = check("printing", &[seed]).expect_success().text();
        let mut lengths = Vec::new();
        for line in text.lines().filter(|&line| line != "PASS") {
            let (letters, length) = line.split_once(' ').expect(&text);
            assert_eq!(
                letters,
                line[..1].repeat(length.parse().expect(&text)),
                "{seed}"
            );
            lengths.push(letters.len());
        }
        // Interrupts from one sender may merge, so the handlers' lines cannot be counted exactly.
        let count = |length| lengths.iter().filter(|&&each| each == length).count();
        assert_eq!([1, 50, 60, 1_500].map(count), [8, 4, 8, 4], "{seed}");
        assert!(count(70) >= 4, "{seed}");
    }
}

#[test]
fn printing_does_not_hold_the_lock_while_it_waits_for_the_line() {
    for variant in ["", ", with the program's own timer"] {
        let run = check(&format!("lock while printing{variant}"), &[]);
        let text = run.expect_success().text();
        assert!(text.contains("b 100\n"), "{text}");
        assert!(text.ends_with("b 2000\nPASS\n"), "{text}");
    }
}

#[test]
fn drivers_and_executors_run_on_other_cores_and_sleep_without_the_lock() {
    for seed in SEEDS {
        let flags = [seed, "--adc=1=3.3", "--after-boot-loader"];
        let run = Emulator::new("core_drivers").flags(flags).run();
        let text = run.expect_success().text();
        let mut lines = Vec::from_iter(text.lines().skip(1));
        lines.sort_unstable();
        // Winbond's W25Q80 has the JEDEC ID EF 40 14.
        let results = [
            "core 1: stored",
            "core 2: [ef, 40, 14] 1023",
            "core 3: 140000",
        ];
        assert_eq!(lines, results, "{seed}");
    }
}

#[test]
fn any_core_can_reset_the_chip_while_the_others_print() {
    let run = check("reset", &["--os", "--time-limit=1s"]);
    assert!(run.expect_status(5).text().contains("bbbb 20\n"));
}

#[test]
fn a_panic_names_its_core_and_stops_the_others() {
    for (name, core) in [
        ("panic", 2),
        ("panic inside the lock", 2),
        ("panic beside a stuck lock", 0),
    ] {
        for seed in &SEEDS[..2] {
            let text = check(name, &[seed]).expect_status(101).text();
            let (_, report) = text
                .split_once(&format!("core {core}: panicked at "))
                .expect(&text);
            assert_eq!(Vec::from_iter(report.lines().skip(1)), ["gone"], "{name}");
        }
    }
}

#[test]
fn a_cores_stack_overflows_into_its_guard() {
    let text = check("overflow", &[]).expect_status(3).text();
    assert!(text.contains("\ncore 2: data abort at "), "{text}");
}

#[test]
fn any_core_can_end_the_program() {
    let text = check("exit", &[]).expect_status(1).text();
    assert!(text.contains("bbbb 20\n"), "{text}");
}

#[test]
fn starting_a_core_with_the_single_core_critical_section_does_not_compile() {
    let source = "use rk3128_hal::{cores::*, interrupt::Gic};
        pub fn wrong(gic: &mut Gic) { let _ = start(Core::Core1, Startup::BootRom, gic); }";
    check_for_the_chip(&["multicore"], source)
        .expect_status(101)
        .expect_stderr("the feature `critical-section-single-core` is on");
}
