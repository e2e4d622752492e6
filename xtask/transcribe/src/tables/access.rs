//! The manual's access types.

/// An access type whose meaning is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    ReadWrite,
    ReadOnly,
    WriteOnly,
    OneToClear,
    OneToSet,
    ZeroToClear,
    ReadToClear,
    ReadToSet,
    /// Software writes it, and the hardware clears it when done.
    SelfClearing,
}

impl Access {
    pub fn parse(cell: &str) -> Option<Self> {
        Some(match cell {
            "RW" | "R/W" => Self::ReadWrite,
            "RO" | "R" => Self::ReadOnly,
            "WO" | "W" => Self::WriteOnly,
            "W1C" | "RW1C" | "R/W1C" => Self::OneToClear,
            "W1S" | "RW1S" | "R/W1S" => Self::OneToSet,
            "W0C" | "RW0C" | "R/W0C" => Self::ZeroToClear,
            "RC" | "ROC" => Self::ReadToClear,
            "RS" => Self::ReadToSet,
            "R/WSC" | "RWSC" => Self::SelfClearing,
            _ => return None,
        })
    }
}
