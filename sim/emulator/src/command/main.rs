//! The command `rk3128-emulator`.

mod feeder;
mod gdb;
mod host;
mod options;
mod rate;
mod session;
mod signals;
mod terminal;
mod unseen;
mod verdict;

use std::fs::{self, File};
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use rk3128_emulator::Program;
use rk3128_sim::{Chip, Vcd};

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
    let path = &options.program;
    let program = load(path).with_context(|| format!("cannot run {}", path.display()))?;
    signals::watch().context("cannot watch for signals")?;
    let host = connect(options)?;
    let debugger = options.gdb.map(gdb::listen).transpose()?;
    let chip = Chip::new(options.start().0);
    let unwritable = |vcd: &Path| format!("cannot write {}", vcd.display());
    let recording = match &options.vcd {
        Some(vcd) => Some((
            record(&chip, vcd, path).with_context(|| unwritable(vcd))?,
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

fn load(path: &Path) -> Result<Program> {
    let kind = fs::metadata(path)?.file_type();
    ensure!(kind.is_file() || kind.is_fifo(), "it is not a file");
    Ok(Program::parse(&fs::read(path)?)?)
}

fn connect(options: &Options) -> Result<Host> {
    if !options.pty {
        return Host::standard();
    }
    let (host, path) = Host::pty().context("cannot open a pseudo-terminal")?;
    eprintln!("{} is on {path}", options.uart);
    Ok(host)
}

fn record(chip: &Chip, vcd: &Path, program: &Path) -> Result<Vcd> {
    let identity = |path| fs::metadata(path).map(|file| (file.dev(), file.ino())).ok();
    ensure!(identity(vcd) != identity(program), "it is the program");
    Ok(chip.record_vcd(File::create(vcd)?, &[])?)
}
