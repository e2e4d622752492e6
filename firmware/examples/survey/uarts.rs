//! A UART's part of the report.

use rk3128_hal::clock::{Clocks, Parents};
use rk3128_hal::console;
use rk3128_hal::gpio::{Gpio0C1, Gpio0D0, Gpio1B1, Gpio1B3, Gpio1C2, Gpio2D2, PinId};
use rk3128_hal::uart::{Config, ConfigError, Instance, Port, Uart, Wiring};

use crate::chip::carries;
use crate::experiments::{self, EXPERIMENTS};
use crate::loopback::Loopback;
use crate::report::{Answer, Report, fact, heading};

/// The TX and the RTS pin of each port.
const OUTPUTS: [[(PinId, &str); 2]; 3] = [
    [(Gpio2D2::ID, "uart0_tx"), (Gpio0C1::ID, "uart0_rtsn")],
    [(Gpio1B1::ID, "uart1_tx"), (Gpio1B3::ID, "uart1_rtsn")],
    [(Gpio1C2::ID, "uart2_tx"), (Gpio0D0::ID, "uart2_rtsn")],
];

/// The model's CPR: only UART0 describes itself.
const PARAMETERS: [u32; 3] = [0x0004_3F72, 0, 0];

pub fn survey<U: Instance>(uart: U, console: Port, clocks: &mut Clocks, report: &mut Report) {
    let (port, is_console) = (U::PORT, U::PORT == console);
    let [has_tx, has_rts] = OUTPUTS[port.index()].map(|(id, signal)| carries(id, signal));
    heading(port);
    console::flush();

    // Setting a port up releases RTS, and so does loopback. TX rests high throughout.
    let findings = if has_rts && !is_console {
        Err(None)
    } else {
        try_out(uart, is_console, has_tx, clocks).map_err(Some)
    };
    match findings {
        Ok((rate, _)) if is_console => fact("the console, at", format_args!("{rate} baud")),
        Ok(_) => {}
        Err(None) => fact("no experiments", "its RTS reaches a pin"),
        Err(Some(error)) => {
            report.finding("can be set up", Answer::NO, Answer::YES);
            fact("no experiments", error);
        }
    }
    show_identity(port, clocks, report);
    if let Ok((_, answers)) = findings {
        for (experiment, found) in EXPERIMENTS.iter().zip(answers) {
            report.finding(experiment.subject, found, (experiment.assumed)(port));
        }
    }
}

/// Returns the port's rate and the answers. Nothing may be printed meanwhile.
fn try_out<U: Instance>(
    uart: U,
    is_console: bool,
    has_tx_pin: bool,
    clocks: &mut Clocks,
) -> Result<(u32, [Answer; experiments::COUNT]), ConfigError> {
    // From the crystal, so that the console's parent clock stays as it is.
    let config = Config::default().with_parents(Parents::NONE);
    let opened = match is_console {
        true => Uart::adopt(uart, Wiring::none(), clocks),
        false => Uart::new(uart, Wiring::none(), clocks, config),
    };
    let mut uart = opened.map_err(|failure| failure.error)?;
    let rate = uart.config().baudrate();
    let answers = EXPERIMENTS.map(|experiment| {
        let looped = Loopback::new(&mut uart, has_tx_pin);
        (experiment.run)(&looped)
    });
    uart.reset()?;
    if is_console {
        // Closing the port would give up a rate that comes from a PLL.
        console::set(uart.split().0);
    }
    Ok((rate, answers))
}

fn show_identity(port: Port, clocks: &mut Clocks, report: &mut Report) {
    open_bus_gate(port, clocks);
    let uart = Loopback::registers(port);
    for (name, found, assumed) in [
        ("CPR", uart.cpr().read().bits(), PARAMETERS[port.index()]),
        ("UCV", uart.ucv().read().bits(), 0x3330_382A),
        ("CTR", uart.ctr().read().bits(), 0x4457_0110),
    ] {
        report.finding(name, Answer::Hex(found), Answer::Hex(assumed));
    }
}

/// A port that was left alone may have no bus clock, and reading it would hang.
fn open_bus_gate(port: Port, clocks: &mut Clocks) {
    let gates = clocks.cru().clkgate8_con();
    gates.write(|w| w.pclk_uart(port.index() as u8).running());
}
