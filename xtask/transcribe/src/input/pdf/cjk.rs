//! Fonts in PDF's named Chinese, Japanese and Korean encodings, which `pdf-extract` lacks.
//!
//! Their text is recoded to UTF-16, and shown in a stand-in font whose codes are just that.

use std::collections::BTreeSet;

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GB18030, SHIFT_JIS, UTF_16BE};
use pdf_extract::{Dictionary, Document as Pdf, Object, Stream, dictionary};

/// The font's encoding, if it is one of those.
pub(super) fn encoding(pdf: &Pdf, font: &Object) -> Option<&'static Encoding> {
    let font = pdf.dereference(font).ok()?.1.as_dict().ok()?;
    let name = font.get_deref(b"Encoding", pdf).ok()?.as_name().ok()?;
    let name = str::from_utf8(name).ok()?;
    let by_part_of_name = [
        ("UTF16", UTF_16BE),
        ("UCS2", UTF_16BE),
        ("GB-", GB18030),
        ("GBK", GB18030),
        ("GBpc", GB18030),
        ("B5", BIG5),
        ("RKSJ", SHIFT_JIS),
        ("KSC", EUC_KR),
    ];
    let found = by_part_of_name.iter().find(|(part, _)| name.contains(part));
    found
        .map(|&(_, encoding)| encoding)
        .or_else(|| name.starts_with("EUC-").then_some(EUC_JP))
}

/// The fonts of a page whose text has been recoded, and the characters in it.
#[derive(Default)]
pub(super) struct Recoded {
    names: BTreeSet<Vec<u8>>,
    units: BTreeSet<u16>,
}

impl Recoded {
    /// Recodes a string, or each of those in an array.
    pub fn take(&mut self, font: &[u8], encoding: &'static Encoding, text: &mut Object) {
        self.names.insert(font.into());
        let parts = match text {
            Object::Array(parts) => parts,
            one => std::slice::from_mut(one),
        };
        for bytes in parts.iter_mut().filter_map(|part| part.as_str_mut().ok()) {
            let (decoded, _) = encoding.decode_without_bom_handling(bytes);
            let unit = |character| u16::try_from(character).unwrap_or(0xFFFD);
            let units = Vec::from_iter(decoded.chars().map(unit));
            *bytes = units.iter().flat_map(|unit| unit.to_be_bytes()).collect();
            self.units.extend(units);
        }
    }

    /// The stand-in, under each font's name.
    pub fn fonts(&self) -> Dictionary {
        let pair = |unit| format!("<{unit:04X}> <{unit:04X}>\n");
        let pairs: String = self.units.iter().map(pair).collect();
        let map = format!("{} beginbfchar\n{pairs}endbfchar\n", self.units.len());
        // In these fonts ASCII is half as wide as the rest.
        let widths = vec![Object::from(32), vec![Object::from(500); 95].into()];
        let glyphs = dictionary! { "FontDescriptor" => dictionary! {}, "W" => widths };
        let font = dictionary! {
            "Subtype" => "Type0",
            "BaseFont" => "Recoded",
            "Encoding" => "Identity-H",
            "DescendantFonts" => vec![Object::from(glyphs)],
            "ToUnicode" => Stream::new(Dictionary::new(), map.into()),
        };
        let named = |name: &Vec<u8>| (name.clone(), Object::from(font.clone()));
        self.names.iter().map(named).collect()
    }
}
