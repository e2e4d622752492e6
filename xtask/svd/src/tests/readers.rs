//! What other readers of the SVD depend on.

use super::{FIELDS, PATCH, Workspace, chapter};
use crate::{SVD, validate, write_flat};

/// SPOUT and UNUSED as the two members of an array. UNUSED's reset value is `reset`.
fn with_array(reset: u32) -> Workspace {
    let rules = "_modify: {SPOUT: {name: 'TAP%s', dim: 2, dimIncrement: 4}}";
    let workspace = Workspace::with_patch(&format!(
        "{}  {rules}\n",
        PATCH.replace("UNUSED", "UNUSED, LID")
    ));
    let chapter = chapter();
    let (before, after) = chapter.rsplit_once("<resetValue>0").unwrap();
    workspace.put(
        "svd/transcribed/kettle.svd",
        &format!("{before}<resetValue>{reset}{after}"),
    );
    workspace
}

#[test]
fn the_members_of_an_array_keep_their_own_reset_values() {
    let workspace = with_array(7);
    for (name, offset, reset) in [("TAP0", 4, 0), ("TAP1", 8, 7)] {
        let member = workspace.register(name);
        assert_eq!(member.address_offset, offset);
        assert_eq!(member.properties.reset_value, Some(reset));
        assert!(
            member
                .description
                .as_ref()
                .unwrap()
                .contains(" One of `TAP*`.")
        );
    }
    assert!(with_array(0).register("TAP%s").is_array());
}

/// CONTORL with two fields of one bit, which get these lines.
fn with_twins(left: &str, right: &str) -> Workspace {
    let workspace = Workspace::with_rules("CONTORL: {_modify: {'*': {bitWidth: 1}}}");
    let lines = format!("{FIELDS}  CONTORL: {{heet: {left}, enables: {right}}}");
    workspace.put("svd/fields/kettle.yaml", &lines);
    workspace
}

const SWITCH: &str = "A | enum Switch | 0 Off | 1 On";

#[test]
fn a_link_between_enumerations_has_its_whole_path() {
    let workspace = with_twins(SWITCH, SWITCH);
    let mut control = workspace.register("CONTORL");
    assert_eq!(validate::link_problems(&control), [""; 0]);

    let set = &mut control.get_mut_field("enables").unwrap().enumerated_values[0];
    assert_eq!(set.values.len(), 2);
    let link = set.derived_from.replace("Switch".to_owned());
    assert_eq!(link.as_deref(), Some("KETTLE.CONTORL.heet.Switch"));
    assert_eq!(validate::link_problems(&control).len(), 1);
}

#[test]
fn different_enumerations_in_one_register_need_different_names() {
    let error = with_twins(SWITCH, "A | enum Switch | 0 On | 1 Off").error();
    assert!(
        error.contains("KETTLE.CONTORL: `heet` and `enables` differ"),
        "{error}"
    );
}

#[test]
fn the_flat_file_has_no_arrays_and_never_replaces_the_svd() {
    let workspace = with_array(0);
    workspace.write().unwrap();
    let (root, svd) = (workspace.0.path(), workspace.get(SVD));
    write_flat(root, &root.join("flat.svd")).unwrap();
    let flat = workspace.get("flat.svd");
    assert!(flat.contains("<name>TAP1</name>") && !flat.contains("%s"));

    let error = write_flat(root, &root.join("docs/..").join(SVD)).unwrap_err();
    assert!(error.to_string().contains("name another file"), "{error}");
    assert_eq!(workspace.get(SVD), svd);
    let error = write_flat(root, &root.join("nowhere/flat.svd")).unwrap_err();
    assert!(error.to_string().starts_with("cannot write "), "{error}");
}
