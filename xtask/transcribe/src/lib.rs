//! Transcribes the register tables of a Rockchip manual into CMSIS-SVD.
//!
//! Each step is a module: `input` turns files into lines, `pages` takes the running headers out,
//! `tables` finds the rows, `facts` checks and names them, and `svd` writes them.
//!
//! ```no_run
//! use xtask_transcribe::{Detail, transcribe};
//!
//! let transcript = transcribe("manual".as_ref(), |progress| eprintln!("{progress}"))?;
//! for chapter in &transcript.chapters {
//!     println!("{}: {}", chapter.slug(), chapter.to_svd(Detail::FactsOnly));
//! }
//! println!("{}", transcript.tables);
//! # Ok::<(), xtask_transcribe::Error>(())
//! ```

/// A regular expression that is compiled on first use.
macro_rules! regex {
    ($pattern:expr) => {{
        static REGEX: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($pattern).expect("a valid pattern"));
        &*REGEX
    }};
}

mod error;
mod facts;
mod finding;
mod input;
mod pages;
mod svd;
mod tables;

use std::fmt;
use std::path::Path;

pub use error::Error;
pub use facts::Chapter;
pub use finding::{Finding, Kind, Place};
pub use input::{MAX_PDF_BYTES, MAX_TEXT_BYTES, Progress, is_named_as_chapter};
pub use svd::Detail;

use facts::UniqueNames;
use finding::Report;
use input::Document;

/// Transcribes a PDF, a text file, or the PDF and text files directly inside a folder.
///
/// `progress` is called at the start of each file, and every 100 pages of a PDF.
///
/// # Errors
///
/// If a file cannot be read, is too large, or is a damaged or scanned PDF, or if no file has a
/// register table. A table that cannot be read is no error: see [`Transcript::is_complete`].
pub fn transcribe(path: &Path, mut progress: impl FnMut(Progress)) -> Result<Transcript, Error> {
    let mut transcript = Transcript::default();
    let files = input::files(path, &mut transcript.findings)?;
    for (index, file) in files.iter().enumerate() {
        let start = Progress::new(file, index + 1, files.len());
        progress(start);
        let bytes = input::load(file)?;
        let document = input::parse(file, &bytes, |page, pages| {
            progress(start.at_page(page, pages));
        })?;
        transcript.add(file, document);
    }
    transcript.finish(path)
}

/// Transcribes the contents of one PDF or text file; `name` stands for it in findings and errors.
///
/// # Errors
///
/// As [`transcribe`].
pub fn transcribe_bytes(name: &Path, bytes: &[u8]) -> Result<Transcript, Error> {
    let mut transcript = Transcript::default();
    transcript.add(name, input::parse(name, bytes, |_, _| {})?);
    transcript.finish(name)
}

/// All that was read from a manual.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Transcript {
    /// The chapters that have registers, in the manual's order.
    pub chapters: Vec<Chapter>,
    /// Where the manual contradicts itself, and what could not be read.
    pub findings: Vec<Finding>,
    /// How many register tables there are.
    pub tables: Tally,
}

impl Transcript {
    /// Whether every table was read, and the form of the input hid no fact.
    pub fn is_complete(&self) -> bool {
        let is_loss = |finding: &Finding| matches!(finding.kind, Kind::Unread | Kind::Lost);
        !self.findings.iter().any(is_loss)
    }

    /// One SVD of all chapters.
    pub fn to_svd(&self, detail: Detail) -> String {
        svd::encode(&self.chapters, detail)
    }

    fn add(&mut self, file: &Path, document: Document) {
        let mut report = Report::new(file);
        for (spot, kind, message) in document.remarks {
            report.add(spot, kind, message);
        }
        let found_before = self.tables.found;
        for chapter in tables::read(pages::body(document.lines), &mut report) {
            self.tables.found += chapter.found();
            self.tables.read += chapter.read();
            self.chapters.extend(facts::chapter(chapter, &mut report));
        }
        if self.tables.found == found_before {
            report.add(Default::default(), Kind::Note, "no register tables");
        }
        self.findings.extend(report.into_findings());
    }

    fn finish(mut self, path: &Path) -> Result<Self, Error> {
        if self.tables.found == 0 {
            return Err(Error::NoTables { path: path.into() });
        }
        let mut slugs = UniqueNames::default();
        for chapter in &mut self.chapters {
            chapter.slug = slugs.claim(&chapter.slug);
        }
        Ok(self)
    }
}

/// A count of register tables: those that list one register's fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Tables of which a heading, a header or a row was seen.
    pub found: usize,
    /// Tables whose rows were read.
    pub read: usize,
}

impl Tally {
    /// Tables found and not read. Each has a finding of [`Kind::Unread`].
    pub fn unread(self) -> usize {
        self.found - self.read
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { found, read } = self;
        write!(
            f,
            "tables: {found} found, {read} read, {} not read",
            self.unread()
        )
    }
}
