//! Text files, in whatever encoding and with whatever line ends they were saved.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Document, Line};
use crate::Error;
use crate::finding::{Kind, Spot};

pub(super) fn parse(path: &Path, bytes: &[u8]) -> Result<Document, Error> {
    let encoding = encoding(bytes);
    let (text, has_bad_bytes) = encoding.decode_with_bom_removal(bytes);
    // DOS tools and block devices pad the end of a file.
    let text = text.trim_end_matches(['\0', '\u{1A}']);
    if let Some((before, _)) = text.split_once('\0') {
        let line = before.matches('\n').count() + 1;
        return Err(Error::NotText {
            path: path.into(),
            line,
        });
    }
    let mut remarks = Vec::new();
    if encoding == WINDOWS_1252 {
        remarks.push((
            Spot::default(),
            Kind::Note,
            "not Unicode: read as Windows-1252",
        ));
    } else if has_bad_bytes {
        remarks.push((
            Spot::default(),
            Kind::Note,
            "some bytes are no text: read as U+FFFD",
        ));
    }
    Ok(Document {
        lines: lines(text),
        remarks,
    })
}

fn encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // In UTF-16, every other byte of English text is zero.
    let sample = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |first| {
        sample
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            > sample.len() / 4
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// One stray byte must not garble every other character of a UTF-8 file.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk
            .valid()
            .chars()
            .filter(|character| !character.is_ascii())
            .count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= bad
}

fn lines(text: &str) -> Vec<Line> {
    let text: Cow<str> = regex!("\r+\n|[\r\u{85}\u{2028}\u{2029}]").replace_all(text, "\n");
    let mut lines = Vec::new();
    let mut sheet = 0;
    for (number, line) in (1..).zip(text.split('\n')) {
        let spot = Spot {
            line: Some(number),
            ..Spot::default()
        };
        for (form_feeds, part) in line.split('\x0C').enumerate() {
            sheet += u32::from(form_feeds > 0);
            lines.extend(Line::new(part, sheet, spot));
        }
    }
    lines
}
