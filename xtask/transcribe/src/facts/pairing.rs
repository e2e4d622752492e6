//! Finds each register's rows in the summary.

use std::collections::{BTreeSet, HashMap, VecDeque};

use super::names::Name;
use crate::finding::{Kind, Report, Spot};
use crate::tables::{Entry, Table, Tables};

/// All that the manual prints about one register. It has a table, an entry, or both.
pub(super) struct Pair<'a> {
    pub name: &'a str,
    pub table: Option<&'a Table>,
    pub entry: Option<&'a Entry>,
    /// The rows of a summary that spells a template out, with the number in each.
    pub numbered: Vec<(u32, &'a Entry)>,
}

impl<'a> Pair<'a> {
    pub fn spot(&self) -> Spot {
        let in_summary = self.entry.map(|entry| entry.spot);
        self.table
            .map(|table| table.heading.spot)
            .or(in_summary)
            .unwrap_or_default()
    }

    /// The row that gives the size and the reset value.
    pub fn first_entry(&self) -> Option<&'a Entry> {
        self.entry
            .or(self.numbered.first().map(|&(_, entry)| entry))
    }
}

/// The registers that have a table, and then those that are only in the summary.
pub(super) fn pair<'a>(tables: &'a Tables, report: &mut Report) -> Vec<Pair<'a>> {
    let mut pairs: Vec<Pair> = (tables.registers.iter())
        .map(|table| Pair {
            name: &table.heading.name,
            table: Some(table),
            entry: None,
            numbered: Vec::new(),
        })
        .collect();
    let unpaired = by_name(&mut pairs, &tables.summary.entries);
    let unpaired = by_offset(&mut pairs, unpaired, report);
    if tables.summary.is_whole {
        for pair in pairs.iter().filter(|pair| pair.first_entry().is_none()) {
            report.add(
                pair.spot(),
                Kind::Summary,
                format!("{} is not in the summary", pair.name),
            );
        }
    }
    let nameless = unpaired.iter().filter(|entry| entry.name.is_none()).count();
    let spare_name = spare_name(tables).filter(|_| nameless == 1);
    for entry in unpaired {
        let Some(name) = entry.name.as_deref().or(spare_name) else {
            report.add(
                entry.spot,
                Kind::Lost,
                "this text does not show the name of a row of the summary",
            );
            continue;
        };
        let outcome = match entry.offsets {
            Some(_) => "the SVD has it without fields",
            None => "it has no offset either, so the SVD leaves it out",
        };
        report.add(
            entry.spot,
            Kind::Summary,
            format!("{name} has no table; {outcome}"),
        );
        pairs.push(Pair {
            name,
            table: None,
            entry: Some(entry),
            numbered: Vec::new(),
        });
    }
    pairs
}

fn by_name<'a>(pairs: &mut [Pair<'a>], entries: &'a [Entry]) -> Vec<&'a Entry> {
    let mut names: HashMap<String, VecDeque<usize>> = HashMap::new();
    let mut templates = HashMap::new();
    for (index, pair) in pairs.iter().enumerate() {
        names
            .entry(pair.name.to_uppercase())
            .or_default()
            .push_back(index);
        if let Some(template) = Name::new(pair.name, true).template {
            templates
                .entry((template.before, template.after))
                .or_insert(index);
        }
    }
    let mut unpaired = Vec::new();
    for entry in entries {
        let name = entry.name.as_deref().unwrap_or_default();
        let instance = || {
            regex!("[0-9]+").find_iter(name).take(8).find_map(|number| {
                let index = templates.get(&(&name[..number.start()], &name[number.end()..]))?;
                Some((*index, number.as_str().parse().ok()?))
            })
        };
        if let Some(index) = names
            .get_mut(&name.to_uppercase())
            .and_then(VecDeque::pop_front)
        {
            pairs[index].entry = Some(entry);
        } else if let Some((index, number)) = instance() {
            pairs[index].numbered.push((number, entry));
        } else {
            unpaired.push(entry);
        }
    }
    unpaired
}

fn by_offset<'a>(
    pairs: &mut [Pair<'a>],
    entries: Vec<&'a Entry>,
    report: &mut Report,
) -> Vec<&'a Entry> {
    let mut offsets: HashMap<u32, VecDeque<usize>> = HashMap::new();
    for (index, pair) in pairs.iter().enumerate() {
        if let (Some(table), None) = (pair.table, pair.first_entry()) {
            offsets
                .entry(table.heading.offsets.first)
                .or_default()
                .push_back(index);
        }
    }
    let mut unpaired = Vec::new();
    for entry in entries {
        let Some(index) = entry
            .offsets
            .as_ref()
            .and_then(|at| offsets.get_mut(&at.first)?.pop_front())
        else {
            unpaired.push(entry);
            continue;
        };
        let pair = &mut pairs[index];
        pair.entry = Some(entry);
        if let Some(other) = &entry.name {
            let message = format!(
                "{} is {other} in the summary; the SVD follows the table",
                pair.name
            );
            report.add(entry.spot, Kind::Summary, message);
        }
    }
    unpaired
}

/// The one name of a scattered summary that is not the start of any table's name.
fn spare_name(tables: &Tables) -> Option<&str> {
    let known: BTreeSet<&str> = tables
        .registers
        .iter()
        .map(|table| table.heading.name.as_str())
        .collect();
    let is_known = |name: &str| {
        known
            .range(name..)
            .next()
            .is_some_and(|next| next.starts_with(name))
    };
    let mut spare = tables
        .summary
        .loose_names
        .iter()
        .map(String::as_str)
        .filter(|name| !is_known(name));
    spare.next().filter(|_| spare.next().is_none())
}
