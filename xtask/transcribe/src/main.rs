//! `cargo xtask transcribe`: a manual's register tables as an SVD.

use std::io::{self, Write};
use std::path::{Path, PathBuf, is_separator};
use std::process::ExitCode;
use std::{fs, panic};

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;
use xtask_transcribe::{Detail, transcribe};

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
    // The library turns a panic of the PDF reader into an error; the panic's own text is noise.
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let is_pdf_reader = |file: &str| file.contains("pdf-extract") || file.contains("lopdf");
        if !panic
            .location()
            .is_some_and(|place| is_pdf_reader(place.file()))
        {
            report_panic(panic);
        }
    }));
    run(&Arguments::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

fn run(
    Arguments {
        manual,
        output,
        facts_only,
    }: &Arguments,
) -> Result<ExitCode> {
    let is_manual = output.canonicalize().is_ok_and(|output| {
        output.is_file() && manual.canonicalize().is_ok_and(|manual| manual == output)
    });
    ensure!(
        !is_manual,
        "{} is the manual itself; name another output",
        output.display()
    );

    let detail = if *facts_only {
        Detail::FactsOnly
    } else {
        Detail::Descriptions
    };
    let transcript = transcribe(manual, |progress| eprintln!("reading {progress}"))?;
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
