//! Passes keys on as they are typed, and puts the terminal back afterwards.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;

use rustix::termios::{self, InputModes, LocalModes, OptionalActions, SpecialCodeIndex, Termios};

static ORIGINAL: OnceLock<Termios> = OnceLock::new();

/// Restores the terminal when dropped.
pub struct Keyboard(());

impl Keyboard {
    /// No echo, line editing or translation, if stdin is this job's terminal. Ctrl-C still quits.
    pub fn take_over() -> io::Result<Self> {
        const DISABLED: u8 = if cfg!(target_os = "linux") { 0 } else { 0xFF };
        if io::stdin().is_terminal() && !is_in_background() {
            let mut settings = termios::tcgetattr(io::stdin())?;
            ORIGINAL.get_or_init(|| settings.clone());
            settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::IEXTEN;
            settings.input_modes -= InputModes::ICRNL | InputModes::IXON;
            settings.special_codes[SpecialCodeIndex::VMIN] = 1;
            settings.special_codes[SpecialCodeIndex::VTIME] = 0;
            // Suspending would leave the shell with these settings.
            settings.special_codes[SpecialCodeIndex::VSUSP] = DISABLED;
            termios::tcsetattr(io::stdin(), OptionalActions::Now, &settings)?;
        }
        Ok(Self(()))
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        restore();
    }
}

/// Whether stdin is a terminal that another job has, as under `&` or `timeout`. Touching it would
/// stop this process.
pub fn is_in_background() -> bool {
    termios::tcgetpgrp(io::stdin()).is_ok_and(|owner| owner != rustix::process::getpgrp())
}

/// For the ways out that drop nothing.
pub(crate) fn restore() {
    if let Some(original) = ORIGINAL.get() {
        // A terminal that has gone away needs no restoring.
        let _ = termios::tcsetattr(io::stdin(), OptionalActions::Now, original);
    }
}
