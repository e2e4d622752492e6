//! The project's chores: `cargo xtask --help`.

mod packages;
mod tool;

use std::process::ExitCode;

use clap::Parser;

use tool::Forwarded;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Chore {
    /// Transcribe the register tables of a manual into an SVD
    Transcribe(Forwarded),
    /// Apply the patches and write svd/rk3128.svd
    Svd(Forwarded),
    /// Print the clock plan for a baud rate
    Baud(Forwarded),
}

fn main() -> ExitCode {
    let outcome = match Chore::parse() {
        Chore::Transcribe(arguments) => tool::run("xtask-transcribe", &arguments),
        Chore::Svd(arguments) => tool::run("xtask-svd", &arguments),
        Chore::Baud(arguments) => tool::run("xtask-baud", &arguments),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}
