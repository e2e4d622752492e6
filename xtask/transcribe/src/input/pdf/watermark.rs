//! Recognises a watermark: text that runs at a slant, or that the file itself calls one.

use pdf_extract::content::Operation;
use pdf_extract::{Document as Pdf, Object, Stream};

/// The tangent of 5°. The text layer of a crooked scan stays below it.
const SLANT: f32 = 0.087;

/// The part of a PDF matrix that turns and scales.
#[derive(Clone, Copy)]
struct Turn([f32; 4]);

impl Default for Turn {
    fn default() -> Self {
        Self([1.0, 0.0, 0.0, 1.0])
    }
}

impl Turn {
    fn of(matrix: &[Object]) -> Self {
        let numbers = matrix.iter().take(4).map_while(|each| each.as_float().ok());
        Vec::from_iter(numbers)
            .try_into()
            .map(Self)
            .unwrap_or_default()
    }

    fn then(self, Self([e, f, g, h]): Self) -> Self {
        let Self([a, b, c, d]) = self;
        Self([a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h])
    }
}

/// The direction in which text runs on the page.
#[derive(Clone, Copy, Default)]
pub(super) struct Direction {
    text: Turn,
    page: Turn,
}

impl Direction {
    pub fn transform_page(&mut self, matrix: &[Object]) {
        self.page = Turn::of(matrix).then(self.page);
    }

    /// No numbers give the identity, with which each text object starts.
    pub fn set_text_matrix(&mut self, matrix: &[Object]) {
        self.text = Turn::of(matrix);
    }

    /// Only the baseline counts: italics may be made by shearing the glyphs.
    pub fn is_slanted(self) -> bool {
        let [x, y, ..] = self.text.then(self.page).0.map(f32::abs);
        x.min(y) > x.max(y) * SLANT
    }
}

/// The marked content that is open.
#[derive(Default)]
pub(super) struct Marks {
    depth: usize,
    /// The depth at which a watermark began.
    watermark: Option<usize>,
}

impl Marks {
    pub fn follow(&mut self, operation: &Operation) {
        match operation.operator.as_str() {
            "BMC" | "BDC" => {
                self.depth += 1;
                if let [_, Object::Dictionary(properties)] = &operation.operands[..]
                    && properties.get(b"Subtype").is_ok_and(says_watermark)
                {
                    self.watermark.get_or_insert(self.depth);
                }
            }
            "EMC" => {
                self.watermark.take_if(|began| *began == self.depth);
                self.depth = self.depth.saturating_sub(1);
            }
            _ => {}
        }
    }

    pub fn is_watermark(&self) -> bool {
        self.watermark.is_some()
    }
}

/// Whether Acrobat added this form as a watermark.
pub(super) fn is_form(pdf: &Pdf, form: &Stream) -> bool {
    pdf.get_dict_in_dict(&form.dict, b"PieceInfo")
        .and_then(|pieces| pdf.get_dict_in_dict(pieces, b"ADBE_CompoundType"))
        .and_then(|piece| piece.get(b"Private"))
        .is_ok_and(says_watermark)
}

fn says_watermark(name: &Object) -> bool {
    matches!(name.as_name(), Ok(b"Watermark"))
}
