//! Text files, in whatever encoding and with whatever line ends they were saved.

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
    let text = regex!("\r+\n|[\r\u{85}\u{2028}\u{2029}]").replace_all(text, "\n");
    // A terminal's colours, as `grep --color=always` or a pager leaves them.
    let text = regex!("\x1B\\[[0-9;]*[mK]").replace_all(&text, "");
    let line_of = |wanted: fn(char) -> bool| {
        let (before, _) = text.split_once(wanted)?;
        Some(before.matches('\n').count() + 1)
    };
    if let Some(line) = line_of(|character| character == '\0') {
        return Err(Error::NotText {
            path: path.into(),
            line,
        });
    }
    let remark = |line: Option<usize>, message| {
        let spot = Spot {
            line: line.and_then(|line| line.try_into().ok()),
            ..Spot::default()
        };
        (spot, Kind::Note, message)
    };
    let mut remarks = Vec::new();
    if encoding == WINDOWS_1252 {
        remarks.push(remark(
            line_of(|character| !character.is_ascii()),
            "not Unicode: read as Windows-1252; if it is another code page, save it as UTF-8",
        ));
    } else if has_bad_bytes {
        remarks.push(remark(
            line_of(|character| character == char::REPLACEMENT_CHARACTER),
            "some bytes are no text: read as U+FFFD",
        ));
    }
    Ok(Document {
        lines: lines(&text),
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
