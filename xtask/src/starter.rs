//! `cargo xtask new`: a copy of the starter project that finds its dependencies.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use crate::{arm, firmware};

const MANIFEST: &str = "Cargo.toml";
const FILES: [&str; 7] = [
    ".cargo/config.toml",
    ".gitignore",
    "README.md",
    "src/lib.rs",
    "src/main.rs",
    "tests/chip.rs",
    "tests/model.rs",
];

/// Arguments of `cargo xtask new`.
#[derive(clap::Args)]
pub struct New {
    /// Where to put the project: a folder that is empty or does not exist
    folder: PathBuf,
    /// Depend on this git repository, not on this checkout
    #[arg(long, value_name = "URL")]
    git: Option<String>,
}

impl New {
    /// Writes the project, and makes sure that plain cargo can build it.
    pub fn run(&self) -> Result<ExitCode> {
        let shown = self.folder.display();
        let in_use = self.folder.read_dir().is_ok_and(|mut d| d.next().is_some());
        ensure!(!in_use, "{shown} is not empty");
        let needs_environment = !arm::environment()?.is_empty();
        self.copy()
            .with_context(|| format!("cannot write a project in {shown}"))?;
        println!("created {shown}; its README.md has the commands");
        if needs_environment {
            println!("without rustup's ARM target, first run: eval \"$(cargo xtask toolchain)\"");
        }
        Ok(ExitCode::SUCCESS)
    }

    fn copy(&self) -> Result<()> {
        let starter = firmware::root().join("firmware/starter");
        for file in FILES {
            let copy = self.folder.join(file);
            fs::create_dir_all(copy.parent().unwrap_or(Path::new(".")))?;
            fs::copy(starter.join(file), copy)?;
        }
        let original = fs::read_to_string(starter.join(MANIFEST))?;
        let lines = original.split_inclusive('\n');
        let mut manifest: String = lines.filter(|l| !l.starts_with("# In a copy")).collect();
        for package in ["hal", "sim"] {
            // A JSON string is a TOML string too.
            let source = match &self.git {
                Some(url) => format!("git = {}", serde_json::to_string(url)?),
                None => {
                    let path = firmware::root().join(package);
                    format!("path = {}", serde_json::to_string(&path)?)
                }
            };
            manifest = manifest.replace(&format!("path = \"../../{package}\""), &source);
        }
        Ok(fs::write(self.folder.join(MANIFEST), manifest)?)
    }
}
