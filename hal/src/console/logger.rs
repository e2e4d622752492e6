//! The back end for the `log` crate.

use log::{LevelFilter, Log, Metadata, Record, SetLoggerError};

struct Logger;

impl Log for Logger {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.level() <= log::max_level()
    }

    fn log(&self, record: &Record<'_>) {
        if self.enabled(record.metadata()) {
            let (level, target) = (record.level(), record.target());
            crate::println!("{level:<5} {target}: {}", record.args());
        }
    }

    fn flush(&self) {
        super::flush();
    }
}

/// Prints the `log` crate's messages up to `level` on the console, a line each.
///
/// # Errors
///
/// If the program has a logger already.
pub fn init_logger(level: LevelFilter) -> Result<(), SetLoggerError> {
    // `set_logger` needs `ldrex`, which a program in SRAM cannot trust.
    #[cfg(target_os = "none")]
    // SAFETY: the critical section keeps out other calls, and all else that sets a logger is atomic.
    crate::cpu::critical(|_| unsafe { log::set_logger_racy(&Logger) })?;
    #[cfg(not(target_os = "none"))]
    log::set_logger(&Logger)?;
    log::set_max_level(level);
    Ok(())
}
