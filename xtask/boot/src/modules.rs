//! Finds kernel modules and what they depend on.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::process::run;

/// A module, unpacked here because that is much quicker than in the emulator.
pub struct Module {
    pub code: Vec<u8>,
    /// Every module that it needs, each before those that it needs in turn, as in `modules.dep`.
    pub needs: Vec<String>,
}

/// The named modules and all that they need, by name. Drivers that are built in are left out.
pub fn collect(folder: &Path, names: &[String]) -> Result<BTreeMap<String, Module>> {
    let mut found = BTreeMap::new();
    for name in names {
        add(folder, &plain_name(name), &mut found)?;
    }
    Ok(found)
}

fn add(folder: &Path, name: &str, found: &mut BTreeMap<String, Module>) -> Result<()> {
    if found.contains_key(name) || listed(folder, "modules.builtin", name)?.is_some() {
        return Ok(());
    }
    let Some(file) = listed(folder, "modules.order", name)? else {
        bail!("Debian's kernel has no module called {name}");
    };
    let mut unpack = Command::new("xz");
    let code = run(unpack.arg("-dc").arg(file.with_extension("ko.xz")))?;
    let mut needs: Vec<String> = Vec::new();
    for needed in dependencies(&code) {
        add(folder, &needed, found)?;
        let Some(module) = found.get(&needed) else {
            continue;
        };
        for later in [&needed].into_iter().chain(&module.needs) {
            needs.retain(|earlier| earlier != later);
            needs.push(later.clone());
        }
    }
    found.insert(name.to_owned(), Module { code, needs });
    Ok(())
}

/// The path that one of the kernel's lists gives for a module.
fn listed(folder: &Path, list: &str, name: &str) -> Result<Option<PathBuf>> {
    let path = folder.join(list);
    let list =
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let line = list.lines().find(|line| plain_name(line) == name);
    Ok(line.map(|line| folder.join(line)))
}

/// A name without folder or extension. The kernel takes `-` and `_` for the same.
fn plain_name(path: &str) -> String {
    let file = path.rsplit('/').next().unwrap_or(path);
    file.trim_end_matches(".ko").replace('-', "_")
}

/// From the `depends=` string in the module's `.modinfo` section.
fn dependencies(code: &[u8]) -> Vec<String> {
    let mut strings = code.split(|&byte| byte == 0);
    let list = strings.find_map(|string| string.strip_prefix(b"depends="));
    let list = String::from_utf8_lossy(list.unwrap_or_default());
    let names = list.split(',').filter(|name| !name.is_empty());
    names.map(plain_name).collect()
}
