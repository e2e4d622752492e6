//! The example `survey` describes the model, and notices each way in which a chip can differ.

use std::collections::BTreeSet;
use std::time::Duration;

use rk3128_emulator::{Ending, Stop};
use rk3128_sim::{Chip, ErrorClearing, LevelWidth, Options, Port, Start};

use super::consoles::uart_pins;
use crate::fixture::{Emulator, board};

/// The report on a chip that `prepare` has set up, with single spaces between words.
fn survey<T>(prepare: impl FnOnce(&Chip) -> T) -> (String, T) {
    let (chip, mut cpu) = board("survey", Start::BootLoader);
    let prepared = prepare(&chip);
    let stop = cpu.run_until(Duration::from_secs(10));
    assert_eq!(stop, Stop::Ended(Ending::Success));
    let text = String::from_utf8(chip.far_end(Port::Uart2).take_bytes());
    (squeeze(&text.unwrap()), prepared)
}

fn squeeze(text: &str) -> String {
    let line = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ") + "\n";
    text.lines().map(line).collect()
}

/// The findings that differ, after checking that the last line counts them.
fn differences(options: Options) -> Vec<String> {
    let (report, ()) = survey(|chip| chip.set_options(options));
    let lines = report.lines().filter_map(|l| l.strip_suffix(" DIFFERS"));
    let lines: Vec<String> = lines.map(str::to_owned).collect();
    let count = format!("findings that differ: {}\n", lines.len());
    assert!(report.ends_with(&count), "{report}");
    lines
}

#[test]
fn each_variant_of_the_model_gives_another_report_and_only_the_default_agrees() {
    let mut reports = BTreeSet::new();
    for options in Options::variants() {
        let lines = differences(options);
        assert_eq!(lines.is_empty(), options == Options::default(), "{lines:?}");
        assert!(reports.insert(lines), "{options:?} looks like another");
    }
}

#[test]
fn each_option_shows_in_the_findings_that_it_concerns() {
    let levels = [64, 32, 32].into_iter().flat_map(|depth| {
        ["RFL", "TFL"].map(|register| format!("{register} when full {depth} model: 0"))
    });
    let full = Options::default().with_level_width(LevelWidth::Full);
    assert_eq!(differences(full), levels.collect::<Vec<_>>());

    let by_rbr = Options::default().with_error_clearing(ErrorClearing::LsrOrRbrRead);
    let cleared = [
        "reading RBR clears an overrun yes model: no",
        "reading RBR clears a break yes model: no",
    ];
    assert_eq!(differences(by_rbr), cleared.repeat(3));

    let encoded = Options::default().with_encoded_parameters(true);
    let parameters = ["CPR 0x00023f72 model: 0x00000000"; 2];
    assert_eq!(differences(encoded), parameters);
}

#[test]
fn it_shows_the_state_ahead_of_start_up_with_the_clocks_and_pins() {
    let cases: [(&[&str], &[&str]); 4] = [
        (
            &["--after-rockchip-loader"],
            &["CNTFRQ 0 Hz\ncounter running no", "CPLL 400000000 Hz"],
        ),
        (
            &[],
            &[
                "mode Supervisor\nsecure yes",
                "MMU off",
                "running no",
                "GPLL 24000000 Hz",
            ],
        ),
        (
            &["--after-boot-loader"],
            &[
                "MMU on",
                "CNTFRQ 24000000 Hz\ncounter running yes",
                "GPLL 594000000 Hz",
                "GPIO1_C3 uart2_rx",
            ],
        ),
        (&["--hyp"], &["mode Hyp\nsecure no", "MMU off"]),
    ];
    for (flags, parts) in cases {
        let run = Emulator::new("survey").flags(flags).run().expect_success();
        let report = squeeze(&run.text());
        for part in parts.iter().chain(&["findings that differ: 0"]) {
            assert!(report.contains(part), "no {part:?} in:\n{report}");
        }
    }
}

#[test]
fn no_pin_but_the_consoles_tx_moves_even_if_the_loader_routed_others() {
    const GPIO0C_IOMUX: u32 = 0x2000_80B0;
    let (report, probes) = survey(|chip| {
        // Both others run with their data pins routed, and UART0 asserts RTS on its pin too.
        chip.uart(Port::Uart0).start_console(115_200);
        chip.uart(Port::Uart1).start_console(115_200);
        chip.write(GPIO0C_IOMUX, 0x000C_0008);
        let others = uart_pins().filter(|&pin| pin != Port::Uart2.tx());
        Vec::from_iter(others.map(|pin| (pin, chip.probe(pin))))
    });
    for (pin, probe) in probes {
        assert!(probe.edges().is_empty(), "{pin}");
    }
    assert!(report.contains("UART0\nno experiments its RTS"), "{report}");
    assert!(report.ends_with("findings that differ: 0\n"), "{report}");
}
