//! The project's chores: `cargo xtask --help`.

mod arm;
mod bench;
mod ci;
mod command;
mod firmware;
mod image;
mod release;
mod run;
mod starter;
mod usb_loader;

use std::process::ExitCode;

use clap::Parser;
use xtask::packages;
use xtask::tool::{self, Forwarded};

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Chore {
    /// Transcribe the register tables of a manual into an SVD
    Transcribe(Forwarded),
    /// Apply the patches and write svd/rk3128.svd
    Svd(Forwarded),
    /// Print the clock plan for a baud rate
    Baud(Forwarded),
    /// Build programs for the chip into target/firmware
    Build(firmware::Build),
    /// Run an example or an ELF file in the emulator, or on a board with `--port <DEVICE>`;
    /// `cargo xtask run --help` and `cargo xtask run --help --port` list the flags
    Run(Forwarded),
    /// Boot U-Boot or Linux on the model
    Boot(Forwarded),
    /// Measure the HAL beside other drivers
    Bench(Forwarded),
    /// Run every check, after installing what they need
    Ci(ci::Ci),
    /// Copy the starter project into a folder
    New(starter::New),
    /// Set up the ARM toolchain; `eval "$(cargo xtask toolchain)"` lets plain cargo use it
    Toolchain(arm::Choice),
}

fn main() -> ExitCode {
    let outcome = match Chore::parse() {
        Chore::Transcribe(forwarded) => tool::run("xtask-transcribe", &forwarded.arguments),
        Chore::Svd(forwarded) => tool::run("xtask-svd", &forwarded.arguments),
        Chore::Baud(forwarded) => tool::run("xtask-baud", &forwarded.arguments),
        Chore::Build(build) => build.run(),
        Chore::Run(arguments) => run::run(arguments),
        Chore::Boot(forwarded) => tool::run("xtask-boot", &forwarded.arguments),
        Chore::Bench(arguments) => bench::run(&arguments),
        Chore::Ci(ci) => ci.run(),
        Chore::New(new) => new.run(),
        Chore::Toolchain(choice) => choice.print_environment(),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}
