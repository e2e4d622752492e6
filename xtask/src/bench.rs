//! `cargo xtask bench`: builds the ARM programs, for the package in `xtask/bench` to measure.

use std::process::ExitCode;

use anyhow::Result;

use crate::tool::{self, Forwarded};
use crate::{firmware, packages};

pub fn run(forwarded: &Forwarded) -> Result<ExitCode> {
    packages::ensure("build the emulator", packages::UNICORN)?;
    packages::ensure("compare it with QEMU", &[packages::ARM_GCC, packages::QEMU])?;
    firmware::build_many(&["bench", "bench_buses", "hello", "echo"].map(str::to_owned))?;
    tool::run("xtask-bench", &forwarded.arguments)
}
