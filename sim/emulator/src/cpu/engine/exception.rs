//! The exceptions that a core can take.

use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exception {
    Undefined,
    SupervisorCall,
    HypervisorCall,
    MonitorCall,
    /// An instruction that a hypervisor has chosen to trap.
    HypTrap,
    PrefetchAbort {
        status: u32,
        address: u32,
    },
    DataAbort {
        status: u32,
        address: u32,
    },
    Irq,
    Fiq,
}

impl Exception {
    /// Whether the program asked for it, so that the PC is already past the instruction.
    pub fn is_call(self) -> bool {
        matches!(
            self,
            Self::SupervisorCall | Self::HypervisorCall | Self::MonitorCall
        )
    }

    /// Whether an instruction went wrong.
    pub fn is_fault(self) -> bool {
        matches!(
            self,
            Self::Undefined | Self::PrefetchAbort { .. } | Self::DataAbort { .. }
        )
    }
}

/// The meaning of a fault status, in the short format or with bit 9 in the long one.
fn cause(status: u32) -> &'static str {
    const LONG: u32 = 1 << 9;
    let is_long = status & LONG != 0;
    match (is_long, status & if is_long { 0x3F } else { 0x40F }) {
        (false, 0x01) | (true, 0x21) => "misaligned; with the MMU off every access must be aligned",
        (false, 0x02) | (true, 0x22) => "bkpt",
        (false, 0x05 | 0x07) | (true, 0x04..=0x07) => "not in the page table",
        (false, 0x09 | 0x0B) => "forbidden by its domain",
        (false, 0x0D | 0x0F) | (true, 0x0C..=0x0F) => "forbidden by the page table",
        _ => "see the status",
    }
}

impl fmt::Display for Exception {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Undefined => f.write_str("undefined instruction"),
            Self::SupervisorCall => f.write_str("supervisor call"),
            Self::HypervisorCall | Self::MonitorCall => {
                f.write_str("call to a hypervisor or secure monitor")
            }
            Self::HypTrap => f.write_str("trap to the hypervisor"),
            Self::PrefetchAbort { status, address } => write!(
                f,
                "prefetch abort on {address:#010x} (IFSR {status:#x}: {})",
                cause(status)
            ),
            Self::DataAbort { status, address } => write!(
                f,
                "data abort on {address:#010x} (DFSR {status:#x}: {})",
                cause(status)
            ),
            Self::Irq => f.write_str("IRQ"),
            Self::Fiq => f.write_str("FIQ"),
        }
    }
}
