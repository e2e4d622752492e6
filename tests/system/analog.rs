//! The examples `pwm_adc` and `watchdog`.

use std::process::Command;

use crate::fixture::{Emulator, STARTS, Scratch, run};

#[test]
fn sigrok_reads_pwm_adcs_period_and_duty_cycles_from_the_pin() {
    let scratch = Scratch::new();
    let vcd = scratch.join("pwm.vcd");
    for start in STARTS {
        let emulator = Emulator::new("pwm_adc")
            .flags(start)
            .flags(["--vcd"])
            .flags([&vcd]);
        assert!(emulator.run().expect_success().text().ends_with("PASS\n"));

        let mut sigrok = Command::new("sigrok-cli");
        sigrok
            .args(["--input-format", "vcd:downsample=1000", "--input-file"])
            .arg(&vcd);
        let text = run(sigrok.arg("--protocol-decoders=pwm:data=pwm0"))
            .expect_status(0)
            .text();
        let values = text
            .lines()
            .filter_map(|line| Some(line.split_once(": ")?.1));
        let (duties, periods): (Vec<_>, Vec<_>) = values.partition(|value| value.ends_with('%'));
        let percent = |duty: &&str| duty.trim_end_matches('%').parse::<f64>().unwrap().round();
        let mut duties: Vec<f64> = duties.iter().map(percent).collect();
        assert!(duties.len() >= 28, "{text}");
        duties.dedup();
        assert_eq!(duties, [25.0, 50.0, 75.0], "{text}");
        let is_a_millisecond = |period: &&str| ["1.0 ms", "1000.0 μs"].contains(period);
        assert!(periods.iter().all(is_a_millisecond), "{text}");
    }
}

#[test]
fn pwm_adc_prints_the_voltages_on_its_inputs() {
    let emulator = Emulator::new("pwm_adc").flags(["--adc", "0=0.5", "--adc=2=3.3"]);
    let text = emulator.run().expect_success().text();
    let readings = "ADCIN0: 155, 499 mV\nADCIN1: 0, 0 mV\nADCIN2: 1023, 3296 mV\nPASS\n";
    assert!(text.ends_with(readings), "{text}");
    for (value, cause) in [
        ("3=1", "0, 1 or 2"),
        ("1=5", "0 to 3.3"),
        ("1=nan", "0 to 3.3"),
    ] {
        let refused = Emulator::new("pwm_adc").flags(["--adc", value]).run();
        refused.expect_status(2).expect_stderr(cause);
    }
}

#[test]
fn watchdog_lets_the_chip_reset_and_finds_the_cause() {
    for start in STARTS {
        let text = Emulator::new("watchdog")
            .flags(start)
            .run()
            .expect_status(0)
            .text();
        let lines: Vec<&str> = text.lines().collect();
        assert!(
            matches!(lines[..], ["last reset: power-on", fed, "last reset: watchdog", "PASS"] if fed.starts_with("fed")),
            "{text}"
        );
    }
}
