//! PDF files. Text is taken in the order it is drawn, which in a table is cell after cell.

mod drawing;
mod typist;
mod verify;

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use pdf_extract::Document as Pdf;

use super::Document;
use crate::Error;
use crate::finding::Kind;
use drawing::Stage;
use typist::Typist;

const PAGES_PER_PROGRESS: u32 = 100;

/// The most that a stream, or all that one page draws, may unpack to.
const MAX_UNPACKED_BYTES: u64 = 64 << 20;

pub(super) fn parse(
    path: &Path,
    bytes: &[u8],
    mut on_page: impl FnMut(u32, usize),
) -> Result<Document, Error> {
    let damaged = |cause| Error::DamagedPdf {
        path: path.into(),
        cause,
    };
    let pdf = guarded(|| Pdf::load_mem(bytes)).map_err(damaged)?;
    if pdf.is_encrypted() {
        return Err(Error::LockedPdf { path: path.into() });
    }
    let pages = guarded(|| verify::pages(&pdf)).map_err(damaged)?;
    verify::streams(&pdf).map_err(damaged)?;

    let mut stage = Stage::new(pdf);
    let mut typist = Typist::default();
    let mut remarks = Vec::new();
    for (&number, &page) in &pages {
        if number.is_multiple_of(PAGES_PER_PROGRESS) {
            on_page(number, pages.len());
        }
        typist.page = number;
        let lines_before = typist.lines.len();
        guarded(|| stage.draw(page, &mut typist)).map_err(|cause| {
            damaged(format!(
                "page {number}: {cause}; if a viewer shows it, give the output of `pdftotext -raw`"
            ))
        })?;
        if typist.lines.len() == lines_before {
            let is_cover = number == 1 || number as usize == pages.len();
            let kind = if is_cover { Kind::Note } else { Kind::Lost };
            let remark =
                "no text on this page: if it is scanned or damaged, its tables are missing";
            remarks.push((typist.spot(), kind, remark));
        }
    }
    if typist.lines.is_empty() {
        return Err(Error::ScannedPdf { path: path.into() });
    }
    Ok(Document {
        lines: typist.lines,
        remarks,
    })
}

/// `pdf-extract` answers much that is malformed with a panic.
fn guarded<T, E: ToString>(step: impl FnOnce() -> Result<T, E>) -> Result<T, String> {
    match panic::catch_unwind(AssertUnwindSafe(step)) {
        Ok(outcome) => outcome.map_err(|error| error.to_string()),
        Err(_) => Err("its structure is malformed".into()),
    }
}
