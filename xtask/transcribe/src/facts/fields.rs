//! A register's fields, from the rows of its table, held against each other.

use std::collections::HashSet;

use super::names::{self, UniqueNames};
use super::pairing::Pair;
use super::{Access, Field, Reset};
use crate::finding::{Kind, Report};
use crate::tables::{Bits, Lead, Row, Size};

pub(super) struct Fields {
    pub fields: Vec<Field>,
    pub size: Size,
    /// What the rows add up to.
    pub reset: Reset,
}

pub(super) fn read(
    pair: &Pair,
    rows: &[Row],
    stated_size: Option<Size>,
    report: &mut Report,
) -> Fields {
    let size = size(pair, rows, stated_size, report);
    let mut builder = Builder {
        register: pair.name,
        report,
        read: Fields {
            fields: Vec::new(),
            size,
            reset: Reset::default(),
        },
        covered: 0,
        printed_names: HashSet::new(),
        names: UniqueNames::default(),
        unnamed: Vec::new(),
    };
    rows.iter().for_each(|row| builder.add(row));
    let Builder {
        read,
        covered,
        unnamed,
        ..
    } = builder;
    let gaps = !covered
        & mask(Bits {
            high: size.bits() - 1,
            low: 0,
        });
    if gaps != 0 && !rows.is_empty() {
        report.add(
            pair.spot(),
            Kind::Gap,
            format!("{}: no row for {}", pair.name, list(gaps)),
        );
    }
    if !unnamed.is_empty() {
        let message = format!(
            "{}: rows without a name are {} in the SVD",
            pair.name,
            unnamed.join(", ")
        );
        report.add(pair.spot(), Kind::Name, message);
    }
    read
}

/// The summary's size, unless the rows need more.
fn size(pair: &Pair, rows: &[Row], stated: Option<Size>, report: &mut Report) -> Size {
    let top = rows
        .iter()
        .map(|row| row.key.bits.high)
        .filter(|&high| high < 32)
        .max();
    match (stated, top) {
        (Some(size), Some(top)) if top >= size.bits() => {
            let (name, bits) = (pair.name, size.bits());
            let message =
                format!("{name} has bit {top}, but {bits} bits in the summary; the SVD has 32");
            report.add(pair.spot(), Kind::Summary, message);
            Size::Word
        }
        (Some(size), _) => size,
        (None, Some(7)) => Size::Byte,
        (None, _) => Size::Word,
    }
}

struct Builder<'a, 'r> {
    register: &'a str,
    report: &'a mut Report<'r>,
    read: Fields,
    covered: u32,
    printed_names: HashSet<String>,
    names: UniqueNames,
    unnamed: Vec<String>,
}

impl Builder<'_, '_> {
    fn report(&mut self, row: &Row, kind: Kind, problem: &str) {
        self.report.add(
            row.spot,
            kind,
            format!("{}, {}: {problem}", self.register, row.key.bits),
        );
    }

    fn add(&mut self, row: &Row) {
        let Bits { high, low } = row.key.bits;
        let bits = Bits {
            high: high.max(low),
            low: high.min(low),
        };
        let size = self.read.size.bits();
        if bits.high >= size {
            return self.report(
                row,
                Kind::Bits,
                "outside the register; the SVD leaves the row out",
            );
        }
        if high < low {
            self.report(
                row,
                Kind::Bits,
                &format!("the wrong way round; the SVD has {bits}"),
            );
        }
        let (lead, description) = Lead::of_cell(&row.lines);
        match &row.key.access {
            Some(access) if Access::parse(access).is_none() => {
                let outcome = if lead == Lead::Reserved {
                    ""
                } else {
                    "; the SVD has read-only"
                };
                self.report(
                    row,
                    Kind::Access,
                    &format!("unknown access type {access}{outcome}"),
                );
            }
            None if lead != Lead::Reserved => {
                self.report(row, Kind::Access, "no access type; the SVD has read-only");
            }
            _ => {}
        }
        if let Some(cell) = &row.key.odd_reset {
            self.report(
                row,
                Kind::Reset,
                &format!("{cell} is no number; the SVD has no value for it"),
            );
        }
        for shift in (0..size - bits.high).step_by(row.key.period.unwrap_or(size) as usize) {
            let bits = Bits {
                high: bits.high + shift,
                low: bits.low + shift,
            };
            self.cover(row, bits, lead == Lead::Reserved);
            if let Some(name) = self.name(row, &lead, bits) {
                self.read.fields.push(Field {
                    name,
                    description: description.clone(),
                    bits,
                    access: row.key.access.clone(),
                    reset: row.key.reset,
                    page: row.spot.page,
                });
            }
        }
    }

    /// Claims the bits, and their part of the reset value.
    fn cover(&mut self, row: &Row, bits: Bits, is_reserved: bool) {
        let own = mask(bits);
        let shared = self.covered & own;
        if shared != 0 {
            self.report(
                row,
                Kind::Overlap,
                &format!("an earlier row has {} too", list(shared)),
            );
        }
        self.covered |= own;
        let value = match row.key.reset {
            Some(value) if value > u64::from(own >> bits.low) => {
                return self.report(row, Kind::Reset, &format!("{value:#x} does not fit"));
            }
            Some(value) => (value as u32) << bits.low,
            None => return,
        };
        // Where rows overlap, a field's word counts for more than a reserved range's.
        let own = if is_reserved { own & !shared } else { own };
        let reset = &mut self.read.reset;
        *reset = Reset {
            value: reset.value & !own | value & own,
            mask: reset.mask | own,
        };
    }

    fn name(&mut self, row: &Row, lead: &Lead, bits: Bits) -> Option<String> {
        let positional = names::positional(bits);
        Some(match lead {
            Lead::Reserved => return None,
            Lead::Unnamed => {
                let name = self.names.claim(&positional);
                self.unnamed.push(name.clone());
                name
            }
            Lead::Name(name) if self.printed_names.insert(name.to_lowercase()) => {
                self.names.claim(name)
            }
            Lead::Name(name) => {
                let unique = self.names.claim(&format!("{name}_{positional}"));
                self.report(
                    row,
                    Kind::Name,
                    &format!("a second field {name}; the SVD has {unique}"),
                );
                unique
            }
        })
    }
}

fn mask(Bits { high, low }: Bits) -> u32 {
    (u32::MAX >> (31 - high)) & (u32::MAX << low)
}

/// The set bits, as `bits 7:4, bit 1`.
fn list(mut set: u32) -> String {
    let mut ranges = Vec::new();
    while set != 0 {
        let high = set.ilog2();
        let bits = Bits {
            high,
            low: high + 1 - (set << (31 - high)).leading_ones(),
        };
        ranges.push(bits.to_string());
        set &= !mask(bits);
    }
    ranges.join(", ")
}
