//! The starter and both runners work outside the checkout, from packages and from a git URL.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::fixture::{Run, Scratch, cargo, root, run};
use crate::runtime::starter::Starter;

const PACKAGES: [&str; 6] = [
    "rk3128-pac",
    "rk3128-hal",
    "rk3128-sim",
    "rk3128-report",
    "rk3128-emulator",
    "rk3128-runner",
];
const RUNNERS: [&str; 2] = ["rk3128-emulator", "rk3128-runner"];

fn work_folder() -> PathBuf {
    root().join("target/packaging")
}

/// Plain cargo, as a user has it after `cargo xtask toolchain` with these flags.
fn users_cargo(subcommand: &str, toolchain: &[&str]) -> Command {
    let mut command = cargo(subcommand);
    command.env("CARGO_TARGET_DIR", work_folder());
    command.env("CARGO_PROFILE_DEV_DEBUG", "false");
    command.env_remove("RUSTFLAGS");
    for line in succeed(cargo("xtask").arg("toolchain").args(toolchain))
        .text()
        .lines()
    {
        let (name, value) = line.trim_start_matches("export ").split_once('=').unwrap();
        command.env(name, value.trim_matches('\''));
    }
    command
}

#[track_caller]
fn succeed(command: &mut Command) -> Run {
    run(command).expect_status(0)
}

fn install(scratch: &Scratch, source: &[&str]) {
    let mut install = cargo("install");
    install.current_dir(scratch.join(".")).args(source);
    // With the checkout's intermediate files and its settings for them, Unicorn is built already.
    install.env("CARGO_TARGET_DIR", work_folder());
    install.env("CARGO_BUILD_BUILD_DIR", root().join("target"));
    for setting in [
        "debug=false",
        "package.unicorn-engine-sys.opt-level=2",
        "package.rk3128-sim.opt-level=0",
        "package.rk3128-emulator.opt-level=0",
    ] {
        install.arg(format!("--config=profile.dev.{setting}"));
    }
    succeed(
        install
            .args(["--debug", "--root"])
            .arg(scratch.join("tools")),
    );
}

fn build_run_and_test_the_starter(scratch: &Scratch) {
    let path = env::var_os("PATH").unwrap();
    let folders = [scratch.join("tools/bin")]
        .into_iter()
        .chain(env::split_paths(&path));
    let path = env::join_paths(folders).unwrap();
    let starter = Starter {
        folder: &scratch.join("starter"),
        cargo: &|subcommand, toolchain| {
            let mut command = users_cargo(subcommand, toolchain);
            command.env("PATH", &path);
            command
        },
    };
    starter.check();
}

/// One test, since both routes build in one folder, so that svd2rust is compiled once.
#[test]
fn the_starter_and_the_runners_work_from_the_packages_and_from_a_git_url() {
    check_packages();
    check_git_url();
}

fn check_packages() {
    let scratch = Scratch::new();
    let mut package = users_cargo("package", &[]);
    // What follows builds each package, for the host and for the chip.
    package.args(["--allow-dirty", "--no-verify"]);
    let packaging = succeed(package.args(PACKAGES.map(|name| format!("--package={name}"))));
    assert!(
        !packaging.stderr.contains("warning: manifest"),
        "{}",
        packaging.stderr
    );

    // The unpacked packages stand in for the registry.
    let version = env!("CARGO_PKG_VERSION");
    let mut patches = String::from("[patch.crates-io]\n");
    for name in PACKAGES {
        let archive = work_folder().join(format!("package/{name}-{version}.crate"));
        // With fresh times, or cargo could take the build of an earlier run for current.
        succeed(
            Command::new("tar")
                .arg("-xmf")
                .arg(archive)
                .current_dir(scratch.join(".")),
        );
        for file in ["LICENSE-APACHE", "LICENSE-MIT"] {
            let path = scratch.join(&format!("{name}-{version}/{file}"));
            assert!(path.is_file(), "{name} lacks {file}");
        }
        patches += &format!("{name} = {{ path = \"{name}-{version}\" }}\n");
    }
    fs::create_dir(scratch.join(".cargo")).unwrap();
    fs::write(scratch.join(".cargo/config.toml"), patches).unwrap();

    for name in RUNNERS {
        install(
            &scratch,
            &["--locked", "--path", &format!("{name}-{version}")],
        );
    }
    succeed(cargo("xtask").arg("new").arg(scratch.join("starter")));
    let manifest = scratch.join("starter/Cargo.toml");
    let from_the_registry = |line: &str| match line.split_once("{ path = ") {
        Some((name, path)) => {
            let rest = path.splitn(3, '"').last().unwrap();
            format!("{name}{{ version = \"{version}\"{rest}\n")
        }
        None => format!("{line}\n"),
    };
    let text: String = fs::read_to_string(&manifest)
        .unwrap()
        .lines()
        .map(from_the_registry)
        .collect();
    fs::write(manifest, text).unwrap();
    build_run_and_test_the_starter(&scratch);
}

fn check_git_url() {
    let scratch = Scratch::new();
    let url = format!("file://{}", commit_the_working_tree().display());
    for name in RUNNERS {
        install(&scratch, &["--locked", "--git", &url, name]);
    }
    succeed(
        cargo("xtask")
            .args(["new", "--git", &url])
            .arg(scratch.join("starter")),
    );
    build_run_and_test_the_starter(&scratch);
}

/// A repository that holds the checkout as it is now, committed or not.
fn commit_the_working_tree() -> PathBuf {
    let repository = work_folder().join("rk3128.git");
    let _ = fs::remove_dir_all(&repository);
    let git = |arguments: &[&str], tree: Option<&Path>| {
        let mut git = Command::new("git");
        git.current_dir(root())
            .env("GIT_DIR", &repository)
            .env_remove("GIT_INDEX_FILE");
        git.envs(tree.map(|tree| ("GIT_WORK_TREE", tree)));
        git.args([
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.invalid",
        ]);
        succeed(git.args(["-c", "commit.gpgsign=false"]).args(arguments));
    };
    fs::create_dir_all(&repository).unwrap();
    git(&["init", "--bare"], None);
    git(&["add", "--all"], Some(root()));
    git(&["commit", "--message=Snapshot"], Some(root()));
    repository
}

#[test]
fn each_package_has_complete_metadata() {
    let output = succeed(cargo("metadata").args(["--no-deps", "--format-version=1"])).stdout;
    let metadata: Value = serde_json::from_slice(&output).unwrap();
    for name in PACKAGES {
        let mut packages = metadata["packages"].as_array().unwrap().iter();
        let package = packages.find(|package| package["name"] == name).unwrap();
        for key in [
            "description",
            "documentation",
            "license",
            "readme",
            "rust_version",
        ] {
            assert!(package[key].is_string(), "{name} has no {key}");
        }
        for key in ["keywords", "categories"] {
            assert!(package[key][0].is_string(), "{name} has no {key}");
        }
    }
}

#[test]
fn the_board_runner_does_not_depend_on_unicorn() {
    let tree = succeed(cargo("tree").args(["--package", "rk3128-runner"])).text();
    assert!(
        tree.contains("serialport") && !tree.contains("unicorn"),
        "{tree}"
    );
}

#[test]
fn a_new_project_never_overwrites_files() {
    let scratch = Scratch::new();
    fs::write(scratch.join("Cargo.toml"), "mine").unwrap();
    let new = run(cargo("xtask").arg("new").arg(scratch.join(".")));
    new.expect_status(1).expect_stderr("is not empty");
    assert_eq!(
        fs::read_to_string(scratch.join("Cargo.toml")).unwrap(),
        "mine"
    );
}
