//! A summary that is laid out as on the page, so that a wrapped cell straddles its row's line.

use std::ops::Range;

use super::{Reader, Size, is_offset_piece, starts_offset};
use crate::input::Line;
use crate::tables::{Offsets, cells};

/// The cells of one column, each with the lines it spans.
#[derive(Default)]
struct Column(Vec<(String, Range<usize>)>);

impl Column {
    fn open(&mut self, word: &str, line: usize) {
        self.0.push((word.into(), line..line + 1));
    }

    /// The last cell, if `line` is near enough to go on with it.
    fn open_cell(&self, line: usize) -> Option<&str> {
        self.0
            .last()
            .filter(|(_, lines)| line <= lines.end + 1)
            .map(|(text, _)| text.as_str())
    }

    fn extend(&mut self, word: &str, line: usize) {
        if let Some((text, lines)) = self.0.last_mut() {
            text.push_str(word);
            lines.end = line + 1;
        }
    }

    /// The last cell that starts within `lines`.
    fn cell(&self, lines: Range<usize>) -> Option<&str> {
        let started = self.0.partition_point(|(_, own)| own.start < lines.end);
        let (text, own) = self.0[..started].last()?;
        (own.start >= lines.start).then_some(text)
    }
}

/// The line that has a row's size, and so its middle or its top.
struct Anchor {
    line: usize,
    size: Size,
    reset: Option<u64>,
}

impl Reader<'_, '_> {
    pub(super) fn line_by_line(&mut self, lines: &[&Line]) {
        let (mut names, mut offsets) = (Column::default(), Column::default());
        let mut anchors: Vec<Anchor> = Vec::new();
        let mut margin = 0;
        for (index, line) in lines.iter().enumerate() {
            let mut words = line.text.split(' ').peekable();
            let since_anchor = anchors.last().map_or(0, |anchor| anchor.line + 1)..index;
            let is_whole_row = names.cell(since_anchor).is_none()
                && regex!(r"^[A-Za-z][0-9A-Za-z_]+ 0[xX]\S+ (?:W|B|HW)\b").is_match(&line.text);
            let is_piece = |word: &&str| {
                line.indent <= margin + 1
                    && names.open_cell(index).is_some()
                    && regex!("^[A-Z0-9_]*[nx]?$").is_match(word)
            };
            if let Some(word) = words.next_if(|word| is_whole_row || self.starts_name(word)) {
                names.open(word, index);
                margin = line.indent;
            } else if let Some(word) = words.next_if(is_piece) {
                names.extend(word, index);
            }
            while let Some(&word) = words.peek().filter(|word| is_offset_piece(word)) {
                if offsets
                    .open_cell(index)
                    .is_some_and(|start| continues_offset(start, word))
                {
                    offsets.extend(word, index);
                } else if starts_offset(word) {
                    offsets.open(word, index);
                } else {
                    break;
                }
                words.next();
            }
            if let Some(size) = words.next().and_then(Size::parse) {
                anchors.push(Anchor {
                    line: index,
                    size,
                    reset: words.next().and_then(cells::number),
                });
            }
        }
        let mut start = 0;
        for (row, &Anchor { line, size, reset }) in anchors.iter().enumerate() {
            let (name, offset) = (names.cell(start..line + 1), offsets.cell(start..line + 1));
            if name.is_some() || offset.is_some() {
                self.push(
                    name.map(Into::into),
                    offset.unwrap_or_default(),
                    size,
                    reset,
                    lines[line].spot,
                );
                let end = anchors.get(row + 1).map_or(lines.len(), |next| next.line);
                lines[line..end]
                    .iter()
                    .for_each(|line| self.note_indices(&line.text));
            }
            start = line + 1;
        }
    }
}

fn continues_offset(start: &str, word: &str) -> bool {
    const LONGEST: usize = 64;
    let is_unfinished = || start.ends_with(['~', '-']) || Offsets::parse(start).is_none();
    start.len() < LONGEST && (word == "or" || word.starts_with(['~', '+', '*']) || is_unfinished())
}
