//! Lines to the rows of the manual's two kinds of table: the summary, and one for each register.

mod access;
mod blocks;
mod boundaries;
mod cells;
mod detail;
mod form;
mod heading;
mod lead;
mod offsets;
mod piece;
mod scattered;
mod summary;

pub(crate) use cells::{Bits, Key};
pub(crate) use heading::Heading;
pub(crate) use lead::Lead;
pub(crate) use offsets::{Indices, Offsets, Repeat};
pub(crate) use summary::{Entry, Size};

pub(crate) use access::Access;

use crate::finding::{Kind, Report, Spot};
use crate::input::Line;
use blocks::ChapterText;
use form::Style;

/// The tables of one chapter, as printed.
pub(crate) struct Tables {
    pub title: Option<String>,
    pub summary: Summary,
    pub registers: Vec<Table>,
    /// Tables that have no usable heading.
    orphans: usize,
}

#[derive(Default)]
pub(crate) struct Summary {
    pub entries: Vec<Entry>,
    /// Names that this form of the text has parted from their rows.
    pub loose_names: Vec<String>,
    /// Whether there is a summary and all of it was read, so that absence from it means something.
    pub is_whole: bool,
}

/// One register's table.
pub(crate) struct Table {
    pub heading: Heading,
    /// `None` if they could not be read.
    pub rows: Option<Vec<Row>>,
}

pub(crate) struct Row {
    pub key: Key,
    pub spot: Spot,
    /// The lines of the description cell.
    pub lines: Vec<String>,
}

impl Tables {
    pub fn found(&self) -> usize {
        self.registers.len() + self.orphans
    }

    pub fn read(&self) -> usize {
        self.registers
            .iter()
            .filter(|table| table.rows.is_some())
            .count()
    }
}

pub(crate) fn read(lines: Vec<Line>, report: &mut Report) -> Vec<Tables> {
    blocks::split(lines)
        .into_iter()
        .map(|text| read_chapter(text, report))
        .collect()
}

fn read_chapter(text: ChapterText, report: &mut Report) -> Tables {
    let style = Style::of(&text.registers);
    let mut registers = Vec::new();
    let mut orphans = text.strays;
    let mut unusable = 0;
    for block in &text.registers {
        let (heading, body) = match heading::read(block) {
            Ok(parts) => parts,
            Err(reason) => {
                report.add(block.spot, Kind::Unread, reason);
                unusable += 1;
                continue;
            }
        };
        let rows = match detail::read(body, style) {
            Ok(mut read) => {
                orphans.append(&mut read.orphans);
                if let Some(spot) = read.loose_text {
                    let message = "this text does not show where a field's description ends";
                    report.add(spot, Kind::Note, format!("{}: {message}", heading.name));
                }
                Some(read.rows)
            }
            Err(reason) => {
                report.add(
                    block.spot,
                    Kind::Unread,
                    format!("{}: {reason}", heading.name),
                );
                None
            }
        };
        registers.push(Table { heading, rows });
    }
    for &spot in &orphans {
        report.add(
            spot,
            Kind::Unread,
            "a table without a register's name and address above it",
        );
    }
    let summary = if registers.is_empty() {
        Summary::default()
    } else {
        summary::read(&text.summaries, style.form, &registers, report)
    };
    Tables {
        title: text.title,
        summary,
        registers,
        orphans: orphans.len() + unusable,
    }
}
