//! The ways in which the manual gives the offsets of a register.

/// Where a register is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Offsets {
    pub first: u32,
    pub repeat: Option<Repeat>,
    /// The first and last offset of a second window: `0x20 or 0x200~0x3FC`.
    pub alias: Option<(u32, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeat {
    /// `0x30~0x6c`: at every address up to this one.
    Through(u32),
    /// `0x104+4*(n-1)`: `origin` is the `n` that gives the first offset.
    Formula { stride: u32, origin: u32 },
    /// An offset to a line.
    Listed { stride: u32, count: u32 },
}

/// The values that `n` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Indices {
    pub first: u32,
    pub last: u32,
}

impl Indices {
    /// Finds `n = 0 - 15` or `0≤n≤15`.
    pub fn in_text(text: &str) -> Option<Self> {
        let pattern = regex!(
            r"\b[nx] ?= ?([0-9]{1,4}) ?(?:[-–~]|to|\.\.) ?([0-9]{1,4})|([0-9]{1,4}) ?(?:≤|<=) ?[nx] ?(?:≤|<=) ?([0-9]{1,4})"
        );
        let (_, [first, last]) = pattern.captures(text)?.extract();
        let (first, last) = (first.parse().ok()?, last.parse().ok()?);
        (first <= last).then_some(Self { first, last })
    }

    pub fn count(self) -> u32 {
        self.last - self.first + 1
    }
}

impl Offsets {
    /// Reads `Operational Base + offset (…)`, `Operational Base+0x…` or `(0x…)`, and returns what
    /// follows.
    pub fn in_address(address: &str) -> Option<(Self, &str)> {
        let pattern = regex!(
            r"^(?i)[^+]*?\+? ?(?:offset ?\(((?:[^()]|\([^()]*\))*)\)|\+ ?(0x[0-9a-f]+)\b)[ ,]*"
        );
        let bare = || regex!(r"^\((.*)\)$").captures(address);
        let (whole, [expression]) = pattern.captures(address).or_else(bare)?.extract();
        Some((Self::parse(expression)?, &address[whole.len()..]))
    }

    pub fn parse(expression: &str) -> Option<Self> {
        let expression = expression.replace(' ', "").to_ascii_lowercase();
        let (main, alias) = match expression.split_once("or") {
            Some((main, alias)) => (main, Some(range(alias)?)),
            None => (expression.as_str(), None),
        };
        let (first, repeat) = match main.split_once('+') {
            Some((first, term)) => (hexadecimal(first)?, Some(formula(term)?)),
            None => {
                let (first, last) = range(main)?;
                (first, (last > first).then_some(Repeat::Through(last)))
            }
        };
        Some(Self {
            first,
            repeat,
            alias,
        })
    }

    /// `None` unless the offsets rise in equal steps.
    pub fn listed(first: u32, further: &[u32]) -> Option<Self> {
        let stride = further
            .first()?
            .checked_sub(first)
            .filter(|&stride| stride > 0)?;
        let count = u32::try_from(further.len() + 1).ok()?;
        let is_even = further
            .windows(2)
            .all(|pair| pair[1].checked_sub(pair[0]) == Some(stride));
        is_even.then_some(Self {
            first,
            repeat: Some(Repeat::Listed { stride, count }),
            alias: None,
        })
    }
}

fn hexadecimal(text: &str) -> Option<u32> {
    u32::from_str_radix(text.strip_prefix("0x")?, 16).ok()
}

/// A range whose end is missing, as it is after a page break, counts as its start.
fn range(text: &str) -> Option<(u32, u32)> {
    let (first, last) = text.split_once(['~', '-', '–']).unwrap_or((text, ""));
    let first = hexadecimal(first)?;
    let last = if last.is_empty() {
        first
    } else {
        hexadecimal(last)?
    };
    (first <= last).then_some((first, last))
}

/// `n*0x20`, `4*n` or `4*(n-1)`.
fn formula(term: &str) -> Option<Repeat> {
    let (left, right) = term.split_once(['*', '×'])?;
    let index = regex!(r"^(?:[a-z]|\([a-z]-([0-9]{1,4})\))$");
    let (stride, index) = match index.captures(left) {
        Some(index) => (right, index),
        None => (left, index.captures(right)?),
    };
    let stride = hexadecimal(stride)
        .or_else(|| stride.parse().ok())
        .filter(|&stride| stride > 0)?;
    let origin = index
        .get(1)
        .map_or(Some(0), |origin| origin.as_str().parse().ok())?;
    Some(Repeat::Formula { stride, origin })
}
