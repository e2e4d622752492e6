//! The rows of one register's table, from any form of text.

use super::boundaries::{self, Context, Position};
use super::form::{Form, Style};
use super::piece::Piece;
use super::{Key, Row, cells, scattered};
use crate::finding::Spot;
use crate::input::Line;

const AMBIGUOUS: &str = "this form of the text does not show which name belongs to which row; \
                         give the PDF, or the output of `pdftotext -raw`";
const UNPAIRED: &str = "this form of the text has parted the cells of its rows; \
                        give the PDF, or the output of `pdftotext -raw`";

#[derive(Default)]
pub(super) struct Rows {
    pub rows: Vec<Row>,
    /// Where further tables start that have lost their headings.
    pub orphans: Vec<Spot>,
    /// A row whose name is certain, but not the line on which its description starts.
    pub loose_text: Option<Spot>,
}

pub(super) fn read(body: &[Line], style: Style) -> Result<Rows, &'static str> {
    let form = style.form;
    let mut read = Rows::default();
    let mut last: Option<Key> = None;
    let is_continued = |above: &Line, line: &Line| {
        above.sheet == line.sheet && (form == Form::Scattered || !opens_header(line))
    };
    for lines in body.chunk_by(is_continued) {
        let expected = last.as_ref().map(|key| key.bits.low.wrapping_sub(1));
        let piece = match form {
            Form::Scattered => scattered::gather(lines, expected).ok_or(UNPAIRED)?,
            Form::CellByCell | Form::LineByLine => scan(lines, expected, form),
        };
        if piece
            .text
            .iter()
            .any(|line| cells::is_key_without_bits(line))
        {
            return Err(UNPAIRED);
        }
        if let (Some(last), Some((first, ..))) = (&last, piece.keys.first())
            && opens_header(&lines[0])
            && last.bits.low == 0
            && first.bits.high >= last.bits.high
        {
            read.orphans.push(lines[0].spot);
        }
        last = piece.keys.last().map(|(key, ..)| key.clone()).or(last);
        if read.orphans.is_empty() {
            read.append(piece, style)?;
        }
    }
    if read.rows.is_empty() {
        Err("no rows under its heading")
    } else {
        Ok(read)
    }
}

fn opens_header(line: &Line) -> bool {
    line.text == "Bit" || cells::is_header(&line.text)
}

impl Rows {
    fn append(&mut self, piece: Piece, style: Style) -> Result<(), &'static str> {
        let Piece { keys, text } = piece;
        let positions: Vec<Position> = keys.iter().map(|&(.., position)| position).collect();
        let starts = if style.form == Form::CellByCell || keys.is_empty() {
            positions
                .iter()
                .map(|position| position.next_line())
                .collect()
        } else {
            let context = Context {
                is_continued: !self.rows.is_empty(),
                has_names: style.has_names,
            };
            let found = boundaries::find(&positions, &text, context).ok_or(AMBIGUOUS)?;
            self.loose_text = self.loose_text.or(found.loose.map(|row| keys[row].1));
            found.starts
        };
        let cell = |from: usize, row: usize| {
            text[from..starts.get(row).copied().unwrap_or(text.len())]
                .iter()
                .map(|&line| line.into())
        };
        if let Some(continued) = self.rows.last_mut() {
            continued.lines.extend(cell(0, 0));
        }
        for (row, (key, spot, _)) in keys.into_iter().enumerate() {
            self.rows.push(Row {
                key,
                spot,
                lines: cell(starts[row], row + 1).collect(),
            });
        }
        Ok(())
    }
}

/// Reads text in which the cells of a key stand together.
fn scan(lines: &[Line], mut expected: Option<u32>, form: Form) -> Piece<'_> {
    let mut piece = Piece::default();
    let mut rest = lines;
    while let [line, after @ ..] = rest {
        let wrapped = || match form {
            Form::CellByCell => wrapped_key(rest, expected),
            _ => staggered_key(rest, expected),
        };
        let whole = || cells::key(&line.text, expected).map(|(key, text)| (key, text, 1));
        let Some((key, text, length)) = wrapped().or_else(whole) else {
            if !cells::is_header_part(&line.text) {
                piece.text.push(&line.text);
            }
            rest = after;
            continue;
        };
        expected = Some(key.bits.low.wrapping_sub(1));
        let next = piece.text.len();
        let position = if text.is_empty() {
            Position::Above(next)
        } else {
            Position::Beside(next)
        };
        piece.keys.push((key, line.spot, position));
        piece
            .text
            .extend(Some(text).filter(|text| !text.is_empty()));
        rest = &rest[length..];
    }
    piece
}

/// A key whose cells are on several lines, what follows it, and the number of those lines.
fn wrapped_key(lines: &[Line], expected: Option<u32>) -> Option<(Key, &str, usize)> {
    const MOST_LINES: usize = 5;
    const LONGEST_START: usize = "31:16 R/WSC".len();
    let is_complete = |text| cells::key(text, expected).is_some_and(|(key, _)| key.reset.is_some());
    let mut joined = lines[0].text.clone();
    if !joined.starts_with(|first: char| first.is_ascii_digit()) || is_complete(&lines[0].text) {
        return None;
    }
    for (index, line) in lines.iter().enumerate().take(MOST_LINES).skip(1) {
        if joined.len() > LONGEST_START || cells::key(&line.text, Some(u32::MAX)).is_some() {
            return None;
        }
        // A narrow column wraps `31:16` into `31:1` and `6`.
        let continues_bits = regex!("^[0-9]+:[0-9]?$").is_match(&joined)
            && line.text.starts_with(|first: char| first.is_ascii_digit());
        joined = format!(
            "{joined}{}{}",
            if continues_bits { "" } else { " " },
            line.text
        );
        if let Some((key, text)) = cells::key(&joined, expected)
            && (key.reset.is_some() || joined.contains(" - -"))
            && expected.is_none_or(|bit| bit == key.bits.high)
            && line.text.ends_with(text)
        {
            return Some((key, &line.text[line.text.len() - text.len()..], index + 1));
        }
    }
    None
}

/// A key whose bits sit a little lower than its other cells, and so in the next line.
fn staggered_key(lines: &[Line], expected: Option<u32>) -> Option<(Key, &str, usize)> {
    let [upper, lower, ..] = lines else {
        return None;
    };
    let (bits, text) =
        cells::word(&lower.text).filter(|_| cells::is_key_without_bits(&upper.text))?;
    let joined = format!("{bits} {}", upper.text);
    let (key, beside) = cells::key(&joined, expected)?;
    (beside.is_empty() && expected == Some(key.bits.high)).then_some((key, text, 2))
}
