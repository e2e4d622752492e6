//! Four cores on one memory.

use std::collections::BTreeSet;

use super::gcc::{Built, Runtime};

pub fn case(name: &str) -> Built {
    Built::case("cores.c", Runtime::Support, name)
}

fn outputs_by_seed(name: &str) -> Vec<String> {
    let built = case(name);
    let run = |seed| built.after_boot_loader().flags([format!("--seed={seed}")]);
    let seeds = [0, 1, 2, 3, 0].into_iter();
    seeds
        .map(|s| run(s).run().expect_success().text())
        .collect()
}

#[track_caller]
fn prints_with_any_seed(name: &str, expected: &str) {
    for output in outputs_by_seed(name) {
        assert_eq!(output, expected);
    }
}

#[test]
fn a_core_starts_when_it_is_out_of_reset_the_mailbox_is_full_and_an_event_comes() {
    // How often each core has started. Cores 2 and 3 are held at first; core 1 is reset later.
    let expected = "empty 0 0 0 0\nno event 0 0 0 0\nevent 0 1 0 0\nreleased 0 1 0 0\n\
                    event 0 1 1 0\nagain 0 2 1 1\nmpidr 80000f00 80000f01 80000f02 80000f03\n";
    prints_with_any_seed("mailbox", expected);
}

#[test]
fn atomics_and_locks_lose_no_count_and_a_race_depends_on_the_seed_alone() {
    let outputs = outputs_by_seed("counting");
    for output in &outputs {
        let racy = output.strip_prefix("20000\n20000\n").expect(output);
        assert!(racy.trim().parse::<u32>().unwrap() < 20_000, "{racy}");
    }
    assert_eq!(outputs.first(), outputs.last());
    assert_eq!(outputs.iter().collect::<BTreeSet<_>>().len(), 4);
}

#[test]
fn strex_fails_after_another_core_has_changed_the_word_and_changed_it_back() {
    prints_with_any_seed("monitor", "strex failed: 1\n");
}

#[test]
fn each_core_has_its_own_software_interrupts_and_timer() {
    // IAR has the sender in bits 12:10, and the virtual timer's ID is 27.
    let expected = "software c0b 8 409 80a\ntimers 1b 1b 1b 1b\norder 3210\n";
    prints_with_any_seed("interrupts", expected);
}

#[test]
fn every_core_sees_new_mappings_and_new_code() {
    let expected = "mapped 1 1 1 1\nremapped 3 3 3 3\nrewritten 4 4 4 4\n";
    prints_with_any_seed("shared_code", expected);
}

#[test]
fn a_store_ends_another_cores_spin_and_the_run_ends_when_all_are_parked() {
    prints_with_any_seed("spinning", "core 3\ncore 2\ncore 1\ncore 0\n");
}

#[test]
fn a_fault_names_its_core() {
    let run = case("stray").after_boot_loader().run().expect_status(3);
    run.expect_stderr("in go_astray").expect_stderr("on core 2");
}

#[test]
fn psci_starts_a_core_only_where_there_is_a_trusted_os() {
    let built = case("trusted_os");
    let run = built.after_boot_loader().flags(["--trusted-os"]).run();
    assert_eq!(
        run.expect_success().text(),
        "off 1, start 0, on 0, again -4, absent -2, unknown -1\nargument 0 0 3128 0\n"
    );
    let run = built.after_boot_loader().run().expect_status(3);
    run.expect_stderr("no handler: call to a hypervisor or secure monitor");
}
