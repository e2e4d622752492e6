//! The files that describe fields.

use svd_parser::svd::{Field, WriteConstraint};

use super::{FIELDS, PATCH, Workspace};

/// `lines` follow those that describe every field.
fn with_lines(lines: &str) -> Workspace {
    let workspace = Workspace::with_patch(PATCH);
    workspace.put("svd/fields/kettle.yaml", &format!("{FIELDS}  {lines}\n"));
    workspace
}

fn heet(line: &str) -> Field {
    let control = with_lines(&format!("CONTORL: {{heet: '{line}'}}")).register("CONTORL");
    control.get_field("heet").unwrap().clone()
}

#[test]
fn a_line_gives_a_range() {
    for (line, expected) in [("Power | any", (0, 15)), ("Power | 2..=0xC", (2, 12))] {
        let Some(WriteConstraint::Range(range)) = heet(line).write_constraint else {
            panic!("no range from {line}");
        };
        assert_eq!((range.min, range.max), expected);
    }
}

#[test]
fn a_line_gives_an_enumeration() {
    let field = heet("Power | enum Heat | 0 Off | 0b110 Full As hot as it gets");
    let set = &field.enumerated_values[0];
    let values = (set.values.iter()).map(|v| {
        (
            v.value.unwrap(),
            &*v.name,
            v.description.as_deref().unwrap(),
        )
    });
    assert_eq!(set.name.as_deref(), Some("Heat"));
    assert!(values.eq([(0, "Off", "Off"), (6, "Full", "As hot as it gets")]));
    assert_eq!(field.write_constraint, None);
}

#[test]
fn an_unsafe_field_says_why() {
    for (line, reason) in [
        ("Power | address", "a bus master follows this address"),
        ("Power | unsafe it may melt", "it may melt"),
    ] {
        let field = heet(line);
        let expected = format!("Power. Unsafe to write: {reason}. Bits 7:4,");
        assert!(field.description.as_ref().unwrap().starts_with(&expected));
        assert_eq!(field.write_constraint, None);
    }
}

#[test]
fn wildcards_fill_in_the_field_first_and_then_the_register() {
    let control = with_lines("'lid, CON*':\n    h??t: $1$2 of $3").register("CONTORL");
    let description = control.get_field("heet").unwrap().description.clone();
    assert!(description.unwrap().starts_with("ee of TORL. Bits"));
}

#[test]
fn a_mistaken_line_is_refused_with_its_place() {
    for (lines, expected) in [
        (
            "HANDLE: {heet: A}",
            "KETTLE.HANDLE: no register has this name",
        ),
        ("LID: {heet: A}", "KETTLE.LID: no field is named `heet`"),
        ("LID: {open: [A]}", "the line of `open` is not text"),
        ("LID: {open: A $1}", "open: a `$` has no wildcard"),
        ("LID: {open: A | all}", "open: `all` is none of"),
        ("LID: {open: A | unsafe}", "open: `unsafe` is none of"),
        ("LID: {open: A | 2 Wide}", "open: 2 does not fit the field"),
        ("LID: {open: A | 0..=2}", "open: 2 does not fit the field"),
        ("LID: {open: A | 1..=0}", "the range `1..=0` is empty"),
        ("LID: {open: A | 1x Wide}", "`1x` is not a number"),
        ("LID: {open: A | 1 opens it}", "`opens` is not a name"),
        ("LID: {open: A | 1 Reserved}", "leave reserved values out"),
        ("LID: {open: A | 0 Shut | 0 Wide}", "0 has two names"),
        (
            "LID: {open: A | 0 Shut | 1 Shut}",
            "two values are named `Shut`",
        ),
        ("LID: {open: A | enum Lid}", "the `enum` has no values"),
    ] {
        let error = with_lines(lines).error();
        assert!(error.starts_with("svd/fields/kettle.yaml: "), "{error}");
        assert!(error.contains(expected), "{lines}: {error}");
    }
}

#[test]
fn every_field_that_leaves_a_user_guessing_is_listed() {
    let workspace = Workspace::with_patch(PATCH);
    workspace.put("svd/fields/kettle.yaml", "KETTLE: {SPOUT: {water: Drops}}");
    let error = workspace.error();
    for expected in [
        "KETTLE.CONTORL.heet: it has no description",
        "KETTLE.LID.open: it has no description",
        "KETTLE.SPOUT.water: it needs values, a range",
    ] {
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_chapter_without_a_fields_file_is_held_to_the_same() {
    let workspace = Workspace::with_patch(PATCH);
    std::fs::remove_file(workspace.0.path().join("svd/fields/kettle.yaml")).unwrap();
    assert!(
        workspace
            .error()
            .contains("KETTLE.LID.open: it has no description")
    );
}

#[test]
fn coverage_counts_the_fields() {
    let workspace = with_lines("CONTORL: {heet: A | 0 Off}\n  SPOUT: {water: B | address}");
    workspace.write().unwrap();
    assert!(
        workspace
            .get("docs/coverage.md")
            .contains("| KETTLE | 3 | 4 | 4 | 1 | 1 |")
    );
}

#[test]
fn a_fields_file_includes_others_and_can_override_them() {
    let workspace = Workspace::with_patch(PATCH);
    workspace.put(
        "svd/fields/kettle.yaml",
        "KETTLE: {_include: [common/all.yaml], LID: {open: 1 opens it}}",
    );
    assert!(workspace.error().contains("common/all.yaml"));

    workspace.put("svd/fields/common/all.yaml", "'*': {'*': Shared | any}");
    let words = |register, field| {
        let register = workspace.register(register);
        register.get_field(field).unwrap().description.clone()
    };
    assert!(words("SPOUT", "water").unwrap().starts_with("Shared."));
    assert!(words("LID", "open").unwrap().starts_with("1 opens it."));
}
