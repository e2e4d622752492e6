//! A summary that has a line for each cell. Offsets and sizes keep their order there; names and
//! reset values do not, so a row is known by its offset.

use std::collections::{HashMap, VecDeque};

use super::{Reader, Size, is_offset_piece, starts_offset};
use crate::finding::Spot;
use crate::input::Line;
use crate::tables::{Offsets, Row, Table, cells};

const ADVICE: &str = "give the PDF, or the output of `pdftotext -raw`";

/// For each offset, what the reset values add up to in each table that has it.
pub(super) type Sums = HashMap<u32, VecDeque<Option<u64>>>;

pub(super) fn sums_of_fields(tables: &[Table]) -> Sums {
    let part = |row: &Row| row.key.reset?.checked_shl(row.key.bits.low);
    let mut sums = Sums::new();
    for table in tables {
        let sum = table
            .rows
            .as_ref()
            .map(|rows| rows.iter().filter_map(part).fold(0, |a, b| a | b));
        sums.entry(table.heading.offsets.first)
            .or_default()
            .push_back(sum);
    }
    sums
}

/// The columns of one page.
#[derive(Default)]
struct Columns {
    offsets: Vec<(String, Spot)>,
    sizes: Vec<Size>,
    resets: Vec<u64>,
}

impl Columns {
    /// Files a word under its column; `false` for a word of a description.
    fn take(&mut self, word: &str, spot: Spot) -> bool {
        // Offsets and reset values differ in their number of digits, and an offset comes first.
        let digits = |word: &str| word[2..].bytes().take_while(u8::is_ascii_hexdigit).count();
        let is_offset = starts_offset(word)
            && self
                .offsets
                .first()
                .is_none_or(|(first, _)| digits(first) == digits(word));

        let is_operator = word.starts_with(['+', '*', '~']) && is_offset_piece(word);
        match (
            self.offsets.last_mut(),
            Size::parse(word),
            cells::number(word),
        ) {
            (Some((start, _)), ..) if is_operator || (is_offset && start.ends_with('~')) => {
                start.push_str(word);
            }
            _ if is_offset => self.offsets.push((word.into(), spot)),
            (_, Some(size), _) => self.sizes.push(size),
            (.., Some(reset)) => self.resets.push(reset),
            _ => return false,
        }
        true
    }
}

impl Reader<'_, '_> {
    pub(super) fn scattered(&mut self, lines: &[&Line], sums: &mut Sums) {
        for page in lines.chunk_by(|above, line| above.sheet == line.sheet) {
            let mut columns = Columns::default();
            for line in page {
                for word in line.text.split(' ') {
                    if self.starts_name(word) {
                        self.summary.loose_names.push(word.into());
                    } else if !columns.take(word, line.spot) {
                        break;
                    }
                }
            }
            self.scattered_page(columns, sums, page[0].spot);
        }
    }

    fn scattered_page(&mut self, columns: Columns, sums: &mut Sums, spot: Spot) {
        let Columns {
            offsets,
            sizes,
            resets,
        } = columns;
        let has_template = offsets.iter().any(|(offset, _)| offset.contains('+'));
        if has_template || offsets.len() != sizes.len() || offsets.len() != resets.len() {
            let message = "this form of the text has parted the cells of the summary's rows";
            return self.lose(spot, format!("{message}; {ADVICE}"));
        }
        // A row gets the value that its fields add up to, if the page has it. The rows that
        // remain get the values that remain, if there is only one way to share them out.
        let mut spare: HashMap<u64, usize> = HashMap::new();
        resets
            .into_iter()
            .for_each(|reset| *spare.entry(reset).or_default() += 1);
        let mut confirm = |offset: &str| {
            let sum = sums
                .get_mut(&Offsets::parse(offset)?.first)?
                .pop_front()??;
            let count = spare.get_mut(&sum)?;
            *count = count.checked_sub(1)?;
            Some(sum)
        };
        let confirmed: Vec<_> = offsets.iter().map(|(offset, _)| confirm(offset)).collect();
        spare.retain(|_, count| *count > 0);
        let remaining = spare.keys().next().copied().filter(|_| spare.len() == 1);
        if spare.len() > 1 {
            let message = "this form of the text has parted reset values from the summary's rows";
            self.lose(spot, format!("{message}; {ADVICE}"));
        }
        for (((offset, spot), size), reset) in offsets.into_iter().zip(sizes).zip(confirmed) {
            self.push(None, &offset, size, reset.or(remaining), spot);
        }
    }
}
