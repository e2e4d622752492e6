//! Why a manual cannot be transcribed at all.

use std::io;
use std::path::PathBuf;

/// Why a manual cannot be transcribed at all.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused to read a file or folder.
    #[error("cannot read {path}: {cause}")]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// A file is over [`MAX_PDF_BYTES`](crate::MAX_PDF_BYTES) or
    /// [`MAX_TEXT_BYTES`](crate::MAX_TEXT_BYTES).
    #[error("{path} is too large: the limit is {} MiB; split it into chapters", limit >> 20)]
    TooLarge {
        /// The file.
        path: PathBuf,
        /// The limit, in bytes.
        limit: u64,
    },
    /// A file holds binary data and is no PDF.
    #[error("{path} is neither a PDF nor text: line {line} has a NUL byte")]
    NotText {
        /// The first line that shows it.
        line: usize,

        /// The file.
        path: PathBuf,
    },
    /// A PDF is cut short or corrupt.
    #[error("{path} is a damaged PDF: {cause}")]
    DamagedPdf {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// A PDF may be whole, but is beyond this reader.
    #[error(
        "cannot read {path}: {cause}; if a viewer shows it, give the output of `pdftotext -raw -nodiag`"
    )]
    UnsupportedPdf {
        /// The file.
        path: PathBuf,
        /// What the reader cannot follow.
        cause: String,
    },
    /// A PDF opens only with a password.
    #[error("{path} is a PDF that needs a password; save a copy without one")]
    LockedPdf {
        /// The file.
        path: PathBuf,
    },
    /// No page of a PDF has any text.
    #[error("{path} is a PDF without text, probably a scan; run OCR on it first")]
    ScannedPdf {
        /// The file.
        path: PathBuf,
    },
    /// Nothing in the input looks like a register table.
    #[error(
        "no register tables in {path}: expected a register's name, a line such as \
         `Address: Operational Base + offset (0x0000)`, and a table headed \
         `Bit Attr Reset Value Description`"
    )]
    NoTables {
        /// The file or folder.
        path: PathBuf,
    },
}
