//! Turns the `defmt` frames in a console's output into lines.

use std::{fmt, mem};

use defmt_decoder::{Encoding, Table};
use object::{File, Object};

/// A frame begins with these two bytes, which no UTF-8 text holds, and ends with a zero.
const START: [u8; 2] = [0xFF, 0];

/// Decodes the output of one program. Whatever is no `defmt` frame passes unchanged.
///
/// The default decodes nothing.
#[derive(Debug, Default)]
pub struct Decoder {
    table: Option<Table>,
    state: State,
}

#[derive(Debug, Default)]
enum State {
    #[default]
    Text,
    /// After the first byte of [`START`].
    Doubt,
    Frame(Vec<u8>),
}

impl Decoder {
    /// Reads the format strings of an ELF file, if it has any.
    ///
    /// # Errors
    ///
    /// If the program uses `defmt` in a way that cannot be decoded.
    pub fn new(elf: &[u8]) -> Result<Self, UnusableTable> {
        let uses_defmt = File::parse(elf).is_ok_and(|f| f.section_by_name(".defmt").is_some());
        let table = uses_defmt.then(|| Table::parse(elf)).transpose();
        let table = table.map_err(|e| UnusableTable(e.to_string()))?.flatten();
        if matches!(table.as_ref().map(Table::encoding), Some(Encoding::Raw)) {
            let cause = "frames among text need the default encoding; turn `encoding-raw` off";
            return Err(UnusableTable(cause.into()));
        }
        Ok(Self {
            table,
            state: State::Text,
        })
    }

    /// Takes the next bytes of output, in pieces of any size, and returns what to show.
    pub fn decode(&mut self, bytes: &[u8]) -> Vec<u8> {
        let Some(table) = &self.table else {
            return bytes.to_vec();
        };
        let mut shown = Vec::new();
        for &byte in bytes {
            self.state = match mem::take(&mut self.state) {
                State::Doubt if byte == START[1] => State::Frame(Vec::new()),
                state @ (State::Text | State::Doubt) => {
                    shown.extend(matches!(state, State::Doubt).then_some(START[0]));
                    if byte == START[0] {
                        State::Doubt
                    } else {
                        shown.push(byte);
                        State::Text
                    }
                }
                // The encoder puts a zero ahead of a program's first frame.
                State::Frame(frame) if byte == 0 && frame.is_empty() => State::Frame(frame),
                State::Frame(frame) if byte == 0 => {
                    shown.extend(line(table, &frame).replace('\n', "\r\n").bytes());
                    State::Text
                }
                State::Frame(mut frame) => {
                    frame.push(byte);
                    State::Frame(frame)
                }
            };
        }
        shown
    }

    /// Returns what was held back, at the end of the output.
    ///
    /// That includes the report of a panic or an exception that cut into a frame.
    pub fn finish(&mut self) -> Vec<u8> {
        match mem::take(&mut self.state) {
            State::Text => Vec::new(),
            State::Doubt => vec![START[0]],
            State::Frame(bytes) => {
                let report = bytes.windows(2).position(|pair| pair == b"\r\n");
                let report = report.map_or(&b"\r\n"[..], |at| &bytes[at..]);
                [b"(an unfinished defmt frame)", report].concat()
            }
        }
    }
}

fn line(table: &Table, frame: &[u8]) -> String {
    let mut stream = table.new_stream_decoder();
    stream.received(frame);
    stream.received(&[0]);
    match stream.decode() {
        Ok(frame) => format!("{}\n", frame.display(false)),
        Err(_) => "(a damaged defmt frame)\n".into(),
    }
}

/// The program's `defmt` frames cannot be decoded.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnusableTable(String);

impl fmt::Display for UnusableTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "defmt frames will not be decoded: {}", self.0)
    }
}

impl std::error::Error for UnusableTable {}
