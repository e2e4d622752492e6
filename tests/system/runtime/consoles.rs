//! `self_test`, `monitor` and `survey` speak on whichever port a loader left, at its rate.

use std::time::Duration;

use rk3128_emulator::{Ending, Stop};
use rk3128_sim::{Chip, Pin, Port, Start};

use crate::fixture::board;

const PATIENCE: Duration = Duration::from_secs(10);

/// The two usual rates, which the crystal gives, and one that needs a PLL.
const CONSOLES: [(Port, u32); 5] = [
    (Port::Uart0, 115_200),
    (Port::Uart0, 1_500_000),
    (Port::Uart1, 115_200),
    (Port::Uart1, 921_600),
    (Port::Uart2, 1_500_000),
];

/// Every pin of every UART.
pub fn uart_pins() -> impl Iterator<Item = Pin> {
    let pins = |port: Port| [port.tx(), port.rx(), port.cts(), port.rts()];
    Port::ALL.into_iter().flat_map(pins)
}

/// What `example` prints on `port` up to its successful end. No other UART's pin is touched.
fn output(example: &str, port: Port, rate: u32, input: &[u8]) -> String {
    let (chip, mut cpu) = board(example, Start::Reset);
    chip.uart(port).start_console(rate);
    let functions = |chip: &Chip| {
        uart_pins()
            .map(|pin| chip.function(pin))
            .collect::<Vec<_>>()
    };
    let before = functions(&chip);
    if !input.is_empty() {
        assert_eq!(cpu.run_until(PATIENCE), Stop::Idle { polled: vec![] });
        chip.far_end(port).send(input);
    }
    assert_eq!(cpu.run_until(2 * PATIENCE), Stop::Ended(Ending::Success));
    assert_eq!(functions(&chip), before);
    let text = String::from_utf8(chip.far_end(port).take_bytes());
    text.unwrap().replace("\r\n", "\n")
}

#[test]
fn self_test_reports_on_the_loaders_console() {
    for (port, rate) in CONSOLES {
        let text = output("self_test", port, rate, b"");
        assert_eq!(text, "UART0: ok\nUART1: ok\nUART2: ok\nPASS\n", "{port}");
    }
}

#[test]
fn monitor_listens_on_the_loaders_console_and_guards_its_pins() {
    for (port, rate) in CONSOLES {
        let input = format!("pin {} gpio\rpeek 20008300\rexit\r", port.rx());
        let text = output("monitor", port, rate, input.as_bytes());
        assert!(text.contains("carries this console"), "{port}: {text}");
        assert!(text.contains("0x20008300: 0x0000293c"), "{port}: {text}");
    }
}

#[test]
fn survey_reports_on_the_loaders_console_and_names_its_rate() {
    for (port, rate) in CONSOLES {
        let text = output("survey", port, rate, b"");
        let (_, rest) = text
            .split_once(&format!("{port}\n  the console, at"))
            .expect(&text);
        let found: f64 = rest.split_whitespace().next().unwrap().parse().unwrap();
        assert!((found / f64::from(rate) - 1.0).abs() < 0.02, "{text}");
        assert!(text.ends_with("findings that differ: 0\n"), "{text}");
    }
}
