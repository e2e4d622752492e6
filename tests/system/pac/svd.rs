//! The SVD in readers that share no code with ours.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::fixture::{Scratch, executable, root, run};

/// A Python with one package from PyPI, in an environment of its own. Debian has neither.
fn python_with(package: &str, pip: &[&str]) -> Command {
    let environment = Path::new(env!("CARGO_TARGET_TMPDIR")).join(package);
    let python = environment.join("bin/python");
    let find = format!("import importlib.util as u; assert u.find_spec('{package}')");
    let found = Command::new(&python).args(["-c", &find]).output();
    if !found.is_ok_and(|found| found.status.success()) {
        run(Command::new("python3")
            .args(["-m", "venv", "--clear"])
            .arg(&environment))
        .expect_status(0);
        run(Command::new(&python)
            .args(["-m", "pip", "install"])
            .args(pip))
        .expect_status(0);
    }
    Command::new(python)
}

/// The lines that a script beside this file prints about `svd`.
fn listed_by(mut python: Command, script: &str, svd: &Path) -> BTreeSet<String> {
    python
        .arg(root().join("tests/system/pac").join(script))
        .arg(svd);
    let text = run(&mut python).expect_status(0).text();
    text.lines().map(str::to_owned).collect()
}

/// Compares with the address, lowest bit, width and name of each field as svd-parser finds them.
fn expect_every_field(theirs: &BTreeSet<String>) {
    let strict = svd_parser::Config::default().validate_level(svd_parser::ValidateLevel::Strict);
    let svd = fs::read_to_string(root().join("svd/rk3128.svd")).unwrap();
    let device = svd_parser::parse_with_config(&svd, &strict.expand(true));
    let mut ours = BTreeSet::new();
    for peripheral in &device.unwrap().peripherals {
        for register in peripheral.registers() {
            let address = peripheral.base_address + u64::from(register.address_offset);
            ours.extend(register.fields().map(|f| {
                format!(
                    "{address:#010x} {} {} {}",
                    f.bit_offset(),
                    f.bit_width(),
                    f.name
                )
            }));
        }
    }
    let differences: Vec<_> = theirs.symmetric_difference(&ours).collect();
    assert!(
        differences.is_empty(),
        "only one reader finds {differences:?}"
    );
}

#[test]
fn the_svd_fits_the_schema_and_pythons_reader_finds_the_same_fields() {
    let python = python_with("cmsis_svd", &["cmsis-svd==0.6"]);
    let theirs = listed_by(python, "read_svd.py", &root().join("svd/rk3128.svd"));
    assert!(
        theirs.contains("0x20068080 0 7 trans_fifo_level"),
        "UART2's TFL is missing"
    );
    expect_every_field(&theirs);
}

#[test]
fn pyocd_finds_every_field_in_the_flat_svd() {
    let scratch = Scratch::new();
    let flat = scratch.join("flat.svd");
    run(Command::new(executable("xtask-svd"))
        .arg("--flat")
        .arg(&flat))
    .expect_status(0);
    let python = python_with("pyocd", &["--no-deps", "pyocd==0.47.0"]);
    let theirs = listed_by(python, "read_with_pyocd.py", &flat);
    let pins = theirs.iter().filter(|line| line.starts_with("0x2007c000 "));
    assert_eq!(pins.count(), 32, "fields in GPIO0's data register");
    expect_every_field(&theirs);
}
