//! A wrong pin does not compile, and the error says why.
//!
//! The compiler's whole output changes between releases. So each case names the sentences that must
//! be in it, in lines that begin with `//~`.

use std::fs;

use crate::fixture::{check_for_the_chip, root};

#[test]
fn a_wrong_pin_is_a_compile_error_that_names_the_right_one() {
    let cases = fs::read_dir(root().join("tests/system/wrong_pins")).unwrap();
    let cases: Vec<_> = cases.map(|entry| entry.unwrap().path()).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let source = fs::read_to_string(&case).unwrap();
        let (expected, code): (Vec<_>, Vec<_>) = source
            .lines()
            .partition(|line| line.trim().starts_with("//~"));
        assert!(!expected.is_empty(), "{} expects nothing", case.display());
        let mut check = check_for_the_chip(&[], &code.join("\n")).expect_status(101);
        for line in expected {
            check = check.expect_stderr(line.trim()[3..].trim());
        }
    }
}
