//! Prints the clock plan for a baud rate.

mod report;
mod stores;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use clap::builder::{RangedI64ValueParser, TypedValueParser};
use rk3128_hal::clock::{ParentRates, Plan, Pll, Tolerance};
use rk3128_hal::uart::Port;

use report::Report;

/// Prints the clock plan for a baud rate, and its register values.
///
/// The crystal is always used; a PLL only if it is named.
#[derive(Parser)]
#[command(bin_name = "cargo xtask baud")]
struct Arguments {
    /// The baud rate
    #[arg(allow_negative_numbers = true, value_parser = clap::value_parser!(u32).range(1..))]
    rate: u32,
    /// The port: 0, 1 or 2
    #[arg(long, value_name = "N", default_value = "2", value_parser = port())]
    uart: Port,
    /// Use CPLL, running at this many hertz
    #[arg(long, value_name = "HZ", value_parser = pll_hz())]
    cpll: Option<u32>,
    /// Use GPLL and its half, with GPLL running at this many hertz
    #[arg(long, value_name = "HZ", value_parser = pll_hz())]
    gpll: Option<u32>,
    /// Fail beyond this error, in parts per million
    #[arg(long, value_name = "PPM", default_value_t = Tolerance::DEFAULT.ppm())]
    tolerance_ppm: u32,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn port() -> impl TypedValueParser<Value = Port> {
    clap::value_parser!(u8)
        .range(0..=2)
        .map(|index| Port::ALL[usize::from(index)])
}

fn pll_hz() -> RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(i64::from(Pll::MIN_HZ)..=i64::from(Pll::MAX_HZ))
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), Box<dyn std::error::Error>> {
    let rates = ParentRates::NONE
        .with_cpll(arguments.cpll.unwrap_or(0))
        .with_gpll(arguments.gpll.unwrap_or(0));
    let tolerance = Tolerance::from_ppm(arguments.tolerance_ppm);
    let report = Report {
        port: arguments.uart,
        requested: arguments.rate,
        plan: Plan::solve(arguments.rate, rates, tolerance)?,
    };
    let written = if arguments.json {
        writeln!(io::stdout(), "{:#}", report.to_json())
    } else {
        write!(io::stdout(), "{report}")
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
