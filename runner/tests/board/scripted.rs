//! The board's end of the line. It speaks as U-Boot 2025.01 does, a step at a time.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions};

use crate::fixture::Program;

pub const CTRL_C: u8 = 3;
pub const EOT: u8 = 4;
pub const ACK: u8 = 6;
pub const CAN: u8 = 0x18;

/// A pseudo-terminal: our side, the other side, and the name of that.
pub fn open_pty() -> (File, OwnedFd, String) {
    let ours = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    pty::grantpt(&ours).unwrap();
    pty::unlockpt(&ours).unwrap();
    let name = pty::ptsname(&ours, Vec::new()).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let theirs = rustix::fs::open(&name, flags, Mode::empty()).unwrap();
    (ours.into(), theirs, name.into_string().unwrap())
}

pub struct Board {
    pub wire: File,
    pub device: String,
    pub prompt: &'static str,
    /// At any other rate the board understands nothing, and its bytes turn into zeros.
    pub rate: u32,
    adapter: OwnedFd,
}

impl Board {
    pub fn new() -> Self {
        let (wire, adapter, device) = open_pty();
        let mut settings = termios::tcgetattr(&adapter).unwrap();
        settings.make_raw();
        termios::tcsetattr(&adapter, OptionalActions::Now, &settings).unwrap();
        Self {
            wire,
            device,
            prompt: "=> ",
            rate: 115_200,
            adapter,
        }
    }

    fn is_in_tune(&self) -> bool {
        termios::tcgetattr(&self.adapter).unwrap().output_speed() == self.rate
    }

    pub fn say(&mut self, bytes: impl AsRef<[u8]>) {
        let mut bytes = bytes.as_ref().to_vec();
        if !self.is_in_tune() {
            bytes.fill(0);
        }
        self.wire.write_all(&bytes).unwrap();
    }

    /// The next byte, if one comes soon.
    pub fn try_byte(&mut self) -> Option<u8> {
        let moment = Timespec::try_from(Duration::from_millis(20)).unwrap();
        let ready = poll(&mut [PollFd::new(&self.wire, PollFlags::IN)], Some(&moment));
        let mut byte = [0];
        (ready == Ok(1)).then(|| self.wire.read_exact(&mut byte).unwrap())?;
        self.is_in_tune().then_some(byte[0])
    }

    pub fn byte(&mut self) -> u8 {
        let start = Instant::now();
        loop {
            if let Some(byte) = self.try_byte() {
                return byte;
            }
            assert!(start.elapsed().as_secs() < 120, "the runner is silent");
        }
    }

    /// Edits a line at the prompt, and returns it.
    pub fn command(&mut self) -> String {
        let mut line = String::new();
        loop {
            match self.byte() {
                CTRL_C => {
                    line.clear();
                    self.say(format!("<INTERRUPT>\r\n{}", self.prompt));
                }
                CAN => line.clear(),
                b'\r' => {
                    self.say("\r\n");
                    return line;
                }
                key => {
                    line.push(key.into());
                    self.say([key]);
                }
            }
        }
    }

    pub fn accept_loady(&mut self) {
        assert_eq!(self.command(), "loady 0x60800000");
        self.say("## Ready for binary (ymodem) download to 0x60800000 at 115200 bps...\r\n");
    }

    /// The number and the data of the next block; `None` at the end of the file.
    pub fn block(&mut self) -> Option<(u8, Vec<u8>)> {
        let size = match self.byte() {
            EOT => return None,
            1 => 128,
            2 => 1024,
            other => panic!("{other:#x} begins no block"),
        };
        let mut rest = vec![0; 2 + size + 2];
        self.wire.read_exact(&mut rest).unwrap();
        assert_eq!(rest[0], !rest[1]);
        // Dividing the data with its CRC by the polynomial leaves nothing.
        let shift = |crc: u16, _| crc << 1 ^ if crc >> 15 == 1 { 0x1021 } else { 0 };
        let add = |crc: u16, &byte: &u8| (0..8).fold(crc ^ u16::from(byte) << 8, shift);
        assert_eq!(rest[2..].iter().fold(0, add), 0);
        Some((rest[0], rest[2..][..size].to_vec()))
    }

    /// Takes the header, and returns the size in it. Like U-Boot, it does not ask for the data.
    pub fn header(&mut self) -> usize {
        self.say("C");
        let (number, header) = self.block().unwrap();
        assert_eq!(number, 0);
        self.say([ACK]);
        let size = header.split(|&byte| byte == 0).nth(1).unwrap();
        str::from_utf8(size).unwrap().parse().unwrap()
    }

    /// Receives a file. Where `mishap` has an answer to the n-th block, that is sent for the ACK.
    pub fn receive(&mut self, mishap: impl Fn(usize) -> Option<(Kept, &'static [u8])>) -> Vec<u8> {
        let size = self.header();
        let (mut file, mut next, mut count) = (Vec::new(), 1_u8, 0);
        while let Some((number, data)) = self.block() {
            let (kept, answer) = mishap(count).unwrap_or((Kept::Yes, &[ACK]));
            count += 1;
            assert!([next, next.wrapping_sub(1)].contains(&number));
            if kept == Kept::Yes && number == next {
                file.extend(data);
                next = next.wrapping_add(1);
            }
            self.say(answer);
        }
        self.say([ACK, ACK, b'C']);
        assert_eq!(self.block(), Some((0, vec![0; 128])));
        self.say([ACK]);
        file.truncate(size);
        file
    }

    pub fn report_size(&mut self, size: usize) {
        self.say(format!(
            "## Total Size      = {size:#010x} = {size} Bytes\r\n"
        ));
        self.say(format!(
            "## Start Addr      = 0x60800000\r\n{}",
            self.prompt
        ));
    }

    /// Checks the file, and starts it when told to. Returns the mark in it.
    pub fn go(&mut self, program: &Program, file: &[u8]) -> [u8; 4] {
        self.report_size(file.len());
        assert_eq!(self.command(), "go 0x60800000");
        self.say("## Starting application at 0x60800000 ...\r\n");
        program.expect_loaded(file)
    }

    /// All of the above, with nothing going wrong.
    pub fn load_and_go(&mut self, program: &Program) -> [u8; 4] {
        self.accept_loady();
        let file = self.receive(|_| None);
        self.go(program, &file)
    }

    /// Ends as the HAL's `halt` does.
    pub fn halt(&mut self, mut mark: [u8; 4], status: u8) {
        mark[0] |= status;
        self.say([b"\r\n", &mark[..], b"\r\n"].concat());
    }
}

/// Whether a block arrived whole.
#[derive(Clone, Copy, PartialEq)]
pub enum Kept {
    Yes,
    No,
}
