//! Rows to checked and named facts about registers.

mod fields;
mod names;
mod pairing;
mod register;

use std::collections::{HashMap, HashSet};

pub(crate) use names::UniqueNames;

use crate::finding::{Kind, Report};
use crate::tables::{Access, Bits, Size, Tables};

/// The registers of one chapter.
#[derive(Debug)]
pub struct Chapter {
    pub(crate) slug: String,
    pub(crate) peripherals: Vec<Peripheral>,
}

impl Chapter {
    /// A name for the chapter's files, unique in its transcript: the prefix of its registers, or
    /// the first word of its title if they have several, in lower case.
    pub fn slug(&self) -> &str {
        &self.slug
    }
}

#[derive(Debug)]
pub(crate) struct Peripheral {
    pub name: String,
    /// The copies that a template in the prefix, as in `TIMERn_CONTROL`, makes of all registers.
    pub instances: Option<Array>,
    pub registers: Vec<Register>,
}

#[derive(Debug)]
pub(crate) struct Register {
    /// In an array, `%s` stands for the index.
    pub name: String,
    pub description: String,
    pub offset: u32,
    pub array: Option<Array>,
    /// The first and last offset of a second window onto the register.
    pub alias: Option<(u32, u32)>,
    pub size: Size,
    pub reset: Reset,
    pub fields: Vec<Field>,
    pub is_unread: bool,
    pub page: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Array {
    pub first_index: u32,
    pub count: u32,
    pub stride: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reset {
    pub value: u32,
    /// The bits whose value is known.
    pub mask: u32,
}

#[derive(Debug)]
pub(crate) struct Field {
    pub name: String,
    pub description: String,
    pub bits: Bits,
    /// As printed.
    pub access: Option<String>,
    pub reset: Option<u64>,
    pub page: Option<u32>,
}

/// `None` for a chapter without registers.
pub(crate) fn chapter(tables: Tables, report: &mut Report) -> Option<Chapter> {
    let title = names::title_word(tables.title.as_deref());
    let mut peripherals: Vec<(Peripheral, UniqueNames)> = Vec::new();
    let mut by_prefix = HashMap::new();
    let has_prefixes = has_prefixes(&tables);
    for pair in pairing::pair(&tables, report) {
        let Some(mut placed) = register::build(&pair, has_prefixes, report) else {
            continue;
        };
        let name = placed.prefix.unwrap_or_else(|| title.clone());
        let index = *by_prefix.entry(name.clone()).or_insert_with(|| {
            let peripheral = Peripheral {
                name,
                instances: placed.instances,
                registers: Vec::new(),
            };
            peripherals.push((peripheral, UniqueNames::default()));
            peripherals.len() - 1
        });
        let (peripheral, names) = &mut peripherals[index];
        if peripheral.instances != placed.instances {
            let message =
                "repeats unlike the first register with its prefix, which the SVD follows";
            report.add(pair.spot(), Kind::Name, format!("{}: {message}", pair.name));
        }
        let unique = names.claim(&placed.register.name);
        if unique != placed.register.name {
            let message = format!(
                "{}: a second register of this name; the SVD has {unique}",
                pair.name
            );
            report.add(pair.spot(), Kind::Name, message);
            placed.register.name = unique;
        }
        peripheral.registers.push(placed.register);
    }
    let peripherals: Vec<_> = peripherals
        .into_iter()
        .map(|(peripheral, _)| peripheral)
        .collect();
    let slug = match (peripherals.as_slice(), &tables.title) {
        ([], _) => return None,
        ([only], _) | ([only, ..], None) => &only.name,
        _ => &title,
    };
    Some(Chapter {
        slug: slug.to_lowercase(),
        peripherals,
    })
}

/// Whether the first word of a name is its peripheral. Many first words that share one range of
/// offsets, as in a power-management chip, are just the starts of names.
fn has_prefixes(tables: &Tables) -> bool {
    const MANY: usize = 4;
    let placed: HashSet<(&str, u32)> = (tables.registers.iter().map(|table| &table.heading))
        .map(|heading| {
            (
                heading.name.split('_').next().unwrap_or_default(),
                heading.offsets.first,
            )
        })
        .collect();
    let prefixes: HashSet<&str> = placed.iter().map(|&(prefix, _)| prefix).collect();
    let offsets: HashSet<u32> = placed.iter().map(|&(_, offset)| offset).collect();
    let shared = placed.len() - offsets.len();
    prefixes.len() < MANY || 2 * shared >= prefixes.len()
}
