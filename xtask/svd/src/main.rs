//! Patches the transcribed facts into `svd/rk3128.svd`, and writes what follows from it.

mod annotate;
mod complete;
mod features;
mod fields;
mod flat;
mod links;
mod lint;
mod members;
mod merge;
mod output;
mod pages;
mod patch;
mod registers;
mod source;
mod spell_out;
#[cfg(test)]
mod tests;
mod validate;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Parser;

use output::Files;
use source::Facts;

const SVD: &str = "svd/rk3128.svd";

/// Apply the patches in svd/patches and svd/fields, and write svd/rk3128.svd, docs/errata.md, docs/coverage.md
/// and the PAC's cargo features
#[derive(Parser)]
#[command(bin_name = "cargo xtask svd")]
struct Arguments {
    /// Transcribe the manual's chapters in this folder into svd/transcribed first
    #[arg(long, value_name = "DIR")]
    manual: Option<PathBuf>,
    /// Write nothing; fail if a file differs from what would be written
    #[arg(long)]
    check: bool,
    /// Write only this file: the SVD without arrays, clusters or links, for pyOCD and other debuggers
    #[arg(long, value_name = "FILE", conflicts_with_all = ["manual", "check"])]
    flat: Option<PathBuf>,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = package.ancestors().nth(2).context("no workspace root")?;
    if let Some(path) = &arguments.flat {
        return write_flat(root, path);
    }
    let mut facts = source::committed(root)?;
    let mut fresh = Facts::new();
    if let Some(manual) = &arguments.manual {
        fresh = source::transcribe(root, manual)?;
        let absent = facts.keys().filter(|slug| !fresh.contains_key(*slug));
        let absent = absent.map(String::as_str).collect::<Vec<_>>().join(", ");
        if !absent.is_empty() {
            eprintln!(
                "not in {}, so taken as committed: {absent}",
                manual.display()
            );
        }
        facts.extend(fresh.clone());
    }

    let mut files = generate(root, &facts)?;
    for (slug, svd) in fresh {
        files.add(format!("{}/{slug}.svd", source::DIRECTORY), svd);
    }
    if arguments.check {
        files.check(root)
    } else {
        files.write(root)
    }
}

fn write_flat(root: &Path, path: &Path) -> Result<()> {
    let source = root.join(SVD);
    let is_source = fs::canonicalize(path).ok() == fs::canonicalize(&source).ok();
    let svd = fs::read_to_string(source).with_context(|| format!("cannot read {SVD}"))?;
    ensure!(!is_source, "the PAC is made from {SVD}; name another file");
    output::replace(path, &flat::flatten(&svd)?)
        .with_context(|| format!("cannot write {}", path.display()))?;
    eprintln!("wrote {}", path.display());
    Ok(())
}

fn generate(root: &Path, facts: &Facts) -> Result<Files> {
    let (device, notes) = merge::merge(root, facts)?;
    let svd = svd_encoder::encode(&device)? + "\n";
    validate::device(&device, &notes, &svd)?;
    let manifest = fs::read_to_string(root.join("Cargo.toml")).context("cannot read Cargo.toml")?;

    let mut files = Files::default();
    files.add(SVD, svd);
    files.add("docs/errata.md", pages::errata(&notes));
    files.add("docs/coverage.md", pages::coverage(&device, &notes));
    files.add("Cargo.toml", features::update(&manifest, &device)?);
    Ok(files)
}
