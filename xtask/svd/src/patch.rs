//! A patch file: rules for svdtools, and two keys of our own that become docs.

use std::collections::BTreeMap;
use std::fs;
use std::io::read_to_string;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use svd_parser::ValidateLevel;
use svd_parser::svd::Device;
use yaml_rust2::Yaml;

/// A place where the manual is wrong.
pub struct Erratum {
    pub place: String,
    pub manual: String,
    pub actual: String,
    pub evidence: String,
}

/// What a patch says besides its rules.
#[derive(Default)]
pub struct Notes {
    pub errata: Vec<Erratum>,
    /// For each peripheral, what was checked against what.
    pub checked: BTreeMap<String, String>,
}

/// Refuses the files in and below `directory` that svdtools would misread or panic on.
pub fn check_files(directory: &Path) -> Result<()> {
    for entry in directory.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            check_files(&path)?;
        } else if path.extension().is_some_and(|ending| ending == "yaml") {
            let (bytes, name) = (fs::read(&path)?, path.display());
            let text = str::from_utf8(&bytes).ok();
            let text = text.filter(|text| !text.starts_with('\u{FEFF}'));
            let text =
                text.with_context(|| format!("save {name} as UTF-8 without a byte-order mark"))?;
            ensure!(!text.trim().is_empty(), "{name} is empty");
        }
    }
    Ok(())
}

pub fn apply(path: &Path, facts: &str) -> Result<(Device, Notes)> {
    let mut rules = contained(|| svdtools::patch::load_patch(path))?;
    let keys = rules.as_mut_hash().context("a patch must be a map")?;
    let mut take = |key: &str| keys.remove(&Yaml::String(key.into()));
    let notes = Notes {
        errata: take("_errata").map_or(Ok(Vec::new()), errata)?,
        checked: take("_checked").map_or(Ok(BTreeMap::new()), checked)?,
    };
    crate::lint::rules(&rules)?;
    let patched = contained(|| {
        let (format, config) = Default::default();
        let patched = svdtools::patch::process_reader(facts.as_bytes(), &rules, &format, &config)?;
        Ok(read_to_string(patched)?)
    })?;
    Ok((parse(&patched)?, notes))
}

/// Accepts the manual's errors, such as fields that overlap.
pub fn parse(svd: &str) -> Result<Device> {
    let config = svd_parser::Config::default().validate_level(ValidateLevel::Disabled);
    svd_parser::parse_with_config(svd, &config)
}

/// svdtools panics on some mistakes, such as a bad glob. The error that takes
/// the panic's place can name the patch.
fn contained<T>(step: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(step)).unwrap_or_else(|_| Err(anyhow!("svdtools cannot use it")))
}

fn errata(list: Yaml) -> Result<Vec<Erratum>> {
    let Yaml::Array(list) = list else {
        bail!("`_errata` must be a list")
    };
    let erratum = |(index, entry): (usize, &Yaml)| {
        let text = |key| {
            line(&entry[key]).with_context(|| format!("`{key}` of `_errata` entry {}", index + 1))
        };
        Ok(Erratum {
            place: text("place")?,
            manual: text("manual")?,
            actual: text("actual")?,
            evidence: text("evidence")?,
        })
    };
    list.iter().enumerate().map(erratum).collect()
}

fn checked(map: Yaml) -> Result<BTreeMap<String, String>> {
    let Yaml::Hash(map) = map else {
        bail!("`_checked` must be a map")
    };
    let entries = map
        .iter()
        .map(|(name, text)| Ok((line(name)?, line(text)?)));
    entries.collect::<Result<_>>().context("in `_checked`")
}

fn line(value: &Yaml) -> Result<String> {
    let text = value.as_str().context("must be a string; quote a number")?;
    let words: Vec<_> = text.split_whitespace().collect();
    ensure!(!words.is_empty(), "must not be empty");
    Ok(words.join(" "))
}
