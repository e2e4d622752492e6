//! A YMODEM sender for U-Boot's `loady`, which departs from the protocol in three ways.
//!
//! It asks for a block again with `C`, not NAK. After the header it asks for the data only once it
//! has waited four seconds. And it acknowledges the end of the file twice. The crates `ymodem` and
//! `rzsz` both sit out that wait, and neither reports progress; `ymodem` resends no block.

use std::fmt;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use crc::{CRC_16_XMODEM, Crc};

use crate::line::{Line, end_of};

const SOH: u8 = 0x01;
const STX: u8 = 0x02;
const EOT: u8 = 0x04;
const ACK: u8 = 0x06;
const NAK: u8 = 0x15;
const CAN: u8 = 0x18;
const REQUEST: u8 = b'C';

/// Ends a transfer, and is harmless at the prompt.
pub const CANCEL: [u8; 3] = [CAN; 3];

const SHORT: usize = 128;
const LONG: usize = 1024;
const ATTEMPTS: u32 = 10;

/// How long a receiver that follows the protocol gets to ask for the data.
const REQUEST_AFTER_HEADER: Duration = Duration::from_millis(100);

/// The receiver has left the transfer.
#[derive(Debug)]
pub struct Abandoned(String);

impl fmt::Display for Abandoned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the board gave up the transfer: {}", self.0)
    }
}

impl std::error::Error for Abandoned {}

/// Sends `file`, and tells `progress` how many of its bytes have arrived.
pub fn send(line: &mut Line, file: &[u8], mut progress: impl FnMut(usize)) -> Result<()> {
    let stopped =
        |sent: usize| format!("the transfer stopped after {sent} of {} bytes", file.len());
    await_request(line).with_context(|| stopped(0))?;
    let header = format!("program.bin\0{}", file.len());
    deliver(line, &block(0, header.as_bytes())).with_context(|| stopped(0))?;
    line.wait_for(REQUEST_AFTER_HEADER, |heard| end_of(heard, [REQUEST]))?;

    let mut sent = 0;
    for (index, data) in file.chunks(LONG).enumerate() {
        // Block numbers wrap around.
        deliver(line, &block((index + 1) as u8, data)).with_context(|| stopped(sent))?;
        sent += data.len();
        progress(sent);
    }
    deliver(line, &[EOT]).with_context(|| stopped(sent))?;
    await_request(line).with_context(|| stopped(sent))?;
    // An empty header says that no other file follows. U-Boot accepts it even if it is damaged.
    line.send(&block(0, &[]))
}

fn block(number: u8, data: &[u8]) -> Vec<u8> {
    const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_XMODEM);
    let (start, size) = match data.len() {
        ..=SHORT => (SOH, SHORT),
        _ => (STX, LONG),
    };
    let mut block = [&[start, number, !number], data].concat();
    block.resize(3 + size, 0);
    block.extend(CRC.checksum(&block[3..]).to_be_bytes());
    block
}

/// Whether a receiver asks for a block with this byte.
pub fn is_request(byte: &u8) -> bool {
    [REQUEST, NAK].contains(byte)
}

fn await_request(line: &mut Line) -> Result<()> {
    let request = line.wait_for(line.patience, |heard| end_of(heard, [REQUEST]))?;
    line.heard.drain(..request.context(SILENT)?);
    Ok(())
}

/// Sends `packet` until it is acknowledged.
fn deliver(line: &mut Line, packet: &[u8]) -> Result<()> {
    let on_the_wire = Duration::from_secs(10 * packet.len() as u64) / line.rate;
    for _ in 0..ATTEMPTS {
        line.take();
        line.send(packet)?;
        if is_accepted(line, line.patience.saturating_add(on_the_wire))? {
            return Ok(());
        }
    }
    line.send(&CANCEL)?;
    bail!(
        "a block was damaged {ATTEMPTS} times in a row. Use shorter wires and a good ground, and \
         check that the adapter can do {} baud",
        line.rate
    )
}

const SILENT: &str =
    "the board does not answer. Check the cable and the board's power, and run the command again";

/// A receiver that has missed bytes asks again by itself, so silence means that it is gone.
fn is_accepted(line: &mut Line, limit: Duration) -> Result<bool> {
    let start = Instant::now();
    while let Some(left) = limit.checked_sub(start.elapsed()) {
        let known = line.heard.len();
        line.wait_for(left, |heard| (heard.len() > known).then_some(()))?;
        if !line.heard.contains(&ACK) {
            // A `C` may be a late request with the answer behind it, or the start of "Cancelled".
            line.settle()?;
        }
        if let Some(end) = end_of(&line.heard, [ACK]) {
            line.heard.drain(..end);
            return Ok(true);
        }
        let letters = line.heard.iter().filter(|byte| byte.is_ascii_lowercase());
        if letters.count() >= 8 || end_of(&line.heard, [CAN, CAN]).is_some() {
            bail!(Abandoned(line.last_words()));
        }
        if line.heard.iter().any(is_request) {
            return Ok(false);
        }
    }
    bail!(SILENT)
}
