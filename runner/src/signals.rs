//! Turns Ctrl-C and its kin into an orderly end, with the port free and the terminal restored.

use std::sync::OnceLock;
use std::time::Duration;
use std::{io, process, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::keyboard;

static RECEIVED: OnceLock<u8> = OnceLock::new();

/// How long the main thread gets to finish; it may be blocked on a reader that has stalled.
const GRACE: Duration = Duration::from_secs(2);

pub fn watch() -> io::Result<()> {
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGHUP, SIGQUIT])?;
    thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            let status = *RECEIVED.get_or_init(|| 128 + signal as u8);
            thread::sleep(GRACE);
            keyboard::restore();
            process::exit(status.into());
        }
    });
    Ok(())
}

/// The exit status for the signal that has come, if one has.
pub fn received() -> Option<u8> {
    RECEIVED.get().copied()
}
