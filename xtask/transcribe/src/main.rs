//! `cargo xtask transcribe`: a manual's register tables as an SVD.

use std::io::{self, Write};
use std::path::{Path, PathBuf, is_separator};
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};
use std::{fmt, fs, panic};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Parser;
use xtask_transcribe::{Detail, is_named_as_chapter, transcribe};

/// The exit status when an SVD was written, but not all of the manual is in it.
const INCOMPLETE: u8 = 3;

/// Transcribes the register tables of a Rockchip manual into an SVD, and checks the manual
/// against itself.
#[derive(Parser)]
#[command(
    bin_name = "cargo xtask transcribe",
    after_help = "Limits: 512 MiB for a PDF, 64 MiB for a text file.\n\
                  Exit status: 0 all read; 1 error, nothing written; 2 wrong usage; \
                  3 written, but not all could be read."
)]
struct Arguments {
    /// A PDF, a text file, or a folder of them
    manual: PathBuf,
    /// The SVD to write, or a folder to get an SVD for each chapter
    #[arg(short, long, value_name = "OUT.svd")]
    output: PathBuf,
    /// Leave the manual's descriptions out
    #[arg(long)]
    facts_only: bool,
}

fn main() -> ExitCode {
    // The library turns a panic of the PDF reader into an error, so only one that gets here is news.
    static LAST_PANIC: Mutex<String> = Mutex::new(String::new());
    let last_panic = || LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner);
    panic::set_hook(Box::new(move |panic| *last_panic() = panic.to_string()));
    let outcome = panic::catch_unwind(|| run(&Arguments::parse()))
        .unwrap_or_else(|_| Err(anyhow!("a bug in the transcriber: {}", last_panic())));
    outcome.unwrap_or_else(|error| {
        say(format_args!("error: {error:#}"));
        ExitCode::FAILURE
    })
}

/// Unlike `eprintln!`, this survives a closed pipe.
fn say(message: fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Whether `output` is the manual, or one of the files that are read from its folder.
fn is_part_of(output: &Path, manual: &Path) -> bool {
    let (Ok(output), Ok(manual)) = (output.canonicalize(), manual.canonicalize()) else {
        return false;
    };
    let is_chapter = is_named_as_chapter(&output) && output.parent() == Some(&manual);
    output.is_file() && (output == manual || is_chapter)
}

fn run(
    Arguments {
        manual,
        output,
        facts_only,
    }: &Arguments,
) -> Result<ExitCode> {
    ensure!(
        !is_part_of(output, manual),
        "{} is the manual itself; name another output",
        output.display()
    );

    let detail = if *facts_only {
        Detail::FactsOnly
    } else {
        Detail::Descriptions
    };
    let transcript = transcribe(manual, |progress| say(format_args!("reading {progress}")))?;
    // A closed pipe, as after `| head`, is no reason to withhold the SVD.
    let mut stdout = io::stdout().lock();
    let _ = transcript
        .findings
        .iter()
        .try_for_each(|finding| writeln!(stdout, "{finding}"));
    if transcript.tables.read == 0 {
        bail!("nothing was written; {}", transcript.tables);
    }
    if output.is_dir() || output.to_string_lossy().ends_with(is_separator) {
        for chapter in &transcript.chapters {
            write(
                &output.join(format!("{}.svd", chapter.slug())),
                &chapter.to_svd(detail),
            )?;
        }
    } else {
        write(output, &transcript.to_svd(detail))?;
    }
    let _ = writeln!(stdout, "{}", transcript.tables);
    Ok(if transcript.is_complete() {
        ExitCode::SUCCESS
    } else {
        INCOMPLETE.into()
    })
}

fn write(path: &Path, contents: &str) -> Result<()> {
    replace(path, contents).with_context(|| format!("cannot write {}", path.display()))
}

/// Replaces a file in one step, so that a failure leaves the old one whole.
fn replace(path: &Path, contents: &str) -> io::Result<()> {
    if path.exists() && !path.is_file() {
        // A device or a pipe, such as /dev/stdout.
        return fs::write(path, contents);
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;
    // Unlike a usual temporary file, this one gets the permissions of any new file.
    let mut draft =
        tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft))?;
    draft.write_all(contents.as_bytes())?;
    draft.persist(&path)?;
    Ok(())
}
