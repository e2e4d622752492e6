//! Finds the program's verdict in its output.
//!
//! A program on the HAL's start-up code has a word of data named [`SYMBOL`], which is zero. If the
//! runner puts [`MARK`] there, the program ends by printing those bytes on a line of their own, with
//! its status added to the first. After a panic it first prints the return addresses on its stack.

use rk3128_report::Status;

use crate::line::{line_after, tail};

pub const SYMBOL: &str = "_rk3128_verdict_mark";

/// No UTF-8 text holds the first or the last byte.
pub const MARK: [u8; 4] = [0xF8, 0x31, 0x28, 0xFE];

/// By the number that the program adds to the mark.
const STATUSES: [Status; 4] = [
    Status::Success,
    Status::Failure,
    Status::Panic,
    Status::Exception,
];

/// Enough of the output for the last lines of a report.
const MEMORY: usize = 1024;

/// Passes output on, up to the verdict.
#[derive(Default)]
pub struct Watcher {
    recent: Vec<u8>,
    /// How many of the last bytes have not been passed on, as the verdict may begin with them.
    held: usize,
    pub status: Option<Status>,
}

impl Watcher {
    /// Returns the bytes that are certain to be the program's own.
    pub fn pass(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut passed = Vec::new();
        for &byte in bytes {
            if self.status.is_some() {
                break;
            }
            self.recent.push(byte);
            self.held += 1;
            let (length, status) = self.longest_match();
            passed.extend(
                tail(&self.recent, self.held)
                    .iter()
                    .take(self.held.saturating_sub(length)),
            );
            self.held = self.held.min(length);
            self.status = status.or_else(|| self.return_to_u_boot());
        }
        self.recent
            .drain(..self.recent.len().saturating_sub(MEMORY));
        passed
    }

    /// Returns what was held back, when nothing has followed it.
    pub fn release(&mut self) -> Vec<u8> {
        let held = std::mem::take(&mut self.held);
        let held = if self.status.is_some() { 0 } else { held };
        tail(&self.recent, held).to_vec()
    }

    /// How much of a verdict the output ends with, and its status if that is all of it.
    fn longest_match(&self) -> (usize, Option<Status>) {
        let matches = (0..).zip(STATUSES).flat_map(|(number, status)| {
            let [first, b, c, d] = MARK;
            let line = [b'\r', b'\n', first + number, b, c, d, b'\r', b'\n'];
            let length = (1..=line.len()).rfind(|&n| self.recent.ends_with(&line[..n]))?;
            Some((length, (length == line.len()).then_some(status)))
        });
        matches
            .max_by_key(|&(length, _)| length)
            .unwrap_or_default()
    }

    /// U-Boot speaks again after a reset, or when a program on another runtime returns.
    fn return_to_u_boot(&self) -> Option<Status> {
        if self.recent.ends_with(b" key to stop autoboot") {
            return Some(Status::Reset);
        }
        self.recent.ends_with(b"\n").then_some(())?;
        let (result, _) = line_after(tail(&self.recent, 48), "## Application terminated, rc = ")?;
        Some(match result.as_str() {
            "0x0" => Status::Success,
            _ => Status::Failure,
        })
    }

    /// The faulting instruction and the return addresses that the last report names.
    pub fn addresses(&self) -> (Option<u32>, Vec<u32>) {
        let text = String::from_utf8_lossy(&self.recent);
        let hex = |text: &str| u32::from_str_radix(text.strip_prefix("0x")?.get(..8)?, 16).ok();
        if self.status == Some(Status::Exception)
            && let Some((before, registers)) = text.rsplit_once("\r\nLR=")
        {
            let place = before.rsplit(' ').next().and_then(hex);
            (place, hex(registers).into_iter().collect())
        } else if self.status == Some(Status::Panic)
            && let Some((_, list)) = text.rsplit_once("\r\ncallers:")
        {
            (None, list.split_whitespace().map_while(hex).collect())
        } else {
            (None, Vec::new())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn watch(pieces: &[&[u8]]) -> (Vec<u8>, Watcher) {
        let mut watcher = Watcher::default();
        let mut shown: Vec<u8> = pieces.iter().flat_map(|p| watcher.pass(p)).collect();
        shown.extend(watcher.release());
        (shown, watcher)
    }

    #[test]
    fn the_verdict_is_found_and_hidden_wherever_the_output_is_split() {
        let output = b"\r\nFAIL\r\n\r\n\xF9\x31\x28\xFE\r\nnoise";
        for at in 0..output.len() {
            let (shown, watcher) = watch(&[&output[..at], &output[at..]]);
            assert_eq!(shown, b"\r\nFAIL\r\n");
            assert_eq!(watcher.status, Some(Status::Failure));
        }
    }

    #[test]
    fn output_that_only_resembles_a_verdict_passes_whole() {
        let output = b"\r\n\xF8\x31\x28\r\n\xFC\x31\x28\xFE\r\n \xF8\x31\x28\xFE\r\n\xF8";
        let (shown, watcher) = watch(&[output]);
        assert_eq!((&shown[..], watcher.status), (&output[..], None));
    }

    #[test]
    fn a_verdict_counts_even_if_its_start_was_shown_during_a_pause() {
        let (_, mut watcher) = watch(&[b"ok\r\n"]);
        assert_eq!(watcher.pass(b"\xF8\x31\x28\xFE\r\n"), b"");
        assert_eq!(watcher.status, Some(Status::Success));
    }

    #[test]
    fn the_addresses_are_those_of_the_last_report() {
        let report = b"\r\ndata abort at 0x60801234\r\nLR=0x60800a10 SP=0x617fff60\r\n";
        let (_, watcher) = watch(&[report, b"\r\n\xFB\x31\x28\xFE\r\n"]);
        assert_eq!(watcher.addresses(), (Some(0x6080_1234), vec![0x6080_0A10]));

        let list = b"\r\ncallers: 0x60800010 0x60800020\r\n";
        let (_, watcher) = watch(&[report, list, b"\r\n\xFA\x31\x28\xFE\r\n"]);
        assert_eq!(watcher.addresses(), (None, vec![0x6080_0010, 0x6080_0020]));
    }
}
