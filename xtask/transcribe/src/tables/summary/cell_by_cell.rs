//! A summary whose cells come one after the other.

use std::ops::Range;
use std::ptr;

use super::{Reader, Size, is_identifier, is_offset_piece, starts_offset};
use crate::input::Line;
use crate::tables::cells;

/// No name or offset is wrapped into more pieces.
const MOST_PIECES: usize = 6;

impl Reader<'_, '_> {
    /// Each size is the anchor of a row; its offset and name are the words before it.
    pub(super) fn cell_by_cell(&mut self, lines: &[&Line]) {
        let mut before: Vec<(&str, &Line)> = Vec::new();
        for &line in lines {
            let mut words = line.text.split(' ').peekable();
            while let Some(word) = words.next() {
                let Some((size, (name, offset))) = Size::parse(word)
                    .filter(|_| words.peek().is_none_or(|next| Size::parse(next).is_none()))
                    .and_then(|size| Some((size, self.name_and_offset(&before, line)?)))
                else {
                    before.push((word, line));
                    continue;
                };
                let text = |range: Range<usize>, gap| {
                    before[range]
                        .iter()
                        .map(|&(word, _)| word)
                        .collect::<Vec<_>>()
                        .join(gap)
                };
                self.note_indices(&text(0..name, " "));
                let reset = words
                    .next_if(|next| cells::number(next).is_some())
                    .and_then(cells::number);
                let spot = before[name].1.spot;
                self.push(
                    Some(text(name..offset, "")),
                    &text(offset..before.len(), ""),
                    size,
                    reset,
                    spot,
                );
                before.clear();
            }
        }
        self.note_indices(
            &before
                .iter()
                .map(|&(word, _)| word)
                .collect::<Vec<_>>()
                .join(" "),
        );
    }

    /// Where a row's name and offset start, if `words` ends with them. `line` has its size.
    fn name_and_offset(&self, words: &[(&str, &Line)], line: &Line) -> Option<(usize, usize)> {
        let back = |end: usize, fits: fn(&str) -> bool| {
            (0..end)
                .rev()
                .take(MOST_PIECES)
                .take_while(move |&index| fits(words[index].0))
        };
        let end = words.len();
        let Some(offset) = back(end, is_offset_piece)
            .filter(|&at| starts_offset(words[at].0))
            .last()
        else {
            // On a line of its own, a `W` or `B` after a name is the end of that name.
            let &(name, above) = words.last()?;
            return (ptr::eq(above, line) && self.starts_name(name)).then_some((end - 1, end));
        };
        // The pieces of a wrapped name have a line each, but for the last.
        let name = back(offset, is_identifier)
            .take_while(|&at| {
                at + 1 == offset || words[at].1.text == words[at].0 || self.starts_name(words[at].0)
            })
            .find(|&at| self.starts_name(words[at].0))
            .or_else(|| back(offset, is_identifier).next())?;
        Some((name, offset))
    }
}
