//! The command `rk3128-runner`.

mod line;
mod options;
mod program;
mod progress;
mod prompt;
mod terminal;
mod u_boot;
mod verdict;
mod ymodem;

use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use rk3128_report::{Status, signals};

use self::line::Line;
use self::options::Options;
use self::program::Program;

fn main() -> ExitCode {
    let outcome = run(&Options::parse());
    ExitCode::from(match (signals::received(), outcome) {
        (Some(status), _) => status,
        (None, Ok(status)) => status.code(),
        (None, Err(error)) => {
            eprintln!("error: {error:#}");
            Status::CannotRun.code()
        }
    })
}

fn run(options: &Options) -> Result<Status> {
    let path = &options.program;
    let program = Program::read(path).with_context(|| format!("cannot run {}", path.display()))?;
    signals::watch().context("cannot watch for signals")?;
    let rates = options.rates();
    let mut line = Line::open(&options.port, rates[0], options.wait)?;
    u_boot::load(&mut line, rates, &program)?;
    u_boot::start(&mut line, &program)?;
    terminal::attend(&mut line, &program, options.time_limit)
}
