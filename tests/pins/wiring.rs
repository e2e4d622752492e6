//! A wrong pin does not compile, and the error says why.
//!
//! trybuild would compare the compiler's whole output, which changes between releases. So it is
//! told to record the output instead, and each case names the sentences that must be in it, in
//! lines that begin with `//~`.

use std::path::Path;
use std::process::Command;
use std::{env, fs, thread};

#[test]
fn a_wrong_pin_is_a_compile_error_that_names_the_right_one() {
    // trybuild takes its mode from the environment, which only a new process can safely be given.
    if env::var("TRYBUILD").as_deref() != Ok("overwrite") {
        let child = Command::new(env::current_exe().unwrap())
            .args(["--exact", thread::current().name().unwrap()])
            .env("TRYBUILD", "overwrite")
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&child.stdout);
        let log = String::from_utf8_lossy(&child.stderr);
        assert!(report.contains("ok. 1 passed"), "{report}{log}");
        return;
    }

    // Copies, so that the recordings land outside the source tree.
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("wrong-pins");
    let _ = fs::remove_dir_all(&scratch);
    fs::create_dir_all(&scratch).unwrap();
    let mut cases = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/pins/wrong")).unwrap() {
        let entry = entry.unwrap();
        let source = fs::read_to_string(entry.path()).unwrap();
        let (expected, code): (Vec<_>, Vec<_>) =
            source.lines().partition(|l| l.trim().starts_with("//~"));
        let copy = scratch.join(entry.file_name());
        fs::write(&copy, code.join("\n")).unwrap();
        cases.push((
            copy,
            Vec::from_iter(
                expected
                    .iter()
                    .map(|line| line.trim()[3..].trim().to_owned()),
            ),
        ));
    }
    assert!(!cases.is_empty());

    trybuild::TestCases::new().compile_fail(scratch.join("*.rs"));

    for (case, sentences) in cases {
        let errors = fs::read_to_string(case.with_extension("stderr")).unwrap();
        assert!(!sentences.is_empty(), "{} expects nothing", case.display());
        for sentence in sentences {
            assert!(
                errors.contains(&sentence),
                "{sentence:?} is missing from:\n{errors}"
            );
        }
    }
}
