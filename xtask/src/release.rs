//! Holds today's crates to what was released: that commit's tests and examples must still compile,
//! and its examples must still run.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::command::{cargo, run, succeeds};
use crate::firmware::{self, root};

/// The last release.
pub const COMMIT: &str = "30763c4";

/// What is taken from it. The crates that these use are today's.
const PROGRAMS: [&str; 5] = [
    "firmware",
    "tests",
    "sim/tests",
    "pac/tests",
    "svd/rk3128.svd",
];

/// Two folders deep, which `repoint` relies on.
const FOLDER: &str = "target/released";

/// Takes the place of the release's top manifest, and adopts the tests of its libraries.
const MANIFEST: &str = r#"
[workspace]
resolver = "3"
members = ["tests", "tests/system"]
exclude = ["firmware"]
package = { version = "0.1.0", edition = "2024", rust-version = "1.95", license = "MIT" }
lints = {}

[workspace.dependencies]
rk3128-pac = { path = "../.." }
rk3128-hal = { path = "../../hal" }
rk3128-sim = { path = "../../sim" }

[profile.dev]
debug = false

# As in today's manifest, whose build of it then serves.
[profile.dev.package.unicorn-engine-sys]
opt-level = 2

[package]
name = "released"
autotests = false
edition = "2024"

[dependencies]
rk3128-hal.workspace = true
rk3128-pac = { workspace = true, features = ["all"] }
rk3128-sim.workspace = true
svd-parser = { version = "0.14.9", features = ["expand"] }
uart_16550 = "0.9"
vcd = "0.7"

[features]
default = ["pac"]
pac = []

[[test]]
name = "model"
path = "sim/tests/model/main.rs"

[[test]]
name = "whole_chip"
path = "pac/tests/whole_chip.rs"

[[test]]
name = "starter"
path = "firmware/starter/src/lib.rs"
"#;

/// Each example, what is typed into it, and what it must print.
const EXAMPLES: [(&str, &str, &str); 7] = [
    ("hello", "", "Hello from RK3128\r\n"),
    ("hello_sram", "", "Hello from RK3128 SRAM\r\n"),
    ("echo", "there and back", "\nthere and back"),
    ("echo_async", "there and back", "\nthere and back"),
    ("fast", "", "done\r\n"),
    ("self_test", "", "PASS\r\n"),
    (
        "monitor",
        "poke 200081c8 12648430\npeek 200081c8\nexit\n",
        "0x12648430",
    ),
];

/// A shallow clone or an archive lacks the release.
pub fn is_in_checkout() -> bool {
    succeeds(git().args(["cat-file", "-e", &format!("{COMMIT}^{{commit}}")]))
}

/// Runs the whole check.
pub fn check() -> Result<()> {
    let folder = unpack().with_context(|| format!("cannot unpack {COMMIT}"))?;
    // Today's build folders already hold the dependencies.
    let (host, arm) = (root().join("target"), root().join("target/arm"));
    run(cargo("check")
        .args(["--workspace", "--tests", "--target-dir"])
        .arg(host)
        .current_dir(&folder))?;
    let on_arm = |subcommand, place| -> Result<Command> {
        let mut command = firmware::cargo(subcommand)?;
        command.current_dir(folder.join(place));
        command.args(["--release", "--target-dir"]).arg(&arm);
        Ok(command)
    };
    // From the firmware's folder, whose flags the dependencies were built with.
    run(on_arm("check", "firmware")?.arg("--manifest-path=starter/Cargo.toml"))?;
    run(on_arm("check", "firmware")?.args(["--workspace", "--bins"]))?;
    run(on_arm("build", "firmware")?.args(["--workspace", "--examples"]))?;

    let built = arm.join(crate::arm::TARGET).join("release/examples");
    for (name, input, expected) in EXAMPLES {
        let typed = folder.join("input");
        fs::write(&typed, input)?;
        for start in [None, Some("--after-boot-loader")] {
            let output = emulate(&built.join(name), start, &typed)
                .with_context(|| format!("the released `{name}`"))?;
            ensure!(
                output.contains(expected),
                "the released `{name}` printed {output:?}, without {expected:?}"
            );
        }
    }
    Ok(())
}

fn emulate(elf: &Path, start: Option<&str>, input: &Path) -> Result<String> {
    let output = cargo("xtask")
        .arg("run")
        .arg(elf)
        .args(["--baud=115200", "--time-limit=60s"])
        .args(start)
        .stdin(File::open(input)?)
        .output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{}: {errors}", output.status);
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn unpack() -> Result<PathBuf> {
    let folder = root().join(FOLDER);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let listing = git()
        .args(["ls-tree", "-r", "--name-only", COMMIT])
        .args(PROGRAMS)
        .output()?;
    ensure!(listing.status.success(), "git cannot list it");
    for name in String::from_utf8(listing.stdout)?.lines() {
        let shown = git().args(["show", &format!("{COMMIT}:{name}")]).output()?;
        ensure!(shown.status.success(), "git cannot read {name}");
        let mut text = String::from_utf8(shown.stdout)?;
        if name.ends_with("Cargo.toml") {
            text = repoint(&text);
        }
        let file = folder.join(name);
        fs::create_dir_all(file.parent().unwrap_or(&folder))?;
        fs::write(file, text)?;
    }
    fs::write(folder.join("Cargo.toml"), MANIFEST)?;
    // With today's versions, the dependencies are built already.
    for (from, to) in [
        ("", ""),
        ("firmware", "firmware"),
        ("firmware", "firmware/starter"),
    ] {
        let [from, to] = [root().join(from), folder.join(to)];
        fs::copy(from.join("Cargo.lock"), to.join("Cargo.lock"))?;
    }
    Ok(folder)
}

/// Makes the dependencies on the release's own crates lead to today's.
fn repoint(manifest: &str) -> String {
    manifest.replace("path = \"../", "path = \"../../../")
}

fn git() -> Command {
    let mut command = Command::new("git");
    command.current_dir(root()).stdin(Stdio::null());
    command
}
