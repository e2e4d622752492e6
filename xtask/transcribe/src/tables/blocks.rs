//! Cuts the text into chapters, and each chapter into its summaries and registers.

use std::mem;

use super::cells;
use crate::finding::Spot;
use crate::input::Line;

#[derive(Default)]
pub(super) struct ChapterText {
    pub title: Option<String>,
    pub summaries: Vec<Vec<Line>>,
    pub registers: Vec<RegisterText>,
    /// Where a table starts that is under no heading.
    pub strays: Vec<Spot>,
}

pub(super) struct RegisterText {
    pub name: Option<String>,
    /// What follows `Address:`.
    pub address: String,
    pub spot: Spot,
    pub lines: Vec<Line>,
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Prose,
    Summary,
    Register,
    Stray,
}

pub(super) fn split(lines: Vec<Line>) -> Vec<ChapterText> {
    let lines = unjoin(lines);
    let titles: Vec<_> = (0..lines.len())
        .map(|index| chapter_title(&lines[index..]))
        .collect();
    let mut chapters = Vec::new();
    let mut chapter = ChapterText::default();
    let mut number = None;
    let mut within = Within::Prose;
    let mut prose = Vec::new();
    let mut last_sheet = 0;
    for (line, title) in lines.into_iter().zip(titles) {
        if let Some((new_number, title)) = title {
            let next = ChapterText {
                title: Some(title),
                ..ChapterText::default()
            };
            chapters.push(mem::replace(&mut chapter, next));
            (number, within) = (Some(new_number), Within::Prose);
        } else if let Some(section) = section(&line.text)
            && (number == Some(section) || regex!("(?i)register").is_match(&line.text))
        {
            (number, within) = (Some(section), Within::Prose);
            if regex!("(?i)registers? summary$").is_match(&line.text) {
                chapter.summaries.push(Vec::new());
                within = Within::Summary;
            }
            // The first register's name may be joined to the heading.
            prose = vec![line];
        } else if let Some(address) = address(&line.text) {
            let name = take_name(chapter.open_block(within).unwrap_or(&mut prose));
            let (address, spot) = (address.into(), line.spot);
            chapter.registers.push(RegisterText {
                name,
                address,
                spot,
                lines: Vec::new(),
            });
            within = Within::Register;
        } else {
            if within != Within::Summary && regex!("^(?i)name offset size").is_match(&line.text) {
                chapter.summaries.push(Vec::new());
                within = Within::Summary;
            } else if within != Within::Register && starts_stray(&line, within, last_sheet) {
                chapter.strays.push(line.spot);
                within = Within::Stray;
            }
            last_sheet = line.sheet;
            chapter.open_block(within).unwrap_or(&mut prose).push(line);
        }
    }
    chapters.push(chapter);
    chapters
}

impl ChapterText {
    fn open_block(&mut self, within: Within) -> Option<&mut Vec<Line>> {
        match within {
            Within::Summary => self.summaries.last_mut(),
            Within::Register => self
                .registers
                .last_mut()
                .map(|register| &mut register.lines),
            Within::Prose | Within::Stray => None,
        }
    }
}

/// Whether a table starts here. At the top of a page, a header only continues the one before.
fn starts_stray(line: &Line, within: Within, last_sheet: u32) -> bool {
    match within {
        Within::Stray => cells::is_header(&line.text) && line.sheet == last_sheet,
        _ => cells::is_header(&line.text) || cells::is_certain_row(&line.text),
    }
}

/// Starts a new line at each address, table header and row that was joined to the one before.
fn unjoin(lines: Vec<Line>) -> Vec<Line> {
    let start = regex!(
        r" (Address ?: ?(?i:operational)|Bit Attr Reset Value|[0-9]{1,2}(?::[0-9]{1,2})? (?:RW|RO|WO|W1C|RC|R/WSC|R|W) 0[xX][0-9a-fA-F])"
    );
    let header = regex!("^Bit Attr Reset Value Description ");
    let is_within_bits = |before: &str| before.len() < 6 && regex!("^[0-9]+ ?:$").is_match(before);
    let mut parted = Vec::with_capacity(lines.len());
    for line in lines {
        let starts = start
            .find_iter(&line.text)
            .map(|found| found.start())
            .filter(|&at| !is_within_bits(&line.text[..at]));
        let mut from = 0;
        for to in starts.chain([line.text.len()]) {
            let part = line.text[from..to].trim_start();
            match header.find(part) {
                Some(found) => {
                    parted.push(line.with_text(found.as_str().trim_end()));
                    parted.push(line.with_text(&part[found.end()..]));
                }
                None => parted.push(line.with_text(part)),
            }
            from = to;
        }
    }
    parted
}

/// `Chapter 3 Title`, if a section of that chapter follows: a mention in prose has none.
fn chapter_title(lines: &[Line]) -> Option<(u32, String)> {
    let found = regex!("^Chapter ?([0-9]{1,3}) ?([A-Za-z].*)$").captures(&lines[0].text)?;
    let number = found[1].parse().ok()?;
    let has_section = lines
        .iter()
        .take(4)
        .any(|line| section(&line.text) == Some(number));
    has_section.then(|| (number, found[2].into()))
}

/// The chapter number in a section's heading. `1.5 stop bits` and `2.5 MHz` are no headings.
fn section(text: &str) -> Option<u32> {
    let heading = regex!(r"^([0-9]{1,3})(?:\.[0-9]{1,2})+ ?(?:[A-Z][a-z]{2}|[A-Z][A-Z0-9]{2})");
    heading.captures(text)?[1].parse().ok()
}

fn address(text: &str) -> Option<&str> {
    let label = regex!(r"^(?i)address ?: ?").find(text)?;
    let address = &text[label.end()..];
    regex!(r"(?i)operational|base.*\+|offset ?\(|^\(0x[0-9a-f]+\)$")
        .is_match(address)
        .then_some(address)
}

/// Takes a register's name off the end of the lines before its address.
fn take_name(lines: &mut Vec<Line>) -> Option<String> {
    let last = lines.last_mut()?;
    if let Some(marked) = regex!(r"_[0-9A-Za-z]+( ?[*†‡①-⑳]+)$").captures(&last.text) {
        // A footnote's mark is no part of the name.
        let length = last.text.len() - marked[1].len();
        last.text.truncate(length);
    }
    let alone = regex!(r"^[A-Za-z_][0-9A-Za-z_]*(?:(?: ?~ ?| _|_ )[0-9A-Za-z_]+)?$");
    let joined = regex!(r" [A-Z][0-9A-Za-z]*_[0-9A-Za-z_]+(?:~[0-9A-Za-z_]+)?$");
    if let Some(found) = joined
        .find(&last.text)
        .filter(|_| !alone.is_match(&last.text))
    {
        let name = last.text.split_off(found.start());
        return Some(name.trim_start().into());
    }
    // Without an underscore or capitals, a lone word is the end of a description.
    let is_name = |text: &str| text.contains('_') || !regex!("[a-z]{2}").is_match(text);
    let mut name = lines
        .pop_if(|line| alone.is_match(&line.text) && is_name(&line.text))?
        .text;
    let is_start = |line: &mut Line| {
        alone.is_match(&line.text) && (line.text.ends_with('_') || name.starts_with('_'))
    };
    if let Some(start) = lines.pop_if(is_start) {
        name.insert_str(0, &start.text);
    }
    Some(name.replace(' ', ""))
}
