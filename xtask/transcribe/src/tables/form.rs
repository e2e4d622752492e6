//! The orders in which programs write a table's cells as text.

use super::blocks::RegisterText;
use super::{Lead, cells};

/// A description is at least this far to the right of its row's bits, if columns were kept.
const COLUMN_DISTANCE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    /// Cell after cell, row after row: a PDF, text copied from a viewer, `pdftotext -raw`.
    CellByCell,
    /// As on the page, so that a row's bits stand beside the middle of its description:
    /// `pdftotext -layout`.
    LineByLine,
    /// A line for each cell, in places line by line and in places column by column: `pdftotext`.
    Scattered,
}

impl Form {
    pub fn of(registers: &[RegisterText]) -> Self {
        let mut signs = Signs::default();
        registers
            .iter()
            .for_each(|register| signs.look_at(register));
        // Where fields have no names, a lone word here and there must not decide.
        if signs.header_in_pieces.yes > signs.header_in_pieces.no / 4 {
            Self::Scattered
        } else if signs.text_indented.carries()
            || signs.name_away_from_key.yes > signs.name_away_from_key.no.max(registers.len() / 2)
            || signs.text_before_first_key.carries()
        {
            Self::LineByLine
        } else {
            Self::CellByCell
        }
    }
}

#[derive(Default)]
struct Signs {
    header_in_pieces: Votes,
    text_indented: Votes,
    name_away_from_key: Votes,
    text_before_first_key: Votes,
}

impl Signs {
    fn look_at(&mut self, register: &RegisterText) {
        let mut body = register
            .lines
            .iter()
            .skip_while(|line| !cells::is_header_part(&line.text));
        let Some(header) = body.next() else { return };
        self.header_in_pieces.cast(header.text == "Bit");
        let mut key_indent = None;
        let mut awaits_text = false;
        for (index, line) in body
            .filter(|line| !cells::is_header_part(&line.text))
            .enumerate()
        {
            let key = cells::key(&line.text, None);
            if index == 0 {
                self.text_before_first_key.cast(key.is_none());
            }
            let text = key.as_ref().map_or(line.text.as_str(), |&(_, text)| text);
            if key.is_some() {
                (key_indent, awaits_text) = (Some(line.indent), true);
            } else if let Some(indent) = key_indent {
                self.text_indented
                    .cast(line.indent >= indent + COLUMN_DISTANCE);
            }
            if matches!(Lead::of(text), Lead::Name(name) if name == text && name.contains('_')) {
                self.name_away_from_key.cast(!awaits_text);
            }
            awaits_text &= text.is_empty();
        }
    }
}

#[derive(Default)]
struct Votes {
    yes: usize,
    no: usize,
}

impl Votes {
    fn cast(&mut self, yes: bool) {
        *(if yes { &mut self.yes } else { &mut self.no }) += 1;
    }

    fn carries(&self) -> bool {
        self.yes > self.no
    }
}
