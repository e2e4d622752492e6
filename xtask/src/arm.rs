//! Finds or sets up a toolchain for the chip.
//!
//! That is the user's own if it has the ARM target or rustup can add it. Otherwise `core` is built
//! once and kept in the user's cache folder: from rustup's sources, or with Debian's compiler from
//! Debian's.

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

/// In a sysroot.
const CORE_SOURCE: &str = "lib/rustlib/src/rust/library/core/Cargo.toml";

const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_CLIPPY: &str = "/usr/bin/cargo-clippy";

const DEBIAN_RUST: Package = Package {
    debian: &["rustc-web", "cargo-web", "rust-web-src"],
    present: || {
        let core = Path::new("/usr").join(CORE_SOURCE);
        [DEBIAN_RUSTC.as_ref(), DEBIAN_CARGO.as_ref(), &*core]
            .iter()
            .all(|file| file.exists())
    },
};

const DEBIAN_LINTER: Package = Package {
    debian: &["rust-web-clippy"],
    present: || Path::new(DEBIAN_CLIPPY).exists(),
};

#[derive(Clone, Copy, PartialEq)]
enum Compiler {
    /// The one that has built this program.
    Own,
    Debian,
}

impl Compiler {
    const fn rustc(self) -> &'static str {
        match self {
            Self::Own => "rustc",
            Self::Debian => DEBIAN_RUSTC,
        }
    }

    const fn cargo(self) -> &'static str {
        match self {
            Self::Own => env!("CARGO"),
            Self::Debian => DEBIAN_CARGO,
        }
    }
}

struct Toolchain {
    compiler: Compiler,
    /// Where the libraries for ARM are, if they were built here.
    sysroot: Option<PathBuf>,
}

/// `cargo <subcommand> --target <the chip>`, ready for more arguments.
pub fn cargo(subcommand: &str) -> Result<Command> {
    let mut command = match toolchain()?.compiler {
        // Clippy is a compiler itself, and reads only libraries of its own version.
        Compiler::Debian if subcommand == "clippy" => {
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

/// Sets up the toolchain for `armv7a-none-eabihf`.
pub fn prepare_hard_float() -> Result<()> {
    set_up(Target::HardFloat).map(drop)
}

impl Toolchain {
    fn environment(&self, target: Target) -> Vec<(&'static str, OsString)> {
        let Some(sysroot) = &self.sysroot else {
            return Vec::new();
        };
        let mut flag = OsString::from("--sysroot=");
        flag.push(sysroot);
        let mut variables = Vec::from(target.flag_variables().map(|name| (name, flag.clone())));
        if self.compiler == Compiler::Debian {
            variables.push(("RUSTC", DEBIAN_RUSTC.into()));
            variables.push(("RUSTDOC", "/usr/bin/rustdoc".into()));
        }
        variables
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
    const INSTALLED: Toolchain = Toolchain {
        compiler: Compiler::Own,
        sysroot: None,
    };
    let own = own_sysroot()?;
    if has_target(&own, target) {
        return Ok(INSTALLED);
    }
    // An earlier run has found that rustup lacks the target: do not wait for it to fail again.
    let debian = (DEBIAN_RUST.present)().then_some(Compiler::Debian);
    for compiler in [Compiler::Own].into_iter().chain(debian) {
        if cached_sysroot(compiler).is_ok_and(|sysroot| has_target(&sysroot, target)) {
            return with_built_core(compiler, target);
        }
    }
    let triple = target.triple();
    if rustup_adds("target", triple) && has_target(&own, target) {
        return Ok(INSTALLED);
    }
    if own.join(CORE_SOURCE).exists() || rustup_adds("component", "rust-src") {
        return with_built_core(Compiler::Own, target);
    }
    eprintln!("rustup cannot provide {triple}; using Debian's compiler instead");
    packages::ensure("build for ARM without rustup", &[DEBIAN_RUST])?;
    with_built_core(Compiler::Debian, target)
}

fn with_built_core(compiler: Compiler, target: Target) -> Result<Toolchain> {
    let sysroot = cached_sysroot(compiler)?;
    ensure!(
        !sysroot.to_string_lossy().contains(char::is_whitespace),
        "cargo cannot pass on the path {}; set XDG_CACHE_HOME to one without spaces",
        sysroot.display()
    );
    build_core(compiler, &sysroot, target).context("cannot build `core` for ARM")?;
    link_linker(compiler, &sysroot)?;
    Ok(Toolchain {
        compiler,
        sysroot: Some(sysroot),
    })
}

fn rustup_adds(kind: &str, name: &str) -> bool {
    eprintln!("the {name} {kind} is missing; running: rustup {kind} add {name}");
    Command::new("rustup")
        .args([kind, "add", name])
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
fn cached_sysroot(compiler: Compiler) -> Result<PathBuf> {
    let cache = env::var_os("XDG_CACHE_HOME")
        .map(PathBuf::from)
        .filter(|folder| folder.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .context("neither XDG_CACHE_HOME nor HOME is set")?;
    let version = ask(compiler.rustc(), &["--version"])?;
    let words = version.split([' ', '(', ')']).filter(|w| !w.is_empty());
    // Debian's build of a release has that release's commit, yet other libraries.
    let origin = (compiler == Compiler::Own).then_some("own");
    let name = words.take(3).chain(origin).collect::<Vec<_>>().join("-");
    Ok(cache.join("rk3128").join(name))
}

fn build_core(compiler: Compiler, sysroot: &Path, target: Target) -> Result<()> {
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
    let status = Command::new(compiler.cargo())
        .args(["build", "--release", "-Zbuild-std=core,alloc"])
        .args(["--target", target.triple(), "--target-dir", "target"])
        .current_dir(&project)
        .env("RUSTC", compiler.rustc())
        .env("RUSTC_BOOTSTRAP", "1")
        // Link-time optimisation needs the bitcode, which rustup's libraries have too.
        .env("CARGO_ENCODED_RUSTFLAGS", "-Cembed-bitcode=yes")
        .stdin(Stdio::null())
        .status()?;
    ensure!(status.success(), "cargo failed ({status})");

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

/// A compiler looks for the linker in its sysroot, so that borrows the one of the user's toolchain.
fn link_linker(compiler: Compiler, sysroot: &Path) -> Result<()> {
    let host = ask(compiler.rustc(), &["--print", "host-tuple"])?;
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
