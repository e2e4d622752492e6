//! What the transcriber has to say about a manual, and where.

use std::fmt;
use std::path::{Path, PathBuf};

/// A contradiction in the manual, or something that could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Where to look.
    pub place: Place,
    /// What sort of thing it is.
    pub kind: Kind,
    /// What is there, and what the SVD has instead.
    pub message: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}: {}", self.place, self.kind, self.message)
    }
}

/// The sorts of [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A table that could not be read.
    Unread,
    /// Facts outside a register's table that this form of the manual no longer holds.
    Lost,
    /// The summary and a register's table disagree, or only one of them has the register.
    Summary,
    /// A reset value that does not fit, or that differs from the fields'.
    Reset,
    /// Two rows claim the same bit.
    Overlap,
    /// No row claims a bit.
    Gap,
    /// Bits that are in the wrong order or outside the register.
    Bits,
    /// An access type that is missing or unknown.
    Access,
    /// A name that is missing, repeated, or a template without its range.
    Name,
    /// How the input was taken.
    Note,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unread => "not read",
            Self::Lost => "lost",
            Self::Summary => "summary",
            Self::Reset => "reset",
            Self::Overlap => "overlap",
            Self::Gap => "gap",
            Self::Bits => "bits",
            Self::Access => "access",
            Self::Name => "name",
            Self::Note => "note",
        })
    }
}

/// A place in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file.
    pub file: PathBuf,
    /// The line of a text file, from 1.
    pub line: Option<u32>,
    /// The page of a PDF as a viewer counts, from 1.
    pub pdf_page: Option<u32>,
    /// The number printed on the page.
    pub page: Option<u32>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        match (self.page, self.pdf_page) {
            (Some(page), Some(pdf_page)) => write!(f, ", page {page} (PDF page {pdf_page})"),
            (Some(page), None) => write!(f, ", page {page}"),
            (None, Some(pdf_page)) => write!(f, ", PDF page {pdf_page}"),
            (None, None) => Ok(()),
        }
    }
}

/// A [`Place`] within a file that is known from context. The default is the whole file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spot {
    pub line: Option<u32>,
    pub pdf_page: Option<u32>,
    pub page: Option<u32>,
}

/// Collects the findings of one file.
pub(crate) struct Report<'a> {
    file: &'a Path,
    findings: Vec<Finding>,
}

impl<'a> Report<'a> {
    pub fn new(file: &'a Path) -> Self {
        Self {
            file,
            findings: Vec::new(),
        }
    }

    pub fn add(&mut self, spot: Spot, kind: Kind, message: impl Into<String>) {
        let Spot {
            line,
            pdf_page,
            page,
        } = spot;
        let place = Place {
            file: self.file.into(),
            line,
            pdf_page,
            page,
        };
        self.findings.push(Finding {
            place,
            kind,
            message: message.into(),
        });
    }

    /// The findings, in the order of the file.
    pub fn into_findings(mut self) -> Vec<Finding> {
        self.findings
            .sort_by_key(|finding| (finding.place.pdf_page, finding.place.line));
        self.findings
    }
}
