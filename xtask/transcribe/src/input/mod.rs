//! Files to lines of text.

mod pdf;
mod text;

use std::fmt;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::finding::{Finding, Kind, Report, Spot};

/// The size of the largest PDF that is read.
pub const MAX_PDF_BYTES: u64 = 512 << 20;
/// The size of the largest text file that is read.
pub const MAX_TEXT_BYTES: u64 = 64 << 20;

/// Readers accept a PDF whose signature is this far into the file.
const SIGNATURE_WINDOW: usize = 1024;

/// How far a run has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    file: &'a Path,
    number: usize,
    files: usize,
    page_of: Option<(u32, usize)>,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(file: &'a Path, number: usize, files: usize) -> Self {
        Self {
            file,
            number,
            files,
            page_of: None,
        }
    }

    pub(crate) fn at_page(self, page: u32, pages: usize) -> Self {
        Self {
            page_of: Some((page, pages)),
            ..self
        }
    }
}

impl fmt::Display for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "[{}/{}] {}",
            self.number,
            self.files,
            self.file.display()
        )?;
        match self.page_of {
            Some((page, pages)) => write!(f, ", page {page} of {pages}"),
            None => Ok(()),
        }
    }
}

/// The text of one file.
pub(crate) struct Document {
    pub lines: Vec<Line>,
    pub remarks: Vec<(Spot, Kind, &'static str)>,
}

/// A line that is not blank.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// The words, with one space between them.
    pub text: String,
    /// The column of the first word.
    pub indent: usize,
    /// How many page breaks came before.
    pub sheet: u32,
    pub spot: Spot,
}

impl Line {
    /// Brings the many ways to write the same text down to one. `None` for a blank line.
    fn new(raw: &str, sheet: u32, spot: Spot) -> Option<Self> {
        let mut text = String::with_capacity(raw.trim().len());
        let mut indent = 0;
        for character in raw.chars().filter_map(plain) {
            if !character.is_whitespace() {
                text.push(character);
            } else if text.is_empty() {
                indent += if character == '\t' { 8 - indent % 8 } else { 1 };
            } else if !text.ends_with(' ') {
                text.push(' ');
            }
        }
        text.truncate(text.trim_end().len());
        (!text.is_empty()).then_some(Self {
            text,
            indent,
            sheet,
            spot,
        })
    }

    /// A part of this line, as a line of its own in the same place.
    pub fn with_text(&self, text: &str) -> Self {
        Self {
            text: text.into(),
            ..*self
        }
    }
}

/// Drops what prints nothing or cannot stand in XML, and narrows full-width ASCII.
fn plain(character: char) -> Option<char> {
    match character {
        '\t' | ' '..='~' => Some(character),
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(character) - 0xFEE0),
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => None,
        // Bullets of symbol fonts, in the private-use area.
        '\u{E000}'..='\u{F8FF}' | '\u{FFFE}' | '\u{FFFF}' => None,
        _ if character.is_control() => Some(' '),
        _ => Some(character),
    }
}

/// Whether a file in the manual's folder has an ending for which it is read.
pub fn is_named_as_chapter(path: &Path) -> bool {
    regex!(r"\.(pdf|txt)$").is_match(&file_name(path))
}

/// `path` itself, or the manual's files in it, with chapter 2 before chapter 10.
pub(crate) fn files(path: &Path, findings: &mut Vec<Finding>) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut entries = fs::read_dir(path)
        .and_then(|entries| {
            entries
                .map(|entry| Ok(entry?.path()))
                .collect::<Result<Vec<_>, _>>()
        })
        .map_err(|cause| Error::Io {
            path: path.into(),
            cause,
        })?;
    entries.retain(|entry| !file_name(entry).starts_with('.'));
    entries.sort_by_cached_key(|entry| {
        let name = file_name(entry);
        let padded = regex!("[0-9]+").replace_all(&name, |digits: &regex::Captures| {
            format!("{:0>20}", &digits[0])
        });
        (padded.into_owned(), entry.clone())
    });
    let (files, others): (Vec<_>, Vec<_>) = entries
        .into_iter()
        .partition(|entry| !entry.is_dir() && is_named_as_chapter(entry));
    for other in others {
        let mut report = Report::new(&other);
        report.add(
            Spot::default(),
            Kind::Note,
            "skipped: not a .pdf or .txt file",
        );
        findings.extend(report.into_findings());
    }
    Ok(files)
}

fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// Reads a file, but never more of it than its limit.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let failed = |cause| Error::Io {
        path: path.into(),
        cause,
    };
    let file = File::open(path).map_err(failed)?;
    let mut bytes = Vec::new();
    (&file)
        .take(SIGNATURE_WINDOW as u64)
        .read_to_end(&mut bytes)
        .map_err(failed)?;
    check_size(path, &bytes, file.metadata().map_err(failed)?.len())?;
    // Read as text, a broken download would pass for a chapter without tables.
    if file_name(path).ends_with(".pdf") && !is_pdf(&bytes) {
        return Err(Error::DamagedPdf {
            path: path.into(),
            cause: "it does not start with `%PDF-`".into(),
        });
    }
    // A pipe has no size to ask for; `parse` refuses what this cuts off.
    file.take(limit(&bytes))
        .read_to_end(&mut bytes)
        .map_err(failed)?;
    Ok(bytes)
}

/// Extracts the text. `on_page` gets the number of every hundredth page, and how many there are.
pub(crate) fn parse(
    path: &Path,
    bytes: &[u8],
    on_page: impl FnMut(u32, usize),
) -> Result<Document, Error> {
    check_size(path, bytes, bytes.len() as u64)?;
    if is_pdf(bytes) {
        pdf::parse(path, bytes, on_page)
    } else {
        text::parse(path, bytes)
    }
}

fn is_pdf(bytes: &[u8]) -> bool {
    bytes
        .windows(5)
        .take(SIGNATURE_WINDOW)
        .any(|window| window == b"%PDF-")
}

fn limit(start: &[u8]) -> u64 {
    if is_pdf(start) {
        MAX_PDF_BYTES
    } else {
        MAX_TEXT_BYTES
    }
}

fn check_size(path: &Path, start: &[u8], size: u64) -> Result<(), Error> {
    match limit(start) {
        limit if size > limit => Err(Error::TooLarge {
            path: path.into(),
            limit,
        }),
        _ => Ok(()),
    }
}
