//! Text as people save it gives the same SVD.

use xtask_transcribe::{Detail, Kind};

use crate::{KETTLE, finding, read};

#[track_caller]
fn assert_same(saved: impl AsRef<[u8]>) {
    let transcript = read(saved);
    assert!(transcript.is_complete());
    assert_eq!(
        transcript.to_svd(Detail::Descriptions),
        read(KETTLE).to_svd(Detail::Descriptions)
    );
}

#[test]
fn line_ends_and_white_space_change_nothing() {
    for (old, new) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\r\r\n"),
        ("\n", "  \t\n"),
        ("\n", "\n\n\n"),
        ("\n", "\n        "),
        (" ", "\t"),
        (" ", "   "),
        (" ", "\u{A0}"),
        (":", "："),
    ] {
        assert_same(KETTLE.replace(old, new));
    }
    assert_same(KETTLE.trim_end());
}

#[test]
fn a_title_on_top_changes_nothing() {
    assert_same(format!("My copy of the manual\n=====\n\n{KETTLE}"));
}

#[test]
fn unicode_in_any_form_changes_nothing() {
    for mark in ["", "\u{FEFF}"] {
        let text = format!("{mark}{KETTLE}");
        assert_same(&text);
        assert_same(
            text.encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>(),
        );
        assert_same(
            text.encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect::<Vec<_>>(),
        );
    }
}

#[test]
fn windows_1252_changes_nothing_and_is_said_to_be_assumed() {
    let encode = |character| {
        if character == '’' {
            0x92
        } else {
            u8::try_from(character).unwrap()
        }
    };
    let saved: Vec<u8> = KETTLE.chars().map(encode).collect();
    assert_same(&saved);
    assert!(
        finding(&read(&saved), Kind::Note)
            .message
            .contains("Windows-1252")
    );
}

#[test]
fn findings_count_lines_as_an_editor_does() {
    let faulty = KETTLE
        .replace("0 WO 0x0", "0 WO 0x2")
        .replace('\n', "\r\n\r\n");
    assert_eq!(finding(&read(faulty), Kind::Reset).place.line, Some(31));
}

#[test]
fn a_stray_byte_in_utf8_garbles_nothing_else() {
    let saved = [b"caf\xE9\n", KETTLE.as_bytes()].concat();
    assert_same(&saved);
    let note = finding(&read(&saved), Kind::Note).to_string();
    assert!(note.starts_with("kettle.txt:1: note: some bytes are no text"));
}

#[test]
fn a_range_that_a_code_page_has_garbled_is_said_to_be_lost() {
    let text = KETTLE.replace("(0x0004)", "(0x0004+4*n)\n(0≤n≤3)");
    let gbk = encoding_rs::GBK.encode(&text).0;
    for saved in [text.replace('≤', "?").as_bytes(), &gbk] {
        let transcript = read(saved);
        let lost = finding(&transcript, Kind::Lost);
        assert!(lost.message.contains("no range"));
    }
}

#[test]
fn another_code_page_keeps_the_facts_and_the_note_says_where_to_look() {
    let transcript = read(encoding_rs::GBK.encode(KETTLE).0);
    assert_eq!(
        transcript.to_svd(Detail::FactsOnly),
        read(KETTLE).to_svd(Detail::FactsOnly)
    );
    let note = finding(&transcript, Kind::Note);
    assert_eq!(note.place.line, Some(14));
    assert!(note.message.contains("save it as UTF-8"));
}

#[test]
fn a_terminals_colours_change_nothing() {
    assert_same(KETTLE.replace("RW", "\x1B[01;31m\x1B[KRW\x1B[m\x1B[K"));
}
