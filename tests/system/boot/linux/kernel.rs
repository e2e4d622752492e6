//! The boot itself: memory, the GIC, the timers and the PMU.

use super::{Linux, Witness};

pub const WITNESS: Witness = Witness {
    name: "kernel",
    modules: &[],
    overlay: "",
    known: &[
        "Too many timer definitions",
        "Failed to initialize '/timer@",
        "missing clock-frequency property",
        "Static allocation of GPIO base is deprecated",
        "enforce active low on GPIO handle",
        "the model lacks CPU_BUS",
    ],
    tests: tests![
        reaches_a_shell_with_no_warning_or_oops,
        runs_on_all_four_cores,
        both_its_clock_sources_keep_the_models_time,
        switches_the_unused_power_domains_off,
    ],
};

fn reaches_a_shell_with_no_warning_or_oops(linux: &mut Linux) {
    let log = &linux.boot_log;
    assert!(log.contains("Rockchip RK3128 Evaluation board"), "{log}");
    for sign in ["WARNING", "Oops", "BUG", "Call trace"] {
        assert!(!log.contains(sign), "{log}");
    }
    assert_eq!(linux.run("cat /proc/sys/kernel/tainted"), "0");
}

fn runs_on_all_four_cores(linux: &mut Linux) {
    assert!(linux.boot_log.contains("Brought up 1 node, 4 CPUs"));
    for core in 0..4 {
        // The 39th field is the core on which the process last ran.
        let line = format!("taskset {} cut -d ' ' -f 39 /proc/self/stat", 1 << core);
        assert_eq!(linux.run(&line), core.to_string());
    }
}

fn both_its_clock_sources_keep_the_models_time(linux: &mut Linux) {
    const CHOICE: &str = "/sys/devices/system/clocksource/clocksource0/current_clocksource";
    for source in ["rk_timer", "arch_sys_counter"] {
        let chosen = linux.run(&format!("echo {source} >{CHOICE}; cat {CHOICE}"));
        assert_eq!(chosen, source);
        let mut now = |line: &str| {
            let uptime = linux.run(&format!("{line}; read up idle </proc/uptime; echo $up"));
            let uptime: f64 = uptime.parse().unwrap();
            (uptime, linux.chip.now().as_secs_f64())
        };
        let (before, after) = (now("true"), now("sleep 5"));
        let (theirs, ours) = (after.0 - before.0, after.1 - before.1);
        // The uptime has two decimals.
        let agree = (theirs - ours).abs() < 0.02;
        assert!(theirs >= 5.0 && agree, "{source}: {theirs} s in {ours} s");
    }
}

fn switches_the_unused_power_domains_off(linux: &mut Linux) {
    const PWRDN_ST: u32 = 0x100A_0008;
    const GPU_VIDEO_AND_VIO: u32 = 0b1110;
    let states = linux.run("cat /sys/kernel/debug/pm_genpd/*/current_state");
    assert_eq!(states, ["off-0"; 3].join("\n"));
    assert_eq!(linux.chip.peek(PWRDN_ST), GPU_VIDEO_AND_VIO);
}
