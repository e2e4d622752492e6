//! A console for a new board, on the boot loader's port: memory, clocks, pins and the baud rate.
//!
//! Type `help` for the commands. Tab completes them, and the arrow keys recall earlier lines.
#![no_std]
#![no_main]

mod analog;
mod clocks;
mod i2c;
mod memory;
mod pins;
mod terminal;

use core::fmt::{self, Write};

use embedded_cli::Command;
use embedded_cli::cli::CliBuilder;
use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};

use memory::Hex;
use terminal::Terminal;

const LINE_LENGTH: usize = 256;

#[derive(Command)]
enum Request<'a> {
    /// Read 32-bit words
    Peek {
        /// In hex
        address: Hex,
        /// How many words (1 if left out)
        count: Option<u16>,
    },
    /// Write a 32-bit word
    Poke {
        /// In hex
        address: Hex,
        /// In hex
        value: Hex,
    },
    /// Show the main clocks with their rates, all clocks, or one
    Clocks {
        /// `all`, or a name such as sclk_spi0
        which: Option<&'a str>,
    },
    /// Show the mux and pull of all pins or of one, or set its mux
    Pin {
        /// Such as GPIO1_B1
        name: Option<&'a str>,
        /// A number, or a signal such as uart1_tx
        function: Option<&'a str>,
    },
    /// Read the ADC's inputs, or one
    Adc {
        /// 0, 1 or 2
        input: Option<usize>,
    },
    /// Scan an I2C bus, or read or write a device, at 100 kHz
    #[command(name = "i2c")]
    I2c {
        #[command(subcommand)]
        job: i2c::Job<'a>,
    },
    /// Change this console's baud rate
    Baud {
        /// Bits per second
        rate: u32,
    },
    /// End the program
    Exit,
}

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let terminal = Terminal::new((dp.uart0, dp.uart1, dp.uart2), pins, &mut clocks);

    terminal.send(b"RK3128 monitor. Type help for the commands.\r\n");
    let Ok(mut cli) = CliBuilder::default()
        .writer(&terminal)
        .prompt("> ")
        .command_buffer([0; LINE_LENGTH])
        .history_buffer([0; LINE_LENGTH])
        .build();

    // A `poke` that lost a digit would write somewhere else, so a line runs only if it is whole.
    let (mut damage, mut typed) = (None, 0);
    loop {
        let byte = match terminal.receive() {
            Ok(byte) => byte,
            Err(error) => {
                damage = Some(error);
                continue;
            }
        };
        let mut processor = Request::processor(|cli, request| {
            let out = cli.writer();
            // The terminal cannot fail, so neither can formatting to it.
            let _ = match damage {
                Some(error) => write!(out, "error: line ignored: {error}"),
                None if typed >= LINE_LENGTH => write!(out, "error: line ignored: too long"),
                None => serve(request, out, &terminal, &mut clocks),
            };
            Ok(())
        });
        let Ok(()) = cli.process_byte::<Request, _>(byte, &mut processor);
        drop(processor);
        (damage, typed) = match byte {
            b'\r' | b'\n' => (None, 0),
            _ => (damage, typed + 1),
        };
    }
}

fn serve(
    request: Request,
    out: &mut dyn Write,
    terminal: &Terminal,
    clocks: &mut Clocks,
) -> fmt::Result {
    match request {
        Request::Peek { address, count } => memory::peek(out, address.0, count.unwrap_or(1)),
        Request::Poke { address, value } => memory::poke(out, address.0, value.0),
        Request::Clocks { which: None } => clocks::show(out, clocks),
        Request::Clocks { which: Some("all") } => clocks::show_all(out, clocks),
        Request::Clocks { which: Some(name) } => clocks::show_one(out, clocks, name),
        Request::Pin { name: None, .. } => pins::show_all(out),
        Request::Pin {
            name: Some(name),
            function,
        } => pins::show_or_set(out, name, function, terminal.port()),
        Request::Adc { input } => analog::read(out, clocks, input),
        Request::I2c { job } => i2c::serve(out, clocks, job),
        Request::Baud { rate } => clocks::set_baudrate(out, terminal, clocks, rate),
        Request::Exit => {
            terminal.drain();
            exit(ExitCode::Success)
        }
    }
}
