//! The output of a port that is not on the terminal.

use rk3128_sim::Port;

/// Enough for the report of a panic or an exception.
const KEPT: usize = 1024;

#[derive(Default)]
pub struct Unseen {
    count: usize,
    tail: Vec<u8>,
}

impl Unseen {
    pub fn push(&mut self, bytes: &[u8]) {
        self.count += bytes.len();
        self.tail.extend(bytes);
        self.tail.drain(..self.tail.len().saturating_sub(KEPT));
    }

    /// After a failure it shows the last lines too: the console may be on this port.
    pub fn report(&self, port: Port, has_failed: bool) {
        if self.count == 0 {
            return;
        }
        let (count, index) = (self.count, port.index());
        eprintln!("note: {port} sent {count} bytes; --uart {index} shows them");
        if has_failed {
            for line in String::from_utf8_lossy(&self.tail).lines() {
                eprintln!("{port}| {}", line.replace(char::is_control, "\u{FFFD}"));
            }
        }
    }
}
