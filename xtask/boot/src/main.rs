//! `cargo xtask boot`: gets U-Boot or Linux, and hands it to the emulator.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use anyhow::{Context, Result};
use clap::{Args, Parser};
use xtask::{packages, tool};
use xtask_boot::{linux, u_boot};

/// Boots U-Boot or Linux on the model, with the console on the terminal. Ctrl-C quits.
///
/// The first run gets the files from Debian's packages and keeps them in your cache folder.
#[derive(Parser)]
#[command(name = "boot", bin_name = "cargo xtask boot")]
enum System {
    /// U-Boot for the evaluation board, built from Debian's source
    UBoot(Emulator),
    /// Debian's armmp kernel, with BusyBox
    Linux {
        /// Add a kernel module and those it needs, for `modprobe`
        #[arg(long = "module", value_name = "NAME")]
        modules: Vec<String>,
        /// Add device-tree source, which names nodes by path: &{/i2c@20056000} { ... };
        #[arg(long = "overlay", value_name = "FILE")]
        overlays: Vec<PathBuf>,
        #[command(flatten)]
        emulator: Emulator,
    },
}

#[derive(Args)]
struct Emulator {
    /// Flags for the emulator; `cargo xtask run --help` lists them
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    flags: Vec<OsString>,
}

/// The status with which the emulator, too, says that it could not run the program.
const CANNOT_RUN: u8 = 2;

fn main() -> ExitCode {
    boot(System::parse_from(own_flags_first(env::args_os()))).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(CANNOT_RUN)
    })
}

fn boot(system: System) -> Result<ExitCode> {
    let (mut arguments, emulator) = match system {
        System::UBoot(emulator) => (u_boot::arguments()?, emulator),
        System::Linux {
            modules,
            overlays,
            emulator,
        } => {
            let read = |path: &PathBuf| {
                let (source, name) = (fs::read_to_string(path), path.display());
                let source = source.with_context(|| format!("cannot read {name}"))?;
                // The marker makes dtc's messages name this file.
                Ok(format!("# 1 {:?}\n{source}\n", name.to_string()))
            };
            let overlay = overlays.iter().map(read).collect::<Result<_>>()?;
            let files = linux::Files::get(&linux::Additions { modules, overlay })?;
            (files.arguments(), emulator)
        }
    };
    packages::ensure("build the emulator", packages::UNICORN)?;
    // Of two flags the emulator takes the later, so the user's replace those above.
    arguments.extend(emulator.flags);
    tool::run("rk3128-emulator", &arguments)
}

/// clap leaves all that follows an unknown flag to the emulator, so ours must come before those.
fn own_flags_first(mut arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    const TAKE_A_VALUE: [&str; 2] = ["--module", "--overlay"];
    let mut own: Vec<OsString> = arguments.by_ref().take(2).collect();
    let mut others = Vec::new();
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy().into_owned();
        let flag = text.split('=').next().unwrap_or_default();
        if TAKE_A_VALUE.contains(&flag) {
            own.push(argument);
            own.extend(arguments.by_ref().take(usize::from(flag == text)));
        } else if text != "--" {
            others.push(argument);
        }
    }
    own.extend(others);
    own
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn own_flags_may_stand_among_the_emulators() {
        let line = "boot linux --vcd out --module at24 --trace --overlay=a.dts -- --pty";
        let arguments = own_flags_first(line.split(' ').map(OsString::from));
        let System::Linux {
            modules,
            overlays,
            emulator,
        } = System::parse_from(arguments)
        else {
            panic!("it is not taken for Linux");
        };
        assert_eq!(modules, ["at24"]);
        assert_eq!(overlays, [PathBuf::from("a.dts")]);
        assert_eq!(emulator.flags, ["--vcd", "out", "--trace", "--pty"]);
    }
}
