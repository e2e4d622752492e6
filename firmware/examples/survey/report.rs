//! The lines of the report, and the count of findings that differ from the model.

use core::fmt::{self, Display};

use rk3128_hal::{print, println};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Hex(u32),
    Number(u32),
    Words(&'static str),
    /// The question could not be put, for this reason.
    Open(&'static str),
}

impl Answer {
    pub const YES: Self = Self::Words("yes");
    pub const NO: Self = Self::Words("no");
}

impl From<bool> for Answer {
    fn from(is_so: bool) -> Self {
        if is_so { Self::YES } else { Self::NO }
    }
}

impl Display for Answer {
    /// Fills the width that is asked for.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = f.width().unwrap_or(0);
        match self {
            Self::Hex(word) => write!(f, "{word:#010x}{:1$}", "", width.saturating_sub(10)),
            Self::Number(number) => write!(f, "{number:<width$}"),
            Self::Words(words) | Self::Open(words) => f.pad(words),
        }
    }
}

pub fn heading(title: impl Display) {
    println!("\n{title}");
}

/// Something that is the board's or the loader's choice, so that the model assumes nothing.
pub fn fact(subject: impl Display, value: impl Display) {
    println!("  {subject:<36}{value}");
}

#[derive(Default)]
pub struct Report {
    compared: u32,
    different: u32,
}

impl Report {
    pub fn finding(&mut self, subject: &str, found: Answer, assumed: Answer) {
        print!("  {subject:<36}{found:<16} model: {assumed}");
        if !matches!(found, Answer::Open(_)) {
            self.compared += 1;
            if found != assumed {
                self.different += 1;
                print!("  DIFFERS");
            }
        }
        println!();
    }

    pub fn finish(self) {
        println!("\nfindings compared with the model: {}", self.compared);
        println!("findings that differ: {}", self.different);
    }
}
