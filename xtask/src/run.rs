//! `cargo xtask run`: builds a program and runs it in the emulator, or on a board with `--port`.

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;

use crate::tool::{self, Forwarded};
use crate::{firmware, packages};

/// The emulator's flags that the next word belongs to.
const TAKE_A_VALUE: &[&str] = &[
    "--uart",
    "--baud",
    "--vcd",
    "--time-limit",
    "--gdb",
    "--load-address",
    "--load",
    "--dtb",
    "--initrd",
    "--append",
    "--prompt",
    "--seed",
    "--adc",
];
/// Those of the board runner.
const BOARD_FLAGS: [&str; 2] = ["--port", "--wait"];

/// Puts the ELF file in place of an example's name, and passes all else on as it is.
pub fn run(forwarded: Forwarded) -> Result<ExitCode> {
    let mut arguments = forwarded.arguments;
    // The emulator takes one program, so `hello -- --trace` can only mean a flag.
    arguments.retain(|argument| argument != "--");
    let package = if names_a_port(&arguments) {
        "rk3128-runner"
    } else {
        packages::ensure("build the emulator", packages::UNICORN)?;
        "rk3128-emulator"
    };
    if let Some(program) = program(&mut arguments)
        && let Some(name) = example_name(program)
    {
        *program = firmware::build(name)?.into();
    }
    tool::run(package, &arguments)
}

fn names_a_port(arguments: &[OsString]) -> bool {
    let is_port = |word: &[u8]| word == b"--port" || word.starts_with(b"--port=");
    arguments
        .iter()
        .any(|word| is_port(word.as_encoded_bytes()))
}

fn program(arguments: &mut [OsString]) -> Option<&mut OsString> {
    let mut arguments = arguments.iter_mut();
    while let Some(argument) = arguments.next() {
        if TAKE_A_VALUE
            .iter()
            .chain(&BOARD_FLAGS)
            .any(|flag| argument == flag)
        {
            arguments.next();
        } else if !argument.as_encoded_bytes().starts_with(b"-") {
            return Some(argument);
        }
    }
    None
}

fn example_name(program: &OsString) -> Option<&str> {
    let name = program.to_str()?;
    (!name.contains(['/', '.']) && !Path::new(name).is_file()).then_some(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn example_in(line: &str) -> Option<String> {
        let mut arguments: Vec<_> = line.split(' ').map(OsString::from).collect();
        example_name(program(&mut arguments)?).map(str::to_owned)
    }

    #[test]
    fn flags_may_stand_before_or_after_the_example() {
        for line in [
            "fast --uart 1",
            "--uart 1 fast",
            "--uart=1 fast",
            "--port /dev/ttyUSB0 --wait 60 fast",
            "--vcd out --trace fast",
        ] {
            assert_eq!(example_in(line).as_deref(), Some("fast"), "{line}");
        }
    }

    #[test]
    fn a_path_or_a_lone_flag_builds_nothing() {
        for line in ["mine.elf", "target/mine --trace", "--help"] {
            assert_eq!(example_in(line), None, "{line}");
        }
    }
}
