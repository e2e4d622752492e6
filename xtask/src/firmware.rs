//! `cargo xtask build`: programs for the chip, from the workspace in `firmware/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use crate::arm;
use crate::image::{self, Program};

/// Arguments of `cargo xtask build`.
#[derive(clap::Args)]
pub struct Build {
    /// Programs in firmware/, such as `hello`
    #[arg(value_name = "EXAMPLE", required_unless_present = "all")]
    names: Vec<String>,
    /// Build every program
    #[arg(long, conflicts_with = "names")]
    all: bool,
    /// Also write an .img for U-Boot's `bootm`. A program in SRAM gets an .img for an SD card instead,
    /// and a .usb for `rkdeveloptool db`
    #[arg(long)]
    image: bool,
}

impl Build {
    /// Builds the programs, and names the files written.
    pub fn run(&self) -> Result<ExitCode> {
        for elf in build_many(&self.names)? {
            let program = Program::read(&elf)?;
            let (size, address) = (program.bytes.len(), program.address);
            println!("{}", elf.display());
            let bin = elf.with_extension("bin");
            println!("{} ({size} bytes at {address:#010x})", bin.display());
            if self.image {
                for image in image::pack(&program, &bin)? {
                    println!("{}", image.display());
                }
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// Builds one program into `target/firmware/<name>.{elf,bin}`, and returns the path of the ELF.
pub fn build(name: &str) -> Result<PathBuf> {
    Ok(build_many(&[name.to_owned()])?.remove(0))
}

/// `cargo <subcommand>` for the chip, in the firmware workspace.
pub fn cargo(subcommand: &str) -> Result<Command> {
    let mut command = arm::cargo(subcommand)?;
    command.current_dir(root().join("firmware"));
    // Flags meant for the host would replace those for the chip.
    command.env_remove("RUSTFLAGS");
    command.env_remove("CARGO_ENCODED_RUSTFLAGS");
    Ok(command)
}

/// Packages that are built together, and so with the same features of the HAL.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    OneCore,
    Multicore,
}

impl Group {
    pub const ALL: [Self; 2] = [Self::OneCore, Self::Multicore];
    const MULTICORE: &str = "rk3128-multicore-examples";

    /// Selects all its packages, so that no choice of programs rebuilds the HAL.
    pub fn flags(self) -> &'static [&'static str] {
        match self {
            Self::OneCore => &["--workspace", "--exclude", Self::MULTICORE],
            Self::Multicore => &["--package", Self::MULTICORE],
        }
    }
}

/// A program in the firmware workspace.
struct Target {
    name: String,
    /// `example` or `bin`.
    kind: String,
    group: Group,
}

/// Builds the programs named, or all if none is.
pub fn build_many(names: &[String]) -> Result<Vec<PathBuf>> {
    let programs = programs()?;
    if let Some(name) = names
        .iter()
        .find(|&name| programs.iter().all(|known| known.name != *name))
    {
        let examples = programs.iter().filter(|program| program.kind == "example");
        let examples: Vec<_> = examples.map(|program| program.name.as_str()).collect();
        bail!("no example is named `{name}`; try {}", examples.join(", "));
    }
    let mut written = Vec::new();
    for group in Group::ALL {
        let is_wanted = |program: &&Target| {
            program.group == group && (names.is_empty() || names.contains(&program.name))
        };
        let wanted: Vec<_> = programs.iter().filter(is_wanted).collect();
        if !wanted.is_empty() {
            written.extend(build_group(group, &wanted)?);
        }
    }
    written.sort();
    Ok(written)
}

fn build_group(group: Group, programs: &[&Target]) -> Result<Vec<PathBuf>> {
    let mut command = cargo("build")?;
    command.arg("--release").args(group.flags());
    command.arg("--message-format=json-render-diagnostics");
    for Target { name, kind, .. } in programs {
        command.arg(format!("--{kind}")).arg(name);
    }
    let output = command.stdin(Stdio::null()).stderr(Stdio::inherit());
    let output = output.output().context("cannot start cargo")?;
    ensure!(output.status.success(), "the ARM build failed");

    let folder = root().join("target/firmware");
    fs::create_dir_all(&folder)?;
    let mut written = Vec::new();
    for message in serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>() {
        let message = message?;
        let name = message["target"]["name"].as_str();
        if let (Some(name), Some(built)) = (name, message["executable"].as_str()) {
            let elf = folder.join(name).with_extension("elf");
            image::replace(&elf, &fs::read(built)?)?;
            image::replace(&elf.with_extension("bin"), &Program::read(&elf)?.bytes)?;
            written.push(elf);
        }
    }
    ensure!(!written.is_empty(), "cargo built no program");
    Ok(written)
}

fn programs() -> Result<Vec<Target>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version=1"])
        .current_dir(root().join("firmware"))
        .stderr(Stdio::inherit())
        .output()
        .context("cannot start cargo")?;
    ensure!(output.status.success(), "cannot read firmware/Cargo.toml");
    let metadata: Value = serde_json::from_slice(&output.stdout)?;
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let mut programs = Vec::new();
    for package in packages {
        let is_multicore = package["name"] == Group::MULTICORE;
        let group = if is_multicore {
            Group::Multicore
        } else {
            Group::OneCore
        };
        for target in package["targets"].as_array().into_iter().flatten() {
            if let (Some(name), Some(kind @ ("example" | "bin"))) =
                (target["name"].as_str(), target["kind"][0].as_str())
            {
                programs.push(Target {
                    name: name.into(),
                    kind: kind.into(),
                    group,
                });
            }
        }
    }
    Ok(programs)
}

/// The top of the repository.
pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().expect("xtask lies inside the repository")
}
