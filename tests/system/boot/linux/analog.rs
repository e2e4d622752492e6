//! Linux's `pwm-rockchip`, `rockchip_saradc` and `dw_wdt`.

use std::time::Duration;

use rk3128_emulator::Ending;
use rk3128_sim::{AnalogInput, Level, Pin, ResetCause};

use super::{Linux, Witness};

pub const WITNESS: Witness = Witness {
    name: "analog",
    modules: &["pwm-rockchip", "rockchip_saradc", "dw_wdt"],
    // The board has a USB switch on PWM0's pin. Without the list of time-outs, `dw_wdt` warns and
    // assumes these.
    overlay: r#"
        / {
            adc_supply: adc-supply {
                compatible = "regulator-fixed";
                regulator-name = "adc-supply";
                regulator-min-microvolt = <3300000>;
                regulator-max-microvolt = <3300000>;
            };
        };
        &{/pwm@20050010} { status = "okay"; };
        &{/saradc@2006c000} { status = "okay"; vref-supply = <&adc_supply>; };
        &{/watchdog@2004c000} {
            status = "okay";
            snps,watchdog-tops = <
                0x10000 0x20000 0x40000 0x80000 0x100000 0x200000 0x400000 0x800000 0x1000000
                0x2000000 0x4000000 0x8000000 0x10000000 0x20000000 0x40000000 0x80000000>;
        };
    "#,
    known: &[],
    tests: tests![
        pwm_has_the_period_duty_and_polarity_that_sysfs_asks,
        the_adc_reads_the_voltages_applied,
        an_unfed_watchdog_resets_the_chip,
    ],
};

fn pwm_has_the_period_duty_and_polarity_that_sysfs_asks(linux: &mut Linux) {
    let pin = Pin::new(0, 'D', 3);
    linux.run("modprobe pwm-rockchip && cd /sys/class/pwm/pwmchip0 && echo 0 >export && cd pwm0");
    for (period, duty, polarity, active, idle) in [
        (1_000_000, 250_000, "normal", Level::High, Level::Low),
        (2_000_000, 1_700_000, "inversed", Level::Low, Level::High),
    ] {
        linux.run(&format!(
            "echo {period} >period && echo {duty} >duty_cycle && echo {polarity} >polarity && echo 1 >enable"
        ));
        let probe = linux.chip.probe(pin);
        linux.wait_for("three periods", |_| probe.edges().len() >= 6);
        let edges = probe
            .edges()
            .into_iter()
            .skip_while(|edge| edge.level != active);
        let nanos: Vec<u128> = edges.map(|edge| edge.time.as_nanos()).collect();
        // A cycle of the bus clock is 13.5 ns.
        assert!((nanos[1] - nanos[0]).abs_diff(duty) <= 14, "{nanos:?}");
        assert!((nanos[2] - nanos[0]).abs_diff(period) <= 14, "{nanos:?}");
        linux.run("echo 0 >enable");
        assert_eq!(linux.chip.level(pin), idle);
    }
    linux.run("cd /");
}

fn the_adc_reads_the_voltages_applied(linux: &mut Linux) {
    let inputs = [
        (AnalogInput::Adc0, 0.4),
        (AnalogInput::Adc1, 3.0),
        (AnalogInput::Adc2, 1.65),
    ];
    for (input, volts) in inputs {
        linux.chip.set_voltage(input, volts);
    }
    let text = linux.run(
        "modprobe rockchip_saradc && \
         (cd /sys/bus/iio/devices/iio:device0 && cat in_voltage_scale in_voltage[012]_raw)",
    );
    let numbers: Vec<f64> = text.lines().map(|line| line.parse().unwrap()).collect();
    let (step, readings) = (numbers[0] / 1e3, &numbers[1..]);
    assert_eq!(readings.len(), 3, "{text}");
    for ((_, volts), reading) in inputs.into_iter().zip(readings) {
        assert!((reading * step - volts).abs() <= step, "{text}");
    }
}

fn an_unfed_watchdog_resets_the_chip(linux: &mut Linux) {
    // The shortest time-out of at least a second is 1.81 s, which the sleep outlasts.
    linux.run("modprobe dw_wdt && watchdog -T 1 -t 500ms /dev/watchdog && sleep 3");
    let warnings = linux.run("dmesg -r | sed -n '/^<[0-4]>.*watchdog/p'");
    assert_eq!(warnings, "");
    linux.run("killall -STOP watchdog");
    let starved = linux.chip.now();
    let (ending, _) = linux.run_to_end();
    assert_eq!(ending, Ending::Reset(ResetCause::Watchdog));
    let waited = linux.chip.now() - starved;
    assert!(
        (Duration::from_millis(1_200)..Duration::from_millis(1_810)).contains(&waited),
        "{waited:?}"
    );
    assert_eq!(
        linux.chip.peek(0x2000_0150),
        0b1000,
        "the watchdog's flag in GLB_RST_ST"
    );
}
