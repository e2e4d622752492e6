//! Gets U-Boot's prompt, and finds the console's rate on the way.
//!
//! Ctrl-C stops the autoboot of mainline's U-Boot and of Rockchip's, which takes no other key. It
//! also empties a half-typed line. Enter is never sent, so nothing runs that was typed by accident.

use std::time::{Duration, Instant};

use anyhow::{Result, bail};

use crate::line::{Line, end_of, tail};
use crate::ymodem;

pub const CTRL_C: u8 = 3;

/// Mainline's prompt, that of Rockchip's older loaders, and the answer to Ctrl-C at any prompt.
const SIGNS: [&str; 3] = ["\n=> ", "\nrkboot # ", "<INTERRUPT>"];

/// Rockchip's autoboot has no delay: it only looks whether a Ctrl-C is waiting.
const KEY_EVERY: Duration = Duration::from_millis(20);

/// How long a rate is tried, and how long it is kept after text has come at it.
const TRY: Duration = Duration::from_millis(150);
const KEEP: Duration = Duration::from_secs(3);

/// Time for an answer to pass a USB adapter.
const LATENCY: Duration = Duration::from_millis(40);

const HINT_AFTER: Duration = Duration::from_secs(1);

pub fn find(line: &mut Line, rates: &[u32]) -> Result<()> {
    let start = Instant::now();
    let (mut has_hinted, mut text_rate) = (false, None);
    let (mut tried_since, mut text_at) = (start, None::<Instant>);
    let mut next_rates = rates.iter().cycle().skip(1);
    line.take();
    while start.elapsed() < line.patience {
        let known = line.heard.len();
        if line.heard.last().is_some_and(ymodem::is_request) && !is_text(&line.heard) {
            // An earlier run may have left `loady` waiting, and older U-Boots ignore Ctrl-C there.
            line.send(&ymodem::CANCEL)?;
        }
        line.send(&[CTRL_C])?;
        let is_leaving = rates.len() > 1
            && tried_since.elapsed() > TRY
            && text_at.is_none_or(|at| at.elapsed() > KEEP);
        let limit = if is_leaving { LATENCY } else { KEY_EVERY };
        if line.wait_for(limit, |heard| sign(heard, known))?.is_some() {
            return line.settle();
        }

        if line.heard.len() > known {
            text_at = is_text(&line.heard).then(Instant::now);
            text_rate = text_at.map(|_| line.rate).or(text_rate);
        }
        if is_leaving && text_at.is_none_or(|at| at.elapsed() > KEEP) {
            line.set_rate(*next_rates.next().unwrap_or(&rates[0]))?;
            tried_since = Instant::now();
        }
        if !has_hinted && start.elapsed() > HINT_AFTER {
            let device = &line.device;
            eprintln!("waiting for U-Boot on {device}: reset the board, or switch it on");
            has_hinted = true;
        }
    }

    let rates: Vec<_> = rates.iter().map(u32::to_string).collect();
    let rates = rates.join(" or ");
    let cause = match text_rate {
        Some(rate) => format!(
            "The board talks at {rate} baud, and {}. Reset it while this command waits. If its \
             loader has no prompt, run from the mask ROM's USB mode instead",
            line.last_words()
        ),
        None if line.heard.is_empty() => "The board is silent. Reset it while this command waits, \
            and check the ground wire and that TX and RX are crossed"
            .into(),
        None => format!("What it sends is no text at {rates} baud. Name its rate with --baud"),
    };
    let (device, patience) = (&line.device, line.patience);
    bail!("no U-Boot prompt on {device} within {patience:?} (--wait changes that). {cause}")
}

/// Looks at what came after the first `known` bytes, and at enough before it for a sign's start.
fn sign(heard: &[u8], known: usize) -> Option<usize> {
    let recent = &heard[known.saturating_sub(16)..];
    SIGNS.iter().find_map(|sign| end_of(recent, sign))
}

/// Bytes taken at a wrong rate are rarely printable for long. A row of YMODEM's requests is no text.
fn is_text(heard: &[u8]) -> bool {
    const RUN: usize = 12;
    let is_printable = |byte: &u8| matches!(byte, b' '..=b'~' | b'\x08'..=b'\r' | b'\x1B');
    let run = tail(heard, RUN);
    heard.len() >= RUN && run.iter().all(is_printable) && !run.iter().all(ymodem::is_request)
}
