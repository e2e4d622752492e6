//! The real manual, if `RK3128_MANUAL` names its folder. Poppler is the second opinion.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use svd_parser::svd::Device;
use xtask_transcribe::{Detail, Kind, Tally, Transcript, transcribe, transcribe_bytes};

use crate::parse;

const UART_PDF: &str = "rk3128/TRM-chapter-32-uart.pdf";

fn manual() -> Option<PathBuf> {
    let folder = env::var_os("RK3128_MANUAL").map(PathBuf::from);
    if folder.is_none() {
        // Unlike `eprintln!`, this shows when the test passes.
        let notice = b"skipped: RK3128_MANUAL is not set\n";
        io::stderr().write_all(notice).unwrap();
    }
    folder
}

fn pdftotext(pdf: &Path, options: &[&str]) -> String {
    let output = Command::new("pdftotext")
        .args(options)
        .arg(pdf)
        .arg("-")
        .output();
    let output = output.expect("pdftotext, from poppler-utils");
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

/// The text and the transcript of each PDF that has registers.
fn chapters(manual: &Path, options: &[&str]) -> Vec<(String, Transcript)> {
    let chapter = |entry: io::Result<fs::DirEntry>| {
        let pdf = entry.unwrap().path();
        let text = pdftotext(&pdf, options);
        let transcript = transcribe_bytes(&pdf, text.as_bytes());
        assert_eq!(
            transcript.is_ok(),
            text.contains("Attr"),
            "{}",
            pdf.display()
        );
        Some((text, transcript.ok()?))
    };
    fs::read_dir(manual.join("rk3128"))
        .unwrap()
        .filter_map(chapter)
        .collect()
}

/// What is committed; `cargo xtask svd --manual --check` holds that to the PDFs.
fn committed(transcript: &Transcript) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../svd/transcribed");
    fs::read_to_string(folder.join(format!("{}.svd", transcript.chapters[0].slug()))).unwrap()
}

/// Each field, with the offset of its register.
fn fields(device: &Device) -> Vec<String> {
    let registers = device.peripherals.iter().flat_map(|each| each.registers());
    let fields = registers.flat_map(|each| each.fields().map(|field| (each.address_offset, field)));
    fields.map(|field| format!("{field:?}")).collect()
}

#[test]
fn the_uart_gives_the_same_facts_from_the_pdf_and_from_every_text() {
    let Some(manual) = manual() else { return };
    let pdf = manual.join(UART_PDF);
    let facts = transcribe(&pdf, |_| {}).unwrap().to_svd(Detail::FactsOnly);
    assert_eq!(parse(&facts).peripherals[0].registers().count(), 32);
    let copied = fs::read_to_string(manual.join("chapter-32-uart.txt")).unwrap();
    for text in [copied, pdftotext(&pdf, &[]), pdftotext(&pdf, &["-layout"])] {
        let transcript = transcribe_bytes(&pdf, text.as_bytes()).unwrap();
        assert!(transcript.is_complete());
        assert_eq!(transcript.to_svd(Detail::FactsOnly), facts);
    }
}

#[test]
fn every_table_and_row_that_a_plain_search_finds_is_in_the_committed_facts() {
    let Some(manual) = manual() else { return };
    let chapters = chapters(&manual, &["-raw"]);
    assert_eq!(chapters.len(), 25);
    for (text, transcript) in chapters {
        let slug = transcript.chapters[0].slug();
        let tables = text
            .lines()
            .filter(|line| line.starts_with("Address:"))
            .count();
        assert_eq!(
            transcript.tables,
            Tally {
                found: tables,
                read: tables
            },
            "{slug}"
        );
        let svd = committed(&transcript);
        assert!(transcript.to_svd(Detail::FactsOnly) == svd, "{slug}");

        let device = parse(&svd);
        let registers = device.peripherals.iter().flat_map(|each| each.registers());
        let mut facts = registers.flat_map(|each| each.fields());
        let lines: Vec<_> = text.lines().collect();
        for pair in lines.windows(2) {
            let cells: Vec<_> = pair[0].split(' ').chain(pair[1].split(' ')).collect();
            let [bits, access, reset, lead, ..] = cells[..] else {
                continue;
            };
            let (high, low) = bits.split_once(':').unwrap_or((bits, bits));
            if let (Ok(high), Ok(low), Some(reset)) =
                (high.parse(), low.parse(), reset.strip_prefix("0x"))
                && !lead.to_lowercase().starts_with("reserved")
                && let Ok(reset) = u32::from_str_radix(reset, 16)
                && pair[0].contains(" 0x")
            {
                let printed = format!("Access {access}. Reset 0x{reset:X}.");
                let is_there = facts.any(|field| {
                    (field.msb(), field.lsb()) == (high, low)
                        && field
                            .description
                            .as_ref()
                            .is_some_and(|text| text.starts_with(&printed))
                });
                assert!(is_there, "{slug}: {pair:?}");
            }
        }
    }
}

#[test]
fn a_lossy_form_of_text_gives_no_wrong_field_and_says_when_it_lacks_anything() {
    let Some(manual) = manual() else { return };
    for options in [&["-layout"][..], &[]] {
        for (_, transcript) in chapters(&manual, options) {
            let case = format!("{} {options:?}", transcript.chapters[0].slug());
            let (svd, truth) = (transcript.to_svd(Detail::FactsOnly), committed(&transcript));
            assert!(svd == truth || !transcript.is_complete(), "{case}");
            let truth: HashSet<_> = fields(&parse(&truth)).into_iter().collect();
            for field in fields(&parse(&svd)) {
                assert!(truth.contains(&field), "{case}: {field}");
            }
        }
    }
}

#[test]
fn the_uarts_known_contradictions_are_found_on_their_pages() {
    let Some(manual) = manual() else { return };
    let transcript = transcribe(&manual.join("chapter-32-uart.txt"), |_| {}).unwrap();
    let found: Vec<_> = transcript
        .findings
        .iter()
        .map(|each| (each.kind, each.place.page))
        .collect();
    // CPR has no table; SRT and STET have both `31:1` and `1:0`.
    let expected = [
        (Kind::Summary, 1248),
        (Kind::Overlap, 1263),
        (Kind::Overlap, 1263),
    ];
    assert_eq!(found, expected.map(|(kind, page)| (kind, Some(page))));
}

#[test]
fn the_rk3288s_watermarked_chapters_give_what_poppler_reads() {
    let Some(manual) = manual() else { return };
    let Ok(pdfs) = fs::read_dir(manual.join("rk3288")) else {
        let notice = b"skipped: RK3128_MANUAL has no folder rk3288\n";
        return io::stderr().write_all(notice).unwrap();
    };
    for pdf in pdfs.map(|entry| entry.unwrap().path()) {
        let transcript = transcribe(&pdf, |_| {}).unwrap();
        let text = pdftotext(&pdf, &["-raw", "-nodiag"]);
        assert_eq!(transcript.tables.read, text.matches("\nAddress:").count());
        let second = transcribe_bytes(&pdf, text.as_bytes()).unwrap();
        assert!(transcript.to_svd(Detail::FactsOnly) == second.to_svd(Detail::FactsOnly));
        let described = transcript.to_svd(Detail::Descriptions);
        for on_every_page in ["T-chip", "FuZhou", "RK3288 TRM"] {
            assert!(!described.contains(on_every_page), "{}", pdf.display());
        }
    }
}
