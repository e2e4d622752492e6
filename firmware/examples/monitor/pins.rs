//! `pin`.

use core::fmt::{self, Write};

use rk3128_hal::gpio::{self, AnyPin, Function, Pin, PinId, Pull};
use rk3128_hal::uart::Port;

/// TX and RX of each port.
const DATA_PINS: [[PinId; 2]; 3] = [
    [gpio::Gpio2D2::ID, gpio::Gpio2D3::ID],
    [gpio::Gpio1B1::ID, gpio::Gpio1B2::ID],
    [gpio::Gpio1C2::ID, gpio::Gpio1C3::ID],
];

pub fn show_all(out: &mut dyn Write) -> fmt::Result {
    PinId::ALL.iter().try_for_each(|&id| show(out, &pin(id)))
}

pub fn show_or_set(
    out: &mut dyn Write,
    name: &str,
    function: Option<&str>,
    console: Port,
) -> fmt::Result {
    let mut pin = match name.parse() {
        Ok(id) => pin(id),
        Err(error) => return write!(out, "error: {error}"),
    };
    let id = pin.id();
    if let Some(wanted) = function {
        let is_wanted = |&(function, signal): &(Function, &str)| {
            signal.eq_ignore_ascii_case(wanted) || wanted.parse() == Ok(function as u8)
        };
        match functions(id).find(is_wanted) {
            None => writeln!(out, "error: {id} has no function {wanted}")?,
            Some(_) if DATA_PINS[console.index()].contains(&id) => {
                writeln!(out, "error: {id} carries this console")?
            }
            Some((function, _)) => pin.set_function(function).unwrap(),
        }
    }
    show(out, &pin)
}

fn pin(id: PinId) -> AnyPin {
    // SAFETY: only the console's pins have another owner, and those are never changed.
    unsafe { AnyPin::steal(id) }
}

fn functions(id: PinId) -> impl Iterator<Item = (Function, &'static str)> {
    Function::ALL
        .into_iter()
        .filter_map(move |function| Some((function, id.signal(function)?)))
}

/// Such as `GPIO1_B1: uart1_tx, pull up (0 gpio, 1 spi_txd, 2 uart1_tx)`.
fn show(out: &mut dyn Write, pin: &AnyPin) -> fmt::Result {
    let id = pin.id();
    let signal = pin.function().and_then(|function| id.signal(function));
    let pull = match pin.pull() {
        Pull::None => "no pull",
        Pull::Up => "pull up",
        Pull::Down => "pull down",
    };
    write!(out, "{id}: {}, {pull} (", signal.unwrap_or("undefined"))?;
    for (function, signal) in functions(id) {
        let separator = if function == Function::Gpio { "" } else { ", " };
        write!(out, "{separator}{} {signal}", function as u8)?;
    }
    writeln!(out, ")")
}
