//! U-Boot for Rockchip's evaluation board, built unmodified from Debian's source package.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

use anyhow::{Context, Result};
use xtask::packages;

use crate::cache::Entry;
use crate::debian::{Index, Mirrors};
use crate::process::run;

/// Where the image is linked to run: `CONFIG_TEXT_BASE`.
pub const ADDRESS: u32 = 0x6000_0000;
/// What U-Boot prints when it waits for a command.
pub const PROMPT: &str = "=> ";

const IMAGE: &str = "u-boot.bin";
const ENTRY: Entry = Entry {
    name: "u-boot",
    files: &[(IMAGE, "U-Boot 2025.01, built with evb-rk3128_defconfig")],
};

/// The path of `u-boot.bin`, which is built if the cache lacks it.
///
/// # Errors
///
/// [`Unavailable`](crate::Unavailable) on a host that cannot fetch Debian's packages.
pub fn image() -> Result<PathBuf> {
    Ok(ENTRY.get(build)?.join(IMAGE))
}

/// The emulator's arguments that boot it, after Rockchip's first stage has set DRAM up.
///
/// # Errors
///
/// As for [`image`].
pub fn arguments() -> Result<Vec<OsString>> {
    Ok(vec![
        image()?.into(),
        format!("--load-address={ADDRESS:#x}").into(),
        "--after-first-stage".into(),
        "--idle-blocks".into(),
        format!("--prompt={PROMPT}").into(),
    ])
}

fn build(mirrors: &Mirrors, work: &Path, out: &Path) -> Result<()> {
    packages::ensure("build U-Boot", packages::U_BOOT)?;
    eprintln!("fetching and building U-Boot, once; this takes a few minutes");
    let apt = mirrors.open(Index::Source, work)?;
    let archive = apt.original_source("u-boot")?;
    let source = work.join("source");
    fs::create_dir(&source)?;
    let mut tar = Command::new("tar");
    tar.args(["--extract", "--strip-components=1", "--no-same-owner"]);
    run(tar.arg("--file").arg(archive).current_dir(&source))?;

    let jobs = thread::available_parallelism().map_or(1, usize::from);
    for target in ["evb-rk3128_defconfig", IMAGE] {
        let mut make = Command::new("make");
        make.args(["CROSS_COMPILE=arm-linux-gnueabihf-", target]);
        // With a fixed date every build is the same, and so is every run of it.
        make.env("SOURCE_DATE_EPOCH", "0").env_remove("MAKEFLAGS");
        // A home folder under version control would lend U-Boot its revision.
        make.env("GIT_CEILING_DIRECTORIES", work);
        run(make.arg(format!("--jobs={jobs}")).current_dir(&source))
            .context("cannot build U-Boot")?;
    }
    // The ELF file has the symbols, for GDB.
    for file in [IMAGE, "u-boot"] {
        fs::rename(source.join(file), out.join(file))?;
    }
    Ok(())
}
