//! Finds where each row's description starts, in text that has lost the table's rules.
//!
//! A row's key stands beside the middle of its description, or at times its top, and a description
//! tends to open with a name. Each departure from that has a cost. The cheapest way to cut the
//! lines into rows wins, unless a way that gives other names costs nearly as little.

use std::ops::RangeInclusive;

use super::Lead;

/// No cell has more lines than a page. This bound keeps the search linear.
const TALLEST_CELL: usize = 128;

type Cost = u32;
const IMPOSSIBLE: Cost = 1 << 24;
/// A rival must cost this much more to be ruled out.
const MARGIN: Cost = 2;
/// By half lines. An empty paragraph at the end of a cell moves its middle down by one.
const OFF_CENTRE: [Cost; 6] = [0, 2, 5, 9, 13, 16];
const TOP_ALIGNED: Cost = 4;
const OPENS_WITH_WORD: Cost = 4;
const OPENS_WITH_SENTENCE: Cost = 10;
const OPENS_IN_SENTENCE: Cost = 13;
const NAME_WITHOUT_TEXT: Cost = 2;
const RESERVED_WITH_TEXT: Cost = 4;
const EMPTY: Cost = 12;
const CONTINUED_FROM_LAST_PAGE: Cost = 2;

/// Where a key stands among the lines of the description column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Position {
    /// Between this line and the one before.
    Above(usize),
    Beside(usize),
    /// Above or beside.
    Near(usize),
    Unknown,
}

impl Position {
    pub fn next_line(self) -> usize {
        match self {
            Self::Above(line) | Self::Beside(line) | Self::Near(line) => line,
            Self::Unknown => 0,
        }
    }

    /// How far the key is above (negative) or below the middle of `start..end`, in half lines.
    fn off_centre(self, start: usize, end: usize) -> isize {
        let below = (2 * self.next_line() + 1) as isize - (start + end) as isize;
        match self {
            Self::Above(_) => below - 1,
            Self::Beside(_) => below,
            Self::Near(_) => below - isize::from(below > 0),
            Self::Unknown => 0,
        }
    }
}

pub(super) struct Boundaries {
    /// The first line of each row.
    pub starts: Vec<usize>,
    /// A row that might as well start on another line, with the same name.
    pub loose: Option<usize>,
}

/// What is known of a table beyond the piece at hand.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// Lines at the top may belong to the last row of the page before.
    pub is_continued: bool,
    /// Most fields of the chapter have names.
    pub has_names: bool,
}

/// `None` if the names are in doubt.
pub(super) fn find(keys: &[Position], text: &[&str], context: Context) -> Option<Boundaries> {
    let by_column = keys.contains(&Position::Unknown);
    if by_column && text.len().max(keys.len()) > TALLEST_CELL {
        return None;
    }
    let leads: Vec<Lead> = text.iter().map(|line| Lead::of(line)).collect();
    let opening = |line: usize| match line.checked_sub(1) {
        // A title that repeats the name above it, as `OUT1` under `out1`.
        Some(above)
            if leads[line] != Lead::Reserved && text[above].eq_ignore_ascii_case(text[line]) =>
        {
            OPENS_IN_SENTENCE
        }
        _ => opening_cost(text[line], &leads[line], context),
    };
    let openings = (0..text.len()).map(opening).collect();
    let search = Search {
        keys,
        leads: &leads,
        openings,
        continued: context.is_continued,
    };
    let lead = |line: usize| leads.get(line).unwrap_or(&Lead::Unnamed);

    let mut found = Boundaries {
        starts: Vec::new(),
        loose: None,
    };
    for (row, choices) in search.totals().into_iter().enumerate() {
        let &(start, best) = choices.iter().min_by_key(|&&(_, cost)| cost)?;
        if best >= IMPOSSIBLE || found.starts.last().is_some_and(|&above| start < above) {
            return None;
        }
        for &(rival, cost) in &choices {
            if rival != start && cost < best + MARGIN {
                if lead(rival) != lead(start) {
                    return None;
                }
                found.loose.get_or_insert(row);
            }
        }
        // With no position to go by, a stray word would pass for the name that a row lacks.
        if keys[row] == Position::Unknown && keys.len() > 1 && *lead(start) == Lead::Unnamed {
            return None;
        }
        found.starts.push(start);
    }
    Some(found)
}

fn opening_cost(line: &str, lead: &Lead, context: Context) -> Cost {
    let is_alone = !line.contains(' ');
    match lead {
        Lead::Reserved if is_alone => 0,
        Lead::Name(name) if is_alone && name.contains('_') => {
            if context.has_names {
                0
            } else {
                OPENS_WITH_SENTENCE
            }
        }
        // A word in small letters may as well be the last of a wrapped sentence.
        Lead::Name(name) if is_alone && context.has_names => {
            if name.contains(char::is_uppercase) {
                1
            } else {
                OPENS_WITH_WORD
            }
        }
        Lead::Name(_) if is_alone => OPENS_IN_SENTENCE,
        Lead::Reserved => OPENS_WITH_SENTENCE,
        _ if line.starts_with(char::is_uppercase) => OPENS_WITH_SENTENCE,
        _ => OPENS_IN_SENTENCE,
    }
}

struct Search<'a> {
    keys: &'a [Position],
    leads: &'a [Lead],
    openings: Vec<Cost>,
    continued: bool,
}

impl Search<'_> {
    /// For each row, the lines it may start on, each with the cost of the best cut that does so.
    fn totals(&self) -> Vec<Vec<(usize, Cost)>> {
        let rows = self.keys.len();
        let cheapest = |costs: &mut dyn Iterator<Item = Cost>| costs.fold(IMPOSSIBLE, Cost::min);
        let mut above: Vec<Vec<(usize, Cost)>> = Vec::with_capacity(rows);
        for row in 0..rows {
            let reach = |start| match above.last() {
                Some(choices) => cheapest(
                    &mut choices
                        .iter()
                        .map(|&(from, cost)| cost + self.cost(row - 1, from, start)),
                ),
                None if start == 0 => 0,
                None if self.continued => CONTINUED_FROM_LAST_PAGE,
                None => IMPOSSIBLE,
            };
            above.push(
                self.choices(row)
                    .map(|start| (start, reach(start)))
                    .collect(),
            );
        }
        let mut below = vec![(self.leads.len(), 0)];
        for (row, choices) in above.iter_mut().enumerate().rev() {
            let finish = |start| {
                cheapest(
                    &mut below
                        .iter()
                        .map(|&(end, cost)| cost + self.cost(row, start, end)),
                )
            };
            below = choices
                .iter()
                .map(|&(start, _)| (start, finish(start)))
                .collect();
            choices
                .iter_mut()
                .zip(&below)
                .for_each(|((_, total), (_, rest))| *total += rest);
        }
        above
    }

    fn choices(&self, row: usize) -> RangeInclusive<usize> {
        let last = match self.keys[row] {
            Position::Unknown => return 0..=self.leads.len(),
            position => position.next_line(),
        };
        let first = match row.checked_sub(1).map(|above| self.keys[above]) {
            Some(Position::Beside(line)) => line + 1,
            Some(position) => position.next_line(),
            None => 0,
        };
        first.max(last.saturating_sub(TALLEST_CELL))..=last
    }

    /// The cost of giving the lines `start..end` to a row.
    fn cost(&self, row: usize, start: usize, end: usize) -> Cost {
        if end <= start {
            return if end == start { EMPTY } else { IMPOSSIBLE };
        }
        let key = self.keys[row];
        let is_last = row + 1 == self.keys.len();
        let distance = match key.off_centre(start, end) {
            // Prose may follow the last row.
            ..0 if is_last => 1,
            off => off.unsigned_abs(),
        };
        let placing = OFF_CENTRE[distance.min(OFF_CENTRE.len() - 1)];
        let is_on_top = key != Position::Unknown && key.next_line() == start;
        let shape = match (&self.leads[start], end - start) {
            (Lead::Name(_), 1) => NAME_WITHOUT_TEXT,
            (Lead::Reserved, 2..) if !is_last => RESERVED_WITH_TEXT,
            _ => 0,
        };
        self.openings[start]
            + shape
            + if is_on_top {
                placing.min(TOP_ALIGNED)
            } else {
                placing
            }
    }
}
