//! The cache folder. Several runs may share it, and any of them may be interrupted.

use std::fmt;
use std::fs::{self, File, TryLockError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, process};

use anyhow::{Context, Result, ensure};

use crate::debian::Mirrors;

/// A folder of the cache, which appears whole or not at all.
pub struct Entry {
    pub name: &'static str,
    /// What it holds, and where a user without apt finds each.
    pub files: &'static [(&'static str, &'static str)],
}

/// The files are not in the cache, and this host cannot fetch them. It says how to supply them.
#[derive(Debug)]
pub struct Unavailable(String);

impl fmt::Display for Unavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Unavailable {}

/// `rk3128/boot` in the user's cache folder.
pub fn folder() -> Result<PathBuf> {
    let cache = env::var_os("XDG_CACHE_HOME")
        .map(PathBuf::from)
        .filter(|folder| folder.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .context("neither XDG_CACHE_HOME nor HOME is set")?;
    Ok(cache.join("rk3128/boot"))
}

impl Entry {
    /// The entry's folder. If it is missing, `make` gets the mirrors, a folder to work in and the
    /// folder to fill.
    pub fn get(&self, make: impl FnOnce(&Mirrors, &Path, &Path) -> Result<()>) -> Result<PathBuf> {
        let cache = folder()?;
        let place = cache.join(self.name);
        if !place.exists() {
            let mirrors = Mirrors::of_this_host()
                .map_err(|why| Unavailable(format!("{why}. {}", self.advice(&place))))?;
            fill(&cache, self.name, |work, out| make(&mirrors, work, out))?;
        }
        for (file, _) in self.files {
            ensure!(
                place.join(file).exists(),
                "{} lacks {file}. Remove the folder to have it fetched again. {}",
                place.display(),
                self.advice(&place)
            );
        }
        Ok(place)
    }

    fn advice(&self, place: &Path) -> String {
        let line = |(file, source): &(&str, &str)| format!("\n  {file}: {source}");
        let files: String = self.files.iter().map(line).collect();
        let place = place.display();
        format!("To supply the files yourself, put these in {place}:{files}")
    }
}

/// Makes the folder `name` in `cache`, unless another run does so first.
fn fill(cache: &Path, name: &str, make: impl FnOnce(&Path, &Path) -> Result<()>) -> Result<()> {
    let unwritable = || format!("cannot write to {}", cache.display());
    fs::create_dir_all(cache).with_context(unwritable)?;
    let lock = File::create(cache.join(format!("{name}.lock"))).with_context(unwritable)?;
    if let Err(TryLockError::WouldBlock) = lock.try_lock() {
        eprintln!("waiting for another run, which is getting {name}");
    }
    lock.lock()?;
    let place = cache.join(name);
    if place.exists() {
        return Ok(());
    }

    // The tools of a run that was killed may outlive it, so each run works in a folder of its own.
    let prefix = format!("{name}.partial.");
    for old in cache.read_dir()?.flatten() {
        if old.file_name().to_string_lossy().starts_with(&prefix) {
            let _ = fs::remove_dir_all(old.path());
        }
    }
    let work = cache.join(format!("{prefix}{}", process::id()));
    let out = work.join("out");
    fs::create_dir_all(&out).with_context(unwritable)?;
    let made = make(&work, &out).and_then(|()| Ok(fs::rename(&out, place)?));
    let _ = fs::remove_dir_all(work);
    made
}

/// Keeps `contents` in a file named after them, so that runs with other contents do not collide.
pub fn keep(contents: &[u8], extension: &str) -> Result<PathBuf> {
    derive(contents, extension, |contents| Ok(contents.to_vec()))
}

/// The file that holds what `make` makes of `source`. It is made once for each source.
pub fn derive(
    source: &[u8],
    extension: &str,
    make: impl FnOnce(&[u8]) -> Result<Vec<u8>>,
) -> Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    source.hash(&mut hasher);
    let generated = folder()?.join("generated");
    let path = generated.join(format!("{:016x}.{extension}", hasher.finish()));
    if !path.exists() {
        let contents = make(source)?;
        let partial = path.with_extension(format!("partial.{}", process::id()));
        fs::create_dir_all(&generated)
            .and_then(|()| fs::write(&partial, contents))
            .and_then(|()| fs::rename(&partial, &path))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(path)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
    use std::thread;

    use anyhow::bail;

    use super::*;

    fn scratch(name: &str) -> PathBuf {
        env::temp_dir().join(format!("rk3128-cache-{}-{name}", process::id()))
    }

    fn names(folder: &Path) -> Vec<String> {
        let entries = folder.read_dir().unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    #[test]
    fn runs_at_the_same_time_make_an_entry_once_and_all_see_it_whole() {
        let (cache, made) = (scratch("concurrent"), AtomicU32::new(0));
        let get = || {
            let make = |_: &Path, out: &Path| {
                made.fetch_add(1, Relaxed);
                fs::write(out.join("first"), "")?;
                thread::yield_now();
                Ok(fs::write(out.join("second"), "")?)
            };
            fill(&cache, "entry", make).unwrap();
            assert_eq!(names(&cache.join("entry")), ["first", "second"]);
        };
        thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(get))));
        assert_eq!(made.into_inner(), 1);
        fs::remove_dir_all(cache).unwrap();
    }

    #[test]
    fn a_failed_or_killed_run_leaves_no_entry_and_the_next_one_starts_afresh() {
        let cache = scratch("interrupted");
        let fails = |_: &Path, out: &Path| {
            fs::write(out.join("half"), "")?;
            bail!("no network")
        };
        assert!(fill(&cache, "entry", fails).is_err());
        assert_eq!(names(&cache), ["entry.lock"]);

        fs::create_dir_all(cache.join("entry.partial.1/out/half")).unwrap();
        fill(&cache, "entry", |_, out| {
            Ok(fs::write(out.join("whole"), "")?)
        })
        .unwrap();
        assert_eq!(names(&cache), ["entry", "entry.lock"]);
        assert_eq!(names(&cache.join("entry")), ["whole"]);
        fs::remove_dir_all(cache).unwrap();
    }
}
