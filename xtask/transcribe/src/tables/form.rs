//! The orders in which programs write a table's cells as text.

use super::access::Access;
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

/// How a chapter's tables are written.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub form: Form,
    /// Whether most descriptions open with the field's name.
    pub has_names: bool,
}

impl Style {
    pub fn of(registers: &[RegisterText]) -> Self {
        let mut signs = Signs::default();
        registers
            .iter()
            .for_each(|register| signs.look_at(register));
        // Where fields have no names, a lone word here and there must not decide.
        let form = if signs.header_in_pieces.yes > signs.header_in_pieces.no / 4 {
            Form::Scattered
        } else if signs.text_indented.carries()
            || signs.name_away_from_key.yes > signs.name_away_from_key.no.max(registers.len() / 2)
            || signs.text_before_first_key.carries()
        {
            Form::LineByLine
        } else {
            Form::CellByCell
        };
        Self {
            form,
            has_names: 2 * signs.lone_names > signs.rows.saturating_sub(signs.reserved),
        }
    }
}

#[derive(Default)]
struct Signs {
    header_in_pieces: Votes,
    text_indented: Votes,
    name_away_from_key: Votes,
    text_before_first_key: Votes,
    rows: usize,
    reserved: usize,
    lone_names: usize,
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
            self.rows += usize::from(key.is_some() || Access::parse(text).is_some());
            match Lead::of(text) {
                Lead::Reserved => self.reserved += 1,
                Lead::Name(name) if name == text && Access::parse(text).is_none() => {
                    self.lone_names += 1;
                    if name.contains('_') {
                        self.name_away_from_key.cast(!awaits_text);
                    }
                }
                _ => {}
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
