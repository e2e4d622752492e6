//! The rows of the summary: each register's name, offset, size and reset value.

mod cell_by_cell;
mod line_by_line;
mod scattered;

use std::collections::HashSet;

use super::form::Form;
use super::{Indices, Offsets, Summary, Table};
use crate::finding::{Kind, Report, Spot};
use crate::input::Line;

pub(crate) struct Entry {
    /// `None` in a form of text that parts names from their rows.
    pub name: Option<String>,
    pub offsets: Option<Offsets>,
    pub indices: Option<Indices>,
    pub size: Size,
    pub reset: Option<u64>,
    pub spot: Spot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Size {
    Byte,
    HalfWord,
    Word,
}

impl Size {
    fn parse(cell: &str) -> Option<Self> {
        match cell {
            "B" => Some(Self::Byte),
            "HW" => Some(Self::HalfWord),
            "W" => Some(Self::Word),
            _ => None,
        }
    }

    pub fn bits(self) -> u32 {
        match self {
            Self::Byte => 8,
            Self::HalfWord => 16,
            Self::Word => 32,
        }
    }
}

pub(super) fn read(
    blocks: &[Vec<Line>],
    form: Form,
    tables: &[Table],
    report: &mut Report,
) -> Summary {
    let prefixes = tables
        .iter()
        .filter_map(|table| stem(&table.heading.name))
        .collect();
    let mut reader = Reader {
        prefixes,
        report,
        summary: Summary {
            is_whole: true,
            ..Summary::default()
        },
    };
    let mut sums = scattered::sums_of_fields(tables);
    for block in blocks {
        let header = regex!("^(?:(?:Name|Offset|Size|Reset|[Vv]alue|Description) ?)+$");
        let lines: Vec<&Line> = block
            .iter()
            .filter(|line| !header.is_match(&line.text))
            .collect();
        match form {
            Form::CellByCell => reader.cell_by_cell(&lines),
            Form::LineByLine => reader.line_by_line(&lines),
            Form::Scattered => reader.scattered(&lines, &mut sums),
        }
    }
    let mut summary = reader.summary;
    if summary.entries.is_empty() {
        let message = "no summary was read: sizes and reset values come from the tables alone";
        report.add(tables[0].heading.spot, Kind::Note, message);
        summary.is_whole = false;
    }
    summary
}

/// A name's prefix without the number or letter of an instance.
fn stem(name: &str) -> Option<&str> {
    let (prefix, _) = name.split_once('_')?;
    Some(prefix.trim_end_matches(|last: char| last.is_ascii_digit() || last == 'n' || last == 'x'))
}

fn is_identifier(word: &str) -> bool {
    word.bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn starts_offset(word: &str) -> bool {
    word.starts_with("0x") || word.starts_with("0X")
}

/// Whether the word can be all or part of an offset cell.
fn is_offset_piece(word: &str) -> bool {
    regex!(r"^(?:or|[-0-9A-Fa-fxXn~+*()–]+)$").is_match(word)
}

struct Reader<'a, 'r> {
    prefixes: HashSet<&'a str>,
    report: &'a mut Report<'r>,
    summary: Summary,
}

impl Reader<'_, '_> {
    fn starts_name(&self, word: &str) -> bool {
        is_identifier(word) && stem(word).is_some_and(|stem| self.prefixes.contains(stem))
    }

    fn lose(&mut self, spot: Spot, message: String) {
        self.report.add(spot, Kind::Lost, message);
        self.summary.is_whole = false;
    }

    fn push(
        &mut self,
        name: Option<String>,
        offset: &str,
        size: Size,
        reset: Option<u64>,
        spot: Spot,
    ) {
        let offsets = Offsets::parse(offset);
        if offsets.is_none() && !offset.is_empty() {
            self.lose(
                spot,
                format!("no offset can be made of `{offset}` in the summary"),
            );
        }
        self.summary.entries.push(Entry {
            name,
            offsets,
            indices: None,
            size,
            reset,
            spot,
        });
    }

    /// The range of a template is in the description, which follows the row's other cells.
    fn note_indices(&mut self, text: &str) {
        if let Some(entry) = self.summary.entries.last_mut() {
            entry.indices = entry.indices.or_else(|| Indices::in_text(text));
        }
    }
}
