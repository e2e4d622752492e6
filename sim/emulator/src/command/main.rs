//! The command `rk3128-emulator`.

mod feeder;
mod gdb;
mod host;
mod load;
mod options;
mod prompt;
mod rate;
mod session;
mod signals;
mod terminal;
mod unseen;
mod verdict;

use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use rk3128_sim::{Chip, Unmodelled, Vcd};

use self::host::Host;
use self::options::Options;
use self::session::Session;
use self::verdict::{CANNOT_RUN, Verdict};

fn main() -> ExitCode {
    let (status, complaint) = match run(&Options::parse()) {
        Ok(verdict) => (verdict.status(), verdict.complaint()),
        Err(error) => (CANNOT_RUN, Some(format!("{error:#}"))),
    };
    if let Some(complaint) = complaint {
        eprintln!("error: {complaint}");
    }
    ExitCode::from(status)
}

fn run(options: &Options) -> Result<Verdict> {
    let program = load::program(options)?;
    signals::watch().context("cannot watch for signals")?;
    let host = connect(options)?;
    let debugger = options.gdb.map(gdb::listen).transpose()?;
    let chip = Chip::new(options.start().0);
    if options.idle_blocks {
        chip.set_unmodelled(Unmodelled::Idle);
    }
    let unwritable = |vcd: &Path| format!("cannot write {}", vcd.display());
    let recording = match &options.vcd {
        Some(vcd) => Some((
            record(&chip, vcd, options).with_context(|| unwritable(vcd))?,
            vcd,
        )),
        None => None,
    };

    let mut session = Session::new(chip, program, host, options)?;
    let verdict = match debugger {
        Some(listener) => gdb::serve(listener, &mut session),
        None => session.run(),
    };
    if let Some((recording, vcd)) = recording {
        recording.finish().with_context(|| unwritable(vcd))?;
    }
    session.finish(verdict.as_ref().is_ok_and(|v| v.complaint().is_some()));
    verdict
}

fn connect(options: &Options) -> Result<Host> {
    if !options.pty {
        return Host::standard();
    }
    let (host, path) = Host::pty().context("cannot open a pseudo-terminal")?;
    eprintln!("{} is on {path}", options.uart);
    Ok(host)
}

fn record(chip: &Chip, vcd: &Path, options: &Options) -> Result<Vcd> {
    let identity = |path: &Path| fs::metadata(path).map(|file| (file.dev(), file.ino())).ok();
    let is_input = |input| identity(vcd).is_some() && identity(vcd) == identity(input);
    ensure!(
        !options.inputs().any(is_input),
        "it is the program or one of its files"
    );
    Ok(chip.record_vcd(File::create(vcd)?, &[])?)
}
