//! What the first line of a description cell says about its row.

use super::cells;

/// A name this long fills the description column, and may go on in the next line.
const FULL_LINE: usize = 38;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Lead {
    Reserved,
    Name(String),
    Unnamed,
}

impl Lead {
    pub fn of(line: &str) -> Self {
        Self::split(line).0
    }

    /// The lead of a cell, and the description that follows it.
    pub fn of_cell(lines: &[String]) -> (Self, String) {
        let Some((first, mut others)) = lines.split_first() else {
            return (Self::Unnamed, String::new());
        };
        let (mut lead, rest) = Self::split(first);
        if let (Self::Name(name), "", [next, after @ ..]) = (&mut lead, rest, others)
            && regex!("^[0-9A-Za-z_]+$").is_match(next)
            && (name.ends_with('_') || next.starts_with('_') || name.len() >= FULL_LINE)
        {
            name.push_str(next);
            others = after;
        }
        let lines = [rest].into_iter().chain(others.iter().map(String::as_str));
        (
            lead,
            lines
                .filter(|line| !line.is_empty())
                .collect::<Vec<_>>()
                .join(" "),
        )
    }

    fn split(line: &str) -> (Self, &str) {
        if regex!(r"^(?i)reserved[0-9]*\b").is_match(line) {
            return (Self::Reserved, "");
        }
        let (word, rest) = cells::word(line).unwrap_or_default();
        let identifier = regex!(r"^([A-Za-z][0-9A-Za-z_]*)(?:[\[<][0-9:]+[\]>])?[:;]?$");
        let Some(name) = identifier.captures(word).and_then(|found| found.get(1)) else {
            return (Self::Unnamed, line);
        };
        let name = name.as_str();
        if name.ends_with('_') && regex!("^[0-9A-Za-z_]+$").is_match(rest) {
            return (Self::Name(format!("{name}{rest}")), "");
        }
        // With the next line joined on, a name shows only by looking unlike a sentence's start.
        let stands_out = name.contains('_')
            || (name.starts_with(char::is_lowercase) && rest.starts_with(char::is_uppercase));
        if rest.is_empty() || stands_out {
            (Self::Name(name.into()), rest)
        } else {
            (Self::Unnamed, line)
        }
    }
}
