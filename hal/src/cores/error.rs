//! Why a core did not start.

use core::fmt;

/// Why a core did not start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum StartError {
    /// It is core 0, or has been started before.
    AlreadyRunning,
    /// PSCI's `CPU_ON` returned this error code.
    Refused(i32),
    /// The core did not come up.
    NoAnswer,
}

impl fmt::Display for StartError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AlreadyRunning => f.write_str("the core is running already"),
            Self::Refused(code) => write!(f, "the trusted OS refused, with PSCI error {code}"),
            Self::NoAnswer => {
                f.write_str("the core did not come up; under a trusted OS, use `Startup::Psci`")
            }
        }
    }
}

impl core::error::Error for StartError {}
