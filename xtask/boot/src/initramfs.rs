//! The root file system: BusyBox, a script that starts its shell, and some kernel modules.

use std::collections::BTreeMap;
use std::io::{self, Write};

use cpio::NewcBuilder;

use crate::modules::Module;

const FOLDER: u32 = 0o040_755;
const PROGRAM: u32 = 0o100_755;
const DATA: u32 = 0o100_644;

/// An uncompressed archive, which the kernel unpacks quickest.
pub fn archive(
    busybox: &[u8],
    modules: &BTreeMap<String, Module>,
    prompt: &str,
) -> io::Result<Vec<u8>> {
    let mut archive = Vec::new();
    let mut add = |name: &str, mode: u32, contents: &[u8]| {
        let size = u32::try_from(contents.len()).map_err(io::Error::other)?;
        let mut file = NewcBuilder::new(name).mode(mode).write(&mut archive, size);
        file.write_all(contents)?;
        file.finish().map(drop)
    };
    for folder in ["bin", "dev", "lib", "lib/modules", "proc", "sys", "tmp"] {
        add(folder, FOLDER, &[])?;
    }
    add("bin/busybox", PROGRAM, busybox)?;
    let init = include_str!("init.sh").replace("@PROMPT@", prompt);
    add("init", PROGRAM, init.as_bytes())?;

    let mut index = String::new();
    for (name, module) in modules {
        add(&format!("lib/modules/{name}.ko"), DATA, &module.code)?;
        let needs: String = module.needs.iter().map(|n| format!(" {n}.ko")).collect();
        index += &format!("{name}.ko:{needs}\n");
    }
    add("lib/modules/modules.dep", DATA, index.as_bytes())?;
    cpio::newc::trailer(archive)
}
