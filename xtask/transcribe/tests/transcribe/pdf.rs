//! PDF files, whole and damaged.

use fastrand::Rng;
use pdf_extract::{Document, Object, Stream, dictionary};
use xtask_transcribe::{Error, Kind, Transcript, transcribe_bytes};

use crate::invented::{Chapter, Form, ROCKCHIP, print};
use crate::{device, finding};

/// A PDF with a page for each text.
pub fn typeset<'a>(pages: impl IntoIterator<Item = &'a str>) -> Vec<u8> {
    let mut pdf = Document::with_version("1.4");
    let tree = pdf.new_object_id();
    let font = dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => "Helvetica" };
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
        "Resources" => dictionary! { "Font" => dictionary! { "F" => font } },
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
fn a_damaged_pdf_is_called_damaged_or_gives_the_whole_result() {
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
                Err(Error::DamagedPdf { .. }) => errors += 1,
                Err(other) => panic!("byte {at}: {other}"),
            }
        }
    }
    assert!(errors > 60);
}
