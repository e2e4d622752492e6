//! The command `rk3128-emulator`.

mod backtrace;
mod feeder;
mod gdb;
mod host;
mod load;
mod options;
mod prompt;
mod rate;
mod session;
mod unseen;
mod verdict;

use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use rk3128_report::{Decoder, Status};
use rk3128_sim::board::{
    Eeprom, EepromKind, Flash, I2cAddress, I2cBus, I2cTarget, SpiPins, SpiTarget,
};
use rk3128_sim::{Chip, Unmodelled, Vcd};

use self::host::Host;
use self::options::Options;
use self::session::Session;
use self::verdict::Verdict;

fn main() -> ExitCode {
    ExitCode::from(match run(&Options::parse()) {
        Ok((verdict, backtrace)) => {
            if let Some(complaint) = verdict.complaint() {
                eprint!("error: {complaint}\n{backtrace}");
            }
            verdict.status()
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            Status::CannotRun.code()
        }
    })
}

/// Returns the verdict, and a backtrace if there is one.
fn run(options: &Options) -> Result<(Verdict, String)> {
    let (program, file) = load::program(options)?;
    rk3128_report::signals::watch().context("cannot watch for signals")?;
    let host = connect(options, &file)?;
    let debugger = options.gdb.map(gdb::listen).transpose()?;
    let chip = Chip::new(options.start().0);
    if options.idle_blocks {
        chip.set_unmodelled(Unmodelled::Idle);
    }
    chip.attach_part(I2cTarget::new(
        I2cBus::I2c0,
        I2cAddress::SevenBit(0x50),
        Eeprom::new(EepromKind::C256),
    ));
    let pins = SpiPins::Set0;
    chip.attach_part(SpiTarget::new(pins, pins.csn0(), Flash::new()));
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
    let outcome = verdict.map(|verdict| {
        let backtrace = backtrace::describe(&mut session.cpu, &verdict, &file);
        (verdict, backtrace)
    });
    session.finish(outcome.as_ref().is_ok_and(|(v, _)| v.complaint().is_some()));
    outcome
}

fn connect(options: &Options, file: &[u8]) -> Result<Host> {
    if !options.pty {
        let decoder = Decoder::new(file).inspect_err(|error| eprintln!("warning: {error}"));
        return Host::standard(decoder.unwrap_or_default());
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
