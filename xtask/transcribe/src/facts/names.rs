//! The manual's names as SVD identifiers.

use std::collections::HashMap;

use crate::tables::{Bits, Indices};

/// What a printed register name stands for.
pub(super) struct Name<'a> {
    printed: &'a str,
    has_prefix: bool,
    pub template: Option<Template<'a>>,
}

/// A name with a place for a number.
#[derive(Clone, Copy)]
pub(super) struct Template<'a> {
    pub before: &'a str,
    pub after: &'a str,
    /// The numbers, if the name gives them itself, as `SAR0~SAR7` does.
    pub indices: Option<Indices>,
}

impl Template<'_> {
    /// Whether the number tells instances of the whole peripheral apart.
    pub fn is_in_prefix(&self) -> bool {
        !self.before.contains('_') && self.after.starts_with('_')
    }
}

impl<'a> Name<'a> {
    pub fn new(printed: &'a str, has_prefix: bool) -> Self {
        let Some((first, last)) = printed.split_once('~') else {
            let template = regex!("^(.*[A-Z0-9_])[nx]((?:_[A-Z0-9_]*)?)$")
                .captures(printed)
                .map(|found| {
                    let (_, [before, after]) = found.extract();
                    Template {
                        before,
                        after,
                        indices: None,
                    }
                });
            return Self {
                printed,
                has_prefix,
                template,
            };
        };
        let template = split_number(first)
            .zip(split_number(last))
            .and_then(|(first, last)| {
                let indices = (first.1 <= last.1).then_some(Indices {
                    first: first.1,
                    last: last.1,
                })?;
                Some(Template {
                    before: first.0,
                    after: first.2,
                    indices: Some(indices),
                })
            });
        Self {
            printed: first,
            has_prefix,
            template,
        }
    }

    /// As [`Self::parts`], with SVD's mark for the index: `[%s]` at the end of a name that counts
    /// from zero, and `%s` otherwise.
    pub fn array_parts(&self, first_index: u32) -> (Option<String>, String) {
        let has_place = self
            .template
            .is_some_and(|template| !template.is_in_prefix());
        let (prefix, mut rest) = self.parts(has_place.then_some("%s"));
        if !has_place {
            rest.push_str("%s");
        }
        match rest
            .strip_suffix("%s")
            .map(|stem| stem.trim_end_matches('_'))
        {
            Some(stem) if first_index == 0 && !stem.is_empty() => (prefix, format!("{stem}[%s]")),
            _ => (prefix, rest),
        }
    }

    /// The prefix and the rest, in capitals. `index` takes the place of a template's number.
    pub fn parts(&self, index: Option<&str>) -> (Option<String>, String) {
        let name = match (self.template, index) {
            (Some(Template { before, after, .. }), Some(index)) => {
                format!("{}{index}{after}", before.to_uppercase())
            }
            _ => self.printed.to_uppercase(),
        };
        match name.split_once('_').filter(|_| self.has_prefix) {
            Some((prefix, rest))
                if !prefix.is_empty() && !rest.is_empty() && !prefix.contains('%') =>
            {
                (Some(identifier(prefix)), identifier(rest))
            }
            _ => (None, identifier(&name)),
        }
    }
}

/// What is before the last number in a name, that number, and what is after it.
fn split_number(name: &str) -> Option<(&str, u32, &str)> {
    let (_, [before, number, after]) = regex!("^(.*[^0-9])([0-9]{1,4})([^0-9]*)$")
        .captures(name)?
        .extract();
    Some((before, number.parse().ok()?, after))
}

/// An identifier cannot start with a digit or an array's index.
fn identifier(name: &str) -> String {
    let is_valid = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
    format!("{}{name}", if is_valid { "" } else { "_" })
}

/// The name of a field that the manual does not name.
pub(super) fn positional(Bits { high, low }: Bits) -> String {
    if high == low {
        format!("bit{high}")
    } else {
        format!("bits{high}_{low}")
    }
}

/// The abbreviation in a chapter's title, or else its first word.
pub(super) fn title_word(title: Option<&str>) -> String {
    let word = title.and_then(|title| {
        let abbreviation = regex!(r"\(([A-Z][0-9A-Z]*)\)").captures(title);
        let found = abbreviation.or_else(|| regex!("([A-Za-z][0-9A-Za-z]*)").captures(title))?;
        Some(found[1].to_uppercase())
    });
    word.unwrap_or_else(|| "REGISTERS".into())
}

/// Hands out names that differ even when case is ignored.
#[derive(Default)]
pub(crate) struct UniqueNames {
    uses: HashMap<String, u32>,
}

impl UniqueNames {
    /// `name`, or `name_2`, `name_3` and so on if it is taken.
    pub fn claim(&mut self, name: &str) -> String {
        let (stem, brackets) = name
            .strip_suffix("[%s]")
            .map_or((name, ""), |stem| (stem, "[%s]"));
        let mut stem = stem.to_owned();
        loop {
            let uses = self.uses.entry(stem.to_lowercase()).or_default();
            *uses += 1;
            if *uses == 1 {
                return stem + brackets;
            }
            stem = format!("{stem}_{uses}");
        }
    }
}
