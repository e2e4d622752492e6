//! The CPU time of the command `rk3128-emulator`, beside QEMU's and on real systems.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{io, mem};

use anyhow::{Context, Result, ensure};
use xtask_boot::Unavailable;

/// The least time of each, from this many runs in turn, since other work only ever adds to it.
const RUNS: usize = 3;

/// The CPU seconds that the emulator and QEMU take for `compute.c`.
pub fn computing(root: &Path, emulator: &Path) -> Result<[f64; 2]> {
    const LINKING: &str = "-mcpu=cortex-a7 -O2 --specs=rdimon.specs -Wl,-Ttext-segment=0x60800000";
    const MACHINE: &str = "-M virt -cpu cortex-a7 -m 1G -semihosting \
                           -nic none -display none -monitor none -serial none";
    let elf = root.join("target/firmware/compute.elf");
    let mut gcc = Command::new("arm-none-eabi-gcc");
    gcc.args(LINKING.split(' ')).arg("-o").arg(&elf);
    run(gcc.arg(root.join("xtask/bench/compute.c")))?;

    let mut ours = Command::new(emulator);
    ours.arg(&elf);
    let mut qemu = Command::new("qemu-system-arm");
    qemu.args(MACHINE.split_whitespace()).arg("-device");
    qemu.arg(format!("loader,file={},cpu-num=0", elf.display()));
    let mut least = [f64::INFINITY; 2];
    for _ in 0..RUNS {
        let ((our_time, our_sum), (their_time, their_sum)) = (run(&mut ours)?, run(&mut qemu)?);
        let is_same = !our_sum.is_empty() && our_sum == their_sum;
        ensure!(is_same, "the sum is {our_sum}, and {their_sum} on QEMU");
        least = [least[0].min(our_time), least[1].min(their_time)];
    }
    Ok(least)
}

/// The CPU seconds until `prompt` is printed, or `None` if this host cannot get the system.
pub fn boot(
    emulator: &Path,
    arguments: Result<Vec<OsString>>,
    prompt: &str,
) -> Result<Option<f64>> {
    let arguments = match arguments {
        Err(error) if error.is::<Unavailable>() => {
            eprintln!("skipped a boot: {error}");
            return Ok(None);
        }
        arguments => arguments?,
    };
    // With no input, the run ends at the first prompt.
    let mut boot = Command::new(emulator);
    let (seconds, output) = run(boot.args(arguments).arg("--time-limit=120s"))?;
    ensure!(output.contains(prompt), "no prompt in: {output}");
    Ok(Some(seconds))
}

/// The CPU seconds that `command` takes to succeed, and its output.
fn run(command: &mut Command) -> Result<(f64, String)> {
    let before = childrens_seconds()?;
    let output = command.stdin(Stdio::null()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|s| String::from_utf8_lossy(s));
    ensure!(output.status.success(), "{command:?} failed: {stderr}");
    Ok((childrens_seconds()? - before, stdout.into_owned()))
}

/// The user and system time of all the children that have ended.
fn childrens_seconds() -> Result<f64> {
    // SAFETY: `rusage` is plain integers, for which zero is a value.
    let mut usage: libc::rusage = unsafe { mem::zeroed() };
    // SAFETY: the pointer is to a live local.
    let status = unsafe { libc::getrusage(libc::RUSAGE_CHILDREN, &raw mut usage) };
    ensure!(status == 0, io::Error::last_os_error());
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    Ok(seconds(usage.ru_utime) + seconds(usage.ru_stime))
}
