//! The manual is held against itself, and nothing is chosen or dropped without a word.

use svd_parser::svd::{Access, ModifiedWriteValues, ReadAction};
use xtask_transcribe::{Kind, Tally, Transcript};

use crate::{KETTLE, field, field_names, finding, kettle_with, read, register};

#[track_caller]
fn assert_reported(transcript: &Transcript, kind: Kind, line: u32, words: &[&str]) {
    let finding = finding(transcript, kind).to_string();
    assert!(
        finding.starts_with(&format!("kettle.txt:{line}:")),
        "{finding}"
    );
    assert!(words.iter().all(|word| finding.contains(word)), "{finding}");
}

#[test]
fn a_consistent_chapter_has_no_findings() {
    let transcript = read(KETTLE);
    assert_eq!(transcript.findings, []);
    assert_eq!(transcript.tables, Tally { found: 2, read: 2 });
}

#[test]
fn a_reset_value_that_does_not_fit_its_field_is_reported_and_not_cut_to_size() {
    let transcript = kettle_with("7:1 RW 0x28", "7:1 RW 0xa8");
    assert_reported(
        &transcript,
        Kind::Reset,
        12,
        &["KETTLE_CTRL", "bits 7:1", "0xa8"],
    );
    let description = field(&transcript, "CTRL", "target_heat")
        .description
        .clone();
    assert!(description.unwrap().ends_with("Reset 0xA8."));
}

#[test]
fn a_reset_value_that_does_not_fit_its_register_is_reported() {
    let transcript = kettle_with("W 0x00000050", "W 0x100000050");
    assert_reported(&transcript, Kind::Reset, 4, &["0x100000050"]);
    assert_eq!(
        register(&transcript, "CTRL").properties.reset_value,
        Some(0x50)
    );
}

#[test]
fn fields_that_do_not_add_up_to_the_summarys_reset_value_are_reported_with_both() {
    let transcript = kettle_with("W 0x00000050", "W 0x00000051");
    assert_reported(
        &transcript,
        Kind::Reset,
        8,
        &["0x51 in the summary", "0x50 by its fields"],
    );
}

#[test]
fn overlapping_fields_are_reported_and_both_kept() {
    let transcript = kettle_with("0 WO 0x0", "1:0 WO 0x0");
    assert_reported(&transcript, Kind::Overlap, 16, &["bits 1:0", "bit 1"]);
    assert_eq!(field_names(&transcript, "CTRL"), ["target_heat", "boil"]);
}

#[test]
fn bits_that_no_row_claims_are_reported() {
    assert_reported(
        &kettle_with("31:8 RO", "30:10 RO"),
        Kind::Gap,
        8,
        &["bit 31, bits 9:8"],
    );
}

#[test]
fn bits_outside_the_register_or_the_wrong_way_round_are_reported() {
    let outside = kettle_with("7:1 RW", "37:1 RW");
    assert_reported(&outside, Kind::Bits, 12, &["bits 37:1", "outside"]);
    assert_reported(
        &kettle_with("7:1 RW", "1:7 RW"),
        Kind::Bits,
        12,
        &["wrong way"],
    );
}

#[test]
fn a_summary_that_disagrees_on_offset_name_or_size_is_reported() {
    let offset = kettle_with("STATUS 0x0004", "STATUS 0x0008");
    assert_reported(&offset, Kind::Summary, 20, &["0x4", "0x8 in the summary"]);
    let name = kettle_with("KETTLE_STATUS 0x", "KETTLE_STATE 0x");
    assert_reported(&name, Kind::Summary, 5, &["KETTLE_STATUS", "KETTLE_STATE"]);
    let size = kettle_with("0x0004 W", "0x0004 B");
    assert_reported(&size, Kind::Summary, 20, &["bit 31", "8 bits"]);
}

#[test]
fn a_register_in_only_one_of_summary_and_tables_is_reported_and_kept() {
    let row = "KETTLE_STATUS 0x0004 W 0x00000001 Status\n";
    let unlisted = kettle_with(row, "");
    assert_reported(
        &unlisted,
        Kind::Summary,
        19,
        &["KETTLE_STATUS is not in the summary"],
    );
    assert_eq!(
        register(&unlisted, "STATUS").properties.reset_value,
        Some(1)
    );

    let tableless = kettle_with(
        row,
        &format!("{row}KETTLE_ID 0x00fc W 0x00000007 Identity\n"),
    );
    assert_reported(&tableless, Kind::Summary, 6, &["KETTLE_ID has no table"]);
    assert_eq!(register(&tableless, "ID").address_offset, 0xfc);
}

#[test]
fn an_access_type_with_a_side_effect_keeps_it() {
    use ModifiedWriteValues::{Modify, OneToClear, OneToSet};
    for (printed, access, on_write, on_read) in [
        ("W1C", Access::ReadWrite, Some(OneToClear), None),
        ("W1 C", Access::ReadWrite, Some(OneToClear), None),
        ("W1S", Access::ReadWrite, Some(OneToSet), None),
        ("R/WSC", Access::ReadWrite, Some(Modify), None),
        ("R/W\nSC", Access::ReadWrite, Some(Modify), None),
        ("RC", Access::ReadOnly, None, Some(ReadAction::Clear)),
    ] {
        let transcript = kettle_with("0 WO 0x0", &format!("0 {printed} 0x0"));
        let boil = field(&transcript, "CTRL", "boil");
        let mapped = (boil.access, boil.modified_write_values, boil.read_action);
        assert_eq!(mapped, (Some(access), on_write, on_read), "{printed}");
    }
}

#[test]
fn an_unknown_or_missing_access_type_is_reported_and_never_read_write() {
    for row in [
        "0 RWX 0x0",
        "0 R0 0x0",
        "0 rw 0x0",
        "0 W1CX/RS 0x0",
        "0 0x0",
        "0 - 0x0",
    ] {
        let transcript = kettle_with("0 WO 0x0", row);
        assert_reported(&transcript, Kind::Access, 16, &["KETTLE_CTRL", "bit 0"]);
        assert_eq!(
            field(&transcript, "CTRL", "boil").access,
            Some(Access::ReadOnly)
        );
    }
}

#[test]
fn a_repeated_name_is_reported_and_made_unique() {
    let transcript = kettle_with("boil\n", "TARGET_HEAT\n");
    assert_reported(&transcript, Kind::Name, 16, &["TARGET_HEAT"]);
    assert_eq!(
        field_names(&transcript, "CTRL"),
        ["target_heat", "TARGET_HEAT_bit0"]
    );

    let transcript = read(KETTLE.replace("STATUS", "CTRL"));
    assert_reported(&transcript, Kind::Name, 20, &["CTRL_2"]);
    assert_eq!(register(&transcript, "CTRL_2").address_offset, 4);
}

#[test]
fn a_table_that_cannot_be_read_is_counted_and_reported() {
    let heading = "KETTLE_STATUS\nAddress: Operational Base + offset (0x0004)\nStatus\n";
    for (old, new, line) in [
        ("31:1 RO 0x0 reserved\n0 RO 0x1\n", "", 20),
        ("offset (0x0004)", "offset (see below)", 20),
        ("KETTLE_STATUS\nAddress", "Address", 19),
        ("Address: Operational Base + offset (0x0004)\n", "", 21),
        (heading, "", 19),
        (heading, "7.2.1 Status\n", 20),
    ] {
        let transcript = kettle_with(old, new);
        assert_eq!(transcript.tables, Tally { found: 2, read: 1 }, "{old}");
        assert_reported(&transcript, Kind::Unread, line, &[]);
        assert_eq!(field_names(&transcript, "CTRL"), ["target_heat", "boil"]);
        assert!(!transcript.is_complete());
    }
}

#[test]
fn each_of_several_tables_without_a_heading_is_counted() {
    let table = "Bit Attr Reset Value Description\n31:0 RW 0x0 lost_field\n";
    let transcript = read(format!("{KETTLE}{}", table.repeat(3)));
    assert_eq!(transcript.tables, Tally { found: 5, read: 2 });
}

#[test]
fn a_row_whose_reset_value_is_no_number_is_reported() {
    for cell in ["0x2O", "0xXX", "OTP"] {
        let transcript = kettle_with("7:1 RW 0x28", &format!("7:1 RW {cell}"));
        assert_reported(&transcript, Kind::Reset, 12, &[cell]);
        assert_eq!(field_names(&transcript, "CTRL"), ["target_heat", "boil"]);
    }
}

#[test]
fn text_that_no_longer_shows_whose_name_is_whose_is_not_guessed_at() {
    let transcript = read(
        "KETTLE_CTRL\nAddress: Operational Base + offset (0x0000)\nBit\nAttr\nReset Value\n\
         31:1\n0\nRW\nRW\n0x0\n0x0\nDescription\nheat\nHow hot the\nwater\ngets\nboil\nStarts it\n",
    );
    assert_eq!(transcript.tables, Tally { found: 1, read: 0 });
    assert_reported(
        &transcript,
        Kind::Unread,
        2,
        &["which name belongs to which row"],
    );
}
