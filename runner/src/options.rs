//! The command line.

use std::path::PathBuf;
use std::slice;
use std::time::Duration;

use clap::{Parser, value_parser};

/// Runs an ARM program on an RK3128 board, through U-Boot's prompt on a serial port.
///
/// It stops autoboot, sends the program by YMODEM, starts it, and becomes its terminal. It ends
/// when the program does. Ctrl-C quits. Nothing is written to the board's storage.
#[derive(Parser)]
#[command(name = "rk3128-runner", version, args_override_self = true, after_help = STATUSES)]
pub struct Options {
    /// An ELF file built for armv7a-none-eabi or armv7a-none-eabihf
    pub program: PathBuf,
    /// The serial device, such as /dev/ttyUSB0
    #[arg(long, value_name = "DEVICE", env = "RK3128_PORT")]
    pub port: String,
    /// The console's rate [default: try 115200 and 1500000]
    #[arg(long, value_name = "RATE", env = "RK3128_BAUD", value_parser = value_parser!(u32).range(50..))]
    baud: Option<u32>,
    /// How long to wait for the prompt, and for each of U-Boot's answers
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = time)]
    pub wait: Duration,
    /// Fail if the program runs for longer than this, as in 30s or 500ms
    #[arg(long, value_name = "TIME", value_parser = time)]
    pub time_limit: Option<Duration>,
}

const STATUSES: &str = "\
Exit status:
    0  the program ended
    1  it reported failure
    2  it could not be run, or the serial device went away
    3  CPU exception
    5  the board was reset
  101  it panicked
  124  the time limit was reached
128+n  signal n ended the run";

impl Options {
    /// The rates to try: that of mainline U-Boot, and that of many of Rockchip's loaders.
    pub fn rates(&self) -> &[u32] {
        let given = self.baud.as_ref().map(slice::from_ref);
        given.unwrap_or(&[115_200, 1_500_000])
    }
}

fn time(text: &str) -> Result<Duration, &'static str> {
    const TIME: &str = "a time is a positive number and one of s, ms and us; the default is s";
    let number = text.trim_end_matches(char::is_alphabetic);
    let per_second = match &text[number.len()..] {
        "" | "s" => 1.0,
        "ms" => 1e3,
        "us" => 1e6,
        _ => return Err(TIME),
    };
    let seconds = number.parse::<f64>().or(Err(TIME))? / per_second;
    let time = Duration::try_from_secs_f64(seconds).ok();
    time.filter(|time| !time.is_zero()).ok_or(TIME)
}
