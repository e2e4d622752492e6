//! The rows of the summary: each register's name, offset, size and reset value.

use std::collections::HashSet;
use std::ops::Range;

use super::form::Form;
use super::{Indices, Offsets, Summary, Table, cells};
use crate::finding::{Kind, Report, Spot};
use crate::input::Line;

/// No name or offset is wrapped into more pieces.
const MOST_PIECES: usize = 6;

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
    for block in blocks {
        let header = regex!("^(?:(?:Name|Offset|Size|Reset|[Vv]alue|Description) ?)+$");
        let lines: Vec<&Line> = block
            .iter()
            .filter(|line| !header.is_match(&line.text))
            .collect();
        match form {
            Form::CellByCell => reader.cell_by_cell(&lines),
            Form::LineByLine => reader.line_by_line(&lines),
            Form::Scattered => {
                lines
                    .chunk_by(|a, b| a.sheet == b.sheet)
                    .for_each(|page| reader.scattered(page));
            }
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

/// A cell that is wrapped over some lines.
struct Wrapped {
    text: String,
    lines: Range<usize>,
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

    /// Each size is the anchor of a row; its offset and name are the words before it.
    fn cell_by_cell(&mut self, lines: &[&Line]) {
        let mut before: Vec<(&str, &Line)> = Vec::new();
        for &line in lines {
            let mut words = line.text.split(' ').peekable();
            while let Some(word) = words.next() {
                let Some((size, (name, offset))) = Size::parse(word)
                    .filter(|_| words.peek().is_none_or(|next| Size::parse(next).is_none()))
                    .and_then(|size| Some((size, self.name_and_offset(&before)?)))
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

    /// Where a row's name and offset start, if `words` ends with them.
    fn name_and_offset(&self, words: &[(&str, &Line)]) -> Option<(usize, usize)> {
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
            return self.starts_name(words.last()?.0).then_some((end - 1, end));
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

    /// Each size is the anchor of a row; its offset and name are the cells that span its line.
    fn line_by_line(&mut self, lines: &[&Line]) {
        let (mut names, mut offsets): (Vec<Wrapped>, Vec<Wrapped>) = Default::default();
        let mut anchors: Vec<(usize, Size, Option<u64>)> = Vec::new();
        let mut margin = 0;
        for (index, line) in lines.iter().enumerate() {
            let open = |text: &str| Wrapped {
                text: text.into(),
                lines: index..index + 1,
            };
            let is_near = |cell: &&mut Wrapped| index <= cell.lines.end + 1;
            let mut words = line.text.split(' ').peekable();
            let opens_row =
                regex!(r"^[A-Za-z][0-9A-Za-z_]+ 0[xX]\S+ (?:W|B|HW)\b").is_match(&line.text);
            let is_piece = |word: &&str| {
                line.indent <= margin + 1
                    && regex!("^[A-Z0-9_]*[nx]?$").is_match(word)
                    && !(Size::parse(word).is_some()
                        && regex!("^[A-Z]+ 0[xX]").is_match(&line.text)
                        && line.indent > margin)
            };
            let is_covered = |name: &Wrapped| {
                anchors
                    .last()
                    .is_some_and(|&(at, ..)| at >= name.lines.start)
            };
            if let Some(word) = words.next_if(|word| {
                self.starts_name(word) || (opens_row && names.last().is_none_or(is_covered))
            }) {
                names.push(open(word));
                margin = line.indent;
            } else if let Some(name) = names.last_mut().filter(is_near)
                && let Some(word) = words.next_if(is_piece)
            {
                name.text.push_str(word);
                name.lines.end = index + 1;
            }
            while let Some(&word) = words.peek().filter(|word| is_offset_piece(word)) {
                let goes_on = |cell: &&mut Wrapped| {
                    Offsets::parse(&cell.text).is_none()
                        || cell.text.ends_with(['~', '-'])
                        || regex!(r"^(?:[~+*]|or$)").is_match(word)
                };
                if let Some(offset) = offsets.last_mut().filter(is_near).filter(goes_on) {
                    offset.text.push_str(word);
                    offset.lines.end = index + 1;
                } else if starts_offset(word) {
                    offsets.push(open(word));
                } else {
                    break;
                }
                words.next();
            }
            if let Some(size) = words.next().and_then(Size::parse) {
                anchors.push((index, size, words.next().and_then(cells::number)));
            }
        }
        // The cell of a row is the last to start by its line, if it starts after the row above.
        let cell = |cells: &[Wrapped], above: Option<usize>, at: usize| {
            let cell = cells[..cells.partition_point(|cell| cell.lines.start <= at)].last()?;
            above
                .is_none_or(|above| cell.lines.start > above)
                .then(|| cell.text.clone())
        };
        for (row, &(at, size, reset)) in anchors.iter().enumerate() {
            let above = row.checked_sub(1).map(|above| anchors[above].0);
            let (name, offset) = (cell(&names, above, at), cell(&offsets, above, at));
            if name.is_some() || offset.is_some() {
                self.push(
                    name,
                    &offset.unwrap_or_default(),
                    size,
                    reset,
                    lines[at].spot,
                );
                let end = anchors.get(row + 1).map_or(lines.len(), |next| next.0);
                lines[at..end]
                    .iter()
                    .for_each(|line| self.note_indices(&line.text));
            }
        }
    }

    /// Pairs the columns of one page by order. Names come in no reliable order, so a row is known
    /// by its offset; offsets and reset values differ in their number of digits.
    fn scattered(&mut self, lines: &[&Line]) {
        let (mut offsets, mut sizes, mut resets): (Vec<(String, Spot)>, Vec<_>, Vec<_>) =
            Default::default();
        let digits = |word: &str| word[2..].bytes().take_while(u8::is_ascii_hexdigit).count();
        for line in lines {
            for word in line.text.split(' ') {
                let is_offset = || {
                    offsets
                        .first()
                        .is_none_or(|(first, _)| digits(first) == digits(word))
                };
                if self.starts_name(word) {
                    self.summary.loose_names.push(word.into());
                } else if let Some(size) = Size::parse(word) {
                    sizes.push(size);
                } else if word.starts_with(['+', '*', '~']) && is_offset_piece(word)
                    || starts_offset(word) && is_offset()
                {
                    match offsets.last_mut() {
                        Some((start, _)) if start.ends_with('~') || !starts_offset(word) => {
                            start.push_str(word)
                        }
                        _ if starts_offset(word) => offsets.push((word.into(), line.spot)),
                        _ => {}
                    }
                } else if starts_offset(word) {
                    resets.push(cells::number(word));
                } else {
                    break;
                }
            }
        }
        let has_template = offsets.iter().any(|(offset, _)| offset.contains('+'));
        if has_template || offsets.len() != sizes.len() || offsets.len() != resets.len() {
            let message = "this form of the text has parted the cells of the summary's rows; \
                           give the PDF, or the output of `pdftotext -raw`";
            return self.lose(lines[0].spot, message.into());
        }
        for (((offset, spot), size), reset) in offsets.into_iter().zip(sizes).zip(resets) {
            self.push(None, &offset, size, reset, spot);
        }
    }
}
