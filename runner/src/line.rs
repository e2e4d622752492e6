//! The serial port, and what has been heard on it.

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, mem};

use anyhow::{Context, Error, Result, anyhow, ensure};
use rk3128_report::signals;
use serialport::{ClearBuffer, SerialPort};

/// The longest that one read waits, and so how often signals are noticed.
const TICK: Duration = Duration::from_millis(20);

/// A pause this long means that the board has finished what it was saying.
const QUIET: Duration = Duration::from_millis(100);

pub struct Line {
    port: Box<dyn SerialPort>,
    pub device: String,
    pub rate: u32,
    /// How long the board may take over an answer.
    pub patience: Duration,
    /// What has arrived, and has not been taken.
    pub heard: Vec<u8>,
}

impl Line {
    pub fn open(device: &str, rate: u32, patience: Duration) -> Result<Self> {
        let opened = match lock_holder(Path::new("/var/lock"), device) {
            Some(process) => Err(anyhow!("it is in use by process {process}. {CLOSE_IT}")),
            None => serialport::new(device, rate)
                .timeout(TICK)
                .open()
                .map_err(explain),
        };
        let port = opened.with_context(|| format!("cannot open {device}"))?;
        let line = Self {
            port,
            device: device.to_owned(),
            rate,
            patience,
            heard: Vec::new(),
        };
        let cleared = line.port.clear(ClearBuffer::Input);
        cleared.map_err(|error| line.lost(error.into()))?;
        Ok(line)
    }

    pub fn set_rate(&mut self, rate: u32) -> Result<()> {
        if rate != self.rate {
            self.port.set_baud_rate(rate).with_context(|| {
                let device = &self.device;
                format!("cannot set {device} to {rate} baud; check that the adapter can do that rate, or name the board's with --baud")
            })?;
            self.rate = rate;
        }
        Ok(())
    }

    pub fn send(&mut self, bytes: &[u8]) -> Result<()> {
        let start = Instant::now();
        let keep_trying = || signals::received().is_none() && start.elapsed() < self.patience;
        write_all(&mut *self.port, bytes, keep_trying).map_err(|error| self.lost(error))
    }

    /// A second handle, for a thread that only sends, and waits for as long as it takes.
    pub fn sender(&self) -> Result<impl FnMut(&[u8]) -> io::Result<()> + Send + use<>> {
        let mut port = self.port.try_clone().map_err(|e| self.lost(e.into()))?;
        Ok(move |bytes: &[u8]| write_all(&mut *port, bytes, || true))
    }

    /// Waits a moment for bytes, adds them to `heard`, and returns whether there were any.
    pub fn listen(&mut self) -> Result<bool> {
        ensure!(signals::received().is_none(), "interrupted");
        let mut buffer = [0; 4096];
        match self.port.read(&mut buffer) {
            Ok(0) => Err(self.lost(ErrorKind::UnexpectedEof.into())),
            Ok(count) => {
                self.heard.extend(&buffer[..count]);
                Ok(true)
            }
            Err(error) if is_passing(&error) => Ok(false),
            Err(error) => Err(self.lost(error)),
        }
    }

    /// Listens until `look` finds something in `heard`, or `limit` has passed.
    pub fn wait_for<T>(
        &mut self,
        limit: Duration,
        look: impl Fn(&[u8]) -> Option<T>,
    ) -> Result<Option<T>> {
        let start = Instant::now();
        let mut is_late = false;
        loop {
            let found = look(&self.heard);
            if found.is_some() || is_late {
                return Ok(found);
            }
            // One more read after the limit, in case this process was not running meanwhile.
            is_late = start.elapsed() >= limit;
            self.listen()?;
        }
    }

    /// Listens until the board pauses, or has gone on for too long.
    pub fn settle(&mut self) -> Result<()> {
        let start = Instant::now();
        while start.elapsed() < self.patience {
            let known = self.heard.len();
            let more = self.wait_for(QUIET, |heard| (heard.len() > known).then_some(()))?;
            if more.is_none() {
                break;
            }
        }
        Ok(())
    }

    pub fn take(&mut self) -> Vec<u8> {
        mem::take(&mut self.heard)
    }

    /// The end of what was heard, for an error message.
    pub fn last_words(&self) -> String {
        let text = String::from_utf8_lossy(tail(&self.heard, 200));
        match text.lines().rfind(|line| !line.trim().is_empty()) {
            Some(line) => format!("its last words were {:?}", line.trim()),
            None => "it said nothing".into(),
        }
    }

    fn lost(&self, error: io::Error) -> Error {
        let device = &self.device;
        anyhow!("lost {device} ({error}). Plug the adapter in again, and run the command again")
    }
}

const CLOSE_IT: &str = "Close the terminal program that has it open; `fuser -v` names that";

fn explain(error: serialport::Error) -> Error {
    use serialport::ErrorKind::{Io, NoDevice};
    match error.kind {
        Io(ErrorKind::NotFound) => anyhow!(
            "there is no such device. Plug the adapter in, and look for its name with `ls /dev/ttyUSB* /dev/ttyACM*`"
        ),
        Io(ErrorKind::PermissionDenied) => anyhow!(
            "permission denied. Join the device's group, as with `sudo usermod -aG dialout $USER`, and log in again"
        ),
        NoDevice => anyhow!("it is in use. {CLOSE_IT}"),
        _ => anyhow!("{error}. Check that it is a serial device, and that it can do this rate"),
    }
}

/// The living process that has claimed `device` with a lock file, as minicom does.
fn lock_holder(folder: &Path, device: &str) -> Option<u32> {
    let device = fs::canonicalize(device).ok()?;
    let lock = folder.join(format!("LCK..{}", device.file_name()?.to_str()?));
    let lock = fs::read_to_string(lock).ok()?;
    let process: u32 = lock.split_whitespace().next()?.parse().ok()?;
    let is_alive = Path::new("/proc").join(process.to_string()).exists();
    is_alive.then_some(process)
}

fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted)
}

fn write_all(
    port: &mut dyn Write,
    mut bytes: &[u8],
    keep_trying: impl Fn() -> bool,
) -> io::Result<()> {
    while !bytes.is_empty() {
        match port.write(bytes) {
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(count) => bytes = &bytes[count..],
            Err(error) if is_passing(&error) && keep_trying() => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

/// Where the first `part` in `bytes` ends.
pub fn end_of(bytes: &[u8], part: impl AsRef<[u8]>) -> Option<usize> {
    let part = part.as_ref();
    let start = bytes.windows(part.len()).position(|here| here == part)?;
    Some(start + part.len())
}

/// The rest of the line that holds `part` and where the next line begins, once it is complete.
pub fn line_after(bytes: &[u8], part: &str) -> Option<(String, usize)> {
    let start = end_of(bytes, part)?;
    let end = start + end_of(&bytes[start..], "\n")?;
    let rest = String::from_utf8_lossy(&bytes[start..end]);
    Some((rest.trim().to_owned(), end))
}

/// The last `count` bytes, or all if there are fewer.
pub fn tail(bytes: &[u8], count: usize) -> &[u8] {
    &bytes[bytes.len().saturating_sub(count)..]
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::{env, process};

    use super::*;

    #[test]
    fn a_lock_file_counts_only_while_its_process_lives() {
        let folder = env::temp_dir().join(format!("rk3128-locks-{}", process::id()));
        fs::create_dir_all(&folder).unwrap();
        let device = folder.join("ttyUSB7");
        fs::write(&device, "").unwrap();
        let holder = |process: u32| {
            fs::write(folder.join("LCK..ttyUSB7"), format!("{process:10}\n")).unwrap();
            lock_holder(&folder, device.to_str().unwrap())
        };
        assert_eq!(holder(process::id()), Some(process::id()));
        assert_eq!(holder(u32::MAX), None);
        fs::remove_dir_all(&folder).unwrap();
    }
}
