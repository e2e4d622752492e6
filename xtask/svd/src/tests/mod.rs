//! The whole chore, on a workspace with one invented chapter.

mod fields;
mod readers;

use std::fs;

use anyhow::Result;
use svd_parser::svd::{Access, ReadAction, Register};
use tempfile::TempDir;

use crate::{features, generate, source};

const DEVICE: &str =
    "_modify: {name: TOY, version: '1', description: A toy, width: 32, addressUnitBits: 8}";

/// The least that a patch must say. Tests append to the rules for `KETTLE`.
const PATCH: &str = "
_checked: {KETTLE: Nothing}
_modify: {KETTLE: {baseAddress: 0x1000}}
'KETTL?': {_modify: {'*': {description: A register}}}
KETTLE:
  _delete: [UNUSED]
";

/// The least that a fields file must say.
const FIELDS: &str = "KETTLE:\n  '*': {'*': A field | any}\n";

fn chapter() -> String {
    let field = |name: &str, offset: u32, width: u32| {
        format!(
            "<field><name>{name}</name><description>Access RW. Manual page 8.</description>\
             <bitOffset>{offset}</bitOffset><bitWidth>{width}</bitWidth>\
             <access>read-write</access></field>"
        )
    };
    let register = |name: &str, offset: u32, reset: u32, fields: String| {
        format!(
            "<register><name>{name}</name><description>Manual page 7.</description>\
             <addressOffset>{offset}</addressOffset><size>32</size><access>read-write</access>\
             <resetValue>{reset}</resetValue><fields>{fields}</fields></register>"
        )
    };
    let registers = [
        register(
            "CONTORL",
            0,
            0x50,
            field("heet", 4, 4) + &field("enables", 16, 16),
        ),
        register("SPOUT", 4, 0, field("water", 0, 8)),
        register("LID", 4, 0, field("open", 0, 1)),
        register("UNUSED", 8, 0, field("nothing", 0, 1)),
    ];
    format!(
        "<device schemaVersion=\"1.3\"><name>KETTLE</name><peripherals><peripheral>\
         <name>KETTLE</name><baseAddress>0</baseAddress><registers>{}</registers>\
         </peripheral></peripherals></device>",
        registers.concat()
    )
}

struct Workspace(TempDir);

impl Workspace {
    fn with_patch(patch: &str) -> Self {
        let workspace = Self(TempDir::new().unwrap());
        fs::create_dir(workspace.0.path().join("docs")).unwrap();
        workspace.put(
            "Cargo.toml",
            &format!("[features]\n{}old = []\n\n[lib]\n", features::MARKER),
        );
        workspace.put("svd/fields/kettle.yaml", FIELDS);
        workspace.put("svd/transcribed/kettle.svd", &chapter());
        workspace.put("svd/patches/device.yaml", DEVICE);
        workspace.put("svd/patches/kettle.yaml", patch);
        workspace
    }

    fn with_rules(rules: &str) -> Self {
        Self::with_patch(&format!("{PATCH}  {rules}\n"))
    }

    fn put(&self, path: &str, text: &str) {
        let path = self.0.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn get(&self, path: &str) -> String {
        fs::read_to_string(self.0.path().join(path)).unwrap()
    }

    fn write(&self) -> Result<()> {
        generate(self.0.path(), &source::committed(self.0.path())?)?.write(self.0.path())
    }

    fn check(&self) -> Result<()> {
        generate(self.0.path(), &source::committed(self.0.path())?)?.check(self.0.path())
    }

    fn error(&self) -> String {
        let error = format!("{:#}", self.write().unwrap_err());
        assert!(
            !self.0.path().join("svd/rk3128.svd").exists(),
            "wrote in spite of: {error}"
        );
        error
    }

    fn register(&self, name: &str) -> Register {
        self.write().unwrap();
        let device = svd_parser::parse(&self.get("svd/rk3128.svd")).unwrap();
        device.peripherals[0].get_register(name).unwrap().clone()
    }
}

#[test]
fn the_manuals_spelling_and_page_survive_a_rename() {
    let rules = "_modify: {CONTORL: {name: CONTROL}}\n  CONTROL: {_modify: {heet: {name: heat}}}";
    let control = Workspace::with_rules(rules).register("CONTROL");
    assert_eq!(
        control.description.as_deref(),
        Some("A register. The manual spells it `CONTORL`. Manual page 7.")
    );
    assert_eq!(
        control.get_field("heat").unwrap().description.as_deref(),
        Some(
            "A field. Bits 7:4, read-write, reset 0x5. The manual spells it `heet`. Manual page 8."
        )
    );
}

#[test]
fn field_names_come_out_in_lower_case() {
    let workspace = Workspace::with_rules("SPOUT: {_modify: {water: {name: PTxFEmp}}}");
    let spout = workspace.register("SPOUT");
    assert_eq!(spout.fields().next().unwrap().name, "ptxfemp");
}

#[test]
fn a_moved_register_keeps_its_page_and_an_added_one_claims_none() {
    let rules = "_modify: {LID: {addressOffset: 12}}\n  _add: {NEW: {addressOffset: 16, description: A register}}";
    let workspace = Workspace::with_rules(rules);
    let description = |name| workspace.register(name).description.clone().unwrap();
    assert_eq!(description("LID"), "A register. Manual page 7.");
    assert_eq!(description("NEW"), "A register.");
}

#[test]
fn registers_that_change_places_are_not_taken_for_renamed() {
    let rules = "_modify: {CONTORL: {addressOffset: 4}, LID: {addressOffset: 0}}";
    let workspace = Workspace::with_rules(rules);
    for name in ["CONTORL", "SPOUT", "LID"] {
        let description = workspace.register(name).description.clone().unwrap();
        assert_eq!(description, "A register. Manual page 7.", "{name}");
    }
}

#[test]
fn a_reset_value_that_is_not_known_is_not_stated() {
    let control =
        Workspace::with_rules("_modify: {CONTORL: {resetMask: 0xFFFFFF7F}}").register("CONTORL");
    let description = |name| {
        control
            .get_field(name)
            .unwrap()
            .description
            .clone()
            .unwrap()
    };
    assert_eq!(
        description("heet"),
        "A field. Bits 7:4, read-write. Manual page 8."
    );
    assert_eq!(
        description("enables"),
        "A field. Bits 31:16, read-write, reset 0x0. Manual page 8."
    );
}

#[test]
fn a_read_side_effect_spreads_to_its_register_and_to_those_at_the_same_offset() {
    let workspace = Workspace::with_rules("SPOUT: {_modify: {water: {readAction: clear}}}");
    assert_eq!(
        workspace.register("SPOUT").read_action,
        Some(ReadAction::Modify)
    );
    let lid = workspace.register("LID");
    assert_eq!(lid.read_action, Some(ReadAction::ModifyExternal));
    assert_eq!(lid.alternate_register.as_deref(), Some("SPOUT"));
    assert_eq!(workspace.register("CONTORL").read_action, None);
}

#[test]
fn access_can_be_corrected_on_the_register_or_on_its_fields() {
    let rules =
        "_modify: {SPOUT: {access: write-only}}\n  LID: {_modify: {open: {access: read-only}}}";
    let workspace = Workspace::with_rules(rules);
    let spout = workspace.register("SPOUT");
    assert_eq!(
        spout.get_field("water").unwrap().access,
        Some(Access::WriteOnly)
    );
    assert_eq!(
        workspace.register("LID").properties.access,
        Some(Access::ReadOnly)
    );
}

#[test]
fn a_patch_that_would_mislead_is_refused_with_its_place() {
    for (rules, expected) in [
        (
            "CONTORL: {_modify: {heet: {bitWidth: 13}}}",
            "KETTLE.CONTORL: `enables` overlaps `heet`",
        ),
        (
            "SPOUT: {_modify: {water: {bitOffset: 28}}}",
            "KETTLE.SPOUT: `water` does not fit in 32 bits",
        ),
        (
            "CONTORL: {_modify: {enables: {name: write_mask, bitWidth: 7}}}",
            "`heet` is writable, but `write_mask` does not cover it",
        ),
        (
            "LID: {_modify: {open: {name: write_mask}}}",
            "KETTLE.LID: `write_mask` is not in the upper half",
        ),
        (
            "_add: {COPY: {derivedFrom: SPOUT, addressOffset: 16, resetValue: 1}}",
            "KETTLE.COPY: it shares the type of SPOUT, but not its reset value",
        ),
        (
            "_add: {_interrupts: {BOIL: {value: 40}, DRY: {value: 40}}}",
            "interrupt 40 is both BOIL and DRY",
        ),
        (
            "_modify: {SPOUT: {readAction: clear}}",
            "KETTLE._modify.SPOUT: svdtools ignores `readAction` on a register",
        ),
        (
            "LID: {_modify: {open: {access: readonly}}}",
            "KETTLE.LID._modify.open: SVD has no `access: readonly`",
        ),
        ("HANDLE: {}", "svd/patches/kettle.yaml"),
    ] {
        let error = Workspace::with_rules(rules).error();
        assert!(error.contains(expected), "{rules}: {error}");
    }
}

#[test]
fn a_patch_that_leaves_out_what_users_need_is_refused() {
    let error = Workspace::with_patch("KETTLE: {}").error();
    for expected in [
        "no `baseAddress`",
        "`_checked` does not say",
        "KETTLE.LID: it has no description",
    ] {
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_broken_patch_is_named() {
    for patch in [
        "# Only a comment",
        "- a list",
        "a: [",
        "_errata: [{place: KETTLE}]",
        "_checked: 3",
        "'[': {}",
    ] {
        let error = Workspace::with_patch(patch).error();
        assert!(
            error.starts_with("svd/patches/kettle.yaml: "),
            "{patch:?}: {error}"
        );
    }
}

#[test]
fn a_patch_or_an_included_file_in_another_encoding_is_refused_with_the_remedy() {
    for bytes in [&b"\xEF\xBB\xBFa: b"[..], b"\xFF\xFEa\0", b"a: \xB5s"] {
        for path in ["svd/patches/kettle.yaml", "svd/patches/common/lid.yaml"] {
            let workspace = Workspace::with_patch(PATCH);
            workspace.put(path, "");
            assert!(workspace.error().ends_with(&format!("{path} is empty")));
            fs::write(workspace.0.path().join(path), bytes).unwrap();
            let remedy = format!("{path} as UTF-8 without a byte-order mark");
            assert!(workspace.error().ends_with(&remedy));
        }
    }
}

#[test]
fn every_chapter_has_a_patch_and_every_patch_a_chapter() {
    let workspace = Workspace::with_patch(PATCH);
    workspace.put("svd/patches/toaster.yaml", PATCH);
    assert!(
        workspace
            .error()
            .contains("svd/transcribed/toaster.svd is missing")
    );
}

#[test]
fn check_names_each_stale_file_and_writes_nothing() {
    let workspace = Workspace::with_patch(PATCH);
    workspace.write().unwrap();
    workspace.check().unwrap();
    workspace.put("docs/errata.md", "edited");
    let error = workspace.check().unwrap_err().to_string();
    assert!(error.starts_with("out of date: docs/errata.md;"), "{error}");
    assert_eq!(workspace.get("docs/errata.md"), "edited");
}

#[test]
fn errata_and_features_follow_the_patches() {
    let errata = "_errata: [{place: KETTLE.LID, manual: a | b, actual: c, evidence: d}]";
    let workspace = Workspace::with_patch(&format!("{errata}{PATCH}"));
    workspace.write().unwrap();
    assert!(
        workspace
            .get("docs/errata.md")
            .ends_with("| KETTLE.LID | a \\| b | c | d |\n")
    );
    assert!(
        workspace
            .get("docs/coverage.md")
            .ends_with("| `kettle` | KETTLE at 0x00001000 |  | Nothing |\n")
    );
    let manifest = workspace.get("Cargo.toml");
    assert!(
        manifest.contains("\nkettle = []\n") && !manifest.contains("old"),
        "{manifest}"
    );
    assert!(manifest.ends_with("\n\n[lib]\n"), "{manifest}");
}
