//! Where the facts come from.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};

/// The facts-only SVD of each chapter, by its slug.
pub type Facts = BTreeMap<String, String>;

pub const DIRECTORY: &str = "svd/transcribed";

pub fn committed(root: &Path) -> Result<Facts> {
    read_all(&root.join(DIRECTORY))
}

/// Runs the transcriber as a program, so that patching alone need not build a PDF reader.
pub fn transcribe(root: &Path, manual: &Path) -> Result<Facts> {
    let directory = tempfile::tempdir().context("cannot make a temporary folder")?;
    let output = Command::new(env!("CARGO"))
        .args([
            "run",
            "--quiet",
            "--package=xtask-transcribe",
            "--manifest-path",
        ])
        .arg(root.join("Cargo.toml"))
        .args(["--", "--facts-only", "-o"])
        .arg(directory.path())
        .arg("--")
        .arg(manual)
        .stderr(Stdio::inherit())
        .output()
        .context("cannot start cargo to run the transcriber")?;
    let report = String::from_utf8_lossy(&output.stdout);
    if !output.status.success() {
        eprint!("{report}");
        bail!(
            "{} was not transcribed whole; nothing was written",
            manual.display()
        );
    }
    // The findings before the tally are known, and dealt with in the patches.
    eprintln!("{}", report.lines().last().unwrap_or_default());
    read_all(directory.path())
}

fn read_all(directory: &Path) -> Result<Facts> {
    let read = |(slug, path): (String, PathBuf)| {
        let svd = fs::read_to_string(&path);
        Ok((
            slug,
            svd.with_context(|| format!("cannot read {}", path.display()))?,
        ))
    };
    by_slug(directory, "svd")?.into_iter().map(read).collect()
}

/// The files in `directory` that have this extension.
pub fn by_slug(directory: &Path, extension: &str) -> Result<BTreeMap<String, PathBuf>> {
    let entries = fs::read_dir(directory);
    let mut files = BTreeMap::new();
    for entry in entries.with_context(|| format!("cannot list {}", directory.display()))? {
        let path = entry?.path();
        if let Some(slug) = path.file_stem()
            && path.extension().is_some_and(|found| found == extension)
        {
            files.insert(slug.to_string_lossy().into_owned(), path);
        }
    }
    Ok(files)
}
