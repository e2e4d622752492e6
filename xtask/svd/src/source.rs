//! Where the facts come from.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// The facts-only SVD of each chapter, by its slug.
pub type Facts = BTreeMap<String, String>;

pub const DIRECTORY: &str = "svd/transcribed";

pub fn committed(root: &Path) -> Result<Facts> {
    let read = |(slug, path): (String, PathBuf)| {
        let svd = fs::read_to_string(&path);
        Ok((
            slug,
            svd.with_context(|| format!("cannot read {}", path.display()))?,
        ))
    };
    by_slug(&root.join(DIRECTORY), "svd")?
        .into_iter()
        .map(read)
        .collect()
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
