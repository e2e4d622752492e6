//! Chores that are packages of their own, so that each builds only what it needs and
//! `cargo xtask svd` still works while the PAC or the HAL does not compile.

use std::ffi::OsString;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

/// Arguments that the tool parses itself, `--help` included.
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
pub struct Forwarded {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

/// Builds `package` and runs it in the caller's directory.
pub fn run(package: &str, forwarded: &Forwarded) -> Result<ExitCode> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--manifest-path", manifest])
        .args(["--package", package, "--"])
        .args(&forwarded.arguments)
        .status()
        .with_context(|| format!("cannot start cargo to run {package}"))?;
    let code = status.code().and_then(|code| u8::try_from(code).ok());
    Ok(code.map_or(ExitCode::FAILURE, ExitCode::from))
}
