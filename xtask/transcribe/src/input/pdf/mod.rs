//! PDF files. Text is taken in the order it is drawn, which in a table is cell after cell.

mod cjk;
mod drawing;
mod refusal;
mod typist;
mod verify;
mod watermark;

use std::path::Path;

use pdf_extract::Document as Pdf;

use super::Document;
use crate::Error;
use crate::finding::Kind;
use drawing::Stage;
use refusal::{Refusal, guarded};
use typist::Typist;

const PAGES_PER_PROGRESS: u32 = 100;

pub(super) fn parse(
    path: &Path,
    bytes: &[u8],
    mut on_page: impl FnMut(u32, usize),
) -> Result<Document, Error> {
    let refused = |refusal: Refusal| refusal.of(path);
    let pdf = guarded(|| Pdf::load_mem(bytes).map_err(Refusal::damaged)).map_err(refused)?;
    if pdf.is_encrypted() {
        return Err(Error::LockedPdf { path: path.into() });
    }
    let pages = guarded(|| verify::pages(&pdf).map_err(Refusal::Damaged)).map_err(refused)?;
    verify::streams(&pdf).map_err(refused)?;

    let mut stage = Stage::new(pdf);
    let mut typist = Typist::default();
    let mut remarks = Vec::new();
    for (&number, &page) in &pages {
        if number.is_multiple_of(PAGES_PER_PROGRESS) {
            on_page(number, pages.len());
        }
        typist.page = number;
        let lines_before = typist.lines.len();
        guarded(|| stage.draw(page, &mut typist))
            .map_err(|refusal| refused(refusal.on_page(number)))?;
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
