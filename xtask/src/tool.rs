//! Chores that are packages of their own, so that each builds only what it needs and
//! `cargo xtask svd` still works while the PAC or the HAL does not compile.

use std::ffi::OsString;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

/// Arguments that the tool parses itself, `--help` included.
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
pub struct Forwarded {
    /// The words after the name of the chore
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    pub arguments: Vec<OsString>,
}

/// Builds `package`, with cargo's progress on stderr, and runs it in the caller's directory.
pub fn run(package: &str, arguments: &[OsString]) -> Result<ExitCode> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--manifest-path", manifest, "--package", package]);
    hand_over(command.arg("--").args(arguments))
}

/// Takes this process's place, so that a signal sent to `cargo xtask` reaches the tool.
#[cfg(unix)]
fn hand_over(command: &mut Command) -> Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(command)).context("cannot start cargo")
}

#[cfg(not(unix))]
fn hand_over(command: &mut Command) -> Result<ExitCode> {
    let status = command.status().context("cannot start cargo")?;
    let code = status.code().and_then(|code| u8::try_from(code).ok());
    Ok(code.map_or(ExitCode::FAILURE, ExitCode::from))
}
