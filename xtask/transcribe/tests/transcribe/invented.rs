//! Random chapters, and the forms of text that programs make of them.

use fastrand::Rng;
use svd_parser::svd::{Access, Device};

pub struct Chapter(Vec<Register>);

struct Register {
    name: String,
    offset: u32,
    width: u32,
    rows: Vec<Row>,
}

struct Row {
    high: u32,
    low: u32,
    access: (&'static str, Access),
    reset: u64,
    /// The first is the name, or `reserved`.
    lines: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Copied from a viewer.
    CellByCell,
    /// `pdftotext -layout`
    Layout,
    /// `pdftotext`
    Scattered,
}

/// Lines that a page break does not part, and the table header to repeat if one comes before them.
pub struct Run(Vec<String>, Option<Vec<String>>);

const WORDS: [&str; 10] = [
    "tea", "pot", "lid", "cup", "brew", "pour", "leaf", "milk", "sip", "urn",
];
const ACCESSES: [(&str, Access); 3] = [
    ("RW", Access::ReadWrite),
    ("RO", Access::ReadOnly),
    ("WO", Access::WriteOnly),
];

fn words(rng: &mut Rng, count: usize, gap: &str) -> String {
    (0..count)
        .map(|_| rng.choice(WORDS).unwrap())
        .collect::<Vec<_>>()
        .join(gap)
}

impl Row {
    fn random(rng: &mut Rng, high: u32) -> Self {
        let low = high.saturating_sub(rng.u32(0..12));
        let mut lines = vec!["reserved".into()];
        if rng.u8(0..4) > 0 {
            lines = vec![format!("{}{low}", words(rng, 2, "_"))];
            lines.extend((0..rng.u8(1..7)).map(|_| format!("The {}.", words(rng, 4, " "))));
        }
        let (access, reset) = (rng.choice(ACCESSES).unwrap(), rng.u64(0..2 << (high - low)));
        Self {
            high,
            low,
            access,
            reset,
            lines,
        }
    }

    /// The row, and the lines of it that a page break has moved to the next page.
    fn write(&self, form: Form, on_first_page: usize) -> (Vec<String>, Vec<String>) {
        let Self {
            high,
            low,
            access: (access, _),
            reset,
            ..
        } = self;
        let bits = if high == low {
            high.to_string()
        } else {
            format!("{high}:{low}")
        };
        let indent = if form == Form::Layout { 28 } else { 0 };
        let mut lines: Vec<_> = self
            .lines
            .iter()
            .map(|line| format!("{:indent$}{line}", ""))
            .collect();
        let moved = lines.split_off(on_first_page);
        let (middle, key) = (lines.len() / 2, format!("{bits:8}{access:8}{reset:<#12x}"));
        match form {
            Form::CellByCell => lines.insert(0, key),
            Form::Layout if lines.len() % 2 == 1 => lines[middle].replace_range(..indent, &key),
            Form::Layout => lines.insert(middle, key),
            Form::Scattered => {
                drop(lines.splice(middle..middle, key.split_whitespace().map(Into::into)))
            }
        }
        (lines, moved)
    }
}

impl Register {
    fn reset(&self) -> u64 {
        self.rows.iter().map(|row| row.reset << row.low).sum()
    }

    fn summary(&self, form: Form) -> Vec<String> {
        let (start, end) = self.name.split_at(self.name.len().min(14));
        let offset = format!("{:#06x}", self.offset);
        let (size, reset) = (
            if self.width == 8 { "B" } else { "W" },
            format!("{:#010x}", self.reset()),
        );
        let cells = format!("{offset} {size} {reset} About tea");
        match form {
            _ if end.is_empty() && form != Form::Scattered => vec![format!("{start} {cells}")],
            Form::CellByCell => vec![start.into(), end.into(), cells],
            Form::Layout => vec![start.into(), format!("{:16}{cells}", ""), end.into()],
            Form::Scattered => vec![start.into(), offset, size.into(), reset],
        }
    }
}

impl Chapter {
    pub fn random(rng: &mut Rng) -> Self {
        let register = |index: u32| {
            let width = if rng.u8(0..4) == 0 { 8 } else { 32 };
            let mut rows = vec![Row::random(rng, width - 1)];
            while let Some(high) = rows[rows.len() - 1].low.checked_sub(1) {
                rows.push(Row::random(rng, high));
            }
            let name = format!("POT_R{index}_{}", words(rng, 2, "_").to_uppercase());
            Register {
                name,
                offset: 4 * index,
                width,
                rows,
            }
        };
        Self((0..8).map(register).collect())
    }

    /// The pages, without running headers. They break at random: inside tables and rows too.
    pub fn pages(&self, form: Form, rng: &mut Rng) -> Vec<Vec<String>> {
        let mut pages = vec![Vec::new()];
        for Run(lines, header) in self.runs(form, rng) {
            let length = pages[pages.len() - 1].len();
            if lines.is_empty() || length > 20 + rng.usize(0..40) {
                pages.push(header.unwrap_or_default());
            }
            pages.last_mut().unwrap().extend(lines);
        }
        pages
    }

    /// An empty run forces a page break.
    fn runs(&self, form: Form, rng: &mut Rng) -> Vec<Run> {
        let header = |cells: &[&str]| match form {
            Form::Scattered => cells.iter().map(|&cell| cell.into()).collect(),
            _ => vec![cells.join("  ")],
        };
        let summary = header(&["Name", "Offset", "Size", "Reset Value", "Description"]);
        let table = header(&["Bit", "Attr", "Reset Value", "Description"]);
        let alone = |line: &str| Run(vec![line.into()], None);
        let mut runs = vec![
            alone("Chapter 4 Pot"),
            alone("4.1 Register Summary"),
            Run(summary.clone(), None),
        ];
        runs.extend(
            self.0
                .iter()
                .map(|each| Run(each.summary(form), Some(summary.clone()))),
        );
        runs.push(alone("4.2 Detail Register Description"));
        for register in &self.0 {
            let address = format!(
                "Address: Operational Base + offset ({:#06x})",
                register.offset
            );
            runs.extend([&register.name, &address, "About tea"].map(alone));
            runs.push(Run(table.clone(), None));
            for row in &register.rows {
                let is_parted = row.lines.len() > 2 && rng.u8(0..12) == 0;
                let kept = if is_parted {
                    rng.usize(2..row.lines.len())
                } else {
                    row.lines.len()
                };
                let (lines, moved) = row.write(form, kept);
                runs.push(Run(lines, Some(table.clone())));
                if is_parted {
                    runs.extend([
                        Run(Vec::new(), Some(table.clone())),
                        Run(moved, Some(table.clone())),
                    ]);
                }
            }
        }
        runs
    }

    #[track_caller]
    pub fn assert_is(&self, device: &Device, case: &str) {
        let registers: Vec<_> = device.get_peripheral("POT").unwrap().registers().collect();
        assert_eq!(registers.len(), self.0.len(), "{case}");
        for (read, own) in registers.into_iter().zip(&self.0) {
            let properties = read.properties;
            assert_eq!(
                (
                    &*read.name,
                    read.address_offset,
                    properties.size,
                    properties.reset_value
                ),
                (
                    &own.name[4..],
                    own.offset,
                    Some(own.width),
                    Some(own.reset())
                ),
                "{case}"
            );
            let fields = read.fields().map(|field| {
                let text = field
                    .description
                    .as_deref()
                    .unwrap()
                    .split(" Manual page")
                    .next()
                    .unwrap();
                (
                    field.name.clone(),
                    field.msb(),
                    field.lsb(),
                    field.access.unwrap(),
                    text.to_owned(),
                )
            });
            let rows = own
                .rows
                .iter()
                .filter(|row| row.lines[0] != "reserved")
                .map(|row| {
                    let (text, (printed, access)) = (row.lines[1..].join(" "), row.access);
                    let text = format!("{text} Access {printed}. Reset 0x{:X}.", row.reset);
                    (row.lines[0].clone(), row.high, row.low, access, text)
                });
            assert_eq!(
                fields.collect::<Vec<_>>(),
                rows.collect::<Vec<_>>(),
                "{case}"
            );
        }
    }
}

pub const ROCKCHIP: [&str; 2] = [
    "RK3999 TRM-Part1",
    "Copyright 2030 @Fuzhou Rockchip Electronics Co., Ltd.",
];
pub const STRANGER: [&str; 2] = ["The Book of Pots", "Not for resale, page"];

/// The pages as one text, numbered from 100, each footer where a program of that form puts it.
pub fn print(
    pages: &[Vec<String>],
    [header, footer]: [&str; 2],
    form: Form,
    page_break: &str,
) -> String {
    let page = |(number, lines): (u32, &Vec<String>)| match (form, lines.join("\n")) {
        (Form::CellByCell, body) => format!("{header}\n{footer} {number}\n{body}\n{page_break}"),
        (Form::Layout, body) => {
            format!("    {header}\n\n{body}\n\n{footer}    {number}\n{page_break}")
        }
        (Form::Scattered, body) => {
            format!("{header}\n\n{body}\n\n{footer}\n\n{number}\n{page_break}")
        }
    };
    (100..).zip(pages).map(page).collect()
}
