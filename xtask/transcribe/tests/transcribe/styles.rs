//! The styles in which Rockchip writes its tables.

use xtask_transcribe::{Detail, Kind, Transcript};

use crate::{KETTLE, device, field, field_names, finding, kettle_with, read, register};

const HEADER: &str = "Bit Attr Reset Value Description";

/// The offset, and the length and stride of an array.
fn layout(transcript: &Transcript, name: &str) -> (u32, u32, u32) {
    match register(transcript, name) {
        svd_parser::svd::Register::Array(info, dim) => {
            (info.address_offset, dim.dim, dim.dim_increment)
        }
        single => panic!("{} is no array", single.name),
    }
}

fn one_register(heading: &str) -> Transcript {
    read(format!("{heading}\n{HEADER}\n31:0 RW 0x0 tea_count\n"))
}

#[track_caller]
fn assert_is_the_kettle(transcript: &Transcript) {
    assert_eq!(transcript.findings, []);
    let svd = |transcript: &Transcript| transcript.to_svd(Detail::Descriptions);
    assert_eq!(svd(transcript), svd(&read(KETTLE)));
}

#[test]
fn descriptions_are_there_unless_only_facts_are_asked_for() {
    let transcript = read(KETTLE);
    assert_eq!(
        field(&transcript, "STATUS", "is_empty")
            .description
            .as_deref(),
        Some("There is no water. Access RO. Reset 0x1.")
    );
    assert!(!transcript.to_svd(Detail::FactsOnly).contains("water"));
}

#[test]
fn text_stays_text_in_xml() {
    let text = "</description> & <b>\"x\"</b> ]]> &amp; <!-- y";
    let transcript = kettle_with("Starts the heater.", &format!("{text}\u{1}\u{FFFF}"));
    let description = field(&transcript, "CTRL", "boil").description.clone();
    assert_eq!(description, Some(format!("{text}. Access WO. Reset 0x0.")));
}

#[test]
fn wrapped_names_and_cells_are_put_together() {
    for (whole, wrapped) in [
        ("KETTLE_STATUS 0x0004", "KETTLE_STAT\nUS\n0x0004"),
        ("KETTLE_STATUS\nAddress", "KETTLE_\nSTATUS\nAddress"),
        ("target_heat", "target_\nheat"),
        ("target_heat", "target_ heat"),
        ("target_heat", "target_heat<6:0>"),
        ("KETTLE_STATUS\nAddress", "KETTLE _STATUS\nAddress"),
        ("Description\nKETTLE_CTRL\n", "Description KETTLE_CTRL\n"),
        ("Operational Base + offset (0x0004)", "(0x04)"),
        ("7:1 RW 0x28", "7:1\nRW 0x28"),
        ("31:8 RO", "31:\n8\nRO"),
        ("7:1 RW", "7 : 1 RW"),
        ("7:1 RW 0x28", "[7:1] RW 7'h28"),
    ] {
        assert_is_the_kettle(&kettle_with(whole, wrapped));
    }
}

#[test]
fn any_line_may_be_joined_to_the_next() {
    let tables = KETTLE.find("KETTLE_CTRL\nAddress").unwrap()..KETTLE.find("\n7.3").unwrap();
    let summary = KETTLE.find("Name Offset").unwrap()..KETTLE.find("\n7.2").unwrap();
    for (at, _) in KETTLE.match_indices('\n') {
        if tables.contains(&at) || summary.contains(&at) {
            assert_is_the_kettle(&read(format!("{} {}", &KETTLE[..at], &KETTLE[at + 1..])));
        }
    }
}

#[test]
fn numbers_in_a_description_open_no_row_and_no_section() {
    let prose = "0 - cold\n0 4'b0001 135\n1:2 cups\n7.5 MHz\n1.5 stop bits\nChapter 9 Has more";
    let transcript = kettle_with("1’b0: lukewarm", prose);
    assert_eq!(transcript.findings, []);
    assert_eq!(field_names(&transcript, "CTRL"), ["target_heat", "boil"]);
}

#[test]
fn a_field_without_a_name_is_named_by_its_bits() {
    let transcript = read(KETTLE.replace("target_heat\n", "").replace("boil\n", ""));
    assert_eq!(field_names(&transcript, "CTRL"), ["bits7_1", "bit0"]);
    assert!(
        finding(&transcript, Kind::Name)
            .message
            .contains("bits7_1, bit0")
    );
}

#[test]
fn a_byte_register_has_eight_bits() {
    let transcript = read(format!(
        "Name Offset Size Reset Value Description\nPHY_reg0a 0x0028 B 0x81 Tenth\nPHY_reg0a\n\
         Address:Operational Base+0x28\n{HEADER}\n7 R 0x1 is_hot\n6:1 - - Reserved.\n0 W 0x1 go\n"
    ));
    assert_eq!(transcript.findings, []);
    let properties = register(&transcript, "REG0A").properties;
    assert_eq!(
        (properties.size, properties.reset_value),
        (Some(8), Some(0x81))
    );
}

#[test]
fn a_range_of_offsets_is_an_array() {
    let transcript = one_register("POT_CUP\nAddress:operationalbase+offset(0x60~0x8C)");
    assert_eq!(layout(&transcript, "CUP[%s]"), (0x60, 12, 4));
}

#[test]
fn a_range_of_names_with_a_list_of_offsets_is_an_array() {
    let heading = "POT_CUP0~POT_CUP2\nAddress:Operational Base+0x400\nOperational Base+0x420";
    let transcript = one_register(&format!("{heading}\nOperational Base+0x440"));
    assert_eq!(layout(&transcript, "CUP[%s]"), (0x400, 3, 0x20));
    assert!(
        finding(&one_register(heading), Kind::Name)
            .message
            .contains("differ in number")
    );
    assert_eq!(
        one_register(&format!("{heading}\nOperational Base+0x444"))
            .tables
            .unread(),
        1
    );
}

#[test]
fn a_formula_is_an_array_from_the_first_index_on() {
    let from_one = "POT_CUPn\nAddress: Operational Base + offset (0x0104+0x4*(n-1)), n = 1 - 15";
    assert_eq!(layout(&one_register(from_one), "CUP%s"), (0x104, 15, 4));
    let from_two = "POT_CUPn_CON\nAddress: Operational Base + offset (0x100+n*8)\nCup n (2≤n≤5)";
    assert_eq!(layout(&one_register(from_two), "CUP%s_CON"), (0x110, 4, 8));
}

#[test]
fn a_formula_that_only_the_summary_has_makes_an_array_too() {
    let transcript = one_register(
        "Name Offset Size\nReset\nValue\nDescription\nPOT_CUP\nn\n0x0500\n+0x20\n*n\nW 0x00000000\n\
         Cup n\nn = 0 - 15\nPOT_CUPn\nAddress: Operational Base + offset (0x0500)",
    );
    assert_eq!(transcript.findings, []);
    assert_eq!(layout(&transcript, "CUP[%s]"), (0x500, 16, 0x20));
}

#[test]
fn a_template_in_the_prefix_makes_instances_of_the_peripheral() {
    let transcript =
        one_register("POTn_LOAD\nAddress: Operational Base + offset(0x04+n*0x20)\n(0≤n≤2)");
    let device = device(&transcript);
    let bases: Vec<_> = device
        .peripherals
        .iter()
        .map(|each| (&*each.name, each.base_address))
        .collect();
    assert_eq!(bases, [("POT", 0), ("POT1", 0x20), ("POT2", 0x40)]);
    assert_eq!(register(&transcript, "LOAD").address_offset, 4);
}

#[test]
fn a_template_without_its_range_is_reported() {
    let transcript = one_register("POT_CUPn\nAddress: Operational Base + offset (0x10+4*n)");
    assert!(
        finding(&transcript, Kind::Name)
            .message
            .contains("no range")
    );
}

#[test]
fn a_formula_for_bits_is_a_field_for_each() {
    let transcript = read(format!(
        "POT_MODE\nAddress:Operational Base+0x0\n{HEADER}\n8F+1 RW 0x0\nF=0..3"
    ));
    assert_eq!(
        field_names(&transcript, "MODE"),
        ["bit1", "bit9", "bit17", "bit25"]
    );
}

#[test]
fn a_base_address_in_the_heading_is_no_offset() {
    let transcript =
        one_register("POT_LID\nAddress: Operational Base(0xFD5F0000) + offset (0x0030)");
    assert_eq!(register(&transcript, "LID").address_offset, 0x30);
}

#[test]
fn one_file_may_hold_many_chapters() {
    let mixed = KETTLE
        .replace("7 Kettle", "7 Tea Urn (URN)")
        .replace("KETTLE_STATUS", "TAP_STATUS");
    let transcript = read([KETTLE, &mixed, KETTLE].concat());
    let slugs: Vec<_> = transcript
        .chapters
        .iter()
        .map(|chapter| chapter.slug())
        .collect();
    assert_eq!(slugs, ["kettle", "urn", "kettle_2"]);
    let names: Vec<_> = device(&transcript)
        .peripherals
        .iter()
        .map(|each| each.name.clone())
        .collect();
    assert_eq!(names, ["KETTLE", "KETTLE_2", "TAP", "KETTLE_3"]);
}

#[test]
fn many_first_words_in_one_range_of_offsets_are_no_prefixes() {
    let chapter = |stride: u32| {
        let table = |(index, name)| {
            format!(
                "{name}_CON\nAddress: ({:#x})\n{HEADER}\n7:0 RW 0x0 is_on\n",
                index * stride
            )
        };
        device(&read(
            (0..)
                .zip(["POT", "LID", "CUP", "URN"])
                .map(table)
                .collect::<String>(),
        ))
    };
    let together = chapter(1);
    let names: Vec<_> = together.peripherals[0]
        .registers()
        .map(|each| &each.name)
        .collect();
    assert_eq!(names, ["POT_CON", "LID_CON", "CUP_CON", "URN_CON"]);
    assert_eq!(chapter(0).peripherals.len(), 4);
}

#[test]
fn a_footnotes_mark_is_no_part_of_a_registers_name() {
    for mark in ["*", " **", "†", "①"] {
        let marked = format!("KETTLE_STATUS{mark}\nAddress");
        assert_is_the_kettle(&kettle_with("KETTLE_STATUS\nAddress", &marked));
    }
}
