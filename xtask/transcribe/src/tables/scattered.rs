//! A register's rows from text that has a line for each cell, and keeps only the order within
//! each column.

use super::access::Access;
use super::boundaries::Position;
use super::piece::Piece;
use super::{Key, Lead, cells};
use crate::input::Line;

/// Pairs the cells of one page. `expected` is the bit that its first row should start at.
/// `None` if the columns differ in length.
pub(super) fn gather(lines: &[Line], expected: Option<u32>) -> Option<Piece<'_>> {
    let mut columns = Columns {
        expected,
        ..Columns::default()
    };
    let mut is_header_late = false;
    for (index, line) in lines.iter().enumerate() {
        if cells::is_header_part(&line.text) {
            let has_keys = !columns.piece.keys.is_empty();
            is_header_late |= has_keys;
            if line.text.starts_with("Bit") && !has_keys && !columns.piece.text.is_empty() {
                columns.lose_positions(0);
            }
            continue;
        }
        let text = columns.take_cells(line, lines.get(index + 1));
        if !text.is_empty() {
            if is_header_late {
                columns.lose_positions(0);
            }
            columns.take_text(text);
        }
    }
    columns.finish()
}

#[derive(Default)]
struct Columns<'a> {
    piece: Piece<'a>,
    expected: Option<u32>,
    /// How many keys have got their access, and their reset value.
    accesses: usize,
    resets: usize,
    /// From this key on, the text goes column by column.
    by_column_from: Option<usize>,
}

impl<'a> Columns<'a> {
    fn lose_positions(&mut self, from: usize) {
        self.by_column_from = Some(
            self.by_column_from
                .map_or(from, |earlier| earlier.min(from)),
        );
    }

    /// Takes the cells of keys off the start of a line, and returns the rest.
    fn take_cells<'l>(&mut self, line: &'l Line, next: Option<&Line>) -> &'l str {
        let mut rest = line.text.as_str();
        let position = Position::Near(self.piece.text.len());
        if let Some((key, after)) = self.bits(rest, next) {
            self.expected = Some(key.bits.low.wrapping_sub(1));
            if self
                .piece
                .keys
                .last()
                .is_some_and(|&(.., above)| above == position)
            {
                self.lose_positions(self.piece.keys.len() - 1);
            }
            self.piece.keys.push((key, line.spot, position));
            rest = after;
        }
        while let Some((cell, after)) = cells::word(rest) {
            let is_blank = cells::is_blank(cell);
            if self.accesses < self.piece.keys.len() && (is_blank || Access::parse(cell).is_some())
            {
                self.piece.keys[self.accesses].0.access = (!is_blank).then(|| cell.into());
                self.accesses += 1;
            } else if self.resets < self.accesses && (is_blank || cells::number(cell).is_some()) {
                self.piece.keys[self.resets].0.reset = cells::number(cell);
                self.resets += 1;
            } else {
                break;
            }
            rest = after;
        }
        rest
    }

    /// Descriptions hold lone numbers too: bits continue the table, or have an access after them.
    fn bits<'l>(&self, text: &'l str, next: Option<&Line>) -> Option<(Key, &'l str)> {
        let (key, after) = cells::bits(text)?;
        let following = cells::word(after).or_else(|| cells::word(&next?.text));
        let has_access = following.is_some_and(|(cell, _)| Access::parse(cell).is_some());
        let continues = self.expected.is_none_or(|bit| bit == key.bits.high)
            && (after.is_empty() || after.starts_with("- -"));
        (has_access || continues).then_some((key, after))
    }

    fn take_text(&mut self, text: &'a str) {
        // `pdftotext` takes the dashes of a reserved row for hyphens, and drops them.
        let is_bare = self.accesses + 1 == self.piece.keys.len() && self.resets == self.accesses;
        if is_bare && Lead::of(text) == Lead::Reserved {
            (self.accesses, self.resets) = (self.accesses + 1, self.resets + 1);
        }
        self.piece.text.push(text);
    }

    fn finish(mut self) -> Option<Piece<'a>> {
        let Piece { keys, text } = &mut self.piece;
        let descends = keys
            .windows(2)
            .all(|pair| pair[0].0.bits.low > pair[1].0.bits.low);
        // The access of a row whose bits were not recognised is left among the descriptions.
        let is_stray = |line: &&str| matches!(*line, "RO" | "WO" | "W1C" | "R/WSC");
        if self.resets < keys.len() || !descends || text.iter().any(is_stray) {
            return None;
        }
        for (.., position) in keys
            .iter_mut()
            .skip(self.by_column_from.unwrap_or(usize::MAX))
        {
            *position = Position::Unknown;
        }
        Some(self.piece)
    }
}
