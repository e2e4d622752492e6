//! Finds or sets up a toolchain for the chip.
//!
//! That is the user's own if it has the ARM target or rustup can add it. Otherwise it is Debian's
//! compiler, with `core` built from Debian's sources once and kept in the user's cache folder.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::sync::OnceLock;
use std::{env, io};

use anyhow::{Context, Result, ensure};

use crate::packages::{self, Package};

/// The chip's target triple.
pub const TARGET: &str = Target::SoftFloat.triple();

#[derive(Clone, Copy)]
enum Target {
    SoftFloat,
    HardFloat,
}

impl Target {
    const fn triple(self) -> &'static str {
        match self {
            Self::SoftFloat => "armv7a-none-eabi",
            Self::HardFloat => "armv7a-none-eabihf",
        }
    }

    /// Cargo's variables for the flags of rustc and of rustdoc.
    const fn flag_variables(self) -> [&'static str; 2] {
        match self {
            Self::SoftFloat => [
                "CARGO_TARGET_ARMV7A_NONE_EABI_RUSTFLAGS",
                "CARGO_TARGET_ARMV7A_NONE_EABI_RUSTDOCFLAGS",
            ],
            Self::HardFloat => [
                "CARGO_TARGET_ARMV7A_NONE_EABIHF_RUSTFLAGS",
                "CARGO_TARGET_ARMV7A_NONE_EABIHF_RUSTDOCFLAGS",
            ],
        }
    }
}

const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_CLIPPY: &str = "/usr/bin/cargo-clippy";

const DEBIAN_RUST: Package = Package {
    debian: &["rustc-web", "cargo-web", "rust-web-src"],
    present: || {
        let core = "/usr/lib/rustlib/src/rust/library/core/Cargo.toml";
        [DEBIAN_RUSTC, DEBIAN_CARGO, core]
            .iter()
            .all(|file| Path::new(file).exists())
    },
};

const DEBIAN_LINTER: Package = Package {
    debian: &["rust-web-clippy"],
    present: || Path::new(DEBIAN_CLIPPY).exists(),
};

enum Toolchain {
    /// The toolchain that runs this program.
    Own,
    /// Debian's compiler, with the libraries in this sysroot.
    Debian { sysroot: PathBuf },
}

/// `cargo <subcommand> --target <the chip>`, ready for more arguments.
pub fn cargo(subcommand: &str) -> Result<Command> {
    let mut command = match toolchain()? {
        // Clippy is a compiler itself, and reads only libraries of its own version.
        Toolchain::Debian { .. } if subcommand == "clippy" => {
            packages::ensure("lint for ARM", &[DEBIAN_LINTER])?;
            Command::new(DEBIAN_CLIPPY)
        }
        _ => Command::new(env!("CARGO")),
    };
    command.envs(environment()?);
    command.args([subcommand, "--target", TARGET]);
    Ok(command)
}

/// The variables with which plain cargo builds for the chip: none, where the target is installed.
pub fn environment() -> Result<Vec<(&'static str, OsString)>> {
    Ok(toolchain()?.environment(Target::SoftFloat))
}

impl Toolchain {
    fn environment(&self, target: Target) -> Vec<(&'static str, OsString)> {
        let Self::Debian { sysroot } = self else {
            return Vec::new();
        };
        let mut flag = OsString::from("--sysroot=");
        flag.push(sysroot);
        let [rustc_flags, rustdoc_flags] = target.flag_variables();
        vec![
            ("RUSTC", DEBIAN_RUSTC.into()),
            ("RUSTDOC", "/usr/bin/rustdoc".into()),
            (rustc_flags, flag.clone()),
            (rustdoc_flags, flag),
        ]
    }
}

/// Arguments of `cargo xtask toolchain`.
#[derive(clap::Args)]
pub struct Choice {
    /// For armv7a-none-eabihf, which uses the FPU
    #[arg(long)]
    hard_float: bool,
}

impl Choice {
    /// Sets the toolchain up, and prints its variables for a shell's `eval`.
    pub fn print_environment(&self) -> Result<ExitCode> {
        let target = match self.hard_float {
            true => Target::HardFloat,
            false => Target::SoftFloat,
        };
        for (name, value) in set_up(target)?.environment(target) {
            let quoted = value.to_string_lossy().replace('\'', r"'\''");
            println!("export {name}='{quoted}'");
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn toolchain() -> Result<&'static Toolchain> {
    static FOUND: OnceLock<Toolchain> = OnceLock::new();
    if let Some(toolchain) = FOUND.get() {
        return Ok(toolchain);
    }
    let toolchain = set_up(Target::SoftFloat)?;
    Ok(FOUND.get_or_init(|| toolchain))
}

fn set_up(target: Target) -> Result<Toolchain> {
    if has_target(&own_sysroot()?, target) {
        return Ok(Toolchain::Own);
    }
    // An earlier run has found that rustup cannot help: do not wait for it to fail again.
    if (DEBIAN_RUST.present)() {
        let sysroot = debian_sysroot()?;
        if has_target(&sysroot, target) {
            link_linker(&sysroot)?;
            return Ok(Toolchain::Debian { sysroot });
        }
    }
    if rustup_adds(target) && has_target(&own_sysroot()?, target) {
        return Ok(Toolchain::Own);
    }
    let triple = target.triple();
    eprintln!("rustup cannot provide {triple}; using Debian's compiler instead");
    packages::ensure("build for ARM without rustup", &[DEBIAN_RUST])?;
    let sysroot = debian_sysroot()?;
    build_core(&sysroot, target).context("cannot build `core` for ARM")?;
    link_linker(&sysroot)?;
    Ok(Toolchain::Debian { sysroot })
}

fn rustup_adds(target: Target) -> bool {
    let triple = target.triple();
    eprintln!("the {triple} target is missing; running: rustup target add {triple}");
    Command::new("rustup")
        .args(["target", "add", triple])
        .env("RUST_BACKTRACE", "0")
        .stdin(Stdio::null())
        .stdout(io::stderr())
        .status()
        .is_ok_and(|status| status.success())
}

fn libraries(sysroot: &Path, target: Target) -> PathBuf {
    sysroot
        .join("lib/rustlib")
        .join(target.triple())
        .join("lib")
}

fn has_target(sysroot: &Path, target: Target) -> bool {
    let files = libraries(sysroot, target).read_dir();
    files.is_ok_and(|mut files| files.next().is_some())
}

fn own_sysroot() -> Result<PathBuf> {
    ask("rustc", &["--print", "sysroot"]).map(PathBuf::from)
}

/// Libraries suit one build of the compiler only, so the folder is named after it.
fn debian_sysroot() -> Result<PathBuf> {
    let cache = env::var_os("XDG_CACHE_HOME")
        .map(PathBuf::from)
        .filter(|folder| folder.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .context("neither XDG_CACHE_HOME nor HOME is set")?;
    let version = ask(DEBIAN_RUSTC, &["--version"])?;
    let words = version.split([' ', '(', ')']).filter(|w| !w.is_empty());
    let name = words.take(3).collect::<Vec<_>>().join("-");
    let sysroot = cache.join("rk3128").join(name);
    ensure!(
        !sysroot.to_string_lossy().contains(char::is_whitespace),
        "cargo cannot pass on the path {}; set XDG_CACHE_HOME to one without spaces",
        sysroot.display()
    );
    Ok(sysroot)
}

fn build_core(sysroot: &Path, target: Target) -> Result<()> {
    fs::create_dir_all(sysroot)?;
    let lock = File::create(sysroot.join("lock"))?;
    lock.lock()?;
    if has_target(sysroot, target) {
        return Ok(());
    }
    eprintln!("building `core` for ARM, once, into {}", sysroot.display());
    let project = sysroot.join("build");
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("src/lib.rs"), "#![no_std]")?;
    let manifest = "[package]\nname = \"empty\"\nedition = \"2024\"\n[workspace]\n";
    fs::write(project.join("Cargo.toml"), manifest)?;
    let status = Command::new(DEBIAN_CARGO)
        .args(["build", "--release", "-Zbuild-std=core,alloc"])
        .args(["--target", target.triple(), "--target-dir", "target"])
        .current_dir(&project)
        .env("RUSTC", DEBIAN_RUSTC)
        .env("RUSTC_BOOTSTRAP", "1")
        // Link-time optimisation needs the bitcode, which rustup's libraries have too.
        .env("CARGO_ENCODED_RUSTFLAGS", "-Cembed-bitcode=yes")
        .stdin(Stdio::null())
        .status()?;
    ensure!(status.success(), "{DEBIAN_CARGO} failed ({status})");

    // The libraries appear all at once, so that an interrupted build is not taken for a whole one.
    let staged = project.join("lib");
    fs::create_dir_all(&staged)?;
    let built = project
        .join("target")
        .join(target.triple())
        .join("release/deps");
    for file in built.read_dir()? {
        let file = file?;
        let name = file.file_name().to_string_lossy().into_owned();
        if name.starts_with("lib") && !name.starts_with("libempty") {
            fs::rename(file.path(), staged.join(name))?;
        }
    }
    fs::create_dir_all(sysroot.join("lib/rustlib").join(target.triple()))?;
    fs::rename(staged, libraries(sysroot, target))?;
    Ok(fs::remove_dir_all(project)?)
}

/// Debian's compiler comes without a linker, so it borrows that of the user's toolchain.
fn link_linker(sysroot: &Path) -> Result<()> {
    let host = ask(DEBIAN_RUSTC, &["--print", "host-tuple"])?;
    let tools = Path::new("lib/rustlib").join(host).join("bin");
    let link = sysroot.join(&tools).join("rust-lld");
    if link.exists() || packages::on_path("rust-lld") {
        return Ok(());
    }
    let linker = own_sysroot()?.join(&tools).join("rust-lld");
    ensure!(
        linker.exists(),
        "the linker {} is missing",
        linker.display()
    );
    fs::create_dir_all(sysroot.join(tools))?;
    // Whatever is there points at a toolchain that has been removed.
    let _ = fs::remove_file(&link);
    #[cfg(unix)]
    std::os::unix::fs::symlink(linker, link).context("cannot link to rust-lld")?;
    Ok(())
}

fn ask(rustc: &str, question: &[&str]) -> Result<String> {
    let output = Command::new(rustc).args(question).output();
    let output = output.with_context(|| format!("cannot run {rustc}"))?;
    ensure!(output.status.success(), "{rustc} {question:?} failed");
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}
