//! The SVD in a reader that shares no code with ours.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::fixture::{root, run};

/// A Python with `cmsis-svd`, which brings the schema along. Debian has no package of it.
fn python_with_cmsis_svd() -> PathBuf {
    let environment = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cmsis-svd");
    let python = environment.join("bin/python");
    let import = Command::new(&python)
        .args(["-c", "import cmsis_svd"])
        .output();
    if !import.is_ok_and(|import| import.status.success()) {
        run(Command::new("python3")
            .args(["-m", "venv", "--clear"])
            .arg(&environment))
        .expect_status(0);
        run(Command::new(&python).args(["-m", "pip", "install", "cmsis-svd==0.6"]))
            .expect_status(0);
    }
    python
}

#[test]
fn the_svd_fits_the_schema_and_pythons_reader_finds_the_same_fields() {
    let svd = root().join("svd/rk3128.svd");
    let mut python = Command::new(python_with_cmsis_svd());
    python
        .arg(root().join("tests/system/pac/read_svd.py"))
        .arg(&svd);
    let theirs = run(&mut python).expect_status(0).text();
    let theirs: BTreeSet<_> = theirs.lines().map(str::to_owned).collect();

    let strict = svd_parser::Config::default().validate_level(svd_parser::ValidateLevel::Strict);
    let device =
        svd_parser::parse_with_config(&fs::read_to_string(svd).unwrap(), &strict.expand(true));
    let mut ours = BTreeSet::new();
    for peripheral in &device.unwrap().peripherals {
        for register in peripheral.registers() {
            let address = peripheral.base_address + u64::from(register.address_offset);
            let fields = register.fields();
            ours.extend(
                fields.map(|f| format!("{address:#010x} {} {}", f.bit_offset(), f.bit_width())),
            );
        }
    }

    assert!(theirs.contains("0x20068080 0 7"), "UART2's TFL is missing");
    let differences: Vec<_> = theirs.symmetric_difference(&ours).collect();
    assert!(
        differences.is_empty(),
        "only one reader finds {differences:?}"
    );
}
