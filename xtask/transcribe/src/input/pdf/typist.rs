//! Gathers glyphs into lines.

use pdf_extract::{MediaBox, OutputDev, OutputError, Transform};

use crate::finding::Spot;
use crate::input::Line;

#[derive(Default)]
pub(super) struct Typist {
    pub lines: Vec<Line>,
    /// The page that is being drawn.
    pub page: u32,
    line: String,
    baseline: f64,
    /// Where the last glyph ended.
    right: f64,
}

impl Typist {
    // Distances, as parts of the font's size. A superscript stays on its line.
    const NEW_LINE: f64 = 0.5;
    const NEW_WORD: f64 = 0.15;

    pub fn spot(&self) -> Spot {
        Spot {
            pdf_page: Some(self.page),
            ..Spot::default()
        }
    }

    fn finish_line(&mut self) {
        let line = Line::new(self.line.trim_start(), self.page, self.spot());
        self.lines.extend(line);
        self.line.clear();
    }
}

impl OutputDev for Typist {
    fn begin_page(
        &mut self,
        _: u32,
        _: &MediaBox,
        _: Option<(f64, f64, f64, f64)>,
    ) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_page(&mut self) -> Result<(), OutputError> {
        self.finish_line();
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
