//! Crates outside the checkout that depend on the packaged PAC.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use crate::fixture::{Run, Scratch, cargo, root, run};

const PROGRAM: &str = r#"
fn main() {
    let first = serial_hal::take().expect("the first HAL gets them");
    assert!(watchdog_hal::take().is_none(), "so the second must not");
    println!("{:?} {:?}", first.uart2, first.wdt);
}"#;

const MISTAKES: &str = "
fn main() {
    let dp = serial_hal::take().unwrap();
    dp.uart2.rbr().write(|w| w);
    dp.uart2.thr().read();
    dp.uart2.dll().modify(|_, w| w);
    dp.grf.gpio1c_iomux().write(|w| w.write_mask().set(1));
    dp.uart2.lcr().write(|w| w.stop_bits_num().variant(true));
    let _ = dp.cru;
}";

const RESET_OF_COMMANDS: &str = "fn main() { serial_hal::take().unwrap().uart2.srr().reset() }";
const RESET_TO_UNKNOWN: &str = "fn main() { serial_hal::take().unwrap().grf.otg_id_con().reset() }";

/// A program on two HALs, each of which turns on other features of the PAC.
struct Project(Scratch);

impl Project {
    fn new() -> Self {
        let project = Self(Scratch::new());
        let mut package = cargo("package");
        package.args([
            "--package=rk3128-pac",
            "--no-verify",
            "--allow-dirty",
            "--offline",
        ]);
        run(package.arg("--target-dir").arg(project.0.join("packed"))).expect_status(0);
        let archive = format!(
            "packed/package/rk3128-pac-{}.crate",
            env!("CARGO_PKG_VERSION")
        );
        fs::create_dir(project.0.join("pac")).unwrap();
        let mut unpack = Command::new("tar");
        unpack
            .arg("-xzf")
            .arg(project.0.join(&archive))
            .arg("--strip-components=1");
        run(unpack.current_dir(project.0.join("pac"))).expect_status(0);

        for (hal, features) in [("serial_hal", "'uart', 'grf'"), ("watchdog_hal", "'wdt'")] {
            project.put(
                &format!("{hal}/Cargo.toml"),
                &format!(
                    "package = {{ name = '{hal}', edition = '2024' }}\n\
                 [dependencies.rk3128-pac]\npath = '../pac'\ndefault-features = false\n\
                 features = ['critical-section', {features}]"
                ),
            );
            project.put(
                &format!("{hal}/src/lib.rs"),
                "#![no_std]\nuse rk3128_pac::Peripherals;\n\
                 pub fn take() -> Option<Peripherals> { Peripherals::take() }",
            );
        }
        project.put(
            "program/Cargo.toml",
            "package = { name = 'program', edition = '2024' }\n[workspace]\n[dependencies]\n\
             serial_hal.path = '../serial_hal'\nwatchdog_hal.path = '../watchdog_hal'\n\
             critical-section = { version = '1', features = ['std'] }",
        );
        project.put(
            "program/Cargo.lock",
            &fs::read_to_string(root().join("Cargo.lock")).unwrap(),
        );
        project
    }

    fn put(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn cargo(&self, subcommand: &str, arguments: &[&str], main: &str) -> Run {
        self.put(
            "program/src/main.rs",
            &format!("use critical_section as _;\n{main}"),
        );
        let mut command = cargo(subcommand);
        command.args(["--offline", "--color=never"]).args(arguments);
        command
            .env("CARGO_TARGET_DIR", target())
            .env("RUSTDOCFLAGS", "-Dwarnings");
        run(command.current_dir(self.0.join("program")))
    }
}

/// Outlives the test, so that a second run need not compile svd2rust.
fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("pac-dependents")
}

fn modification_times(folder: &Path) -> BTreeMap<PathBuf, SystemTime> {
    let mut times = BTreeMap::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            times.extend(modification_times(&path));
        }
        times.insert(path.clone(), path.metadata().unwrap().modified().unwrap());
    }
    times
}

/// One test, because each step would otherwise compile svd2rust again.
#[test]
fn the_packaged_pac_serves_two_hals_offline_and_writes_only_to_out_dir() {
    let project = Project::new();
    let before = modification_times(&project.0.join("pac"));

    two_hals_link_and_take_succeeds_once(&project);
    nothing_is_generated_again_unless_an_input_changed(&project);
    misuse_does_not_compile(&project);
    the_docs_show_the_registers(&project);

    assert_eq!(modification_times(&project.0.join("pac")), before);
}

fn two_hals_link_and_take_succeeds_once(project: &Project) {
    let run = project.cargo("run", &[], PROGRAM).expect_success();
    assert_eq!(run.text(), "Uart2 Wdt\n");
}

fn nothing_is_generated_again_unless_an_input_changed(project: &Project) {
    project
        .cargo("build", &["--verbose"], PROGRAM)
        .expect_status(0)
        .expect_stderr("Fresh rk3128-pac");
}

fn misuse_does_not_compile(project: &Project) {
    (project.cargo("build", &[], MISTAKES).expect_status(101))
        .expect_stderr("the method `write` exists for reference")
        .expect_stderr("the method `read` exists for reference")
        .expect_stderr("DllSpec` has no `modify`")
        .expect_stderr("no method named `write_mask`")
        .expect_stderr("mismatched types")
        .expect_stderr("no field `cru`");
    for program in [RESET_OF_COMMANDS, RESET_TO_UNKNOWN] {
        let build = project.cargo("build", &[], program).expect_status(101);
        build.expect_stderr("no store is known to reset this register");
    }
}

fn the_docs_show_the_registers(project: &Project) {
    project
        .cargo("doc", &["--no-deps", "--package=rk3128-pac"], PROGRAM)
        .expect_success();
    let page = target().join("doc/rk3128_pac/uart0/lsr/type.R.html");
    let page = fs::read_to_string(page).unwrap();
    for expected in [
        "parity_error",
        "The manual spells it <code>parity_eror</code>",
        "Manual page 1257",
    ] {
        assert!(
            page.contains(expected),
            "no `{expected}` on the page of LSR"
        );
    }
}
