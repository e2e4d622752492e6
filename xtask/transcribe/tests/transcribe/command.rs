//! The command, as a user runs it.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::Command;

use pdf_extract::{Stream, dictionary};
use tempfile::{TempDir, tempdir};
use xtask_transcribe::{MAX_PDF_BYTES, MAX_TEXT_BYTES};

use crate::{KETTLE, parse, pdf};

struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn run(folder: &TempDir, arguments: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask-transcribe"));
    let output = command
        .current_dir(folder)
        .args(arguments.split(' '))
        .output()
        .unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        status: output.status.code(),
        stdout,
        stderr,
    }
}

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn text(folder: &TempDir, name: impl AsRef<Path>) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn a_run_writes_the_svd_and_ends_with_the_count() {
    let folder = folder(&[("in.txt", KETTLE.as_bytes())]);
    let full = run(&folder, "in.txt -o full.svd");
    assert_eq!(
        (full.status, &*full.stdout),
        (Some(0), "tables: 2 found, 2 read, 0 not read\n")
    );
    assert!(text(&folder, "full.svd").contains("water"));
    run(&folder, "in.txt --facts-only -o new/facts.svd");
    assert!(!text(&folder, "new/facts.svd").contains("water"));
}

#[test]
fn a_folder_gives_one_svd_or_one_for_each_chapter_and_shows_progress() {
    let folder = folder(&[
        ("in/10.txt", KETTLE.as_bytes()),
        ("in/9.PDF", &pdf::invented().1),
        ("in/preface.txt", b"Welcome."),
        ("in/cover.png", b"\0"),
    ]);
    let merged = run(&folder, "in -o all.svd");
    assert_eq!(merged.status, Some(0));
    assert!(merged.stderr.contains("[2/3]"));
    assert!(
        merged
            .stdout
            .contains("preface.txt: note: no register tables")
    );
    assert!(merged.stdout.contains("cover.png: note: skipped"));
    let device = parse(&text(&folder, "all.svd"));
    let names: Vec<_> = device.peripherals.iter().map(|each| &each.name).collect();
    assert_eq!(names, ["POT", "KETTLE"]);

    run(&folder, "in -o out/");
    assert_eq!(parse(&text(&folder, "out/pot.svd")).name, "POT");
    assert_eq!(parse(&text(&folder, "out/kettle.svd")).name, "KETTLE");
}

#[test]
fn a_long_pdf_shows_its_pages_go_by() {
    let pages = [KETTLE].into_iter().chain(["Prose"; 100]);
    let folder = folder(&[("in.pdf", &pdf::typeset(pages))]);
    assert!(
        run(&folder, "in.pdf -o out.svd")
            .stderr
            .contains("page 100 of 101")
    );
}

#[test]
fn an_unread_table_fails_the_run() {
    let folder = folder(&[("in.txt", KETTLE.replace("(0x0004)", "(?)").as_bytes())]);
    let run = run(&folder, "in.txt -o out.svd");
    assert_eq!(run.status, Some(3));
    assert!(run.stdout.contains("in.txt:20: not read: KETTLE_STATUS"));
    assert!(run.stdout.ends_with("2 found, 1 read, 1 not read\n"));
}

#[test]
fn bad_input_names_its_cause_and_leaves_the_output_untouched() {
    let whole = pdf::invented().1;
    let folder = folder(&[
        ("out.svd", b"precious"),
        ("empty.txt", b""),
        ("prose.txt", b"Tea is a drink."),
        (
            "rowless.txt",
            b"POT_LID\nAddress: Operational Base + offset (0x0)",
        ),
        ("picture.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
        ("scan.pdf", &pdf::typeset([""])),
        ("mixed/good.pdf", &whole),
        ("mixed/short.pdf", &whole[..whole.len() / 2]),
        ("fetched/good.pdf", &whole),
        ("fetched/page.pdf", b"<html>Not found</html>"),
        ("huge.pdf", &whole),
        ("huge.txt", KETTLE.as_bytes()),
    ]);
    for (name, limit) in [("huge.pdf", MAX_PDF_BYTES), ("huge.txt", MAX_TEXT_BYTES)] {
        let file = File::options().write(true).open(folder.path().join(name));
        file.unwrap().set_len(limit + 1).unwrap();
    }
    for (input, cause) in [
        ("missing.txt", "cannot read missing.txt"),
        ("empty.txt", "no register tables in empty.txt"),
        ("prose.txt", "no register tables in prose.txt"),
        ("rowless.txt", "nothing was written"),
        ("picture.png", "neither a PDF nor text"),
        ("scan.pdf", "probably a scan"),
        ("mixed", "short.pdf is a damaged PDF"),
        ("fetched", "page.pdf is a damaged PDF"),
        ("huge.pdf", "the limit is 512 MiB"),
        ("huge.txt", "the limit is 64 MiB"),
        ("out.svd", "is the manual itself"),
    ] {
        let run = run(&folder, &format!("{input} -o out.svd"));
        assert_eq!(run.status, Some(1), "{input}");
        assert!(run.stderr.contains(cause), "{}", run.stderr);
        assert_eq!(text(&folder, "out.svd"), "precious");
    }
}

#[test]
fn no_chapter_of_the_manual_is_overwritten() {
    let folder = folder(&[("in/7.txt", KETTLE.as_bytes())]);
    let run = run(&folder, "in -o in/7.txt");
    assert!(run.stderr.contains("is the manual itself"));
    assert_eq!(text(&folder, "in/7.txt"), KETTLE);
}

#[test]
fn the_svd_is_written_though_nobody_reads_the_messages() {
    let folder = folder(&[("in.txt", KETTLE.as_bytes())]);
    let (_, closed) = io::pipe().unwrap();
    let status = Command::new(env!("CARGO_BIN_EXE_xtask-transcribe"))
        .current_dir(&folder)
        .args(["in.txt", "-o", "out.svd"])
        .stdout(closed.try_clone().unwrap())
        .stderr(closed)
        .status();
    assert!(status.unwrap().success());
    assert_eq!(parse(&text(&folder, "out.svd")).name, "KETTLE");
}

#[test]
fn a_panic_of_the_pdf_reader_shows_only_as_an_error() {
    let bytes = pdf::drawn("BT /F 8 Tf (lid) Tj ET", |pdf, page| {
        let map = pdf.add_object(Stream::new(dictionary! {}, b"1 beginbfchar".into()));
        let font = dictionary! { "Subtype" => "Type1", "BaseFont" => "Pot", "ToUnicode" => map };
        let resources = dictionary! { "Font" => dictionary! { "F" => font } };
        let page = pdf.get_dictionary_mut(page).unwrap();
        page.set("Resources", resources);
    });
    let run = run(&folder(&[("in.pdf", &bytes)]), "in.pdf -o out.svd");
    assert!(
        run.stderr
            .contains("in.pdf: page 1: the PDF reader gave up")
    );
    assert!(!run.stderr.contains("panicked"), "{}", run.stderr);
}
