//! The user's end of the serial line: stdin and stdout, or a pseudo-terminal.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::OwnedFd;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use rk3128_report::keyboard::{self, Keyboard};
use rk3128_report::{Decoder, signals};
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions};

/// Bytes from a source that blocks, read on a thread that wakes the one which made this.
pub struct Incoming {
    chunks: Receiver<io::Result<Vec<u8>>>,
    ended: bool,
}

impl Incoming {
    /// Chunks read ahead: room for a client that writes megabytes before it reads, yet a bound
    /// on a source that never ends.
    const READ_AHEAD: usize = 8192;

    pub fn new(mut source: impl Read + Send + 'static) -> Self {
        let (sender, chunks) = mpsc::sync_channel(Self::READ_AHEAD);
        let consumer = thread::current();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            loop {
                let chunk = match source.read(&mut buffer) {
                    Ok(0) => break,
                    Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                    read => read.map(|length| buffer[..length].to_vec()),
                };
                let failed = chunk.is_err();
                if sender.send(chunk).is_err() || failed {
                    break;
                }
                consumer.unpark();
            }
            drop(sender);
            consumer.unpark();
        });
        Self {
            chunks,
            ended: false,
        }
    }

    /// The next bytes, or none if nothing has arrived.
    pub fn take(&mut self) -> io::Result<Vec<u8>> {
        self.chunks.try_recv().unwrap_or_else(|why| {
            self.ended = why == TryRecvError::Disconnected;
            Ok(Vec::new())
        })
    }

    pub fn has_ended(&self) -> bool {
        self.ended
    }
}

pub struct Host {
    pub input: Incoming,
    output: Box<dyn Write>,
    decoder: Decoder,
    /// Held open, so that clients may come and go.
    pty_client: Option<OwnedFd>,
    _keyboard: Option<Keyboard>,
}

impl Host {
    pub fn standard(decoder: Decoder) -> Result<Self> {
        let may_read = !keyboard::is_in_background();
        Ok(Self {
            _keyboard: Some(Keyboard::take_over().context("cannot set up the terminal")?),
            input: if may_read {
                Incoming::new(io::stdin())
            } else {
                Incoming::new(io::empty())
            },
            output: Box::new(io::stdout()),
            decoder,
            pty_client: None,
        })
    }

    /// Opens a pseudo-terminal and returns its path too.
    pub fn pty() -> io::Result<(Self, String)> {
        let ours = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        pty::grantpt(&ours)?;
        pty::unlockpt(&ours)?;
        let path = pty::ptsname(&ours, Vec::new())?;
        let client = rustix::fs::open(&path, OFlags::RDWR | OFlags::NOCTTY, Mode::empty())?;
        let mut settings = termios::tcgetattr(&client)?;
        settings.make_raw();
        termios::tcsetattr(&client, OptionalActions::Now, &settings)?;
        let ours = File::from(ours);
        let host = Self {
            input: Incoming::new(ours.try_clone()?),
            output: Box::new(ours),
            // The client gets what is on the line.
            decoder: Decoder::default(),
            pty_client: Some(client),
            _keyboard: None,
        };
        Ok((host, path.to_string_lossy().into_owned()))
    }

    pub fn show(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(&self.decoder.decode(bytes))?;
        self.output.flush()
    }

    /// Shows what a `defmt` frame that never ended has held back, if anyone still reads.
    pub fn show_the_rest(&mut self) {
        let _ = self.output.write_all(&self.decoder.finish());
        let _ = self.output.flush();
    }

    /// Closing a pseudo-terminal discards what its client has not read, so wait for that.
    pub fn linger(&self) {
        const LOOK_EVERY: Duration = Duration::from_millis(100);
        let Some(client) = &self.pty_client else {
            return;
        };
        let unread = || {
            thread::sleep(LOOK_EVERY);
            signals::received().is_none() && rustix::io::ioctl_fionread(client).unwrap_or(0) > 0
        };
        if unread() {
            eprintln!("note: waiting until the program's output has been read; Ctrl-C quits");
            while unread() {}
        }
    }
}
