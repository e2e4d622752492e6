//! `cargo xtask ci`: every check, after installing what they need.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::thread;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::command::{cargo, run, succeeds};
use crate::firmware::{self, root};
use crate::packages::{self, Package, on_path};
use crate::{arm, release};

/// Arguments of `cargo xtask ci`.
#[derive(clap::Args)]
pub struct Ci {
    /// The steps to run [default: all]
    steps: Vec<Step>,
    /// The folder with `chapter-32-uart.txt` and the PDFs in `rk3128/`, for the checks against the
    /// manual [default: ../shared/manuals, if it exists]
    #[arg(long, value_name = "DIR", env = MANUAL)]
    manual: Option<PathBuf>,
}

const MANUAL: &str = "RK3128_MANUAL";

/// In the order in which they run: the quickest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Step {
    /// rustfmt
    Fmt,
    /// The committed SVD is what the facts and the patches give
    Svd,
    /// Clippy on all code with every feature, for the host and for ARM
    Clippy,
    /// The libraries without their default features, for the host and for ARM
    Check,
    /// rustdoc without warnings
    Doc,
    /// Every test, those in the emulator included
    Test,
    /// The last release's tests and examples compile against today's crates, and its examples run
    Release,
}

/// The outside tools that tests compare the project with.
const TEST_TOOLS: &[Package] = &[
    Package {
        debian: &["sigrok-cli"],
        present: || on_path("sigrok-cli"),
    },
    packages::ARM_GCC,
    packages::QEMU,
    Package {
        debian: &["mbpoll"],
        present: || on_path("mbpoll"),
    },
    Package {
        debian: &["gdb-multiarch"],
        present: || on_path("gdb-multiarch"),
    },
    Package {
        debian: &["python3-serial"],
        present: || {
            let imports = |python| succeeds(Command::new(python).args(["-c", "import serial"]));
            ["python3", "/usr/bin/python3"].into_iter().any(imports)
        },
    },
    Package {
        debian: &["python3-venv"],
        present: || succeeds(Command::new("python3").args(["-c", "import ensurepip"])),
    },
    Package {
        debian: &["u-boot-tools"],
        present: || on_path("mkimage"),
    },
    Package {
        debian: &["lrzsz"],
        present: || on_path("rb"),
    },
    Package {
        debian: &["rkdeveloptool"],
        present: || on_path("rkdeveloptool"),
    },
    Package {
        debian: &["poppler-utils"],
        present: || on_path("pdftotext"),
    },
];

const LIBRARIES: [&str; 4] = ["--package", "rk3128-pac", "--package", "rk3128-hal"];
const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

impl Ci {
    /// Runs every step chosen, whatever fails, and ends with a table of results and times.
    pub fn run(&self) -> Result<ExitCode> {
        // Most of it is built once, and would only pay for the means to build again.
        // SAFETY: no other thread has been started.
        unsafe { std::env::set_var("CARGO_INCREMENTAL", "0") };
        let is_chosen = |step: &&Step| self.steps.is_empty() || self.steps.contains(step);
        let mut steps: Vec<Step> = Step::value_variants()
            .iter()
            .filter(is_chosen)
            .copied()
            .collect();
        let lacks_release = steps.contains(&Step::Release) && !release::is_in_checkout();
        steps.retain(|&step| !(lacks_release && step == Step::Release));
        let manual = self.manual()?;
        let start = Instant::now();
        set_up(&steps)?;
        let mut results = vec![("set-up".to_owned(), start.elapsed(), Ok(()))];
        let mut head_start = steps
            .contains(&Step::Test)
            .then(|| thread::spawn(build_for_tests));
        for &step in &steps {
            let (name, start) = (format!("{step:?}").to_lowercase(), Instant::now());
            eprintln!("\n== {name}");
            if let Some(builder) = head_start.take_if(|_| step == Step::Test) {
                // What has failed there fails again in its test, with the cause.
                let _ = builder.join();
            }
            let result = step.run(manual.as_deref());
            results.push((name, start.elapsed(), result));
        }

        eprintln!();
        for (name, time, result) in &results {
            let result = result
                .as_ref()
                .map_or_else(|e| format!("FAILED: {e:#}"), |()| "ok".into());
            eprintln!("{name:<8}{:>6} s  {result}", time.as_secs());
        }
        eprintln!("{:<8}{:>6} s", "total", start.elapsed().as_secs());
        if manual.is_none()
            && steps
                .iter()
                .any(|step| matches!(step, Step::Svd | Step::Test))
        {
            eprintln!(
                "skipped: the checks against the manual; pass --manual <dir> or set {MANUAL}"
            );
        }
        if lacks_release {
            eprintln!(
                "skipped: the check against the last release; this checkout lacks commit {}",
                release::COMMIT
            );
        }
        let passed = results.iter().all(|(.., result)| result.is_ok());
        Ok(ExitCode::from(u8::from(!passed)))
    }

    fn manual(&self) -> Result<Option<PathBuf>> {
        let Some(given) = &self.manual else {
            return Ok(fs::canonicalize(root().join("../shared/manuals")).ok());
        };
        let mut folder = fs::canonicalize(given)
            .with_context(|| format!("cannot open the manual's folder {}", given.display()))?;
        // `cargo xtask svd --manual` takes the PDFs' own folder, so accept that here too.
        if folder.ends_with("rk3128") && !folder.join("rk3128").is_dir() {
            folder.pop();
        }
        let has_chapters = folder.join("rk3128").is_dir();
        ensure!(
            has_chapters,
            "{} has no folder rk3128 with the PDFs",
            given.display()
        );
        Ok(Some(folder))
    }
}

/// Installs everything first, so that the user is asked once and then free to leave.
fn set_up(steps: &[Step]) -> Result<()> {
    let any = |wanted: &[Step]| steps.iter().any(|step| wanted.contains(step));
    let mut needed = Vec::new();
    if any(&[Step::Clippy, Step::Doc, Step::Test, Step::Release]) {
        needed.extend(packages::UNICORN);
    }
    if any(&[Step::Test]) {
        needed.extend(TEST_TOOLS);
        needed.extend(packages::LINUX);
        // Without apt there is no U-Boot to build, and its tests say that they are skipped.
        if on_path("apt-get") {
            needed.extend([packages::DEBIAN_KEYS, packages::U_BOOT].concat());
        }
    }
    packages::ensure("run the checks", &needed)?;
    let components = [
        (Step::Fmt, "fmt", "rustfmt"),
        (Step::Clippy, "clippy", "clippy"),
    ];
    for (step, subcommand, component) in components {
        if any(&[step]) && !succeeds(cargo(subcommand).arg("--version")) {
            run(Command::new("rustup").args(["component", "add", component]))?;
        }
    }
    if any(&[Step::Clippy]) {
        arm::cargo("clippy")?;
    } else if any(&[Step::Check, Step::Doc, Step::Test, Step::Release]) {
        arm::environment()?;
    }
    Ok(())
}

/// Builds what the tests need for the chip, on the core that the earlier steps often leave idle.
fn build_for_tests() -> Result<()> {
    firmware::build_many(&[])?;
    arm::prepare_hard_float()?;
    run(cargo("run").args(["--quiet", "--package=xtask-boot", "--example=fetch"]))
}

impl Step {
    fn run(self, manual: Option<&Path>) -> Result<()> {
        let starter = root().join("firmware/starter");
        let on_arm = |subcommand| -> Result<Command> {
            let mut command = firmware::cargo(subcommand)?;
            command.current_dir(root()).args(LIBRARIES);
            Ok(command)
        };
        match self {
            Self::Fmt => [root(), &root().join("firmware"), &starter]
                .iter()
                .try_for_each(|place| {
                    run(cargo("fmt").args(["--all", "--check"]).current_dir(place))
                }),
            Self::Svd => {
                let mut svd = cargo("xtask");
                svd.args(["svd", "--check"]);
                if let Some(manual) = manual {
                    svd.arg("--manual").arg(manual.join("rk3128"));
                }
                run(&mut svd)
            }
            Self::Clippy => {
                let all = ["--workspace", "--all-targets", "--all-features"];
                run(cargo("clippy").args(all).args(DENY_WARNINGS))?;
                // `multicore` replaces some code and the default critical section.
                let multicore = ["--no-default-features", "--features=rk3128-hal/multicore"];
                for features in [&[][..], &multicore, &["--all-features"]] {
                    run(on_arm("clippy")?.args(features).args(DENY_WARNINGS))?;
                }
                // In the profile of `cargo xtask build`, which then need not compile svd2rust again.
                let programs = ["--release", "--bins", "--examples"];
                for group in firmware::Group::ALL {
                    let mut clippy = firmware::cargo("clippy")?;
                    run(clippy
                        .args(programs)
                        .args(group.flags())
                        .args(DENY_WARNINGS))?;
                }
                run(firmware::cargo("clippy")?
                    .current_dir(starter)
                    .args(["--release", "--lib", "--bins", "--test=chip"])
                    .args(DENY_WARNINGS))
            }
            Self::Check => {
                let bare = ["--no-default-features"];
                run(cargo("check")
                    .args(LIBRARIES)
                    .args(["--package", "rk3128-sim"])
                    .args(bare))?;
                run(on_arm("check")?.args(bare))
            }
            Self::Doc => {
                let all = ["--no-deps", "--all-features"];
                let strict = [("RUSTDOCFLAGS", "-D warnings")];
                run(cargo("doc").arg("--workspace").args(all).envs(strict))?;
                // The variable would replace the fallback toolchain's flags; a setting adds to them.
                let strict = format!("target.{}.rustdocflags=['-Dwarnings']", arm::TARGET);
                // The PAC's pages are the same on both.
                let mut doc = firmware::cargo("doc")?;
                run(doc
                    .current_dir(root())
                    .args(["--package", "rk3128-hal"])
                    .args(all)
                    .args(["--config", &strict])
                    .env_remove("RUSTDOCFLAGS"))
            }
            Self::Test => {
                let manual = manual.map(|folder| (MANUAL, folder));
                run(cargo("test")
                    .args(["--workspace", "--no-fail-fast", "--features=rk3128-pac/all"])
                    .envs(manual))
            }
            Self::Release => release::check(),
        }
    }
}
