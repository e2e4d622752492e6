//! PDF files. Text is taken in the order it is drawn, which in a table is cell after cell.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use flate2::read::ZlibDecoder;
use pdf_extract::{Document as Pdf, MediaBox, Object, OutputDev, OutputError, Stream, Transform};

use super::{Document, Line};
use crate::Error;
use crate::finding::{Kind, Spot};

const PAGES_PER_PROGRESS: u32 = 100;

pub(super) fn parse(
    path: &Path,
    bytes: &[u8],
    on_page: impl FnMut(u32, usize),
) -> Result<Document, Error> {
    let damaged = |cause| Error::DamagedPdf {
        path: path.into(),
        cause,
    };
    let mut pdf = guarded(|| Pdf::load_mem(bytes)).map_err(damaged)?;
    if pdf.is_encrypted() {
        return Err(Error::LockedPdf { path: path.into() });
    }
    drop_images(&mut pdf);
    let pages = verify(&pdf).map_err(damaged)?;
    let mut typist = Typist::new(pages, on_page);
    guarded(|| pdf_extract::output_doc(&pdf, &mut typist))
        .map_err(|cause| damaged(format!("page {}: {cause}", typist.page.max(1))))?;
    if typist.document.lines.is_empty() {
        return Err(Error::ScannedPdf { path: path.into() });
    }
    Ok(typist.document)
}

/// `pdf-extract` answers much that is malformed with a panic.
fn guarded<T, E: ToString>(step: impl FnOnce() -> Result<T, E>) -> Result<T, String> {
    match panic::catch_unwind(AssertUnwindSafe(step)) {
        Ok(outcome) => outcome.map_err(|error| error.to_string()),
        Err(_) => Err("its structure is malformed".into()),
    }
}

fn streams(pdf: &mut Pdf) -> impl Iterator<Item = &mut Stream> {
    pdf.objects
        .values_mut()
        .filter_map(|object| object.as_stream_mut().ok())
}

/// `pdf-extract` would unpack each image and parse its pixels as drawing commands.
fn drop_images(pdf: &mut Pdf) {
    for stream in streams(pdf) {
        if matches!(
            stream.dict.get(b"Subtype").and_then(Object::as_name),
            Ok(b"Image")
        ) {
            stream.dict.remove(b"Filter");
            stream.set_content(Vec::new());
        }
    }
}

/// Counts the pages. The PDF library passes over a missing page and keeps the start of a corrupt
/// stream, and either would drop tables without a word.
fn verify(pdf: &Pdf) -> Result<usize, String> {
    let pages = pdf.get_pages();
    let stated = pdf
        .catalog()
        .and_then(|catalog| catalog.get_deref(b"Pages", pdf)?.as_dict())
        .and_then(|tree| tree.get_deref(b"Count", pdf)?.as_i64())
        .map_err(|_| "it has no list of pages")?;
    if usize::try_from(stated) != Ok(pages.len()) {
        return Err(format!("{} of its {stated} pages are there", pages.len()));
    }
    for (number, &page) in &pages {
        let is_stream = |&id: &_| pdf.get_object(id).and_then(Object::as_stream).is_ok();
        if !pdf.get_page_contents(page).iter().all(is_stream) {
            return Err(format!("the contents of page {number} are missing"));
        }
    }
    for ((number, _), object) in &pdf.objects {
        if let Ok(stream) = object.as_stream()
            && stream
                .filters()
                .is_ok_and(|filters| filters == [b"FlateDecode"])
            && !stream.content.is_empty()
        {
            io::copy(&mut ZlibDecoder::new(&stream.content[..]), &mut io::sink())
                .map_err(|error| format!("object {number}: {error}"))?;
        }
    }
    Ok(pages.len())
}

/// Gathers glyphs into lines.
struct Typist<F> {
    document: Document,
    on_page: F,
    pages: usize,
    page: u32,
    line: String,
    baseline: f64,
    /// Where the last glyph ended.
    right: f64,
}

impl<F> Typist<F> {
    // Distances, as parts of the font's size. A superscript stays on its line.
    const NEW_LINE: f64 = 0.5;
    const NEW_WORD: f64 = 0.15;

    fn new(pages: usize, on_page: F) -> Self {
        let document = Document {
            lines: Vec::new(),
            remarks: Vec::new(),
        };
        Self {
            document,
            on_page,
            pages,
            page: 0,
            line: String::new(),
            baseline: 0.0,
            right: 0.0,
        }
    }

    fn spot(&self) -> Spot {
        Spot {
            pdf_page: Some(self.page),
            ..Spot::default()
        }
    }

    fn finish_line(&mut self) {
        let line = Line::new(self.line.trim_start(), self.page, self.spot());
        self.document.lines.extend(line);
        self.line.clear();
    }
}

impl<F: FnMut(u32, usize)> OutputDev for Typist<F> {
    fn begin_page(
        &mut self,
        page: u32,
        _: &MediaBox,
        _: Option<(f64, f64, f64, f64)>,
    ) -> Result<(), OutputError> {
        self.page = page;
        if page.is_multiple_of(PAGES_PER_PROGRESS) {
            (self.on_page)(page, self.pages);
        }
        Ok(())
    }

    fn end_page(&mut self) -> Result<(), OutputError> {
        self.finish_line();
        if self
            .document
            .lines
            .last()
            .is_none_or(|line| line.sheet != self.page)
        {
            let is_cover = self.page == 1 || self.page as usize == self.pages;
            let kind = if is_cover { Kind::Note } else { Kind::Lost };
            let remark =
                "no text on this page: if it is scanned or damaged, its tables are missing";
            self.document.remarks.push((self.spot(), kind, remark));
        }
        Ok(())
    }

    fn output_character(
        &mut self,
        matrix: &Transform,
        width: f64,
        _spacing: f64,
        font_size: f64,
        glyph: &str,
    ) -> Result<(), OutputError> {
        let size = font_size * matrix.m11.hypot(matrix.m12);
        let (x, y) = (matrix.m31, matrix.m32);
        if (y - self.baseline).abs() > size * Self::NEW_LINE || x < self.right - size {
            self.finish_line();
            self.baseline = y;
        } else if x > self.right + size * Self::NEW_WORD {
            self.line.push(' ');
        }
        self.line.push_str(glyph);
        self.right = x + width * size;
        Ok(())
    }

    fn begin_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), OutputError> {
        Ok(())
    }
}
