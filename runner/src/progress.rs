//! The progress bar, on stderr.

use std::io::{self, IsTerminal};

const WIDTH: usize = 30;

/// Ends its line when dropped.
pub struct Progress {
    total: usize,
    has_terminal: bool,
}

impl Progress {
    pub fn new(total: usize, rate: u32) -> Self {
        eprintln!("sending {total} bytes at {rate} baud");
        let mut progress = Self {
            total,
            has_terminal: io::stderr().is_terminal(),
        };
        progress.show(0);
        progress
    }

    pub fn show(&mut self, sent: usize) {
        if self.has_terminal {
            let share = |whole: usize| (sent as u64 * whole as u64 / self.total as u64) as usize;
            let bar = "#".repeat(share(WIDTH));
            eprint!("\r[{bar:WIDTH$}] {:3}%", share(100));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.has_terminal {
            eprintln!();
        }
    }
}
