//! Writes generated files, or compares them with what is there.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use anyhow::{Context, Result, ensure};

/// The text of each file, by its path from the workspace's root.
#[derive(Debug, Default, PartialEq)]
pub struct Files(BTreeMap<String, String>);

impl Files {
    pub fn add(&mut self, path: impl Into<String>, text: String) {
        self.0.insert(path.into(), text);
    }

    fn stale(&self, root: &Path) -> impl Iterator<Item = (&String, &String)> {
        self.0.iter().filter(move |(path, text)| {
            // Git may check text out with CRLF.
            !fs::read_to_string(root.join(path)).is_ok_and(|found| found.lines().eq(text.lines()))
        })
    }

    pub fn check(&self, root: &Path) -> Result<()> {
        let stale: Vec<_> = self.stale(root).map(|(path, _)| path.as_str()).collect();
        ensure!(
            stale.is_empty(),
            "out of date: {}; run the same command without --check",
            stale.join(", ")
        );
        eprintln!("{} files are up to date", self.0.len());
        Ok(())
    }

    /// Leaves files that are up to date untouched, so that nothing is rebuilt.
    pub fn write(&self, root: &Path) -> Result<()> {
        for (path, text) in self.stale(root) {
            replace(&root.join(path), text).with_context(|| format!("cannot write {path}"))?;
            eprintln!("wrote {path}");
        }
        Ok(())
    }
}

/// Writes the whole file or none of it.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let draft = path.with_added_extension("new");
    let written = fs::write(&draft, text).and_then(|()| fs::rename(&draft, path));
    if written.is_err() {
        let _ = fs::remove_file(&draft);
    }
    written
}
