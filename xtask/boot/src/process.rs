//! Runs outside tools. They never get this process's stdin and stdout, which are the console's.

use std::io::Write;
use std::process::{Command, Output, Stdio};
use std::thread;

use anyhow::{Context, Result, ensure};

/// How much of a failed tool's messages goes into the error.
const LINES_SHOWN: usize = 20;

/// Runs `command` quietly and returns its output. If it fails, the error holds its last messages.
pub fn run(command: &mut Command) -> Result<Vec<u8>> {
    filter(command, &[])
}

/// Like [`run`], with `input` on its stdin.
pub fn filter(command: &mut Command, input: &[u8]) -> Result<Vec<u8>> {
    let name = command.get_program().to_string_lossy().into_owned();
    command.env("LC_ALL", "C").stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .with_context(|| format!("cannot start {name}"))?;
    let mut stdin = child.stdin.take().context("a pipe was asked for")?;
    let Output {
        status,
        stdout,
        stderr,
    } = thread::scope(|scope| {
        // A tool that stops reading has failed, and its status says so.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output()
    })?;
    let messages = String::from_utf8_lossy(&stderr);
    let lines: Vec<&str> = messages.lines().collect();
    let last = lines[lines.len().saturating_sub(LINES_SHOWN)..].join("\n");
    ensure!(status.success(), "{name} failed ({status}):\n{last}");
    Ok(stdout)
}
