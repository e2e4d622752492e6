//! PDF files, whole and damaged.

use fastrand::Rng;
use pdf_extract::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use xtask_transcribe::{Detail, Error, Kind, Transcript, transcribe_bytes};

use crate::invented::{Chapter, Form, ROCKCHIP, print};
use crate::{device, field_names, finding};

/// A PDF with a page for each text.
pub fn typeset<'a>(pages: impl IntoIterator<Item = &'a str>) -> Vec<u8> {
    let mut pdf = Document::with_version("1.4");
    let tree = pdf.new_object_id();
    let page =
        |text: &str| {
            let lines: String = text
                .lines()
                .map(|line| format!("({line}) Tj 0 -9 Td\n"))
                .collect();
            let drawing = format!("BT /F 8 Tf 50 800 Td\n{lines}ET");
            let contents = pdf.add_object(Stream::new(dictionary! {}, drawing.into()));
            Object::from(pdf.add_object(
                dictionary! { "Type" => "Page", "Parent" => tree, "Contents" => contents },
            ))
        };
    let pages: Vec<_> = pages.into_iter().map(page).collect();
    let pages = dictionary! {
        "Type" => "Pages",
        "Count" => pages.len() as i64,
        "Kids" => pages,
        "MediaBox" => [0, 0, 595, 842].map(Object::from).to_vec(),
        "Resources" => dictionary! { "Font" => dictionary! { "F" => helvetica() } },
    };
    pdf.objects.insert(tree, pages.into());
    let catalog = pdf.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
    pdf.trailer.set("Root", catalog);
    pdf.compress();
    let mut bytes = Vec::new();
    pdf.save_to(&mut bytes).unwrap();
    bytes
}

pub fn invented() -> (Chapter, Vec<u8>) {
    let rng = &mut Rng::with_seed(1);
    let chapter = Chapter::random(rng);
    let text = print(
        &chapter.pages(Form::CellByCell, rng),
        ROCKCHIP,
        Form::CellByCell,
        "\x0C",
    );
    (chapter, typeset(text.split_terminator('\x0C')))
}

fn read(bytes: &[u8]) -> Result<Transcript, Error> {
    transcribe_bytes("pot.pdf".as_ref(), bytes)
}

#[test]
fn a_pdf_gives_its_registers() {
    let (chapter, bytes) = invented();
    let transcript = read(&bytes).unwrap();
    assert_eq!(transcript.findings, []);
    chapter.assert_is(&device(&transcript), "PDF");
}

#[test]
fn a_finding_has_the_printed_page_and_the_viewers() {
    let table =
        "POT_LID\nAddress:Operational Base+0x0\nBit Attr Reset Value Description\n30:0 R 0x0 shut";
    let transcript = read(&typeset([
        "A cover",
        &format!("{table}\n{} 77", ROCKCHIP[1]),
    ]))
    .unwrap();
    assert_eq!(
        finding(&transcript, Kind::Gap).place.to_string(),
        "pot.pdf, page 77 (PDF page 2)"
    );
}

#[test]
fn pages_without_text_are_taken_for_a_scan() {
    assert!(matches!(
        read(&typeset(["", ""])),
        Err(Error::ScannedPdf { .. })
    ));
    let partly = read(&typeset([crate::KETTLE, "", "The end"])).unwrap();
    assert_eq!(finding(&partly, Kind::Lost).place.pdf_page, Some(2));
}

#[test]
fn a_damaged_pdf_is_refused_or_gives_the_whole_result() {
    let (chapter, bytes) = invented();
    let says_so = |transcript: &Transcript| {
        transcript
            .findings
            .iter()
            .any(|each| each.message.contains("damaged"))
    };
    let mut errors = 0;
    for at in (16..bytes.len() - 8).step_by(bytes.len() / 60) {
        let mut blotted = bytes.clone();
        blotted[at..at + 8].fill(0xAA);
        for damaged in [&bytes[..at], &blotted] {
            match read(damaged) {
                Ok(transcript) if says_so(&transcript) => {}
                Ok(transcript) => chapter.assert_is(&device(&transcript), &format!("byte {at}")),
                Err(Error::DamagedPdf { .. } | Error::UnsupportedPdf { .. }) => errors += 1,
                Err(other) => panic!("byte {at}: {other}"),
            }
        }
    }
    assert!(errors > 60);
}

/// A PDF whose one page has these commands, after a change to it.
pub fn drawn(commands: &str, change: impl FnOnce(&mut Document, ObjectId)) -> Vec<u8> {
    let mut pdf = Document::load_mem(&typeset([""])).unwrap();
    let page = pdf.get_pages()[&1];
    let contents = pdf.add_object(Stream::new(dictionary! {}, commands.into()));
    let dictionary = pdf.get_dictionary_mut(page).unwrap();
    dictionary.set("Contents", contents);
    change(&mut pdf, page);
    pdf.compress();
    let mut bytes = Vec::new();
    pdf.save_to(&mut bytes).unwrap();
    bytes
}

/// Commands that write one register's table. `show` makes those for a line.
fn lid(show: impl Fn(&str) -> String) -> String {
    let lines = [
        "POT_LID",
        "Address:Operational Base+0x0",
        "Bit Attr Reset Value Description",
        "31:1 RO 0x0 is_hot",
        "0 RO 0x0 is_shut",
    ];
    format!("BT /F 8 Tf 9 TL 50 800 Td {}ET", lines.map(show).concat())
}

fn plainly(line: &str) -> String {
    format!("T* ({line}) Tj\n")
}

#[track_caller]
fn assert_is_the_lid(bytes: &[u8]) {
    let names = field_names(&read(bytes).unwrap(), "LID");
    assert_eq!(names, ["is_hot", "is_shut"]);
}

#[track_caller]
fn assert_damaged(bytes: &[u8], cause: &str) {
    let error = read(bytes).unwrap_err().to_string();
    assert!(
        error.contains("damaged PDF") && error.contains(cause),
        "{error}"
    );
}

fn helvetica() -> Dictionary {
    dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => "Helvetica" }
}

/// Gives a page the font `/F` and the form `/X`.
fn add_form(pdf: &mut Document, page: ObjectId, mut form: Dictionary, commands: &str) {
    form.set("Subtype", "Form");
    let form = pdf.add_object(Stream::new(form, commands.into()));
    let resources = dictionary! {
        "Font" => dictionary! { "F" => helvetica() },
        "XObject" => dictionary! { "X" => form },
    };
    let page = pdf.get_dictionary_mut(page).unwrap();
    page.set("Resources", resources);
}

#[test]
fn text_is_read_whichever_command_shows_it() {
    for (before, after) in [("T* [(", ")] TJ"), ("(", ") '"), ("0 0 (", ") \"")] {
        let commands = lid(|line| format!("{before}{line}{after}\n"));
        assert_is_the_lid(&drawn(&commands, |_, _| {}));
    }
}

#[test]
fn a_watermarks_font_does_not_replace_the_pages_of_the_same_name() {
    let mut font = helvetica();
    let differences = vec![Object::from(b'o'), "x".into()];
    font.set("Encoding", dictionary! { "Differences" => differences });
    let form = dictionary! { "Resources" => dictionary! { "Font" => dictionary! { "F" => font } } };
    assert_is_the_lid(&drawn(&format!("/X Do {}", lid(plainly)), |pdf, page| {
        add_form(pdf, page, form, "BT /F 8 Tf (Draft) Tj ET");
    }));
}

#[test]
fn a_table_inside_a_form_is_read() {
    assert_is_the_lid(&drawn("/X Do", |pdf, page| {
        add_form(pdf, page, dictionary! {}, &lid(plainly));
    }));
}

#[test]
fn a_page_that_cannot_be_parsed_to_its_end_is_not_cut_short() {
    let commands = lid(plainly).replace("T* (0 RO", "T* )0 RO");
    assert_damaged(&drawn(&commands, |_, _| {}), "page 1: its drawing commands");
}

#[test]
fn loops_in_a_pdf_end_in_an_error() {
    let own_form = drawn("/X Do", |pdf, page| {
        add_form(pdf, page, dictionary! {}, "/X Do");
    });
    assert_damaged(&own_form, "a form draws itself");
    let own_parent = drawn(&lid(plainly), |pdf, page| {
        pdf.get_dictionary_mut(page).unwrap().set("Parent", page);
    });
    assert_damaged(&own_parent, "a font is missing");
}

#[test]
fn a_page_in_the_place_of_another_is_damage() {
    let twice = drawn(&lid(plainly), |pdf, page| {
        let parent = pdf.get_dictionary(page).unwrap().get(b"Parent").unwrap();
        let tree = pdf.get_dictionary_mut(parent.as_reference().unwrap());
        let tree = tree.unwrap();
        tree.set("Kids", vec![Object::from(page); 2]);
        tree.set("Count", 2);
    });
    assert_damaged(&twice, "1 of its 2 pages");
}

#[test]
fn a_small_pdf_that_unpacks_to_too_much_is_refused() {
    let commands = lid(plainly) + &" ".repeat(64 << 20);
    assert_unsupported(&drawn(&commands, |_, _| {}), "over 64 MiB");
}

#[track_caller]
fn assert_unsupported(bytes: &[u8], cause: &str) {
    let error = read(bytes).unwrap_err().to_string();
    assert!(
        error.contains(cause) && !error.contains("damaged"),
        "{error}"
    );
}

/// Gives a page the font `/F`, and the composite font `/C` with one of PDF's named encodings.
fn add_composite_font(pdf: &mut Document, page: ObjectId, encoding: &str) {
    let glyphs = dictionary! { "Subtype" => "CIDFontType2", "FontDescriptor" => dictionary! {} };
    let font = dictionary! {
        "Type" => "Font", "Subtype" => "Type0", "BaseFont" => "SimSun",
        "Encoding" => encoding, "DescendantFonts" => vec![Object::from(glyphs)],
    };
    let fonts = dictionary! { "F" => helvetica(), "C" => font };
    let page = pdf.get_dictionary_mut(page).unwrap();
    page.set("Resources", dictionary! { "Font" => fonts });
}

#[test]
fn a_watermark_leaves_no_letter_wherever_it_is_drawn() {
    let clean = read(&drawn(&lid(plainly), |_, _| {})).unwrap();
    for mark in [
        "q .7 .7 -.7 .7 0 0 cm BT /F 40 Tf (Secret) Tj ET Q",
        "q BT /F 40 Tf .87 -.5 .5 .87 90 90 Tm [(Sec) 9 (ret)] TJ ET Q",
        "q 0 1 -1 0 0 0 cm BT /C 40 Tf 2 1 -1 2 90 90 Tm (Secret) ' ET Q",
        "/Artifact <</Subtype /Watermark>> BDC /P BMC EMC BT /F 40 Tf (Secret) Tj ET EMC",
    ] {
        for commands in [
            format!("{mark} {}", lid(plainly)),
            format!("{} {mark}", lid(plainly)),
            lid(plainly).replace("T* (0 RO", &format!("ET {mark} BT /F 8 Tf 50 700 Td (0 RO")),
        ] {
            let marked = drawn(&commands, |pdf, page| {
                add_composite_font(pdf, page, "Unheard-Of-H");
            });
            let svd = read(&marked).unwrap().to_svd(Detail::Descriptions);
            assert_eq!(svd, clean.to_svd(Detail::Descriptions), "{commands}");
        }
    }
}

#[test]
fn a_form_that_says_it_is_a_watermark_is_left_out_though_it_is_level() {
    let kind = dictionary! { "ADBE_CompoundType" => dictionary! { "Private" => "Watermark" } };
    let marked = drawn(&format!("{} /X Do", lid(plainly)), |pdf, page| {
        let form = dictionary! { "PieceInfo" => kind };
        add_form(pdf, page, form, "BT /F 8 Tf (Secret) Tj ET");
    });
    let svd = read(&marked).unwrap().to_svd(Detail::Descriptions);
    assert!(svd.contains("is_shut") && !svd.contains("Secret"), "{svd}");
}

#[test]
fn italics_are_no_watermark() {
    let commands = lid(plainly).replace("50 800 Td", "1 0 .33 1 50 800 Tm");
    assert_is_the_lid(&drawn(&commands, |_, _| {}));
}

#[test]
fn text_in_a_chinese_font_is_read() {
    let utf16 = |line: &str| {
        let units: String = line.encode_utf16().map(|u| format!("{u:04X}")).collect();
        format!("T* <{units}> Tj\n")
    };
    for (encoding, commands) in [("UniGB-UTF16-H", lid(utf16)), ("GBK-EUC-H", lid(plainly))] {
        assert_is_the_lid(&drawn(&commands.replace("/F", "/C"), |pdf, page| {
            add_composite_font(pdf, page, encoding);
        }));
    }
}

#[test]
fn a_whole_pdf_that_is_beyond_the_reader_is_not_called_damaged() {
    let bytes = drawn(&lid(plainly).replace("/F", "/C"), |pdf, page| {
        add_composite_font(pdf, page, "Unheard-Of-H");
    });
    assert_unsupported(&bytes, "Unheard-Of-H");
}
