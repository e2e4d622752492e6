//! Downloads Debian's packages with a private apt state, which leaves the system's own alone.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, anyhow, ensure};
use xtask::packages::{self, DEBIAN_KEYRING, on_path};

use crate::process::run;

/// Debian 13, with U-Boot 2025.01 and Linux 6.12.
const SUITE: &str = "trixie";
/// Names the mirror on a host whose apt has none of Debian's, such as Ubuntu.
const MIRROR: &str = "RK3128_DEBIAN_MIRROR";

/// The addresses that may be Debian's archive. Debian's signature decides.
pub struct Mirrors(Vec<String>);

/// The kind of package to be downloaded.
#[derive(Clone, Copy)]
pub enum Index {
    Source,
    Armhf,
}

impl Mirrors {
    /// Those of this host's apt, or why there are none.
    pub fn of_this_host() -> Result<Self, String> {
        if !on_path("apt-get") {
            return Err("this host has no apt to fetch Debian's packages with".into());
        }
        if let Ok(mirror) = env::var(MIRROR) {
            return Ok(Self(vec![mirror]));
        }
        let format = "$(RELEASE) $(COMPONENT) $(REPO_URI)";
        let mut list = Command::new("apt-get");
        list.args(["indextargets", "--no-release-info", "--format", format]);
        let sources = run(&mut list).map_err(|error| format!("{error:#}"))?;
        let mirrors = debian_among(&String::from_utf8_lossy(&sources));
        if mirrors.is_empty() {
            return Err(format!(
                "this host's apt names no Debian mirror; set {MIRROR} to the address of one"
            ));
        }
        Ok(Self(mirrors))
    }

    /// Fetches the index into `work`, from the first mirror that has it.
    pub fn open(&self, index: Index, work: &Path) -> Result<Apt> {
        packages::ensure("check Debian's signatures", packages::DEBIAN_KEYS)?;
        let apt = Apt::new(work).context("cannot set up apt's folder")?;
        let kind = match index {
            Index::Source => "deb-src",
            Index::Armhf => "deb",
        };
        let mut failure = anyhow!("no mirror is known");
        for mirror in &self.0 {
            let source = format!("{kind} [signed-by={DEBIAN_KEYRING}] {mirror} {SUITE} main\n");
            fs::write(apt.state.join("sources.list"), source)?;
            match run(apt.command("apt-get").arg("update")) {
                Ok(_) => return Ok(apt),
                Err(error) => failure = error,
            }
        }
        Err(failure.context(format!(
            "cannot fetch Debian's index of {SUITE}; {MIRROR} chooses another mirror"
        )))
    }
}

/// The addresses in lines of a release, a component and an address that look like Debian's.
fn debian_among(sources: &str) -> Vec<String> {
    const RELEASES: [&str; 10] = [
        "bullseye",
        "bookworm",
        "trixie",
        "forky",
        "duke",
        "oldstable",
        "stable",
        "testing",
        "unstable",
        "sid",
    ];
    let mut found = Vec::new();
    for line in sources.lines() {
        if let [release, "main", address] = line.split(' ').collect::<Vec<_>>()[..]
            && let Some(rank) = RELEASES.iter().position(|known| *known == release)
        {
            found.push((rank, address.to_owned()));
        }
    }
    // Other publishers have a release called `stable` too, so code names come first.
    found.sort();
    found.dedup();
    found.into_iter().map(|(_, address)| address).collect()
}

/// An index of Debian's packages.
pub struct Apt {
    state: PathBuf,
}

impl Apt {
    fn new(work: &Path) -> Result<Self> {
        let state = work.join("apt");
        for folder in ["lists/partial", "archives/partial", "none"] {
            fs::create_dir_all(state.join(folder))?;
        }
        fs::write(state.join("status"), "")?;
        // The system's proxies and logins still apply. Its hooks and extra indices do not.
        let folder = state.display();
        let settings = format!(
            r#"#clear APT::Update;
#clear APT::Architectures;
#clear Acquire::IndexTargets::deb::DEP-11;
APT::Update::Error-Mode "any";
APT::Architecture "armhf";
APT::Architectures {{ "armhf"; }};
Acquire::Languages "none";
Dir::Cache "{folder}";
Dir::State "{folder}";
Dir::State::Lists "{folder}/lists";
Dir::State::status "{folder}/status";
Dir::Etc::SourceList "{folder}/sources.list";
Dir::Etc::SourceParts "{folder}/none";
Dir::Etc::Preferences "{folder}/status";
Dir::Etc::PreferencesParts "{folder}/none";
"#
        );
        fs::write(state.join("apt.conf"), settings)?;
        Ok(Self { state })
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.arg("-c").arg(self.state.join("apt.conf"));
        command
    }

    /// The package that a metapackage stands for today. Point releases remove older ones.
    pub fn behind(&self, metapackage: &str) -> Result<String> {
        let answer = run(self.command("apt-cache").args(["depends", metapackage]))?;
        let answer = String::from_utf8_lossy(&answer);
        let mut needed = answer
            .lines()
            .filter_map(|line| line.trim().strip_prefix("Depends: "));
        let package = needed.next().map(str::to_owned);
        package.with_context(|| format!("{metapackage} names no package"))
    }

    /// Downloads a binary package and returns the folder in which it is unpacked.
    pub fn unpack(&self, package: &str) -> Result<PathBuf> {
        let file = self.download(&["download"], package, ".deb")?;
        let folder = file.with_file_name("unpacked");
        run(Command::new("dpkg-deb").arg("-x").arg(file).arg(&folder))?;
        Ok(folder)
    }

    /// Downloads the authors' own archive of a source package.
    pub fn original_source(&self, package: &str) -> Result<PathBuf> {
        let action = ["source", "--download-only", "--tar-only"];
        self.download(&action, package, ".orig.tar.")
    }

    /// Returns the downloaded file that has `mark` in its name. apt has checked its hash.
    fn download(&self, action: &[&str], package: &str, mark: &str) -> Result<PathBuf> {
        let folder = self.state.join("downloads").join(package);
        fs::create_dir_all(&folder)?;
        let mut apt = self.command("apt-get");
        run(apt.args(action).arg(package).current_dir(&folder))
            .with_context(|| format!("cannot download {package}"))?;
        let is_wanted = |name: &str| name.contains(mark) && !name.ends_with(".asc");
        only_file(&folder, is_wanted)
    }
}

/// The one file in `folder` whose name is wanted. Names hold versions, which change.
pub fn only_file(folder: &Path, is_wanted: impl Fn(&str) -> bool) -> Result<PathBuf> {
    let files = folder
        .read_dir()
        .with_context(|| format!("cannot read {}", folder.display()))?;
    let mut found: Vec<PathBuf> = files
        .flatten()
        .filter(|file| is_wanted(&file.file_name().to_string_lossy()))
        .map(|file| file.path())
        .collect();
    ensure!(
        found.len() == 1,
        "Debian's package has changed its layout: {} has {} files where one was expected",
        folder.display(),
        found.len()
    );
    Ok(found.remove(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn debians_own_sources_come_first_and_other_systems_have_none() {
        let sources = "stable main https://browser.example/deb/\n\
                       bookworm stable https://containers.example/\n\
                       bookworm-security main http://mirror.example/security/\n\
                       bookworm main http://mirror.example/debian/\n\
                       bookworm main http://mirror.example/debian/\n";
        assert_eq!(
            debian_among(sources),
            [
                "http://mirror.example/debian/",
                "https://browser.example/deb/"
            ]
        );
        assert!(debian_among("noble main http://mirror.example/ubuntu/\n").is_empty());
    }
}
