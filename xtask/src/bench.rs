//! `cargo xtask bench`: builds the ARM programs, for the package in `xtask/bench` to measure.

use std::process::ExitCode;

use anyhow::Result;

use crate::tool::{self, Forwarded};
use crate::{firmware, packages};

pub fn run(forwarded: &Forwarded) -> Result<ExitCode> {
    packages::ensure("build the emulator", packages::UNICORN)?;
    for name in ["bench", "hello", "echo"] {
        firmware::build(name)?;
    }
    tool::run("xtask-bench", &forwarded.arguments)
}
