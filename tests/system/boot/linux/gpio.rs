//! `gpio-rockchip`, under `gpio-keys` and through sysfs.

use rk3128_sim::{Level, Pin};

use super::{Linux, Witness};

pub const WITNESS: Witness = Witness {
    name: "gpio",
    modules: &["gpio_keys", "evdev"],
    // GPIO3_C1 is line 17 of its bank. The key is Enter, and pulls the pin high.
    overlay: r#"
        / {
            keys {
                compatible = "gpio-keys";
                enter { linux,code = <28>; gpios = <&{/pinctrl/gpio@20088000} 17 0>; };
            };
        };"#,
    known: &[],
    tests: tests![gpio_keys_reports_each_press_and_release, sysfs_drives_a_pin],
};

/// The hardware has no interrupt on both edges, so the driver turns the polarity round each time.
fn gpio_keys_reports_each_press_and_release(linux: &mut Linux) {
    const GPIO3_INTERRUPT: u16 = 71;
    let pin = Pin::new(3, 'C', 1);
    linux.chip.drive(pin, Some(Level::Low));
    linux.run("modprobe evdev && sleep 1 && exec 3</dev/input/event0");
    let before = linux.chip.counts().interrupts(GPIO3_INTERRUPT);
    for (level, value) in [(Level::High, "1"), (Level::Low, "0")].repeat(2) {
        // An event has 8 bytes of time, a type, a code and a value. A second one ends the report.
        linux.start("dd bs=32 count=1 <&3 2>/dev/null | od -An -tu2 -j8 -N6");
        linux.chip.drive(pin, Some(level));
        let event = linux.finish();
        assert_eq!(Vec::from_iter(event.split_whitespace()), ["1", "28", value]);
    }
    linux.run("exec 3<&-");
    assert_eq!(linux.chip.counts().interrupts(GPIO3_INTERRUPT), before + 4);
    linux.chip.drive(pin, None);
}

fn sysfs_drives_a_pin(linux: &mut Linux) {
    // The driver numbers 32 lines for each bank.
    let (pin, number) = (Pin::new(3, 'C', 4), 3 * 32 + 20);
    linux.run(&format!("echo {number} >/sys/class/gpio/export"));
    for (word, level) in [("high", Level::High), ("low", Level::Low)].repeat(2) {
        linux.run(&format!(
            "echo {word} >/sys/class/gpio/gpio{number}/direction"
        ));
        assert_eq!(linux.chip.level(pin), level);
    }
    linux.run(&format!("echo {number} >/sys/class/gpio/unexport"));
}
