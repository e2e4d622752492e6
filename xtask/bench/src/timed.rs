//! The figures that depend on the host, and on what else it is doing.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{fs, io, mem, thread};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::protocol::byte_at;

/// Builds the command `rk3128-emulator`, as `cargo xtask run` does.
pub fn build_emulator(root: &Path) -> Result<PathBuf> {
    let mut build = cargo(root, "build");
    build.args([
        "--package=rk3128-emulator",
        "--message-format=json-render-diagnostics",
    ]);
    let messages = build.stderr(Stdio::inherit()).output()?.stdout;
    let messages = serde_json::Deserializer::from_slice(&messages).into_iter::<Value>();
    let mut paths = messages.filter_map(|m| Some(m.ok()?["executable"].as_str()?.to_owned()));
    Ok(paths.next().context("cannot build the emulator")?.into())
}

/// How many times faster than the real line the command echoes 64 KiB at 115,200 baud, from its
/// start to its exit.
pub fn emulator_speed(emulator: &Path, echo: &Path) -> Result<f64> {
    const BYTES: usize = 64 * 1024;
    let input: Vec<u8> = (0..BYTES).map(byte_at).collect();
    let start = Instant::now();
    let mut emulator = Command::new(emulator)
        .arg(echo)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut stdin = emulator.stdin.take().context("no pipe")?;
    let output = thread::scope(|scope| {
        let input = &input;
        scope.spawn(move || stdin.write_all(input));
        emulator.wait_with_output()
    })?;
    let taken = start.elapsed();
    ensure!(
        output.status.success() && output.stdout.ends_with(&input),
        "echo lost bytes"
    );
    Ok(BYTES as f64 * 10.0 / 115_200.0 / taken.as_secs_f64())
}

pub struct Build {
    pub seconds: f64,
    /// Of the largest single process.
    pub megabytes: f64,
}

/// `cargo check` of an empty crate with one dependency, from nothing but downloaded sources.
pub fn cold_check(root: &Path, dependency: &str) -> Result<Build> {
    let project = root.join("target/cold-check");
    if project.exists() {
        fs::remove_dir_all(&project)?;
    }
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("src/lib.rs"), "")?;
    let package = "[package]\nname = \"empty\"\nedition = \"2024\"\n[workspace]";
    fs::write(
        project.join("Cargo.toml"),
        format!("{package}\n[dependencies]\n{dependency}\n"),
    )?;
    ensure!(
        cargo(&project, "fetch").status()?.success(),
        "cannot fetch {dependency}"
    );

    let mut check = cargo(&project, "check");
    check
        .args(["--offline", "--quiet", "--target-dir=target"])
        .env("RUSTC_WRAPPER", "");
    let start = Instant::now();
    let kibibytes =
        peak_memory(&mut check).with_context(|| format!("cannot check {dependency}"))?;
    let seconds = start.elapsed().as_secs_f64();
    fs::remove_dir_all(project)?;
    Ok(Build {
        seconds,
        megabytes: kibibytes as f64 * 1024.0 / 1e6,
    })
}

/// Runs `command` to its end. The standard library's `wait` does not tell what it used.
fn peak_memory(command: &mut Command) -> Result<libc::c_long> {
    let child = command.spawn()?.id() as libc::pid_t;
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, for which zero is a value.
    let mut usage: libc::rusage = unsafe { mem::zeroed() };
    // SAFETY: both pointers are to live locals, and nothing else waits for this child.
    let waited = unsafe { libc::wait4(child, &raw mut status, 0, &raw mut usage) };
    ensure!(waited == child, io::Error::last_os_error());
    ensure!(status == 0, "cargo failed");
    Ok(usage.ru_maxrss)
}

fn cargo(folder: &Path, subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.arg(subcommand).current_dir(folder);
    command
}
