//! The cells that open a row of a register's table: bits, access and reset value.

use std::fmt;

use regex::Captures;

use super::access::Access;

/// A range of bits as printed, which may be the wrong way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bits {
    pub high: u32,
    pub low: u32,
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self { high, low } if high == low => write!(f, "bit {high}"),
            Self { high, low } => write!(f, "bits {high}:{low}"),
        }
    }
}

/// The cells of a row before its description.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub bits: Bits,
    /// A row such as `2n+1` stands for one bit every so many, from `bits` upwards.
    pub period: Option<u32>,
    pub access: Option<String>,
    pub reset: Option<u64>,
    /// A reset cell that is no number, as `0xXX` or `OTP`.
    pub odd_reset: Option<String>,
}

/// Whether the line is a table's header, or its start.
pub(super) fn is_header(text: &str) -> bool {
    regex!(r"^(?i)bits? attr\b").is_match(text)
}

/// Whether the line holds nothing but words of a table's header.
pub(super) fn is_header_part(text: &str) -> bool {
    is_header(text)
        || regex!("^(?:Bit|Attr|(?:Attr )?Reset Value(?: Description)?|Description)$")
            .is_match(text)
}

/// Whether the line opens a row beyond doubt, wherever it stands.
pub(super) fn is_certain_row(text: &str) -> bool {
    regex!("^[0-9]{1,2}(?::[0-9]{1,2})? (?:RW|RO|WO|W1C) 0[xX][0-9a-fA-F]").is_match(text)
}

/// Whether the line has the access and reset value of a row whose bits are elsewhere.
pub(super) fn is_key_without_bits(text: &str) -> bool {
    regex!("^(?:RW|RO|WO|W1C|RC|R/WSC|R|W) 0[xX][0-9a-fA-F]").is_match(text)
}

/// A cell of the `Bit` column at the start of `text`, as a key that has nothing else yet, and what
/// follows it.
pub(super) fn bits(text: &str) -> Option<(Key, &str)> {
    if !text.starts_with(|first: char| first.is_ascii_digit() || first == '[') {
        return None;
    }
    let range = regex!(r"^\[?([0-9]{1,3})(?:(?: ?: ?|[~-])([0-9]{1,3}))?\]?(?: |$)");
    let formula = regex!(r"^([1-9])\*?[A-Za-z]\+([0-9])(?: |$)");
    let number = |found: &Captures, group| found.get(group)?.as_str().parse().ok();
    let (found, high, low, period) = if let Some(found) = range.captures(text) {
        let (high, low) = (number(&found, 1)?, number(&found, 2));
        (found, high, low.unwrap_or(high), None)
    } else {
        let found = formula.captures(text)?;
        let (period, first) = (number(&found, 1), number(&found, 2)?);
        (found, first, first, period)
    };
    let key = Key {
        bits: Bits { high, low },
        period,
        access: None,
        reset: None,
        odd_reset: None,
    };
    Some((key, &text[found[0].len()..]))
}

pub(super) fn is_blank(cell: &str) -> bool {
    matches!(cell, "-" | "–" | "—" | "N/A" | "NA")
}

/// A number in C's or Verilog's notation. One too long for 64 bits fits no field either.
pub(super) fn number(cell: &str) -> Option<u64> {
    let (digits, radix) = match cell.strip_prefix("0x").or_else(|| cell.strip_prefix("0X")) {
        Some(digits) => (digits, 16),
        None => {
            let found = regex!("^[0-9]{1,2}['’]([bdh])([0-9A-Fa-f_]+)$").captures(cell)?;
            let radix = match &found[1] {
                "b" => 2,
                "d" => 10,
                _ => 16,
            };
            (found.get(2)?.as_str(), radix)
        }
    };
    let digits = digits.replace('_', "");
    let is_number = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    is_number.then(|| u64::from_str_radix(&digits, radix).unwrap_or(u64::MAX))
}

/// Reads a key from the start of `text`, and returns what follows it.
///
/// Descriptions have lines that begin with a number too. So a key with an empty or odd cell counts
/// only if it starts at `expected`, the bit below the last row's, or opens the table.
pub(super) fn key(text: &str, expected: Option<u32>) -> Option<(Key, &str)> {
    let (mut key, mut rest) = bits(text)?;
    let is_expected = expected.is_none_or(|bit| bit == key.bits.high);

    let (cell, after) = word(rest)?;
    if number(cell).is_none() {
        let mut access = cell.to_owned();
        rest = after;
        // A narrow column wraps `R/W SC` and `W1 C`.
        if let Some((end, after)) = word(rest)
            && regex!("^[A-Z0-9]{1,3}$").is_match(end)
            && word(after).is_some_and(|(reset, _)| number(reset).is_some())
        {
            access.push_str(end);
            rest = after;
        }
        key.access = Some(access);
    }
    let (cell, after) = word(rest).unwrap_or_default();
    let is_known = key
        .access
        .as_deref()
        .is_some_and(|access| Access::parse(access).is_some());
    key.reset = number(cell).or_else(|| cell.parse().ok().filter(|&bit| is_known && bit <= 1));
    let is_filled = key.reset.is_some() || cell.starts_with("0x") || is_blank(cell);
    if is_filled || regex!("^(?:X|[A-Z]{2,5})$").is_match(cell) {
        key.odd_reset = (key.reset.is_none() && !is_blank(cell)).then(|| cell.into());
        rest = after;
    }

    let is_key = match (key.access.as_deref(), key.reset) {
        (Some(_), _) if is_known => is_filled || is_expected,
        (Some(access), _) if is_blank(access) => is_blank(cell) || key.reset.is_some(),
        (Some(access), Some(_)) => {
            regex!("^[A-Z][A-Z0-9/_]{0,11}$").is_match(access)
                || (is_expected && regex!("^[A-Za-z][A-Za-z0-9/_]{0,7}$").is_match(access))
        }
        (Some(_), None) => false,
        (None, _) => is_expected && cell.starts_with("0x"),
    };
    key.access = key.access.filter(|access| !is_blank(access));
    is_key.then_some((key, rest))
}

/// The first word, and the rest.
pub(super) fn word(text: &str) -> Option<(&str, &str)> {
    (!text.is_empty()).then(|| text.split_once(' ').unwrap_or((text, "")))
}
