//! Turns Ctrl-C and its kin into an orderly end, with files complete and the terminal restored.

use std::sync::OnceLock;
use std::time::Duration;
use std::{io, panic, process, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::keyboard;

static RECEIVED: OnceLock<u8> = OnceLock::new();

/// How long the main thread gets to finish; it may be blocked on a reader that has stalled.
const GRACE: Duration = Duration::from_secs(2);

/// Wakes the calling thread when a signal comes.
pub fn watch() -> io::Result<()> {
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGHUP, SIGQUIT])?;
    let main = thread::current();
    thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            let status = *RECEIVED.get_or_init(|| 128 + signal as u8);
            main.unpark();
            thread::sleep(GRACE);
            keyboard::restore();
            process::exit(status.into());
        }
    });
    // A panic below one of Unicorn's callbacks aborts instead of unwinding.
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        keyboard::restore();
        report(info);
    }));
    Ok(())
}

/// The exit status for the signal that has come, if one has.
pub fn received() -> Option<u8> {
    RECEIVED.get().copied()
}
